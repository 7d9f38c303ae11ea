"""The package in the processes that users have: a script, a notebook's kernel, a served model."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from jupyter_client.manager import start_new_kernel

import winnow

ENDLESS = """
import os, random, time, winnow
def simulate(seed, x):
    open(f"worker-{os.getpid()}", "w").close()
    time.sleep(0.01)
    return random.Random(seed + x).random()
try:
    winnow.run(simulate, grid={"x": range(3)}, objective="maximize", delta=1e-4, threads=2)
except winnow.Interrupted as stop:
    print("stopped by", stop.result.stopped_by, (stop.result.folder / "checkpoint.bin").exists())
"""


@pytest.fixture(autouse=True)
def importable(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(winnow.__file__).parent.parent))


def workers():
    return [int(file.name.split("-")[1]) for file in Path().glob("worker-*")]


def alive(process):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(process)], capture_output=True).stdout
    return state.strip()[:1] not in (b"", b"Z")


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.1)


@pytest.mark.parametrize("send", [os.kill, os.killpg])
def test_an_interrupt_stops_the_run_and_keeps_its_result(send):
    with subprocess.Popen(
        [sys.executable, "-c", ENDLESS],
        stdout=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as script:
        wait_until(lambda: len(workers()) == 2)
        send(script.pid, signal.SIGINT)

        assert script.communicate(timeout=120)[0] == b"stopped by cancel True\n"
    assert not any(map(alive, workers()))


def test_nothing_outlives_a_caller_that_is_killed():
    with subprocess.Popen([sys.executable, "-c", ENDLESS]) as script:
        wait_until(lambda: len(workers()) == 2)
        children = subprocess.check_output(["ps", "-o", "pid=", "--ppid", str(script.pid)]).split()
        script.kill()

    assert len(children) == 2
    wait_until(lambda: not any(map(alive, [*workers(), *map(int, children)])))


def test_a_notebook_shows_progress_survives_an_interrupt_and_runs_a_lambda():
    kernel, client = start_new_kernel(startup_timeout=120)
    shown = {"stdout": "", "stderr": ""}

    def show(message):
        if message["msg_type"] == "stream":
            before = shown["stderr"].count("\r")
            shown[message["content"]["name"]] += message["content"]["text"]
            if before < 10 <= shown["stderr"].count("\r") and not shown["stdout"]:
                kernel.interrupt_kernel()

    try:
        for cell in (
            ENDLESS,
            "peak = 2\n"
            "f = lambda seed, x: random.Random(seed + x).random() - abs(x - peak)\n"
            "best = winnow.run(f, grid={'x': range(5)}, objective='maximize', delta=0.5).selected\n"
            "print(best['name'])",
        ):
            reply = client.execute_interactive(cell, output_hook=show, timeout=120)
            assert reply["content"]["status"] == "ok", reply["content"]
    finally:
        client.stop_channels()
        kernel.shutdown_kernel(now=True)

    assert shown["stdout"] == "stopped by cancel True\nx=2\n"
    assert "3 of 3 left" in shown["stderr"] and "\033" not in shown["stderr"]


def test_serve_speaks_the_line_protocol():
    model = "import winnow; winnow.serve(lambda seed, x, k: {'y': k * seed / x, 'z': None})"
    requests = [{"variables": {"x": x}, "parameters": {"k": 3}, "seeds": [2, 4]} for x in (2, 0)]

    printed = subprocess.check_output(
        [sys.executable, "-c", model], input="\n".join(map(json.dumps, requests)), text=True
    )

    good, bad = (json.loads(line) for line in printed.splitlines() if line)
    assert good == {"outputs": [{"y": 3, "z": None}, {"y": 6, "z": None}]}
    assert bad["error"].endswith("ZeroDivisionError: division by zero")
