"""Every reference case that ships with the package, as `reportgen validate` runs it."""

import pytest

from reportgen.audit.cases import Case, load_cases
from reportgen.audit.checking import run_case


@pytest.mark.parametrize("case", load_cases(), ids=lambda case: case.id)
def test_the_expected_figures_are_obtained(case: Case) -> None:
    assert run_case(case).misses == [], case.source
