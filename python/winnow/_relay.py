"""The command that Winnow starts for each worker when the model is a function in another process.

It hands its three pipes to that process, which forks a worker on them (see ``_workers``), and then
ends as the worker does. It runs as a script, outside the package.
"""

import json
import os
import socket
import sys

ADDRESS = "WINNOW_PYTHON_SOCKET"
SCRATCH = ("TMPDIR", "WINNOW_SCRATCH")


def main() -> None:
    with socket.socket(socket.AF_UNIX) as server:
        try:
            server.connect(os.environ[ADDRESS])
        except (KeyError, OSError):
            sys.exit(
                "The model is a Python function that is no longer there."
                " Continue from Python, with winnow.resume(folder, function)."
            )
        scratch = {name: os.environ[name] for name in SCRATCH if name in os.environ}
        socket.send_fds(server, [json.dumps(scratch).encode()], [0, 1, 2])
        code = server.recv(1)
    sys.exit(code[0] if code else 1)


if __name__ == "__main__":
    main()
