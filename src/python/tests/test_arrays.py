"""Answers to QuantEcon's forms, beside QuantEcon's own."""

import numpy as np
import pytest
import scipy.sparse
from quantecon.markov import DiscreteDP, backward_induction

import skipfree


def arrays(states, actions, seed):
    """A fifth of the actions are forbidden, and their rows are no probabilities."""
    draw = np.random.default_rng(seed)
    rewards = draw.normal(size=(states, actions))
    moves = draw.random((states, actions, states)) * (draw.random((states, actions, states)) < 0.4)
    moves[:, :, 0] += 0.01
    moves /= moves.sum(axis=2, keepdims=True)
    forbidden = (draw.random((states, actions)) < 0.2) & (np.arange(actions) > 0)
    rewards[forbidden], moves[forbidden] = -np.inf, 0.3
    return rewards, moves


def assert_same(job, theirs):
    np.testing.assert_allclose(job.v, theirs.v, rtol=1e-9)
    np.testing.assert_array_equal(job.sigma, theirs.sigma)


@pytest.mark.parametrize(("states", "actions"), [(4, 4), (30, 3), (12, 15)])
def test_the_dense_form(states, actions):
    rewards, moves = arrays(states, actions, seed=states)
    assert_same(skipfree.solve_arrays(rewards, moves, 0.95), DiscreteDP(rewards, moves, 0.95).solve())


@pytest.mark.parametrize("kind", [np.asarray, scipy.sparse.csr_matrix, scipy.sparse.coo_array, scipy.sparse.lil_matrix])
def test_pairs_in_any_order(kind):
    rewards, moves = arrays(25, 4, seed=1)
    s, a = np.random.default_rng(2).permutation(np.argwhere(np.isfinite(rewards))).T
    job = skipfree.solve_arrays(rewards[s, a], kind(moves[s, a]), 0.9, s, a)
    assert_same(job, DiscreteDP(rewards, moves, 0.9).solve())


def test_a_horizon_has_a_row_for_each_stage():
    rewards, moves = arrays(8, 3, seed=3)
    values, policies = backward_induction(DiscreteDP(rewards, moves, 0.9), 5)
    job = skipfree.solve_arrays(rewards, moves, 0.9, horizon=5)
    np.testing.assert_allclose(job.v, values[:-1], rtol=1e-9)
    np.testing.assert_array_equal(job.sigma, policies)


def test_a_baseline_and_the_value_of_every_action():
    rewards, moves = arrays(10, 3, seed=4)
    theirs = DiscreteDP(rewards, moves, 0.9)
    first = np.zeros(10, int)
    job = skipfree.solve_arrays(rewards, moves, 0.9, baseline=first, options={"actionValues": True})
    assert job.result["baseline"]["value"] == pytest.approx(theirs.evaluate_policy(first)[0], rel=1e-9)
    ours = job.states()[["actions.0", "actions.1", "actions.2"]].fillna(-np.inf)
    np.testing.assert_allclose(ours, rewards + 0.9 * moves @ theirs.solve().v, rtol=1e-9)


def test_without_a_discount_it_is_the_average():
    # The MDP Toolbox publishes 3.24 for its forest.
    moves = np.array([[[0.1, 0.9, 0], [0.1, 0, 0.9], [0.1, 0, 0.9]], [[1, 0, 0]] * 3]).swapaxes(0, 1)
    assert skipfree.solve_arrays([[0, 0], [0, 1], [4, 2]], moves, None).gain == pytest.approx(3.24)


def test_arrays_that_do_not_fit_are_refused():
    rewards, moves = arrays(5, 2, seed=5)
    with pytest.raises(ValueError, match=r"Q is \(2, 5, 5\)"):
        skipfree.solve_arrays(rewards, moves.swapaxes(0, 1), 0.9)
    with pytest.raises(ValueError, match="from 0 to 4"):
        skipfree.solve_arrays(rewards[:, 0], moves[:, 0], 0.9, [0, 1, 2, 3, -1], [0] * 5)
    with pytest.raises(skipfree.ServiceError, match="probabilities sum to 2"):
        skipfree.solve_arrays(rewards, 2 * moves, 0.9)
