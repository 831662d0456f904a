"""The wheel carries the notebooks and their data, and works away from the checkout."""

import os
import re
import subprocess
import sys
import zipfile

from hatchling.builders.wheel import WheelBuilder

from tests.support import ROOT


def test_the_wheel_works_outside_the_checkout(tmp_path):
    (wheel,) = WheelBuilder(str(ROOT)).build(directory=str(tmp_path), versions=["standard"])
    site = tmp_path / "site"
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)

    def unpacked(*arguments):
        environment = os.environ | {"PYTHONPATH": str(site)}
        return subprocess.run(
            [sys.executable, *arguments], cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8"
        )

    assert unpacked("-c", "import stahlbau_lib; print(stahlbau_lib.__file__)").stdout.startswith(str(site))
    run = unpacked("-m", "stahlbau_lib", "run", "stahlbau_1934", "--part", "kaiser", "--out", "out")
    assert run.returncode == 0, run.stderr
    assert "Use it in a checkout" in unpacked("-m", "stahlbau_lib", "build", "--refresh").stderr
    assert unpacked("-m", "stahlbau_lib", "init", "mine").returncode == 0
    notebook = "notebooks/stahlbau_1934.ipynb"
    assert (tmp_path / "mine" / notebook).read_bytes() == (ROOT / notebook).read_bytes()


def test_the_pins_are_exact_and_name_no_address():
    for line in (ROOT / "constraints.txt").read_text().splitlines():
        assert re.fullmatch(r"[\w.-]+==[\w.]+( ; [^:/@]+)?", line), line
