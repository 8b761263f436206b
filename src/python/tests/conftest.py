"""The tests run against the real service: the jar that SKIPFREE_JAR names, or else the one at SKIPFREE_URL."""

import os

import pytest

import skipfree


@pytest.fixture(scope="session", autouse=True)
def url():
    if "SKIPFREE_JAR" not in os.environ:
        yield os.environ["SKIPFREE_URL"]
        return
    with skipfree.local(os.environ["SKIPFREE_JAR"], "--skipfree.workers=2", heap="1g") as service:
        yield service.url


@pytest.fixture
def queue():
    levels = [{"name": "slow", "rate": 2, "cost": 0}, {"name": "fast", "rate": 4, "cost": 3}]
    return {"type": "queue", "capacity": 40, "arrivalRate": 1, "holdingCost": 1, "serviceLevels": levels}
