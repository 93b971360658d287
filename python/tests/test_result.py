"""A result's tables, signal, summary and plot."""

import dataclasses
import pickle
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import mne
import numpy as np
import pandas as pd
import pytest

import leadwise


def test_tables_keep_their_types_when_they_are_empty(ecg: np.ndarray, result: leadwise.Result) -> None:
    with pytest.warns(leadwise.LeadwiseWarning, match="shorter than one 10-second segment"):
        short = leadwise.analyze(ecg[:, :1100], 250)
    assert short.beats.empty and short.hrv.empty and len(short.signal) == round(4.4 * 256)
    for table in ("segments", "channels", "beats", "hrv", "episodes"):
        pd.testing.assert_series_equal(getattr(short, table).dtypes, getattr(result, table).dtypes)
    assert repr(short).startswith("data: no whole segment")
    assert short.plot().axes[0].get_xlim() == (0, 4.4)


def test_grades_are_ordered(result: leadwise.Result) -> None:
    assert (result.segments.grade >= "rate").sum() == result.summary["coverage"]["usable_by_purpose"]["rate"]


def test_the_usable_signal_is_nan_in_rejected_segments(result: leadwise.Result) -> None:
    usable = result.segments.usable.to_numpy()
    assert 0 < usable.sum() < len(usable)
    np.testing.assert_array_equal(result.usable_signal(), np.where(usable.repeat(2560), result.signal, np.nan))
    assert np.isfinite(result.signal).all()


def test_a_pause_is_pointed_out_everywhere(recording: Path) -> None:
    lead = mne.io.read_raw_edf(recording).get_data("ECG1", 60000, 82500)[0]
    lead[7250:12750] = np.linspace(lead[7250], lead[12750], 5500) + np.random.default_rng(1).normal(0, 2e-6, 5500)
    paused = leadwise.analyze(lead, 250, unit="V")
    assert paused.episodes.to_dict("records") == [{"start_s": 30, "end_s": 50, "kind": "no_beats"}]
    assert "30-50 s (no_beats)" in repr(paused) and "30-50 s (no_beats)" in paused._repr_html_()
    assert "may be the heart" in paused.plot().axes[0].get_legend_handles_labels()[1]


def test_a_result_can_pass_between_processes(result: leadwise.Result) -> None:
    pd.testing.assert_frame_equal(pickle.loads(pickle.dumps(result)).beats, result.beats)


def test_the_summary_gives_the_usable_share(result: leadwise.Result) -> None:
    usable = result.segments.usable
    headline = f"simulated-1-sinus: {usable.mean():.1%} usable for beats ({usable.sum()} of 36 segments)"
    assert repr(result).splitlines()[0] == headline and headline in result._repr_html_()


def test_users_text_is_neither_markup_nor_a_formula(ecg: np.ndarray) -> None:
    label = "<img src=x> $^$"
    labelled = leadwise.analyze(pd.DataFrame({label: ecg[0]}), 250, ecg=label)
    named = dataclasses.replace(labelled, summary={**labelled.summary, "name": label, "warnings": [label]})
    assert "<img" not in named._repr_html_() and named._repr_html_().count("&lt;img src=x&gt;") == 3
    named.plot().canvas.draw()  # As a formula, the label would not parse.


def test_the_plot_shows_the_stretch_that_is_asked_for(result: leadwise.Result) -> None:
    signal, rate, grades = result.plot(10, 70).axes
    trace, beats = signal.lines
    np.testing.assert_array_equal(trace.get_ydata(), result.signal[2560:17920])
    np.testing.assert_array_equal(beats.get_xdata(), result.beats.query("10 <= time_s <= 70").time_s)
    shown = result.segments[1:7]
    assert [line[0, 1] for line in rate.collections[0].get_segments()] == list(shown.heart_rate_bpm.dropna())
    drawn = np.reshape(grades.collections[0].get_array(), (-1, 6))
    assert list(drawn[:, 0]) == list(result.channels.query("start_s == 10").grade.cat.codes)
    with pytest.raises(leadwise.InputError, match="within the recording's 360 s"):
        result.plot(400)


def test_a_long_signal_is_drawn_as_an_envelope_with_its_peaks(result: leadwise.Result) -> None:
    long = dataclasses.replace(result, signal=np.tile(result.signal, 3), signal_rate_hz=3 * 256)
    outline = long.plot().axes[0].collections[0].get_paths()[0].vertices[:, 1]
    assert len(outline) < 10_000 and (outline.min(), outline.max()) == (result.signal.min(), result.signal.max())


def test_plot_says_that_it_needs_matplotlib(result: leadwise.Result, monkeypatch: pytest.MonkeyPatch) -> None:
    plt.close("all")
    monkeypatch.delattr(leadwise, "_plot", raising=False)
    monkeypatch.delitem(sys.modules, "leadwise._plot", raising=False)
    monkeypatch.setitem(sys.modules, "matplotlib.pyplot", None)
    with pytest.raises(ModuleNotFoundError, match="pip install matplotlib"):
        result.plot()
