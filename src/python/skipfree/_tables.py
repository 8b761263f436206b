"""Data frames to and from the service's CSV."""

from __future__ import annotations

import io
import os
import re
from pathlib import Path

import pandas as pd

Table = pd.DataFrame | os.PathLike[str] | str

# The apostrophe that the service puts before what a spreadsheet would take for a formula.
_GUARD = re.compile(r"""^'(?='*[\t\r\n])|(?:^|(?<=[;\t\r\n]))'(?=['"\s\x00-\x1f]*[-=+@\uff0d\uff1d\uff0b\uff20])""")


def as_file(table: Table) -> tuple[str, bytes]:
    """A name and the bytes to upload. A frame's index becomes a column, unless it only numbers the rows."""
    if not isinstance(table, pd.DataFrame):
        return Path(table).name, Path(table).read_bytes()
    if any(table.index.names) or not pd.api.types.is_integer_dtype(table.index):
        is_dated = isinstance(table.index, pd.DatetimeIndex | pd.PeriodIndex)
        unnamed = table.index.nlevels == 1 and table.index.name is None
        table = table.reset_index(names=("date" if is_dated else "item") if unnamed else None)
    table = table.rename(columns=_day)
    for at, dtype in enumerate(table.dtypes):
        if isinstance(dtype, pd.PeriodDtype):
            table.isetitem(at, table.iloc[:, at].map(_day).to_numpy())
    return "table.csv", table.to_csv(index=False).encode()


def _day(label: object) -> object:
    """A period as its first day, which is how files give them."""
    start = label.start_time if isinstance(label, pd.Period) else label
    return start.date().isoformat() if isinstance(start, pd.Timestamp) else label


def has_fractions(table: Table) -> bool:
    """Whether it is a frame with floats, which are written with a point."""
    return isinstance(table, pd.DataFrame) and any(map(pd.api.types.is_float_dtype, table.dtypes))


def read_cases(csv: bytes) -> pd.DataFrame:
    """Names stay as they were sent, even ``0071``, ``NA`` and ``=A1``."""
    frame = pd.read_csv(
        io.BytesIO(csv),
        dtype={"name": str},
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
        low_memory=False,
    )
    frame["name"] = frame["name"].str.replace(_GUARD, "", regex=True)
    return frame
