"""A catalogue as a data frame, in each of its usual shapes."""

import numpy as np
import pandas as pd
import pytest

import skipfree

MODEL = {"type": "periodic-inventory", "shortage": "backlog", "holdingCost": 1, "shortageCost": 9, "setupCost": 64}
NAMES = ["0071", "NA", "=A1", "Müller; 5"]

pytestmark = pytest.mark.filterwarnings("ignore::skipfree.ServiceWarning")


def rules(frame):
    return frame.set_index("name")[["reorderPoint", "orderUpTo"]].to_dict("index")


def test_parameters_give_the_published_rules_and_a_failure_spoils_no_other():
    items = pd.DataFrame({"item": ["ten", "twenty-one", "wrong"], "demand.mean": [10, 21, -1]})
    with pytest.warns(skipfree.ServiceWarning, match="1 of 3 cases failed. The first is wrong"):
        frame = skipfree.batch(items, model=MODEL)
    # Zheng and Federgruen (1991).
    assert frame["gain"][:2].tolist() == pytest.approx([35.022, 50.406], abs=1e-3)
    assert frame.attrs["batch"]["failed"] == 1


@pytest.mark.parametrize(("frequency", "period"), [("M", "month"), ("W", "week")])
def test_wide_and_long_frames_give_each_items_own_rule(frequency, period):
    periods = pd.period_range("2022-01-03", periods=24, freq=frequency)
    wide = pd.DataFrame(np.random.default_rng(1).poisson([[3], [8], [15], [30]], (4, 24)), NAMES, periods)
    each = {name: skipfree.solve({**MODEL, "demand": {"history": sales}}).advice for name, sales in wide.iterrows()}
    expected = {name: {key: advice[key] for key in ("reorderPoint", "orderUpTo")} for name, advice in each.items()}

    long = wide.rename_axis(index="sku", columns="date").stack().rename("qty")
    dated = long.reset_index().assign(date=lambda rows: rows["date"].dt.start_time, qty=lambda rows: rows["qty"] * 1.0)
    for frame in (wide, long.to_frame(), dated, dated.sample(frac=1, random_state=1)):
        assert rules(skipfree.batch(frame, model=MODEL, period=period)) == expected


def test_keywords_reach_the_request_and_the_form():
    sales = pd.DataFrame({"item": ["a", "b"], "region": ["north", "south"], "demand.mean": [6.5, 9]})
    limit = [{"measure": "fillRate", "atLeast": 0.99}]
    frame = skipfree.batch(sales, model=MODEL, constraints=limit, where="region=north")
    assert frame["name"].tolist() == ["a"]
    assert frame["advice.fillRate"][0] >= 0.99
    with pytest.raises(skipfree.ServiceError, match="perod"):
        skipfree.batch(sales, model=MODEL, perod="week")
