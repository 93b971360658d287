"""Checks the types of arguments, and turns them into text. Java checks their values."""

import errno
import numbers
import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import numpy as np

from ._errors import InputError


def encode(arguments: Mapping[str, Any]) -> dict[str, list[str]]:
    """The values of each argument that is given."""
    return {name: _ENCODERS[name](name, value) for name, value in arguments.items() if value is not None}


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def as_list(value: Any) -> list[Any]:
    """Of an argument that takes one value or several."""
    return list(value) if isinstance(value, Iterable) and not is_path(value) else [value]


def existing_path(name: str, value: Any) -> str:
    [path] = _path(name, value)
    # A WFDB record may be named with no extension.
    if not (os.path.exists(path) or os.path.exists(path + ".hea")):
        raise FileNotFoundError(errno.ENOENT, f"{name} names no file or folder", os.fspath(value))
    return path


def wrong_type(name: str, expected: str, value: object) -> TypeError:
    return TypeError(f"{name} must be {expected}, not {type(value).__name__}.")


def _path(name: str, value: Any) -> list[str]:
    if not is_path(value):
        raise wrong_type(name, "a path", value)
    if not os.fspath(value):
        raise InputError(f"{name} is an empty path.")
    # The JVM stays in the working folder that it started in.
    return [os.path.join(os.getcwd(), os.path.expanduser(value))]


def _input_path(name: str, value: Any) -> list[str]:
    return [existing_path(name, value)]


def _shipped_or_path(name: str, value: Any) -> list[str]:
    is_name = isinstance(value, str) and value.replace("-", "").isalnum() and not os.path.isfile(value)
    return [value] if is_name else _input_path(name, value)


def _models(name: str, value: Any) -> list[str]:
    if not (models := as_list(value)):
        raise InputError(f"{name} is empty.")
    return [text for model in models for text in _shipped_or_path(name, model)]


def _text(name: str, value: Any) -> list[str]:
    if not isinstance(value, str):
        raise wrong_type(name, "a string", value)
    return [value]


def _zone(name: str, value: Any) -> list[str]:
    return [str(value)]


def _number(name: str, value: Any) -> list[str]:
    if not isinstance(value, numbers.Real) or isinstance(value, bool):
        raise wrong_type(name, "a number", value)
    if not np.isfinite(float(value)):
        raise InputError(f"{name} must be a finite number, not {value}.")
    return [repr(float(value))]


def _number_or_word(name: str, value: Any) -> list[str]:
    return [value] if isinstance(value, str) else _number(name, value)


def _integer(name: str, value: Any) -> list[str]:
    if not isinstance(value, numbers.Integral) or isinstance(value, bool):
        raise wrong_type(name, "an integer", value)
    if int(value).bit_length() > (63 if name == "seed" else 31):
        raise InputError(f"{name} is too large: {value}.")
    return [str(value)]


def _switch(name: str, value: Any) -> list[str]:
    if not isinstance(value, (bool, np.bool_)):
        raise wrong_type(name, "True or False", value)
    return ["true"] if value else []


def _labels(name: str, value: Any) -> list[str]:
    labels = as_list(value)
    for label in labels:
        if not isinstance(label, str):
            raise wrong_type(name, "the labels of channels, as strings", label)
    if not labels and name == "ecg":
        raise InputError("ecg must name a channel.")
    return labels or ["none"]


_ENCODERS: dict[str, Callable[[str, Any], list[str]]] = {
    **dict.fromkeys(["acc_unit", "band", "beats", "purpose", "select"], _text),
    **dict.fromkeys(["acc_rate_hz", "rate_hz", "target_precision", "threshold"], _number),
    **dict.fromkeys(["seed", "threads"], _integer),
    **dict.fromkeys(["hard_gate", "resume"], _switch),
    **dict.fromkeys(["acc", "ecg", "emg"], _labels),
    **dict.fromkeys(["acc_file", "noise", "periods", "reference"], _input_path),
    **dict.fromkeys(["out", "report", "stages"], _path),
    "acc_threshold": _number_or_word,
    "model": _models,
    "recipe": _shipped_or_path,
    "reliability": _switch,
    "time_zone": _zone,
}
