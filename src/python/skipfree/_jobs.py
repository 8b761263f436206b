"""Solving one model, and reading its answer."""

from __future__ import annotations

import html
import os
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, Literal
from urllib.parse import quote

import pandas as pd

from ._service import Json, Service, ServiceError, find, to_json
from ._tables import as_file
from ._waiting import wait, warn

_LARGEST_PAGE = 10_000
_GROUPS = ("variables", "decisions")
_OWN_COLUMNS = {"state", "action", "value", "probability", "gain", "mix", "advice", "optimalAction", "stage"}


class Job:
    """A job that has succeeded. ``document`` is all that the service said of it."""

    def __init__(self, service: Service, document: Json) -> None:
        self._service = service
        self._path = f"jobs/{document['id']}"
        self.document = document
        self.id: str = document["id"]
        self.result: Json = document["result"]
        self.warnings: list[str] = document.get("warnings", [])
        self.advice: Json | None = self.result.get("advice")
        self.gain: float | None = self.result.get("gain")
        self.value: float | None = self.result.get("value")

    def states(
        self, *, policy: Literal["optimal", "advice", "plain"] = "optimal", stage: int | Literal["all"] | None = None
    ) -> pd.DataFrame:
        """A row for each state, with a column for each variable and each decision. A list has one for each place."""
        pages = [pd.DataFrame(map(_flat, page)) for page in self._pages(policy=policy, stage=stage)]
        return pd.concat(pages, ignore_index=True)

    def _pages(self, **query: object) -> Iterator[list[Json]]:
        offset, limit = 0, None
        while True:
            page = self._service.get(f"{self._path}/states", offset=offset, limit=limit, **query)
            rows = page["states"]
            yield rows
            offset += len(rows)
            if offset >= page["total"]:
                return
            # With the value of every action, only the service knows how many rows fit.
            limit = None if "actions" in rows[0] else _LARGEST_PAGE

    def report(self) -> str:
        """The report, as a page of HTML that needs nothing else."""
        return self._service.call("GET", f"{self._path}/report").content.decode()

    def publish(
        self, name: str, *, policy: Literal["optimal", "advice"] | None = None, readers: Sequence[str] | None = None
    ) -> Json:
        """Keeps the policy in the service as the next version of this name, and returns that version."""
        body = {"job": self.id, "policy": policy, "readers": readers}
        return self._service.create(f"policies/{quote(name, safe='')}/versions", body)

    def delete(self) -> None:
        """Removes the job from the service. What was published stays."""
        self._service.call("DELETE", self._path)

    def __repr__(self) -> str:
        figure = "gain" if "gain" in self.result else "value"
        kind = "simulated" if "approximation" in self.result else "certified"
        sentence = (self.advice or self.result).get("sentence", "")
        return f"<Job {self.id}: {kind} {figure} {self.result[figure]:.6g}. {sentence}".rstrip() + ">"

    def _repr_html_(self) -> str | None:
        """The report in a frame that cannot reach the notebook. Without the service, the notebook shows the text."""
        try:
            page = self._service.call("GET", f"{self._path}/report", patience=0).content.decode()
        except ServiceError:
            return None
        style = "width: 100%; height: 48rem; border: 0"
        return f'<iframe title="Report" sandbox="allow-scripts" style="{style}" srcdoc="{html.escape(page)}"></iframe>'


def _flat(row: Json) -> Json:
    """A variable or a decision whose name is taken gets its group's in front, as in ``variables.value``."""
    cells = {"state": row["state"], "action": row["action"]}
    for group in _GROUPS:
        for name, value in row.get(group, {}).items():
            is_taken = name in _OWN_COLUMNS or (group == "decisions" and name in row["variables"])
            stem = f"{group}.{name}" if is_taken else name
            cells.update(
                {f"{stem}[{at}]": one for at, one in enumerate(value)} if isinstance(value, list) else {stem: value}
            )
    cells.update({name: value for name, value in row.items() if name not in (*_GROUPS, "actions")})
    cells.update({f"actions.{name}": value for name, value in row.get("actions", {}).items()})
    return cells


def solve(
    model: str | Mapping[str, Any] | os.PathLike[str] | pd.DataFrame,
    *,
    parameters: Mapping[str, Any] | None = None,
    url: str | None = None,
    token: str | None = None,
    progress: bool = True,
    **request: Any,
) -> Job:
    """Solves a model, and waits for the answer.

    ``model`` is a program's source; a template, another model or a whole request as a dict; a table of transitions;
    or the ``Path`` of a file with any of these. ``parameters`` override a program's or a template's. Other keywords
    are fields of the request, such as ``criterion``, ``constraints`` and ``baseline``, which may be an earlier job.
    """
    service = find(url, token)
    if isinstance(model, os.PathLike) and Path(model).suffix == ".py":
        model = Path(model).read_text(encoding="utf-8-sig")
    request = with_baseline(request)
    if isinstance(model, str | Mapping):
        accepted = service.create("jobs", with_model(model, parameters, request))
    elif parameters:
        raise TypeError("A file or a table takes no parameters. Pass a program's source, or the model as a dict.")
    else:
        rest = {"request": to_json(request)} if request else {}
        accepted = service.create("jobs", files={"file": as_file(model)}, data=rest)
    return Job(service, finished(service, accepted, progress=progress))


def job(id: str, *, url: str | None = None, token: str | None = None, progress: bool = True) -> Job:
    """An earlier job, once it has succeeded. Ctrl-C stops only the waiting."""
    service = find(url, token)
    return Job(service, finished(service, service.get(f"jobs/{quote(id, safe='')}"), progress=progress, cancels=False))


def with_baseline(request: Json) -> Json:
    baseline = request.get("baseline")
    return {**request, "baseline": {"job": baseline.id}} if isinstance(baseline, Job) else request


def with_model(model: str | Mapping[str, Any], parameters: Mapping[str, Any] | None, request: Json) -> Json:
    """The whole request. Keywords take the place of the same fields in one that was given whole."""
    if isinstance(model, str):
        if "\n" not in model and os.path.isfile(model):
            raise TypeError(f"A text is a program's source. To send that file, pass pathlib.Path({model!r}).")
        model = {"type": "program", "source": model}
    whole = {**model, **request} if "model" in model else {"model": model, **request}
    if parameters:
        own = whole["model"]
        is_program = own.get("type") == "program"
        whole["model"] = {
            **own,
            **({"parameters": {**own.get("parameters", {}), **parameters}} if is_program else parameters),
        }
    return whole


def finished(service: Service, accepted: Json, *, progress: bool, cancels: bool = True) -> Json:
    """The job once it has succeeded. Any other end is raised."""
    document = wait(service, f"jobs/{accepted['id']}", accepted, progress=progress, cancels=cancels)
    warn(document.get("warnings", []), depth=2)
    if document["status"] != "succeeded":
        raise ServiceError(document.get("error", {"detail": f"The job {document['id']} was {document['status']}."}))
    return document
