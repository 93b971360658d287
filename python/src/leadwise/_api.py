"""The package's functions. Each passes its arguments on by name, so it starts by taking its locals."""

from __future__ import annotations

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

import pandas as pd
from numpy.typing import ArrayLike

from . import _calls, _inputs, _result, _settings, _tables, _training
from ._errors import InputError
from ._result import Result
from ._training import Training

if TYPE_CHECKING:
    from mne.io import BaseRaw

PathLike: TypeAlias = str | os.PathLike[str]
Labels: TypeAlias = str | Sequence[str]
Purpose: TypeAlias = Literal["rate", "beats", "waveform"]
AccUnit: TypeAlias = Literal["g", "mg", "m/s2"]
Unit: TypeAlias = Literal["V", "mV", "uV"]


def analyze(
    data: ArrayLike | pd.DataFrame | BaseRaw | PathLike,
    rate_hz: float | None = None,
    *,
    purpose: Purpose = "beats",
    beats: Literal["usable", "trusted"] = "usable",
    band: Literal["analysis", "wide"] = "analysis",
    select: Literal["all", "recorded"] = "all",
    model: PathLike = "default",
    threshold: float | None = None,
    unit: Unit | None = None,
    ecg: Labels | None = None,
    emg: Labels | None = None,
    acc: ArrayLike | pd.DataFrame | Labels | None = None,
    acc_rate_hz: float | None = None,
    acc_unit: AccUnit | None = None,
    acc_file: PathLike | None = None,
    acc_threshold: float | Literal["off"] | None = None,
    hard_gate: bool = False,
    time_zone: str | None = None,
    reference: PathLike | None = None,
    periods: PathLike | None = None,
    out: PathLike | None = None,
    resume: bool = False,
    threads: int | None = None,
) -> Result:
    """Judges each 10-second segment of one recording.

    Args:
        data: One of these. NaN is a missing sample.
            An array of one lead, or with a row or a column for each. They are called ECG, or ECG1, ECG2 and so on.
            A DataFrame or Series, read as a table is: headings give roles and units, and the index or a column
            may give times.
            An MNE Raw. Its channel types give roles, or else its labels do. Bad channels are left out unless named.
            The path of a recording, in any format that the command reads.
        rate_hz: The sampling rate of an array, or of a table that has no times.
        purpose: The least grade that is usable: a right heart rate, every beat, or readable P and T waves too.
        beats: With "trusted", the beats that can be trusted in rejected and short segments are listed too.
        band: The band of the selected signal: 3-25 Hz, or with "wide" 0.67-40 Hz.
        select: With "recorded", a synthesized channel is never selected.
        model: A shipped model, such as "default" or "paper", or a file that train wrote.
        threshold: The least p_clean of a usable segment, in place of the model's.
        unit: The unit of an array, or of a DataFrame whose headings have none.
        ecg: The labels of the ECG channels, where they are not found by themselves.
        emg: The labels of the EMG channels, or [] for none.
        acc: The accelerometer's samples, as an array or a DataFrame. Or the labels of its axes in data, or [] for
            none. Samples with no times start with data, or at 0 if data has a column of elapsed time.
        acc_rate_hz: The sampling rate of those samples, unless they have times.
        acc_unit: The accelerometer's unit. While that is unknown, the motion gate is off.
        acc_file: The accelerometer's own file.
        acc_threshold: The power that counts as motion, in g squared, in place of the model's.
        hard_gate: Whether every segment with motion is rejected, however clean its ECG.
        time_zone: Where it was recorded, such as "Europe/Berlin". Needed if daylight saving begins or ends meanwhile.
        reference: A simultaneous recording or a file of its beats. The agreement is in summary["reference"].
        periods: A table of period,start,end that names stretches of time. They are in summary["periods"].
        out: A folder in which to keep the result files and the report.
        resume: Whether a result in out is used again, if its file, model and settings are unchanged.
        threads: One for each core by default. The result does not depend on it.

    Raises:
        InputError: If the data or an argument cannot be used.
        JavaError: If Java is missing or fails.
    """
    arguments = dict(locals())
    if isinstance(data, (list, tuple)) and any(map(_settings.is_path, data[:1])):
        raise InputError("data is a list of paths, and analyze takes one recording. Call it for each.")
    if resume and (out is None or not _settings.is_path(data)):
        raise InputError("resume needs out, and a path as data.")
    with _calls.call() as call:
        paths, settings = _inputs.prepare(call, arguments)
        settings["scratch"] = [str(call.folder / "result")]
        result = _result.read(Path(call.run("analyze", paths, settings)), is_kept=out is not None)
        # The user gave samples, and need not hear which file they were read from.
        result.summary["warnings"] = [text for text in result.summary["warnings"] if _inputs.ACC_FILE not in text]
        call.warnings += result.summary["warnings"]
        return result


def features(
    data: ArrayLike | pd.DataFrame | BaseRaw | PathLike | Sequence[PathLike],
    rate_hz: float | None = None,
    *,
    model: PathLike = "default",
    unit: Unit | None = None,
    ecg: Labels | None = None,
    emg: Labels | None = None,
    acc: ArrayLike | pd.DataFrame | Labels | None = None,
    acc_rate_hz: float | None = None,
    acc_unit: AccUnit | None = None,
    acc_file: PathLike | None = None,
    time_zone: str | None = None,
    reference: PathLike | None = None,
    threads: int | None = None,
) -> pd.DataFrame:
    """Gives a row for each whole segment and candidate channel: its features, and its label where one is known.

    Args:
        data: What analyze takes, or a folder of recordings, or a list of paths.
        model: Gives the candidates, the beat detector and p_clean.
        reference: A folder of simultaneous Holter recordings, matched by name.

    The other arguments are those of analyze.
    """
    arguments = dict(locals())
    with _calls.call() as call:
        paths, settings = _inputs.prepare(call, arguments)
        table = call.folder / "features.csv"
        call.run("features", paths, {**settings, "out": [str(table)]})
        return _tables.read(table)


def train(
    sets: PathLike | Sequence[PathLike],
    out: PathLike,
    *,
    recipe: PathLike | None = None,
    target_precision: float | None = None,
    purpose: Purpose = "beats",
    acc_threshold: float | None = None,
    noise: PathLike | None = None,
    seed: int = 1,
    report: PathLike | None = None,
    stages: PathLike | None = None,
    reference: PathLike | None = None,
    rate_hz: float | None = None,
    ecg: Labels | None = None,
    emg: Labels | None = None,
    acc: Labels | None = None,
    acc_unit: AccUnit | None = None,
    time_zone: str | None = None,
    threads: int | None = None,
) -> Training:
    """Fits a model to your recordings. Its progress goes to the logger "leadwise", at the level INFO.

    The package holds no PyTorch, so it fits SVMs. To adapt the network too, use the command.

    Args:
        sets: Folders of recordings that have a labels.csv, reference beats or a simultaneous Holter.
        out: The model file to write.
        recipe: A shipped recipe, such as "refit" or "paper", or an edited copy. By default the shipped model is
            refitted, and kept as it is if the refit does worse.
        target_precision: Sets the threshold so that this share of what is kept is right, such as 0.99.
        purpose: What target_precision is of.
        acc_threshold: The power that counts as motion, in g squared. By default it is fitted.
        noise: Recordings of noise alone, for a recipe that simulates scenes.
        seed: The same seed gives the same model.
        report: The report to write. By default it lies beside the model, and ends in .html.
        stages: Where each stage's output is kept for later runs. By default in .leadwise-stages beside the model.
        reference: A folder of simultaneous Holter recordings, matched by name.

    The other arguments are those of analyze.
    """
    arguments = dict(locals())
    folders = [_settings.existing_path("sets", folder) for folder in _settings.as_list(arguments.pop("sets"))]
    if not folders:
        raise InputError("sets is empty.")
    if out is None:
        raise _settings.wrong_type("out", "a path", out)
    settings = _settings.encode(arguments)
    model = Path(settings["out"][0])
    page = Path(settings.setdefault("report", [str(model.parent / f"{model.stem}.html")])[0])
    # A recipe's file may name its parent model by a relative path.
    with _calls.call(in_working_folder=recipe is not None and os.path.isfile(recipe)) as call:
        call.run("train", folders, settings)
        return _training.read(model, page)


def evaluate(
    folder: PathLike,
    *,
    model: PathLike | Sequence[PathLike] = "default",
    purpose: Purpose = "beats",
    beats: Literal["usable", "trusted"] = "usable",
    band: Literal["analysis", "wide"] = "analysis",
    select: Literal["all", "recorded"] = "all",
    threshold: float | None = None,
    acc_threshold: float | Literal["off"] | None = None,
    hard_gate: bool = False,
    reliability: bool = False,
    reference: PathLike | None = None,
    rate_hz: float | None = None,
    ecg: Labels | None = None,
    emg: Labels | None = None,
    acc: Labels | None = None,
    acc_unit: AccUnit | None = None,
    time_zone: str | None = None,
    threads: int | None = None,
) -> dict[str, Any]:
    """Scores a model against a set's reference. Gives the figures of the command's JSON, with shares in per cent.

    Args:
        folder: Recordings that have a labels.csv, reference beats or a simultaneous Holter.
        model: With several, each is compared with the first, under the keys "second", "comparison" and "further".
        reliability: Whether p_clean is also set against the share of candidates that are clean.
        reference: A folder of simultaneous Holter recordings, matched by name.

    The other arguments are those of analyze.
    """
    arguments = dict(locals())
    path = _settings.existing_path("folder", arguments.pop("folder"))
    settings = {**_settings.encode(arguments), "json": ["true"]}
    with _calls.call() as call:
        figures: dict[str, Any] = json.loads(call.run("evaluate", [path], settings))
        return figures
