"""Turns an array, a DataFrame or an MNE Raw into a table of samples."""

from __future__ import annotations

import sys
from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ._errors import InputError
from ._settings import wrong_type

if TYPE_CHECKING:
    import mne

_ACCEPTED = {"data": "an array, a DataFrame, an MNE Raw or a path", "acc": "an array, a DataFrame or labels"}
_MOST_LEADS = 64
_FIFF_VOLT = 107
_NEVER_USED_TYPES = ("grad", "mag", "ref_meg", "stim")


@dataclass(frozen=True)
class Samples:
    """A table that is read in blocks, so that a day is never copied as a whole."""

    headings: list[str]
    length: int
    columns_between: Callable[[int, int], list[NDArray[Any]]]


def is_raw(data: object) -> bool:
    """MNE is never imported for this: without it, nothing can be a Raw."""
    return "mne" in sys.modules and isinstance(data, sys.modules["mne"].io.BaseRaw)


def of_array(name: str, data: object, label: str) -> Samples:
    """The longer axis is time. The channels are called label1, label2 and so on, or label if there is one."""
    if is_raw(data):
        raise wrong_type(name, _ACCEPTED[name], data)
    try:
        array = np.asanyarray(data)
        if array.dtype.kind == "O" and array.ndim > 0:
            array = array.astype(float)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} cannot be read as an array of numbers: {error}") from error
    if array.ndim == 0:
        raise wrong_type(name, _ACCEPTED[name], data)
    if array.dtype.kind not in "fiu":
        raise InputError(f"{name} must hold real numbers, and its dtype is {array.dtype}.")
    if isinstance(array, np.ma.MaskedArray):
        array = np.where(array.mask, np.nan, array.data)
    if array.ndim > 2 or (array.ndim == 2 and min(array.shape) > _MOST_LEADS):
        raise InputError(
            f"{name} has the shape {array.shape}, and a recording has one axis of samples and one of at most "
            f"{_MOST_LEADS} channels. If it holds many recordings, give them one at a time."
        )
    rows = np.atleast_2d(np.asarray(array))
    rows = rows.T if rows.shape[0] > rows.shape[1] else rows
    labels = [label] if len(rows) == 1 else [f"{label}{n + 1}" for n in range(len(rows))]
    return Samples(labels, rows.shape[1] if rows.size else 0, lambda start, stop: list(rows[:, start:stop]))


def of_frame(name: str, frame: pd.DataFrame, in_zone: bool, warn: Callable[[str], None]) -> Samples:
    """The columns of numbers and times, after the index if that tells the time."""
    columns = [(str(heading), column) for heading, column in frame.items()]
    kept = [(heading, column) for heading, column in columns if column.dtype.kind in "fiuMm"]
    if not any(column.dtype.kind in "fiu" for _, column in kept):
        raise InputError(f"{name} has no column of numbers. Convert its samples with pandas.to_numeric.")
    if left_out := [heading for heading, column in columns if column.dtype.kind not in "fiuMmb"]:
        warn(
            f"These columns of {name} hold neither numbers nor times, and are left out: {', '.join(left_out)}. "
            "To use one, convert it with pandas.to_numeric or pandas.to_datetime."
        )
    if index_heading := _heading_of_index(frame.index):
        kept.insert(0, (index_heading, pd.Series(frame.index)))
    values = [_values(column, in_zone) for _, column in kept]
    headings = [_heading(heading, column) for heading, column in kept]
    return Samples(headings, len(frame), lambda start, stop: [column[start:stop] for column in values])


def _heading_of_index(index: pd.Index) -> str | None:
    if index.dtype.kind in "Mmf":
        return str(index.name or "time")
    if index.dtype.kind not in "iu" or len(index) < 2:
        return None
    if index.name:
        return str(index.name)
    # Row numbers that skip, as dropna leaves them, show where samples were lost.
    if isinstance(index, pd.RangeIndex):
        return None
    steps = np.diff(index.to_numpy(np.int64))
    return "index" if steps.min() == 1 and np.median(steps) == 1 and steps.max() > 1 else None


def _heading(name: str, column: pd.Series) -> str:
    return f"{name} time (ns)" if column.dtype.kind == "M" else name


def _values(column: pd.Series, in_zone: bool) -> NDArray[Any]:
    if getattr(column.dtype, "tz", None) is not None:
        offset = column.dropna().iloc[0].utcoffset() if column.notna().any() else timedelta()
        return _clock(column.dt.tz_convert(None).to_numpy("M8[ns]"), offset, in_zone)
    is_plain = isinstance(column.dtype, np.dtype)
    values: NDArray[Any] = column.to_numpy() if is_plain else column.to_numpy(float, na_value=np.nan)
    return values


def _clock(utc: NDArray[np.datetime64], offset: timedelta, in_zone: bool) -> NDArray[Any]:
    """Time since 1970 for Java to show in a zone that is given, or else a local clock that never changes."""
    if in_zone:
        return np.where(np.isnat(utc), np.nan, utc.astype(np.int64))
    return utc + np.timedelta64(offset)


def of_raw(raw: mne.io.BaseRaw, named: list[str], in_zone: bool) -> Samples:
    """Leaves out the channels that are marked bad, unless they are named."""
    picks = [
        n
        for n, (label, kind) in enumerate(zip(raw.ch_names, raw.get_channel_types()))
        if label in named or (label not in raw.info["bads"] and kind not in _NEVER_USED_TYPES)
    ]
    if not picks:
        raise InputError("Every channel of data is marked bad, or is of a type that cannot be an ECG.")
    headings = [raw.ch_names[n] + (" (V)" if raw.info["chs"][n]["unit"] == _FIFF_VOLT else "") for n in picks]
    began = raw.info["meas_date"]

    def columns_between(start: int, stop: int) -> list[NDArray[Any]]:
        columns = list(raw.get_data(picks, start, stop))
        if began is None:
            return columns
        elapsed = np.rint((raw.first_samp + np.arange(start, stop)) * (1e9 / raw.info["sfreq"])).astype("m8[ns]")
        return [*columns, _clock(np.datetime64(began.replace(tzinfo=None), "ns") + elapsed, timedelta(), in_zone)]

    return Samples(headings if began is None else [*headings, "time (ns)"], int(raw.n_times), columns_between)


def labels_of_type(raw: mne.io.BaseRaw, wanted: str) -> list[str]:
    labels = zip(raw.ch_names, raw.get_channel_types())
    return [label for label, kind in labels if kind == wanted and label not in raw.info["bads"]]
