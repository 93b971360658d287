"""Reads selected.edf, whose layout is fixed: one signal, then the annotations, in records of one second."""

from pathlib import Path

import numpy as np
from numpy.typing import NDArray

_HEADER_BYTES = 768
_UNIT = slice(448, 456)
_PHYSICAL_MAXIMUM = slice(480, 488)
_DIGITAL_MAXIMUM = slice(512, 520)
_SIGNAL_SAMPLES = slice(688, 696)
_ANNOTATION_SAMPLES = slice(696, 704)


def read(path: Path, seconds: float) -> tuple[NDArray[np.float64], int, str]:
    """Gives the samples, their rate in Hz and their unit. The padding of the last record is cut off."""
    with path.open("rb") as file:
        header = file.read(_HEADER_BYTES)
        rate_hz = int(header[_SIGNAL_SAMPLES])
        records = np.fromfile(file, "<i2").reshape(-1, rate_hz + int(header[_ANNOTATION_SAMPLES]))
    samples = records[:, :rate_hz] * (float(header[_PHYSICAL_MAXIMUM]) / int(header[_DIGITAL_MAXIMUM]))
    return samples.ravel()[: round(seconds * rate_hz)], rate_hz, header[_UNIT].decode().strip()
