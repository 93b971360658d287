"""Hands recordings to Java. A path goes as it is, and samples in memory through a file."""

from typing import Any

import pandas as pd

from . import _npz, _samples, _settings
from ._calls import Call
from ._errors import InputError

# No user's file has this name, so a warning that holds it is known to be about ours.
ACC_FILE = "(acc).npz"

_UNITS = ("V", "mV", "uV", "µV")
_ROLES = ("ecg", "emg", "acc")
_MOST_AXES = 3


def prepare(call: Call, arguments: dict[str, Any]) -> tuple[list[str], dict[str, list[str]]]:
    """Gives the paths and the settings for the arguments of analyze or features."""
    arguments = dict(arguments)
    data, unit, acc_rate_hz = (arguments.pop(name) for name in ("data", "unit", "acc_rate_hz"))
    axes = None if _names_channels(arguments["acc"]) else arguments.pop("acc")
    settings = _settings.encode(arguments)
    if axes is not None:
        _save_accelerometer(call, axes, acc_rate_hz, settings)
    elif acc_rate_hz is not None:
        raise InputError("acc_rate_hz goes with the accelerometer's samples, given as acc.")

    given = data if isinstance(data, (list, tuple)) and data else [data]
    if not all(map(_settings.is_path, given)):
        return [_save_recording(call, data, unit, settings)], settings
    if unit is not None:
        raise InputError("unit is for an array or a DataFrame. A file states its own.")
    return [_settings.existing_path("data", path) for path in given], settings


def _names_channels(acc: object) -> bool:
    if isinstance(acc, (list, tuple, pd.Index)):
        return all(isinstance(label, str) for label in acc)
    return acc is None or _settings.is_path(acc)


def _save_recording(call: Call, data: Any, unit: str | None, settings: dict[str, list[str]]) -> str:
    if unit is not None and unit not in _UNITS:
        raise InputError(f"unit must be V, mV or uV, not {unit!r}.")
    if _samples.is_raw(data):
        samples = _of_raw(data, unit, settings)
    elif isinstance(data, (pd.DataFrame, pd.Series)):
        samples = _of_pandas(call, "data", data, "ECG", settings)
    else:
        samples = _samples.of_array("data", data, "ECG")
        if "rate_hz" not in settings:
            raise InputError("An array has no sampling rate. Give it with rate_hz.")
    for role in settings.keys() & _ROLES:
        settings[role] = [_npz.stored_label(label) for label in settings[role]]
    path = call.folder / "data.npz"
    _npz.write(path, "data", samples, {} if unit is None else {"unit": unit})
    return str(path)


def _of_raw(raw: Any, unit: str | None, settings: dict[str, list[str]]) -> _samples.Samples:
    rate_hz = repr(float(raw.info["sfreq"]))
    if settings.setdefault("rate_hz", [rate_hz]) != [rate_hz] or unit is not None:
        raise InputError(f"Leave out rate_hz and unit: a Raw states its own, here {rate_hz} Hz and volts.")
    named = [label for role in _ROLES for label in settings.get(role, [])]
    for role in ("ecg", "emg"):
        if typed := [label for label in _samples.labels_of_type(raw, role) if label not in named]:
            settings.setdefault(role, typed)
    return _samples.of_raw(raw, named, "time_zone" in settings)


def _of_pandas(call: Call, name: str, data: Any, label: str, settings: dict[str, list[str]]) -> _samples.Samples:
    """Columns that have only their numbers are labelled as those of an array are."""
    frame = data.to_frame() if isinstance(data, pd.Series) else data
    if list(frame.columns) == list(range(frame.shape[1])):
        frame = frame.rename(columns=lambda n: label if frame.shape[1] == 1 else f"{label}{n + 1}")
    return _samples.of_frame(name, frame, "time_zone" in settings, call.warnings.append)


def _save_accelerometer(call: Call, axes: Any, rate_hz: float | None, settings: dict[str, list[str]]) -> None:
    if "acc_file" in settings:
        raise InputError("Give the accelerometer as acc or as acc_file, and not as both.")
    if isinstance(axes, (pd.DataFrame, pd.Series)):
        samples = _of_pandas(call, "acc", axes, "ACC", settings)
    else:
        samples = _samples.of_array("acc", axes, "ACC")
        if len(samples.headings) > _MOST_AXES:
            raise InputError(f"acc has {len(samples.headings)} axes, and an accelerometer has at most {_MOST_AXES}.")
    variables: dict[str, float | str] = {}
    if rate_hz is not None:
        _settings.encode({"acc_rate_hz": rate_hz})
        if rate_hz <= 0:
            raise InputError("acc_rate_hz must be above 0.")
        variables["fs"] = float(rate_hz)
    elif not _has_times(axes):
        raise InputError(
            "The accelerometer has no sampling rate. Give it with acc_rate_hz, or give acc an index of times."
        )
    _npz.write(call.folder / ACC_FILE, "acc", samples, variables)
    settings["acc_file"] = [str(call.folder / ACC_FILE)]


def _has_times(axes: Any) -> bool:
    """A column beyond the axes may be one of times, which Java finds out."""
    if not isinstance(axes, (pd.DataFrame, pd.Series)):
        return False
    return axes.index.dtype.kind in "Mmf" or bool(axes.index.name) or (axes.ndim == 2 and axes.shape[1] > _MOST_AXES)
