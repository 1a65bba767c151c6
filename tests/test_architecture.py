"""The seams that docs/architecture.md describes."""

import ast
from pathlib import Path

import pytest

import reportgen
from reportgen.designs import all_designs

PACKAGE = Path(reportgen.__file__).parent
LAYERS = ["stats", "designs", "spec", "study", "document", "writers", "audit", "building", "sweep", "cli"]


def nodes(layer):
    for path in sorted((PACKAGE / layer).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            yield path.relative_to(PACKAGE).as_posix(), node


def imported(node):
    if isinstance(node, ast.ImportFrom):
        return [f"{node.module}.{each.name}" for each in node.names]
    return [each.name for each in node.names] if isinstance(node, ast.Import) else []


def test_every_folder_is_a_known_layer():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    barred = tuple(f"reportgen.{later}." for later in LAYERS[LAYERS.index(layer) + 1 :])
    names = [(path, name) for path, node in nodes(layer) for name in imported(node)]
    assert names
    assert [each for each in names if f"{each[1]}.".startswith((*barred, "scipy.stats."))] == []


@pytest.mark.parametrize("layer", [each for each in LAYERS if each != "designs"])
def test_no_code_outside_a_design_names_it(layer):
    constants = [(path, node.value) for path, node in nodes(layer) if isinstance(node, ast.Constant)]
    assert [each for each in constants if each[1] in all_designs()] == []


def test_the_public_surface_is_as_documented():
    assert sorted(reportgen.__all__) == ["SpecError", "__version__", "build", "calculate", "load_spec"]
