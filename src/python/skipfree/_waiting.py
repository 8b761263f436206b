"""Waiting for a job or a batch."""

from __future__ import annotations

import contextlib
import time
import warnings
from collections.abc import Iterable

from tqdm.auto import tqdm

from ._service import Json, Service, ServiceError, ServiceWarning

_UNFINISHED = ("queued", "running")
_QUIET_SECONDS = 0.5


def wait(service: Service, path: str, state: Json, *, progress: bool, cancels: bool = True) -> Json:
    """Its state once it has ended. Ctrl-C cancels it in the service, and is raised again."""
    is_batch = "total" in state
    bar = tqdm(
        total=state.get("total"),
        unit=" cases" if is_batch else " passes",
        desc=state["status"],
        delay=_QUIET_SECONDS,
        miniters=0,
        leave=False,
        disable=not progress,
    )
    try:
        with bar:
            while state["status"] in _UNFINISHED:
                reply = service.call("GET", path, headers={"Prefer": "wait=1"})
                state = reply.json()
                done = state["succeeded"] + state["failed"] if is_batch else state.get("progress", {}).get("pass", 0)
                bar.set_description(state["status"] + _bounds(state.get("progress", {})), refresh=False)
                bar.update(done - bar.n)
                # A service that has too many waiters answers at once.
                if state["status"] in _UNFINISHED:
                    time.sleep(max(0, _QUIET_SECONDS - reply.elapsed.total_seconds()))
    except KeyboardInterrupt:
        if cancels:
            with contextlib.suppress(ServiceError):
                service.call("POST", f"{path}/cancel", patience=2)
        raise
    return state


def _bounds(progress: Json) -> str:
    low, high = progress.get("lowerBound", -1e308), progress.get("upperBound", 1e308)
    return f", between {low:.6g} and {high:.6g}" if max(-low, high) < 1e308 else ""


def warn(texts: Iterable[str], *, depth: int) -> None:
    """Warns at the line of the user's own code, which is ``depth`` calls above the caller."""
    for text in texts:
        warnings.warn(text, ServiceWarning, stacklevel=2 + depth)
