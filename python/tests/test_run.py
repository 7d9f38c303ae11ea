import enum
import json
import os
import random
import time
from pathlib import Path

import numpy
import pandas
import pytest

import winnow

ORDERS = {"order": range(60, 141, 10)}
QUICK = {"engine": "threads", "objective": "maximize", "seed": 1, "progress": False}
TEN_EACH = {"procedure": {"name": "sttb", "n0": 10}, **QUICK}


def profit(seed, order, price=3):
    return price * min(order, random.Random(seed).gauss(100, 20)) - order


def test_a_function_gives_the_best_order_and_a_frame(capsys):
    """The best order is the 2/3 quantile of demand, 108.6."""
    result = winnow.run(profit, grid=ORDERS, objective="maximize", delta=1, seed=1)

    assert result.selected["variables"] == {"order": 110}
    assert "95%" in result.guarantee["statement"]
    assert result.guarantee["statement"] in repr(result)
    assert result.survivor_count == result["survivorCount"] == 1
    assert dict(result) == json.loads((result.folder / "result.json").read_text())
    frame = result.to_frame()
    assert list(frame["order"]) == list(ORDERS["order"])
    assert frame.loc[result.selected["index"], "mean"] == result.selected["mean"]
    assert "Saved in" in capsys.readouterr().err


def test_a_closure_gives_one_answer_on_any_number_of_workers(capsys):
    price = 3
    one, four = (
        winnow.run(
            lambda s, order: profit(s, order, price), grid=ORDERS, delta=2, threads=n, **QUICK
        )
        for n in (1, 4)
    )

    assert one.survivors == four.survivors
    assert capsys.readouterr().err == ""


def test_workers_are_processes_that_run_at_once_with_a_scratch_folder_each(tmp_path):
    met = tmp_path / "met"
    met.mkdir()

    def wait_for_the_others(seed, x):
        (met / str(os.getpid())).write_text(os.environ["WINNOW_SCRATCH"])
        deadline = time.monotonic() + 60
        while len(os.listdir(met)) < 3:
            assert time.monotonic() < deadline, "the workers ran one after another"
            time.sleep(0.01)
        return x + random.Random(seed).random()

    winnow.run(wait_for_the_others, grid={"x": range(6)}, threads=3, **TEN_EACH)

    assert len({file.read_text() for file in met.iterdir()}) >= 3
    for worker in met.iterdir():
        with pytest.raises(ProcessLookupError):
            os.kill(int(worker.name), 0)


def test_designs_reach_the_function_as_they_were_given():
    class Rule(enum.Enum):
        FIFO = 1

    designs = [
        {"code": "007", "rule": Rule.FIFO, "size": numpy.int64(1)},
        {"code": "NA", "rule": lambda: 1, "size": None},
        {"code": "=1+1", "rule": lambda: 2, "size": (2, 3)},
        {"code": 'größe,\u00a0“a” "1..3" 🙂', "rule": min, "size": 0.1},
    ]

    def position(size, code, rule, seed):
        return designs.index({"code": code, "rule": rule, "size": size}) + seed % 2 / 100

    frame = winnow.run(position, designs=designs, **TEN_EACH).to_frame()

    assert list(frame["mean"].round()) == [0, 1, 2, 3]
    assert list(frame["code"]) == [design["code"] for design in designs]
    assert list(frame["rule"]) == ["FIFO", "<lambda>", "<lambda>'", "min"]


def test_a_frame_of_designs_with_conditions_and_parameters():
    designs = pandas.DataFrame({"order": [90, 110, 130], "name": ["a", "b", "c"]}, index=[7, 8, 9])

    result = winnow.run(
        lambda seed, order, price: numpy.float32(profit(seed, order, price)),
        designs=designs,
        where="order > 100",
        parameters={"price": numpy.float64(0.5)},
        **TEN_EACH,
    )

    assert result.systems == 2
    assert result.selected["variables"] == {"order": 110, "name": "b"}


def test_every_output_is_recorded():
    def simulate(seed, order):
        print("no newline", end="")
        return {"profit": profit(seed, order), "large": numpy.bool_(order > 100)}

    result = winnow.run(
        simulate,
        grid={"order": numpy.array([60, 110])},
        outputs={"profit": {"goal": "maximize"}},
        delta=2,
        engine="threads",
    )

    assert result.selected["outputs"]["large"]["mean"] == 1
    assert set(result.to_frame("replications")["large"]) == {0, 1}


def test_keywords_change_a_study_file():
    Path("study.yaml").write_text("model: {builtin: normal}\nprocedure: {name: kn, delta: 0.01}")

    result = winnow.run("study.yaml", delta=0.5, parameters={"k": 7}, **QUICK)

    assert (result.procedure, result.systems, result.guarantee["delta"]) == ("kn", 7, 0.5)


def test_a_stopped_run_resumes_to_the_answer_of_a_whole_one():
    keys = {"grid": ORDERS, "procedure": "kn", "delta": 1, **QUICK}
    whole = winnow.run(profit, **keys)
    part = winnow.run(profit, limits={"replications": whole.replications // 2}, out="part", **keys)
    rest = winnow.resume("part", profit, limits={"replications": 10**7}, engine="threads")

    assert (part.status, rest.status) == ("stopped", "completed")
    assert rest.survivors == whole.survivors


def test_an_exception_comes_back_with_its_traceback(capsys):
    def share(order):
        return 1 / (order - 80)

    with pytest.raises(winnow.ModelError) as raised:
        winnow.run(lambda seed, order: share(order), grid=ORDERS, **{**TEN_EACH, "progress": True})

    message = str(raised.value)
    assert "order=80" in message and "own seed is" in message
    assert "in share" in message and "return 1 / (order - 80)" in message
    assert "ZeroDivisionError" in message and "_protocol" not in message
    assert raised.value.result.status == "failed"
    assert "ZeroDivisionError" not in capsys.readouterr().err


@pytest.mark.parametrize(
    "simulate, keys, expected",
    [
        (lambda seed, x: None, {}, "returned None. Return a number"),
        (lambda seed, x: os._exit(7), {}, "exited with code 7"),
        (lambda seed, x: time.sleep(60 * x) or 0, {"timeout": "500ms"}, "timed out"),
    ],
)
def test_a_model_that_gives_no_output_fails_the_run(simulate, keys, expected):
    with pytest.raises(winnow.ModelError, match=expected):
        winnow.run(simulate, grid={"x": [0, 1]}, threads=1, **keys, **TEN_EACH)


@pytest.mark.parametrize(
    "keys, expected",
    [
        ({"limit": {"time": "1s"}}, r'^unknown option "limit".*"limits"'),
        ({"parameters": {"rng": random.Random()}}, "parameters.rng is a Random"),
        ({"designs": [1, 2]}, "designs has 1 where it needs a dict"),
        ({"fleet": {"provider": "ec2"}}, "winnow.serve"),
    ],
)
def test_bad_input_is_a_study_error(keys, expected):
    with pytest.raises(winnow.StudyError, match=expected):
        winnow.run(profit, grid=ORDERS, delta=1, **keys, **QUICK)


def test_a_wrong_home_is_named(monkeypatch):
    monkeypatch.setenv("WINNOW_HOME", "/no/such/folder")
    with pytest.raises(winnow.WinnowError, match="WINNOW_HOME is /no/such/folder"):
        winnow.run(profit, grid=ORDERS, **QUICK)
