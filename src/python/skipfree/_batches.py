"""Solving a whole catalogue."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import pandas as pd

from ._jobs import with_model
from ._service import ServiceError, find, to_json
from ._tables import Table, as_file, has_fractions, read_cases
from ._waiting import wait, warn

_OF_THE_REQUEST = ("name", "criterion", "options", "baseline", "constraints", "vary", "units", "replay", "simulate")


def batch(
    cases: Table,
    model: str | Mapping[str, Any],
    *,
    items: Table | None = None,
    url: str | None = None,
    token: str | None = None,
    progress: bool = True,
    **fields: Any,
) -> pd.DataFrame:
    """Solves the model for every item of a sales history or a table of parameters, and returns a row for each.

    ``cases`` and ``items`` are data frames, or the paths of CSV files or workbooks. Other keywords are fields of the
    shared request, such as ``constraints``, or say how to read the table, such as ``period="month"``. An item that
    fails has its cause under ``error``. The frame's ``attrs["batch"]`` is all that the service said of the batch.
    """
    service = find(url, token)
    request = with_model(model, None, {name: fields.pop(name) for name in _OF_THE_REQUEST if name in fields})
    files = {"cases": as_file(cases)}
    if has_fractions(cases):
        fields.setdefault("decimal", "point")
    if items is not None:
        files["items"] = as_file(items)
        if has_fractions(items):
            fields.setdefault("itemsDecimal", "point")
    form = {name: to_json(value) if isinstance(value, Mapping) else value for name, value in fields.items()}
    accepted = service.create("batches", files=files, data={"request": to_json(request), **form})
    path = f"batches/{accepted['id']}"
    document = wait(service, path, accepted, progress=progress)
    if document["status"] != "finished":
        raise ServiceError({"detail": f"The batch {document['id']} was {document['status']}."})
    frame = read_cases(service.call("GET", f"{path}/cases.csv").content)
    frame.attrs["batch"] = document
    warn(document.get("warnings", []), depth=1)
    if document["failed"]:
        first = frame[frame["status"] == "failed"].iloc[0]
        count = f"{document['failed']:,} of {document['total']:,} cases failed"
        warn([f"{count}. The first is {first['name']}: {first['error']}"], depth=1)
    return frame
