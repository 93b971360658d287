"""Errors and warnings name the cause, and Python's arguments."""

import re
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pytest

import leadwise
from leadwise import InputError, LeadwiseWarning

AXES = np.ones((3, 3000))


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"rate_hz": None}, InputError, "An array has no sampling rate. Give it with rate_hz."),
        ({"rate_hz": None, "data": pd.DataFrame({"ECG": np.sin(range(99))})}, InputError, "Give it with rate_hz."),
        ({"rate_hz": -1}, InputError, "rate_hz must be above 0"),
        ({"rate_hz": np.nan}, InputError, "rate_hz must be a finite number"),
        ({"rate_hz": "250"}, TypeError, "rate_hz must be a number, not str."),
        ({"rate_hz": 50}, InputError, "give the true rate with rate_hz."),
        ({"purpose": "hr"}, InputError, "purpose must be rate, beats or waveform"),
        ({"beats": "all"}, InputError, "beats must be usable or trusted"),
        ({"threshold": 2}, InputError, "threshold must be from 0 to 1."),
        ({"acc_threshold": "low"}, InputError, "acc_threshold must be a number of 0 or more, or off."),
        ({"acc_unit": "V"}, InputError, "acc_unit must be g, mg or m/s2."),
        ({"time_zone": "Mars"}, InputError, "time_zone must name a zone"),
        ({"threads": 0}, InputError, "threads must be from 1 to"),
        ({"threads": 2**40}, InputError, "threads is too large"),
        ({"hard_gate": "no"}, TypeError, "hard_gate must be True or False"),
        ({"unit": "kV"}, InputError, "unit must be V, mV or uV"),
        ({"model": "best"}, InputError, "The shipped models are default"),
        ({"model": ["default", "paper"]}, InputError, "model can be given only once."),
        ({"ecg": "V5"}, InputError, 'There is no channel "V5".'),
        ({"ecg": [0]}, TypeError, "ecg must be the labels of channels"),
        ({"resume": True}, InputError, "resume needs out"),
        ({"out": __file__}, InputError, "is a file, and results need a folder."),
        ({"periods": "absent.csv"}, FileNotFoundError, "periods names no file or folder: 'absent.csv'"),
        ({"acc": AXES}, InputError, "Give it with acc_rate_hz"),
        ({"acc": AXES, "acc_rate_hz": 0}, InputError, "acc_rate_hz must be above 0"),
        ({"acc": np.ones((4, 3000)), "acc_rate_hz": 50}, InputError, "acc has 4 axes"),
        ({"acc": True}, TypeError, "acc must be an array, a DataFrame or labels, not bool."),
        ({"acc_rate_hz": 50}, InputError, "acc_rate_hz goes with the accelerometer's samples"),
        ({"data": "absent.edf"}, FileNotFoundError, "data names no file or folder"),
        ({"data": ["a.edf", "b.edf"]}, InputError, "analyze takes one recording"),
        ({"data": None}, TypeError, "data must be an array, a DataFrame, an MNE Raw or a path, not NoneType."),
        ({"data": []}, InputError, "data holds no samples."),
        ({"data": np.ones((9, 3, 2500))}, InputError, "data has the shape (9, 3, 2500)"),
        ({"data": np.ones(2500, complex)}, InputError, "data must hold real numbers"),
        ({"data": pd.DataFrame({"ECG": ["1", "2"]})}, InputError, "data has no column of numbers"),
        ({"data": pd.DataFrame(np.ones((9, 2)), columns=["I", "I"])}, InputError, "more than one column called I."),
    ],
)
def test_analyze_refuses(ecg: np.ndarray, arguments: dict[str, Any], error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=re.escape(message)) as raised:
        leadwise.analyze(**{"data": ecg, "rate_hz": 250, **arguments})
    assert "--" not in str(raised.value)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"target_precision": 0}, "^target_precision must be a share"),
        ({"acc_threshold": "off"}, '^acc_threshold must .* give acc_threshold="off" when'),
        ({"purpose": "hr"}, "^purpose must be"),
        ({"reference": __file__}, "^reference must be a folder"),
        ({"noise": __file__, "recipe": "paper"}, "no use for noise"),
    ],
)
def test_train_refuses(small_set: Path, tmp_path: Path, arguments: dict[str, Any], message: str) -> None:
    with pytest.raises(InputError, match=message):
        leadwise.train(small_set, tmp_path / "model.json", **arguments)


def test_analyze_refuses_a_folder_of_recordings(small_set: Path) -> None:
    with pytest.raises(InputError, match="holds 2 recordings, and analyze takes one"):
        leadwise.analyze(small_set)


def test_features_gives_no_table_that_lacks_an_input(small_set: Path, tmp_path: Path) -> None:
    (tmp_path / "bare.csv").write_text("ECG\n" + "1\n3\n2\n" * 99)
    with pytest.raises(InputError, match=r"bare\.csv: The sampling rate is unknown.* Give it with rate_hz\.$"):
        leadwise.features([small_set, tmp_path / "bare.csv"])


def test_a_folder_that_cannot_be_made_is_an_os_error(ecg: np.ndarray) -> None:
    with pytest.raises(OSError, match="test_errors.py"):
        leadwise.analyze(ecg, 250, out=Path(__file__, "results"))


def test_a_warning_points_at_the_call_and_stays_in_the_summary(ecg: np.ndarray, acc: np.ndarray) -> None:
    with pytest.warns(LeadwiseWarning) as caught:
        result = leadwise.analyze(ecg, 250, acc=acc, acc_rate_hz=50)
    expected = ["The accelerometer's unit is unknown, so the motion gate is off. Give it with acc_unit."]
    assert [str(warning.message) for warning in caught] == expected == result.summary["warnings"]
    assert caught[0].filename == __file__


def test_a_column_of_text_is_not_dropped_in_silence(ecg: np.ndarray) -> None:
    with pytest.warns(LeadwiseWarning, match="are left out: when. To use one"):
        leadwise.analyze(pd.DataFrame({"when": "12:00", "ECG": ecg[0]}), 250)
