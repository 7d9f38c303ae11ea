import pandas
import pytest

import winnow

WAITS = {"one queue": [2.125, 2.375, 2.25], "-express": [2.25, 2.0, 2.5], "007": [9.0, 9.5, 9.25]}


def test_a_frame_a_dict_and_rows_give_the_same_survivors():
    rows = [{"plan": plan, "cost": 1, "wait": wait} for plan in WAITS for wait in WAITS[plan]]
    roles = {"system": "plan", "value": "wait"}

    for result in (
        winnow.screen(WAITS, minimize=True),
        winnow.screen(rows, objective="minimize", **roles),
        winnow.screen(pandas.DataFrame(rows).set_index("plan"), minimize=True, **roles),
    ):
        frame = result.to_frame().set_index("name")
        assert frame["survivor"].to_dict() == {"one queue": True, "-express": True, "007": False}
        assert list(frame["mean"]) == [2.25, 2.25, 9.25]


def test_a_summary_names_its_columns_by_keywords():
    rows = [{"plan": "a", "x": 1.0, "y": 0.1}, {"plan": "b", "x": 9.0, "y": 0.1}]

    result = winnow.screen(rows, system="plan", mean="x", se="y", n=10)

    assert result.selected["stdError"] == pytest.approx(0.1)
    assert [survivor["name"] for survivor in result.survivors] == ["b"]


def test_bad_data_is_a_study_error():
    with pytest.raises(winnow.StudyError, match="lonely"):
        winnow.screen({"a": [1.0, 2.0], "lonely": [3.0]})


def test_several_outputs_take_goals_and_limits():
    rows = [
        {"plan": plan, "cost": cost + noise, "late": late + noise / 100}
        for plan, cost, late in [("cheap", 1, 0.5), ("good", 10, 0.1), ("dear", 20, 0.1)]
        for noise in (-0.1, 0, 0.1, 0.05)
    ]
    outputs = {"cost": {"goal": "minimize"}, "late": {"atMost": 0.2}}

    result = winnow.screen(pandas.DataFrame(rows), outputs=outputs)

    assert [survivor["name"] for survivor in result.survivors] == ["good"]
    with pytest.raises(winnow.StudyError, match="range"):
        winnow.screen(rows, outputs={**outputs, "late": {"atMost": 0.2, "range": [0, 0.3]}})
