"""What training gives."""

import json
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, repr=False, kw_only=True)
class Training:
    """The files that train wrote. It can be given as a `model`."""

    model: Path

    report: Path

    verdict: str
    """How the model compares with the shipped one on held-out subjects, and what training left out."""

    def __fspath__(self) -> str:
        return str(self.model)

    def __repr__(self) -> str:
        return f"{self.verdict}\nmodel:  {self.model}\nreport: {self.report}"


def read(model: Path, report: Path) -> Training:
    provenance = json.loads(model.read_text("utf-8"))["provenance"]
    return Training(model=model, report=report, verdict="\n".join([*provenance["verdict"], *provenance["notes"]]))
