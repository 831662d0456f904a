"""Python's garbage collector, for the processes that are ours alone."""

import gc

# Pages and figures are millions of small objects. Python's own threshold is 700 to 2000.
OBJECTS_BETWEEN_SEARCHES = 50_000


def collect_rarely() -> None:
    gc.set_threshold(OBJECTS_BETWEEN_SEARCHES, 5)
