"""Each kind of input."""

from collections.abc import Callable
from datetime import datetime, timezone
from pathlib import Path
from typing import Any

import mne
import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import leadwise

LEADS = ["ECG1", "ECG2", "ECG3"]


def frame_of(ecg: np.ndarray, index: Any = None) -> pd.DataFrame:
    return pd.DataFrame(ecg.T, columns=LEADS, index=index)


@pytest.mark.parametrize(
    "shaped",
    [np.transpose, np.asfortranarray, np.ndarray.tolist, lambda x: x.astype(">f8"), lambda x: pd.DataFrame(x.T)],
)
def test_an_array_in_any_layout(ecg: np.ndarray, minute: leadwise.Result, shaped: Callable[[Any], Any]) -> None:
    assert_frame_equal(leadwise.analyze(shaped(ecg), rate_hz=250).channels, minute.channels)


def test_one_lead_of_integers(ecg: np.ndarray, minute: leadwise.Result) -> None:
    result = leadwise.analyze(pd.Series((ecg[0] * 1e6).astype(np.int16)), np.int64(250))
    assert set(result.channels.channel) == {"ECG"}
    usable = result.segments.usable
    assert usable.any()
    assert list(result.segments.heart_rate_bpm[usable]) == pytest.approx(
        list(minute.segments.heart_rate_bpm[usable]), abs=0.5
    )


@pytest.mark.parametrize(
    "index",
    [
        np.arange(15000) / 250 + 7,
        pd.to_timedelta(4 * np.arange(15000), "ms"),
        pd.Index(4 * np.arange(15000), name="time_ms"),
    ],
)
def test_an_index_gives_the_rate(ecg: np.ndarray, minute: leadwise.Result, index: Any) -> None:
    assert_frame_equal(leadwise.analyze(frame_of(ecg, index)).segments, minute.segments)


@pytest.mark.parametrize(("time_zone", "start"), [(None, "01:59:30"), ("UTC", "00:59:30")])
def test_dates_across_daylight_saving(
    ecg: np.ndarray, minute: leadwise.Result, time_zone: str | None, start: str
) -> None:
    index = pd.date_range("2024-03-31 01:59:30", periods=15000, freq="4ms", tz="Europe/Berlin")
    result = leadwise.analyze(frame_of(ecg, index), time_zone=time_zone)
    assert_frame_equal(result.beats, minute.beats)
    assert list(result.segments.start_time) == list(pd.date_range(f"2024-03-31 {start}", periods=6, freq="10s"))


@pytest.mark.parametrize(
    "lose",
    [
        lambda frame, lost: frame.mask(lost),
        lambda frame, lost: frame.mask(lost).astype("Float64"),
        lambda frame, lost: frame.mask(lost).dropna(),
        lambda frame, lost: np.ma.masked_array(frame.to_numpy(), lost),
    ],
)
def test_lost_samples_keep_their_place(ecg: np.ndarray, lose: Callable[[Any, Any], Any]) -> None:
    lost = np.zeros((15000, 3), bool)
    lost[5000:7500] = True
    reasons = leadwise.analyze(lose(frame_of(ecg), lost), 250).segments.reason
    assert list(reasons == "missing") == [False, False, True, False, False, False]


def test_an_array_may_start_with_minutes_of_nan(ecg: np.ndarray) -> None:
    segments = leadwise.analyze(np.hstack([np.full((3, 30000), np.nan), ecg]), 250).segments
    assert set(segments.reason[:12]) == {"missing"} and segments.usable[12:].sum() >= 4


def test_labels_come_back_as_they_were_given(ecg: np.ndarray) -> None:
    labels = ["-aVR", "NA", "Brust, links ♥"]
    result = leadwise.analyze(frame_of(ecg).set_axis(labels, axis=1), 250, ecg=labels)
    assert list(result.channels.channel[:3]) == labels


def test_a_label_with_quotes_can_be_named(ecg: np.ndarray) -> None:
    result = leadwise.analyze(frame_of(ecg).set_axis(["a", "Zoe's", "c"], axis=1), 250, ecg="Zoe's")
    assert result.summary["settings"]["ecg"] == ["Zoe’s"]


def test_a_raw_gives_roles_units_and_its_clock(ecg: np.ndarray, minute: leadwise.Result) -> None:
    info = mne.create_info(["chest", "side", "back", "arm", "Cz"], 250, ["ecg", "ecg", "ecg", "emg", "eeg"])
    info["bads"] = ["back"]
    raw = mne.io.RawArray(np.vstack([ecg, np.random.default_rng(1).normal(0, 1e-5, (2, 15000))]), info)
    raw.set_meas_date(datetime(2024, 5, 6, 7, 8, 9, tzinfo=timezone.utc))
    result = leadwise.analyze(raw.crop(10))
    assert (result.summary["settings"]["ecg"], result.summary["settings"]["emg"]) == (["chest", "side"], ["arm"])
    assert result.segments.start_time[0] == pd.Timestamp("2024-05-06 07:08:19")
    assert result.segments.heart_rate_bpm[2] == pytest.approx(minute.segments.heart_rate_bpm[3], abs=0.1)
    assert result.signal_unit == "uV" and 50 < np.nanmax(np.abs(result.usable_signal())) < 1000
    assert leadwise.analyze(raw, ecg="back").summary["settings"]["ecg"] == ["back"]


def test_a_raw_from_a_file_gives_the_files_verdicts(recording: Path, result: leadwise.Result) -> None:
    of_raw = leadwise.analyze(mne.io.read_raw_edf(recording), acc_unit="g")
    assert of_raw.summary["settings"]["acc"] == ["ACC_X", "ACC_Y", "ACC_Z"]
    assert_frame_equal(of_raw.channels, result.channels, atol=0.011)


def test_an_accelerometer_is_aligned_by_its_own_times(ecg: np.ndarray, acc: np.ndarray) -> None:
    times = pd.date_range("2024-01-01", periods=15000, freq="4ms")
    together = leadwise.analyze(ecg, 250, acc=acc.T, acc_rate_hz=50, acc_unit="g").segments
    late = pd.DataFrame(acc.T, index=times[::5] + pd.Timedelta("20s"))
    with pytest.warns(leadwise.LeadwiseWarning, match="dead in 2 segments"):
        shifted = leadwise.analyze(frame_of(ecg, times), acc=late, acc_unit="g").segments
    assert list(shifted.acc_power_g2[3:5]) == pytest.approx(list(together.acc_power_g2[1:3]), rel=0.01)


def test_features_of_an_array(ecg: np.ndarray, minute: leadwise.Result) -> None:
    table = leadwise.features(ecg, 250)
    assert list(table.p_clean) == pytest.approx(list(minute.channels.p_clean), abs=1e-6)


def test_paths_follow_the_working_folder_and_out_is_kept(
    ecg: np.ndarray, minute: leadwise.Result, tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.chdir(tmp_path)
    frame_of(ecg).to_csv("-Zoë 1.csv", index=False)
    first = leadwise.analyze("-Zoë 1.csv", 250, out="results")
    assert (minute.folder, first.folder) == (None, tmp_path / "results" / "-Zoë 1")
    written = (first.folder / "report.html").stat().st_ino
    again = leadwise.analyze("-Zoë 1.csv", 250, out="results", resume=True)
    assert (again.folder / "report.html").stat().st_ino == written
    assert_frame_equal(again.beats, minute.beats)
