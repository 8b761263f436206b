"""Using a published policy."""

from __future__ import annotations

from typing import Any
from urllib.parse import quote

import numpy as np

from ._service import Json, find

# A controller would rather keep its last decision than get one for a state that is long past.
_PATIENCE_SECONDS = 2


class Policy:
    """A policy that a job has published: its latest version at each call, or always the one given."""

    def __init__(
        self, name: str, *, version: int | None = None, url: str | None = None, token: str | None = None
    ) -> None:
        self.name = name
        self.version = version
        self._service = find(url, token)
        self._path = f"policies/{quote(name, safe='')}"

    def look_up(self, /, **variables: Any) -> Json:
        """What to do: the ``action``, its ``decisions``, the ``version`` and whether a number was ``clamped``.

        Give the variables by name, or ``state``, and with a horizon ``stage``.
        """
        query = {
            "variables.version" if name == "version" else name: ",".join(map(str, np.ravel(value)))
            for name, value in variables.items()
        }
        path = f"{self._path}/action"
        reply = self._service.call("GET", path, params={**query, "version": self.version}, patience=_PATIENCE_SECONDS)
        found: Json = reply.json()
        return found

    def fetch(self) -> Json:
        """The whole policy, with every state's action under ``rows``."""
        return self._service.get(self._path, version=self.version)

    def delete(self) -> None:
        """Deletes the version that was given, or else every version."""
        self._service.call("DELETE", self._path + ("" if self.version is None else f"/versions/{self.version}"))
