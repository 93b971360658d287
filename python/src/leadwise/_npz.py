"""Writes samples as a NumPy archive, which Java reads as it does a user's."""

import re
import zipfile
from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._samples import Samples

# Of version 3.0, whose header is in UTF-8.
_MAGIC = b"\x93NUMPY\x03\x00"
_BLOCK_VALUES = 1 << 20


def stored_label(label: str) -> str:
    """With look-alikes for what the header, a Python literal, would have to escape or nest."""
    printable = "".join(character if character.isprintable() else " " for character in label)
    return re.sub(r"\((?=\()", "( ", printable.translate(str.maketrans("'\"\\", "’”⧵")))


def write(path: Path, name: str, samples: Samples, variables: dict[str, float | str]) -> None:
    """name is the argument that the samples came from."""
    if samples.length < 2:
        raise InputError(f"{name} holds {'only one sample' if samples.length else 'no samples'}.")
    headings = [stored_label(heading) or f"column{n + 1}" for n, heading in enumerate(samples.headings)]
    if repeated := [heading for heading, count in Counter(headings).items() if count > 1]:
        raise InputError(f"{name} has more than one column called {repeated[0]}.")
    row = np.dtype([(h, _stored_type(column)) for h, column in zip(headings, samples.columns_between(0, 1))])
    header = repr({"descr": row.descr, "fortran_order": False, "shape": (samples.length,)}).encode() + b"\n"
    block_rows = max(1, _BLOCK_VALUES // len(headings))
    with zipfile.ZipFile(path, "w") as archive:
        # ZipInfo has a fixed date, so the same samples get the same SHA-256 in the summary.
        with archive.open(zipfile.ZipInfo("signal.npy"), "w", force_zip64=True) as file:
            file.write(_MAGIC + len(header).to_bytes(4, "little") + header)
            for start in range(0, samples.length, block_rows):
                block = np.empty(min(block_rows, samples.length - start), row)
                for heading, column in zip(headings, samples.columns_between(start, start + len(block))):
                    block[heading] = column
                file.write(block.tobytes())
        for variable, value in variables.items():
            with archive.open(zipfile.ZipInfo(f"{variable}.npy"), "w") as file:
                np.save(file, value)


def _stored_type(column: NDArray[Any]) -> str:
    if column.dtype.kind in "Mm":
        return f"{column.dtype.kind}8[ns]"
    return "f8" if column.dtype.itemsize > 8 else column.dtype.str
