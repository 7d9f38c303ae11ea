"""Runs a function of this process in as many processes as Winnow has threads.

A lambda or a closure cannot be sent to a new interpreter, but a fork has it already. So one server
is forked when a run begins, and it forks a worker for each ``_relay`` that connects. The worker
speaks to Winnow directly over the relay's pipes. It is killed when its relay is, which is how
``model.timeout`` reaches it, and all are killed when the caller leaves or dies.
"""

from __future__ import annotations

import contextlib
import json
import os
import selectors
import signal
import socket
import sys
import tempfile
import traceback
import warnings
from collections.abc import Callable, Iterator
from typing import NoReturn

from . import _relay

RELAY_COMMAND = [sys.executable, "-I", "-S", _relay.__file__]

_LONGEST_TEMPORARY_PATH = 70  # A socket's whole address may have about 100 bytes.
_REAPING_SECONDS = 0.05


@contextlib.contextmanager
def forking(work: Callable[[], None]) -> Iterator[dict[str, str]]:
    """Serves relays with ``work`` meanwhile, and yields the environment in which they find it."""
    short = len(os.fsencode(tempfile.gettempdir())) <= _LONGEST_TEMPORARY_PATH
    with contextlib.ExitStack() as stack:
        folder = stack.enter_context(
            tempfile.TemporaryDirectory(prefix="winnow-", dir=None if short else "/tmp")
        )
        address = os.path.join(folder, "socket")
        listener = stack.enter_context(socket.socket(socket.AF_UNIX))
        listener.bind(address)
        listener.listen(socket.SOMAXCONN)
        ours, theirs = (stack.enter_context(end) for end in socket.socketpair())
        server = _fork()
        if server == 0:
            ours.close()
            _exit_after(lambda: _Server(listener, theirs, work).run())
        try:
            yield {_relay.ADDRESS: address}
        finally:
            ours.shutdown(socket.SHUT_RDWR)  # Reaches it even if other forks hold a copy.
            with contextlib.suppress(ChildProcessError):
                os.waitpid(server, 0)


class _Server:
    def __init__(
        self, listener: socket.socket, caller: socket.socket, work: Callable[[], None]
    ) -> None:
        self._listener = listener
        self._caller = caller
        self._work = work
        self._selector = selectors.PollSelector()
        self._relays: dict[int, socket.socket] = {}

    def run(self) -> None:
        os.setsid()  # Ctrl-C is for the caller, who winds the run down.
        signal.set_wakeup_fd(-1)
        for number in (signal.SIGINT, signal.SIGTERM, signal.SIGCHLD):
            signal.signal(number, signal.SIG_DFL)
        self._selector.register(self._listener, selectors.EVENT_READ)
        self._selector.register(self._caller, selectors.EVENT_READ)
        try:
            while self._attend():
                self._reap()
        finally:
            for worker in self._relays:
                _kill(worker)
            for worker in self._relays:
                os.waitpid(worker, 0)

    def _attend(self) -> bool:
        for key, _ in self._selector.select(_REAPING_SECONDS):
            if key.fileobj is self._caller:
                return False
            if key.fileobj is self._listener:
                self._start(self._listener.accept()[0])
            else:
                _kill(key.data)
        return True

    def _start(self, relay: socket.socket) -> None:
        message, pipes, _, _ = socket.recv_fds(relay, 1 << 16, 3)
        if len(pipes) < 3:
            relay.close()
            return
        worker = _fork()
        if worker == 0:
            for inherited in (self._listener, self._caller, relay, *self._relays.values()):
                inherited.close()
            _exit_after(lambda: self._work_on(pipes, json.loads(message)))
        for pipe in pipes:
            os.close(pipe)
        self._relays[worker] = relay
        self._selector.register(relay, selectors.EVENT_READ, worker)

    def _work_on(self, pipes: list[int], scratch: dict[str, str]) -> None:
        os.setpgid(0, 0)
        for standard, pipe in enumerate(pipes):
            os.dup2(pipe, standard)
            os.close(pipe)
        # A notebook has put its own streams here, and they need the kernel's threads.
        self._inherited = sys.stdin, sys.stdout, sys.stderr  # Dropping them could close ours.
        sys.stdin = open(0, encoding="utf-8", closefd=False)
        sys.stdout = open(1, "w", encoding="utf-8", errors="replace", closefd=False)
        sys.stderr = open(2, "w", buffering=1, encoding="utf-8", errors="replace", closefd=False)
        os.environ.update(scratch)
        tempfile.tempdir = None
        self._work()

    def _reap(self) -> None:
        for worker in list(self._relays):
            ended, status = os.waitpid(worker, os.WNOHANG)
            if ended:
                _kill_group(worker)
                relay = self._relays.pop(worker)
                self._selector.unregister(relay)
                code = os.waitstatus_to_exitcode(status)
                with relay, contextlib.suppress(OSError):
                    relay.sendall(bytes([code if code >= 0 else 128 - code]))


def _fork() -> int:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)  # A notebook always has threads.
        return os.fork()


def _exit_after(work: Callable[[], None]) -> NoReturn:
    """Ends a fork without returning to the caller's code or running its exit handlers."""
    code = 1
    try:
        work()
        code = 0
    except BaseException:
        os.write(2, traceback.format_exc().encode(errors="replace"))
    finally:
        os._exit(code)


def _kill(worker: int) -> None:
    os.kill(worker, signal.SIGKILL)
    _kill_group(worker)


def _kill_group(worker: int) -> None:
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(worker, signal.SIGKILL)
