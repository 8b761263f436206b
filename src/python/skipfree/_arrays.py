"""Models in the arrays of QuantEcon's DiscreteDP."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._jobs import Job, finished, with_baseline
from ._service import Json, find


class ArrayJob(Job):
    """A job whose states and actions are numbered. With a horizon, ``v`` and ``sigma`` have a row for each stage."""

    @cached_property
    def _columns(self) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
        rows = self.states(stage="all")
        shape = (-1, self.document["model"]["states"]) if "stage" in rows else (-1,)
        values, actions = rows["value"].to_numpy(np.float64), np.array(rows["action"].tolist(), np.int64)
        return values.reshape(shape), actions.reshape(shape)

    @property
    def v(self) -> NDArray[np.float64]:
        """Each state's optimal value."""
        return self._columns[0]

    @property
    def sigma(self) -> NDArray[np.int64]:
        """Each state's optimal action."""
        return self._columns[1]


def solve_arrays(
    R: ArrayLike,
    Q: Any,
    beta: float | None,
    s_indices: ArrayLike | None = None,
    a_indices: ArrayLike | None = None,
    *,
    horizon: int | None = None,
    url: str | None = None,
    token: str | None = None,
    progress: bool = True,
    **request: Any,
) -> ArrayJob:
    """Maximises rewards, with the arguments of QuantEcon's ``DiscreteDP``.

    Give ``R[state, action]`` and ``Q[state, action, next]``. Or give ``R[pair]`` and ``Q[pair, next]``, which may be a
    SciPy sparse matrix, with each pair's state and action. A reward of ``-inf`` forbids its action. ``beta`` is the
    discount factor, or None for the long-run average. Other keywords are fields of the request.
    """
    rewards = np.asarray(R, dtype=np.float64)
    moves = Q if hasattr(Q, "tocsr") else np.asarray(Q, dtype=np.float64)
    if s_indices is None and a_indices is None:
        if rewards.ndim != 2 or moves.shape != (*rewards.shape, len(rewards)):
            raise ValueError(
                f"R is {rewards.shape} and Q is {moves.shape}, but they must be (states, actions) and"
                " (states, actions, states). For a row for each pair, give s_indices and a_indices."
            )
        s_indices, a_indices = np.divmod(np.arange(rewards.size), rewards.shape[1])
        rewards, moves = rewards.ravel(), moves.reshape(rewards.size, -1)
    states = _listed(rewards, moves, np.asarray(s_indices), np.asarray(a_indices))
    if "criterion" not in request:
        request["criterion"] = {"factor": beta, "horizon": horizon} if (beta, horizon) != (None, None) else None
    elif (beta, horizon) != (None, None):
        raise TypeError("With a criterion of your own, pass beta=None and no horizon.")
    service = find(url, token)
    accepted = service.create("jobs", {"model": {"type": "explicit", "states": states}, **with_baseline(request)})
    return ArrayJob(service, finished(service, accepted, progress=progress))


def _listed(rewards: NDArray[np.float64], moves: Any, state_of: NDArray[Any], action_of: NDArray[Any]) -> list[Json]:
    """The states of an explicit model, whose size goes by the transitions that there are."""
    if len(moves.shape) != 2 or not rewards.shape == state_of.shape == action_of.shape == moves.shape[:1]:
        raise ValueError(
            f"R is {rewards.shape}, Q is {moves.shape}, s_indices is {state_of.shape} and a_indices is"
            f" {action_of.shape}, but Q must be (pairs, states) and the others (pairs,)."
        )
    count = moves.shape[1]
    if not np.isin(state_of, np.arange(count)).all() or (action_of % 1 != 0).any() or (action_of < 0).any():
        raise ValueError(f"s_indices must be whole numbers from 0 to {count - 1}, and a_indices whole numbers from 0.")
    if hasattr(moves, "tocsr"):
        sparse = moves.tocsr(copy=True)
        sparse.sum_duplicates()
        first, targets, weights = sparse.indptr, sparse.indices, sparse.data.astype(np.float64)
    else:
        pairs, targets = np.nonzero(moves)
        first, weights = np.searchsorted(pairs, np.arange(len(moves) + 1)), moves[pairs, targets]
    states: list[Json] = [{"name": state, "actions": []} for state in range(count)]
    for pair in np.lexsort((action_of, state_of)):
        if rewards[pair] != -np.inf:
            row = slice(first[pair], first[pair + 1])
            to = dict(zip(targets[row].tolist(), weights[row].tolist(), strict=True))
            action = {"name": int(action_of[pair]), "reward": float(rewards[pair]), "to": to}
            states[int(state_of[pair])]["actions"].append(action)
    return states
