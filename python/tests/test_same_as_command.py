"""The package gives what the command gives, and has all of its settings."""

import inspect
import io
import json
import re
from collections.abc import Callable
from pathlib import Path

import mne
import numpy as np
import pandas as pd
import pytest

import leadwise

Command = Callable[..., str]


def assert_same_table(table: pd.DataFrame, file: Path) -> None:
    expected = pd.read_csv(file)
    assert len(expected) > 0
    pd.testing.assert_frame_equal(pd.read_csv(io.StringIO(table.to_csv(index=False))), expected, check_dtype=False)


def assert_same_result(result: leadwise.Result, folder: Path, tables: list[str]) -> None:
    for name in tables:
        assert_same_table(getattr(result, name), folder / f"{name}.csv")
    selected = mne.io.read_raw_edf(folder / "selected.edf")
    np.testing.assert_allclose(result.signal, 1e6 * selected.get_data()[0], atol=1e-6)
    assert (result.signal_rate_hz, result.signal_unit) == (selected.info["sfreq"], "uV")


def test_a_path_with_settings(command: Command, recording: Path, tmp_path: Path) -> None:
    reference, periods = recording.with_suffix(".beats.csv"), tmp_path / "periods.csv"
    periods.write_text("period,start,end\nearly,0,120\n")
    flags = "--purpose rate --beats trusted --band wide --select recorded --threshold 0.9 --ecg ECG1,ECG2 --emg none"
    more = ["--hard-gate", "--acc-threshold", 0.004, "--reference", reference, "--periods", periods]
    command("analyze", recording, "--out", tmp_path, *flags.split(), *more)
    result = leadwise.analyze(
        recording,
        purpose="rate",
        beats="trusted",
        band="wide",
        select="recorded",
        threshold=0.9,
        ecg=["ECG1", "ECG2"],
        emg=[],
        hard_gate=True,
        acc_threshold=0.004,
        reference=reference,
        periods=periods,
    )
    folder = tmp_path / recording.stem
    assert_same_result(result, folder, ["segments", "channels", "beats", "hrv"])
    assert result.summary == json.loads((folder / "summary.json").read_text())
    assert 0 < result.segments.usable.sum() < len(result.segments)
    assert result.beats.channel.isna().any(), "Some trusted beats lie in rejected segments."
    assert result.summary["versions"]["leadwise"] == leadwise.__version__


def test_arrays_with_an_accelerometer(command: Command, ecg: np.ndarray, acc: np.ndarray, tmp_path: Path) -> None:
    np.savez(tmp_path / "saved.npz", ECG=ecg, fs=250, unit="V", acc=acc, fs_acc=50)
    command("analyze", tmp_path / "saved.npz", "--out", tmp_path, "--acc-unit", "g")
    result = leadwise.analyze(ecg, 250, unit="V", acc=acc, acc_rate_hz=50, acc_unit="g")
    assert_same_result(result, tmp_path / "saved", ["segments", "channels", "beats"])
    assert result.segments.acc_power_g2.gt(0).all()


def test_features(command: Command, small_set: Path, tmp_path: Path) -> None:
    command("features", small_set, "--out", tmp_path / "features.csv")
    assert_same_table(leadwise.features(sorted(small_set.glob("*.edf"))), tmp_path / "features.csv")


def test_evaluate(command: Command, small_set: Path) -> None:
    expected = json.loads(command("evaluate", small_set, "--json", "--purpose", "rate", "--reliability"))
    assert expected["yield"] > 50
    assert leadwise.evaluate(small_set, purpose="rate", reliability=True) == expected


@pytest.mark.parametrize(
    ("function", "pointless"),
    [("analyze", {"status"}), ("features", {"out"}), ("train", {"acc_file"}), ("evaluate", {"json", "acc_file"})],
)
def test_every_flag_is_an_argument(command: Command, function: str, pointless: set[str]) -> None:
    flags = re.findall(r"^[ *]{2,8}--([a-z-]+)", command(function, "--help"), re.MULTILINE)
    names = {"rate_hz" if flag == "rate" else flag.replace("-", "_") for flag in flags}
    assert names - set(inspect.signature(getattr(leadwise, function)).parameters) == pointless
