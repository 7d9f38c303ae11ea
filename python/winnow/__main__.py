"""The ``winnow`` command that the wheel installs; also ``python -m winnow``."""

import os
import sys

from ._errors import WinnowError
from ._launcher import find_launcher


def main() -> None:
    try:
        words = find_launcher() + sys.argv[1:]
    except WinnowError as error:
        sys.exit(str(error))
    os.execv(words[0], words)


if __name__ == "__main__":
    main()
