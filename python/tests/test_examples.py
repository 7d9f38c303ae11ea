import re
import runpy
from pathlib import Path

import pytest

import winnow

PROJECT = Path(__file__).parents[2]


def test_the_manuals_function_finds_the_best_order(capsys):
    code = re.search("```python\n(.*?)```", (PROJECT / "docs/models.md").read_text(), re.S)[1]

    exec(code, {})

    assert capsys.readouterr().out.startswith("{'order': 110} ")


def test_the_simpy_help_desk_meets_its_limit_for_less_than_today():
    result = runpy.run_path(PROJECT / "examples/python/help_desk.py")["result"]

    assert result.selected["variables"] == {"agents": 5, "experts": 2}
    assert result.selected["outputs"]["late"]["mean"] < 0.16
    assert result.baseline["improvement"]["mean"] == 292


def test_check_describes_a_function_or_raises_its_exception():
    keys = {"grid": {"x": [1, 2]}, "objective": "maximize", "delta": 0.5, "progress": False}

    found = winnow.check(lambda seed, x: x + seed % 2, **keys)

    assert found["repeatable"] and found["correlation"] == pytest.approx(1)
    assert found["outputs"]["value"]["sd"] == pytest.approx(0.5, abs=0.05)
    with pytest.raises(winnow.ModelError, match="ZeroDivisionError"):
        winnow.check(lambda seed, x: 1 / 0, **keys)
