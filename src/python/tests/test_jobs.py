"""Programs, templates and tables, and what a job gives."""

import html

import numpy as np
import pandas as pd
import pytest

import skipfree

PERISHABLE = """
life = parameter(2)
stock = state(0, 10, size=life)
order = decide(0, 10)
demand = poisson(5)
reward(min(demand, sum(stock)) - 0.5 * order)
for age in range(life):
    sold = min(stock[age], demand)
    stock[age] -= sold
    demand -= sold
stock = stock[1:] + [order]
"""


def test_a_program_with_parameters(tmp_path):
    # Hendrix and others (2019) have a profit of 2.22 with a life of 2, and 2.40 with 3.
    job = skipfree.solve(PERISHABLE, parameters={"life": np.int64(3)})
    assert job.gain == pytest.approx(2.40, abs=0.01)
    states = job.states()
    assert list(states)[:6] == ["state", "action", "stock[0]", "stock[1]", "stock[2]", "order"]
    assert len(states) == 11**3
    assert (states["order"] == states["action"].astype(int)).all()

    file = tmp_path / "perishable.py"
    file.write_text(PERISHABLE)
    assert skipfree.solve(file).gain == pytest.approx(2.22, abs=0.01)
    with pytest.raises(TypeError, match="Path"):
        skipfree.solve(str(file))


def test_states_come_whole_from_many_pages(queue):
    states = skipfree.solve(queue, parameters={"capacity": 11_500}).states()
    assert states["jobs"].tolist() == list(range(11_501))
    assert (states["serviceLevel"] == states["action"]).all()
    assert states["probability"].sum() == pytest.approx(1)


def test_a_table_keeps_its_names(tmp_path):
    table = pd.DataFrame(
        [["NA", "wait", "007", 1.0, 0], ["007", "=slow", "NA", 1.0, 2], ["007", "fast", "NA", 1.0, 3]],
        columns=["state", "action", "next", "probability", "cost"],
    )
    job = skipfree.solve(table, criterion={"factor": 0.5})
    assert job.value == pytest.approx(0.5 * 2 / (1 - 0.25))
    assert job.states()[["state", "action"]].to_numpy().tolist() == [["NA", "wait"], ["007", "=slow"]]


def test_an_earlier_job_is_a_baseline(queue):
    old = skipfree.solve({"name": "Old", "model": queue})
    assert skipfree.job(old.id).result == old.result
    assert skipfree.solve(queue, baseline=old).result["baseline"]["saving"] == pytest.approx(0, abs=1e-9)


def test_refusals_failures_and_warnings_are_the_services_own(queue):
    with pytest.raises(skipfree.ServiceError, match=r'Did you mean "arrivalRate"\?.*/model/arivalRate') as refusal:
        skipfree.solve(queue, parameters={"arivalRate": 2})
    assert refusal.value.type == "invalid"
    with pytest.raises(skipfree.ServiceError) as failure:
        skipfree.solve(queue, constraints=[{"measure": "meanNumberInSystem", "atMost": 0.01}])
    assert failure.value.type == "infeasible"
    with pytest.warns(skipfree.ServiceWarning, match="lossCost") as said:
        skipfree.solve(queue, parameters={"capacity": 2})
    assert said[0].filename == __file__


def test_a_notebook_shows_the_report(queue):
    job = skipfree.solve(queue, name='"><script>')
    frame = job._repr_html_()
    assert html.unescape(frame.split('srcdoc="')[1].split('"')[0]) == job.report()
    assert "<script" not in frame
    assert job.advice["sentence"] in repr(job)


def test_a_published_policy_answers_after_its_job_is_gone(queue):
    job = skipfree.solve(queue)
    top = job.states().iloc[-1]
    version = job.publish("python-queue")["version"]
    job.delete()

    policy = skipfree.Policy("python-queue")
    reply = policy.look_up(jobs=np.int64(99))
    assert (reply["action"], reply["version"], reply["clamped"]) == (top["action"], version, True)
    assert len(policy.fetch()["rows"]) == 41
    policy.delete()
    with pytest.raises(skipfree.ServiceError, match="no policy"):
        policy.look_up(jobs=1)
