"""Settings for a process that is ours alone: the command, its kernels and the tests."""

import gc
import sys

# Pages and figures are millions of small objects. Python's own threshold is 700 to 2000.
OBJECTS_BETWEEN_SEARCHES = 50_000
_USUAL_THRESHOLDS = gc.get_threshold()


def tune() -> None:
    """Call it before the slow imports."""
    # JupyterLab installs this optional checker of web addresses. nbformat never uses it, but would spend
    # a second or two on importing it.
    sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
    gc.set_threshold(OBJECTS_BETWEEN_SEARCHES, 5)


def collect_as_usual() -> None:
    """For work that leaves few but large objects behind."""
    gc.set_threshold(*_USUAL_THRESHOLDS)
