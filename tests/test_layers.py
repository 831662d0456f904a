"""Imports point one way."""

import ast

import pytest

from tests.support import ROOT

# Each may import only itself and those before it.
LAYERS = [
    *("errors", "own_process", "units", "rounding", "markup"),
    *(
        "mechanics",
        "load_model_71",
        "inputs",
        "evidence",
        "drawing",
        "book",
        "notebook",
        "report",
        "commands",
    ),
    "__main__",
]


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)


def imported_by(folder):
    return {name for path in (ROOT / folder).rglob("*.py") for name in imports(path)}


def test_each_layer_imports_only_those_before_it():
    for path in (ROOT / "stahlbau_lib").rglob("*.py"):
        layer = path.relative_to(ROOT / "stahlbau_lib").parts[0].removesuffix(".py")
        allowed = [] if layer == "__init__" else LAYERS[: LAYERS.index(layer) + 1]
        used = {name.split(".")[1] for name in imports(path) if name.startswith("stahlbau_lib.")}
        assert used <= set(allowed), path


@pytest.mark.parametrize(
    ("folder", "strangers"),
    [
        ("stahlbau_lib/mechanics", {"matplotlib", "pandas", "pathlib", "csv"}),
        ("stahlbau_lib", {"tests", "benchmarks"}),
        ("tests", {"benchmarks"}),
    ],
)
def test_what_a_folder_does_without(folder, strangers):
    assert not {name.partition(".")[0] for name in imported_by(folder)} & strangers
