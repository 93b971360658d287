"""What an analysis gives."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from . import _overview, _selected, _tables

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """The verdicts on one recording, as analyze gives them. The tables have the columns of the result files."""

    segments: pd.DataFrame
    """The verdict on each 10-second segment. The grades are ordered, so `segments.grade >= "beats"` works."""

    channels: pd.DataFrame
    """The verdict on each recorded or synthesized channel in each segment."""

    beats: pd.DataFrame
    """Use interval_s, and not the differences of time_s: it is NaN wherever a beat may be missing."""

    hrv: pd.DataFrame
    """Heart rate variability, in windows of five minutes."""

    episodes: pd.DataFrame
    """Rejected stretches that may be a ventricular rhythm or asystole. Look at each before you discard it."""

    signal: NDArray[np.float64]
    """Each segment's best channel, joined into one signal. It includes the rejected segments."""

    signal_rate_hz: int

    signal_unit: str
    """uV, or empty if the recording has no unit."""

    summary: dict[str, Any]
    """The content of summary.json: totals, warnings, periods, the agreement with a reference, and settings."""

    folder: Path | None
    """The result folder with its report.html, if analyze was given `out`."""

    def usable_signal(self) -> NDArray[np.float64]:
        """A copy of the signal, with NaN in the rejected segments."""
        usable = self.signal.copy()
        for start_s, end_s in self.segments.loc[~self.segments.usable, ["start_s", "end_s"]].to_numpy():
            usable[round(start_s * self.signal_rate_hz) : round(end_s * self.signal_rate_hz)] = np.nan
        return usable

    def plot(self, start_s: float = 0, end_s: float | None = None) -> Figure:
        """Draws the signal with its beats, the heart rate, and each channel's grades. Needs matplotlib."""
        try:
            from . import _plot
        except ModuleNotFoundError as error:
            if (error.name or "").partition(".")[0] != "matplotlib":
                raise
            raise ModuleNotFoundError("plot() needs matplotlib: pip install matplotlib", name="matplotlib") from None
        return _plot.draw(self, start_s, end_s)

    def __repr__(self) -> str:
        return _overview.as_text(self.summary)

    def _repr_html_(self) -> str:
        return _overview.as_html(self.summary)


def read(folder: Path, *, is_kept: bool) -> Result:
    summary = json.loads((folder / "summary.json").read_text("utf-8"))
    signal, rate_hz, unit = _selected.read(folder / "selected.edf", summary["duration_s"])
    episodes = pd.DataFrame(summary["episodes"], columns=["start_s", "end_s", "kind"])
    return Result(
        segments=_tables.read(folder / "segments.csv"),
        channels=_tables.read(folder / "channels.csv"),
        beats=_tables.read(folder / "beats.csv"),
        hrv=_tables.read(folder / "hrv.csv"),
        episodes=episodes.astype({"start_s": float, "end_s": float}),
        signal=signal,
        signal_rate_hz=rate_hz,
        signal_unit=unit,
        summary=summary,
        folder=folder if is_kept else None,
    )
