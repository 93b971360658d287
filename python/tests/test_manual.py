"""Runs the code of the manual's page as it stands. scripts/check-install runs the README's."""

import json
import logging
import re
from pathlib import Path

import numpy as np
import pytest

import leadwise

PAGE = Path(__file__).parents[2] / "docs" / "python.md"


def test_the_page(
    ecg: np.ndarray,
    acc: np.ndarray,
    recording: Path,
    small_set: Path,
    tmp_path: Path,
    monkeypatch: pytest.MonkeyPatch,
    caplog: pytest.LogCaptureFixture,
) -> None:
    monkeypatch.chdir(tmp_path)
    Path("set").symlink_to(small_set)
    Path("test").symlink_to(small_set)
    names = {"ecg": ecg, "acc": acc}
    with caplog.at_level(logging.INFO, "leadwise"), pytest.warns(leadwise.LeadwiseWarning, match="training data of"):
        exec("".join(re.findall(r"(?ms)^```python\n(.*?)^```", PAGE.read_text("utf-8"))), names)

    true_s = np.loadtxt(recording.with_suffix(".beats.csv"), skiprows=1, delimiter=",", usecols=0)
    true_ms = 1000 * np.sqrt(np.mean(np.diff(true_s[(true_s > 60) & (true_s < 120)], 2) ** 2))
    assert names["rmssd_ms"] == pytest.approx(true_ms, rel=0.2)
    assert names["gated"].summary["settings"]["acc_threshold_g2"] > 0
    assert len(names["table"]) == 2 * 6 * 6 and "clean" in set(names["table"].label)

    mine = names["mine"]
    assert mine.model == tmp_path / "mine.json" and "<html" in mine.report.read_text("utf-8")
    assert json.loads(mine.model.read_text("utf-8"))["provenance"]["verdict"][0] in mine.verdict
    assert f"Wrote {mine.model}" in caplog.messages
    assert names["figures"]["second"]["seen_in_training"] == 2 and names["figures"]["second"]["yield"] > 50
    assert leadwise.analyze(ecg, 250, model=mine).summary["model"] != names["result"].summary["model"]
