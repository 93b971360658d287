"""Draws a result. This is the only module that needs matplotlib."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from ._errors import InputError
from ._overview import headline
from ._tables import GRADES

if TYPE_CHECKING:
    from ._result import Result

# The report's colours, which colour-blind readers can tell apart.
_BLUE = "#0072b2"
_HEART = "may be the heart"
_REJECTED = {
    "artifact": "#e69f00",
    "motion": "#009e73",
    "clipped": "#d55e00",
    "flat": "#cc79a7",
    "missing": "#8a94a0",
    "short": "#b8bec6",
    _HEART: "#000000",
}
_GRADE_COLOURS = ["#f0f0f0", "#c6dbef", "#6baed6", "#08519c"]

_MOST_POINTS = 200_000
_MOST_SECONDS_WITH_BEATS = 180
_ENVELOPE_STEPS = 4000


def draw(result: Result, start_s: float, end_s: float | None) -> Figure:
    duration_s: float = result.summary["duration_s"]
    end_s = duration_s if end_s is None else min(end_s, duration_s)
    if not 0 <= start_s < end_s:
        raise InputError(f"start_s must lie before end_s, and within the recording's {duration_s:g} s.")
    segments = result.segments[(result.segments.end_s > start_s) & (result.segments.start_s < end_s)]
    grades_height = 0.3 + 0.17 * result.channels.channel.nunique()
    figure: Figure
    figure, (signal, rate, grades) = plt.subplots(
        3,
        sharex=True,
        figsize=(11, 4.6 + grades_height),
        height_ratios=[2.6, 1.3, grades_height],
        layout="constrained",
    )
    signal.set_title(headline(result.summary), loc="left", parse_math=False)
    _draw_signal(signal, result, segments, start_s, end_s)
    _draw_heart_rate(rate, result, segments, start_s, end_s)
    _draw_grades(grades, result.channels, segments)
    grades.set(xlim=(start_s, end_s), xlabel="Time (s)")
    for axes in (signal, rate, grades):
        axes.spines[["top", "right"]].set_visible(False)
    figure.align_ylabels()
    return figure


def _draw_signal(axes: Axes, result: Result, segments: pd.DataFrame, start_s: float, end_s: float) -> None:
    rate_hz = result.signal_rate_hz
    first = int(start_s * rate_hz)
    samples = result.signal[first : int(np.ceil(end_s * rate_hz))]
    if len(samples) <= _MOST_POINTS:
        axes.plot((first + np.arange(len(samples))) / rate_hz, samples, color=_BLUE, linewidth=0.6)
    else:
        steps = np.linspace(0, len(samples), _ENVELOPE_STEPS, endpoint=False).astype(int)
        lowest, highest = np.minimum.reduceat(samples, steps), np.maximum.reduceat(samples, steps)
        axes.fill_between((first + steps) / rate_hz, lowest, highest, color=_BLUE, linewidth=0)
    times = result.beats.time_s[result.beats.time_s.between(start_s, end_s)]
    # Spans and ticks are placed by seconds along the axes, and by shares of the height across them.
    by_height = axes.get_xaxis_transform()
    if len(times) and end_s - start_s <= _MOST_SECONDS_WITH_BEATS:
        axes.plot(
            times, np.full(len(times), 0.975), "|", color="black", markersize=5, transform=by_height, label="beat"
        )
    may_be_heart = (segments.reason == "no_beats") | (segments.cause == "rhythm")
    for reason, rows in segments.groupby(segments.reason.mask(may_be_heart, _HEART)):
        spans = list(zip(rows.start_s, rows.end_s - rows.start_s))
        axes.broken_barh(spans, (0, 1), facecolor=_REJECTED[reason], alpha=0.3, transform=by_height, label=reason)
    axes.margins(y=0.08)
    axes.set_ylabel("Selected signal" + (" (µV)" if result.signal_unit else ""))
    _add_legend(axes, axes.get_legend_handles_labels()[0])


def _draw_heart_rate(axes: Axes, result: Result, segments: pd.DataFrame, start_s: float, end_s: float) -> None:
    beats = result.beats[result.beats.time_s.between(start_s, end_s)]
    axes.plot(beats.time_s, 60 / beats.interval_s, ".", color="#a0a0a0", markersize=2, zorder=1, label="each interval")
    usable = segments[segments.usable]
    # A projecting cap keeps a segment visible where it is narrower than a pixel.
    axes.hlines(usable.heart_rate_bpm, usable.start_s, usable.end_s, _BLUE, capstyle="projecting", label="segment")
    axes.set_ylabel("Heart rate (bpm)")
    _add_legend(axes, axes.get_legend_handles_labels()[0])


def _draw_grades(axes: Axes, channels: pd.DataFrame, segments: pd.DataFrame) -> None:
    labels = list(channels.channel.unique())
    codes = channels.grade.cat.codes.to_numpy().reshape(-1, len(labels))[segments.index].T
    edges = [*segments.start_s, segments.end_s.iloc[-1]]
    colours = ListedColormap(_GRADE_COLOURS)
    axes.pcolormesh(edges, np.arange(len(labels) + 1) - 0.5, codes, cmap=colours, vmin=-0.5, vmax=len(GRADES) - 0.5)
    usable = segments[segments.usable]
    rows = [labels.index(label) for label in usable.channel]
    selected = axes.hlines(rows, usable.start_s, usable.end_s, color="#e69f00", linewidth=2, label="selected")
    axes.set_yticks(range(len(labels)), labels, fontsize="small", parse_math=False)
    axes.set(ylim=(len(labels) - 0.5, -0.5), ylabel="Grade")
    _add_legend(axes, [*(Patch(color=c, label=grade) for grade, c in zip(GRADES, _GRADE_COLOURS)), selected])


def _add_legend(axes: Axes, handles: Sequence[Artist]) -> None:
    if handles:
        axes.legend(handles=handles, loc="upper left", bbox_to_anchor=(1, 1), frameon=False, fontsize="small")
