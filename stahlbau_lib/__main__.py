"""Start of the `stahlbau` command, which is also `python -m stahlbau_lib`."""

import gc
import sys

from stahlbau_lib.garbage import collect_rarely


def main() -> int:
    # JupyterLab installs this optional checker of web addresses. nbformat never uses it, but would spend
    # over two seconds on importing it.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    collect_rarely()
    from stahlbau_lib.commands import cli

    status = cli.main()
    # Python would spend a second on searching all that is left, only to end.
    gc.freeze()
    return status


if __name__ == "__main__":
    sys.exit(main())
