"""What runs in a kernel's process: a plain start, or a warm parent from which kernels are forked.

The parent imports what every part needs and never runs a cell, so no kernel sees anything of another.
"""

import contextlib
import gc
import importlib
import json
import os
import signal
import sys
from collections.abc import Mapping, Sequence

from stahlbau_lib.own_process import tune

COMMON_MODULES = (
    *("ipykernel.kernelapp", "ipykernel.ipkernel", "ipykernel.debugger", "stahlbau_lib.notebook"),
    *("stahlbau_lib.mechanics", "scipy.integrate", "scipy.interpolate", "scipy.optimize"),
    *("IPython.core.completerlib", "IPython.core.debugger"),
    *("matplotlib.style", "matplotlib.backends.backend_svg"),
)


def run_kernel(arguments: Sequence[str]) -> None:
    tune()
    from ipykernel.kernelapp import IPKernelApp

    from stahlbau_lib.book.fingerprint import watch_reading

    sys.argv[1:] = arguments
    app = IPKernelApp.instance()
    app.initialize()  # type: ignore[no-untyped-call]
    watch_reading()
    app.start()  # type: ignore[no-untyped-call]


def _warm_up() -> None:
    # ipykernel and pandas would choose these themselves, had the kernel started before the imports.
    os.environ["JPY_PARENT_PID"] = str(os.getpid())
    os.environ["MPLBACKEND"] = os.environ.get("MPLBACKEND") or "module://matplotlib_inline.backend_inline"
    tune()
    gc.disable()
    for module in COMMON_MODULES:
        importlib.import_module(module)
    importlib.import_module("pandas").set_option("display.max_columns", 20)
    # Otherwise each kernel's garbage collector would walk through all of this, and so copy it.
    gc.freeze()
    gc.enable()


def _fork(arguments: Sequence[str], variables: Mapping[str, str]) -> int:
    if child := os.fork():
        return child
    try:
        os.setsid()
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGTERM])
        for stream in (0, 1):
            os.dup2(os.open(os.devnull, os.O_RDWR), stream)
        os.environ.update(variables)
        # Python's own generator starts afresh after a fork; numpy's does not.
        importlib.import_module("numpy.random").seed()
        run_kernel(arguments)
    finally:
        os._exit(0)


def _kill(pid: int) -> None:
    """With all that it started. For a moment after the fork it has no group of its own."""
    for kill in (os.kill, os.killpg):
        with contextlib.suppress(ProcessLookupError):
            kill(pid, signal.SIGKILL)


def serve() -> None:
    """Answer each line of JSON with a number. When the command has gone, by whatever cause, end all."""
    answers, kernels = os.dup(1), set[int]()
    os.dup2(2, 1)

    def leave(*_signal: object) -> None:
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        for pid in list(kernels):
            _end(pid, kernels)
        os._exit(0)

    signal.signal(signal.SIGTERM, leave)
    try:
        _warm_up()
        for line in sys.stdin:
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGTERM])
            match json.loads(line):
                case ["fork", arguments, variables]:
                    kernels.add(answer := _fork(arguments, variables))
                case ["runs", pid]:
                    if pid in kernels and os.waitid(os.P_PID, pid, os.WEXITED | os.WNOHANG | os.WNOWAIT):
                        _end(pid, kernels)
                    answer = int(pid in kernels)
                case ["end", pid]:
                    _end(pid, kernels)
                    answer = 0
            os.write(answers, b"%d\n" % answer)
            signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGTERM])
    finally:
        leave()


def _end(pid: int, kernels: set[int]) -> None:
    if pid in kernels:
        _kill(pid)
        os.waitpid(pid, 0)
        kernels.remove(pid)
