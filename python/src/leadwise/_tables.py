"""Reads the tables that Java writes, with the same types whatever their cells hold."""

from pathlib import Path
from typing import Any

import pandas as pd

GRADES = ["none", "rate", "beats", "waveform"]

_USERS_TEXTS = ["channel", "record", "subject"]
_TYPES: dict[str, Any] = {
    **dict.fromkeys([*_USERS_TEXTS, "cause", "check", "label", "label_source", "reason", "selected_by"], str),
    "grade": pd.CategoricalDtype(GRADES, ordered=True),
    "hidden_beats": int,
    "start_time": str,
    "usable": bool,
}
# The apostrophe that keeps a spreadsheet from running a cell as a formula.
_FORMULA_GUARD = r"^'(?='*\s*[=+\-@])"


def read(path: Path) -> pd.DataFrame:
    table = pd.read_csv(
        path,
        dtype={column: _TYPES.get(column, float) for column in pd.read_csv(path, nrows=0)},
        # A channel may be called NA.
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
    )
    for column in table.columns.intersection(_USERS_TEXTS):
        names = pd.Series(table[column].dropna().unique(), dtype=object)
        if names.str.contains(_FORMULA_GUARD).any():
            table[column] = table[column].str.replace(_FORMULA_GUARD, "", regex=True)
    if "start_time" in table:
        table["start_time"] = table["start_time"].to_numpy(object, na_value="NaT").astype("M8[ms]")
    return table
