"""Start of the `stahlbau` command, which is also `python -m stahlbau_lib`."""

import gc
import sys

from stahlbau_lib.own_process import tune


def main() -> int:
    tune()
    from stahlbau_lib.commands import cli

    status = cli.main()
    # Python would spend a second on searching all that is left, only to end.
    gc.freeze()
    return status


if __name__ == "__main__":
    sys.exit(main())
