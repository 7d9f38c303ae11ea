"""The JSON Schema of study files, read by an independent validator."""

import json
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
import yaml

PROJECT = Path(__file__).parents[2]
MODEL = "model: {builtin: inventory}\n"


def command(*words):
    words = [sys.executable, "-m", "winnow", *map(str, words)]
    return subprocess.check_output(words, cwd=PROJECT / "python")


@pytest.fixture(scope="module")
def validator():
    schema = json.loads(command("schema"))
    jsonschema.Draft7Validator.check_schema(schema)
    return jsonschema.Draft7Validator(schema)


def test_every_example_and_starter_is_valid(validator, tmp_path):
    for kind in ("python", "java", "r", "exec"):
        command("init", kind, tmp_path / kind)
    studies = [*PROJECT.glob("examples/**/*.yaml"), *tmp_path.glob("*/study.yaml")]

    assert len(studies) > 15
    for study in studies:
        if study.parent.name != "procedure":  # It is known only with its jar on the class path.
            validator.validate(yaml.safe_load(study.read_text()))


def test_every_procedure_and_problem_is_known_with_its_defaults(validator):
    def defaults(entry):
        return {o["name"]: o["default"] for o in entry["options"] if o["default"] is not None}

    listed = json.loads(command("list", "--json"))

    for procedure in listed["procedures"]:
        for section in (procedure["name"], {"name": procedure["name"], **defaults(procedure)}):
            validator.validate({"model": {"builtin": "normal"}, "procedure": section})
    for problem in listed["problems"]:
        validator.validate({"model": {"builtin": problem["name"], "parameters": defaults(problem)}})


@pytest.mark.parametrize(
    "study",
    [
        "seed: 1",
        "model: {builtin: inventroy}",
        "model: {builtin: normal, parameters: {kk: 3}}",
        "model: {exec: [a], read: {pattern: {}}}",
        MODEL + "objectiv: minimize",
        MODEL + "procedure: kk",
        MODEL + "procedure: {detla: 1}",
        MODEL + "procedure: {name: kn, n0: many}",
        MODEL + "procedure: {name: screen-select, select: {name: kn, detla: 1}}",
        MODEL + "outputs: {cost: {goal: least}}",
        MODEL + "limits: {replications: 1.5}",
        MODEL + "fleet: {provider: ec2, ec2: {regoin: x}}",
        MODEL + "fleet: {provider: local, price: {perHour: 1}}",
    ],
)
def test_a_slip_is_invalid(validator, study):
    assert not validator.is_valid(yaml.safe_load(study))
