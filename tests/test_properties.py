"""What must hold for any spec, checked on seeded random ones through the public API."""

import json
import math
import random
from fractions import Fraction
from functools import cache

import pytest

import reportgen
from tests import plain
from tests.random_specs import DESIGNS, STUDIES

SEEDS = range(6)
PRECISION = ["proportion_precision", "mean_precision"]
TESTED = [design for design in DESIGNS if design not in PRECISION]
DIRECTED = [
    "one_proportion",
    "two_proportions",
    "paired_proportions",
    "one_mean",
    "paired_means",
    "two_means",
]
# Power by enumeration is saw-toothed in the size, and the optimal design minimises something else.
NOT_MONOTONE = {"exact_first", "exact_stable", "fisher_exact", "optimal", "minimax"}


def calculate(spec):
    return reportgen.calculate(reportgen.load_spec(spec)).to_dict()


@cache
def case(kind, seed):
    """A spec and its result, shared between tests: neither may be changed."""
    spec = (DESIGNS | STUDIES)[kind](random.Random(f"property {kind} {seed}"))
    return spec, calculate(spec)


def cases(kinds):
    return pytest.mark.parametrize(("kind", "seed"), [(kind, seed) for kind in kinds for seed in SEEDS])


def changed(spec, **keys):
    return spec | {"endpoints": [spec["endpoints"][0] | keys]}


def methods_of(result):
    return result["endpoints"][0]["methods"]


def sizes_of(result):
    return {method: row["n"]["total"] for method, row in methods_of(result).items()}


def target_of(spec, index=0):
    return spec["endpoints"][index].get("power", spec.get("power"))


def serves(row, spec, index=0):
    endpoint = spec["endpoints"][index]
    if "half_width" in endpoint:
        return row["half_width"] <= endpoint["half_width"] * (1 + 1e-12)
    return row["power"] >= target_of(spec, index) - 1e-12


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    else:
        yield path, value


def numbers(result, without=()):
    """Every number and null in the result, by its path."""
    return {
        path: value
        for path, value in leaves(result)
        if not isinstance(value, str) and not {"findings", *without} & set(path)
    }


def mirrored(spec):
    """The same trial with failures counted for successes, or with the scale reversed."""
    endpoint = spec["endpoints"][0]
    values = {
        key: endpoint[key]
        for key in ["goal", "expected", "treatment", "control", "difference"]
        if key in endpoint
    }
    if endpoint["design"] == "paired_proportions":
        keys = {"treatment_only": endpoint["control_only"], "control_only": endpoint["treatment_only"]}
    elif "proportion" in endpoint["design"]:
        keys = {key: round(1 - value, 9) for key, value in values.items()}
    else:
        keys = {key: -value for key, value in values.items()}
    if "better" in endpoint:
        keys["better"] = "lower" if endpoint["better"] == "higher" else "higher"
    return changed(spec, **keys)


def harder(spec):
    """The same trial with a smaller effect, more noise or a narrower interval."""
    endpoint = spec["endpoints"][0]

    def nearer(key, null):
        return {key: round(endpoint[key] + (null - endpoint[key]) / 10, 9)}

    match endpoint["design"]:
        case "one_proportion" | "one_mean":
            return changed(spec, **nearer("expected", endpoint["goal"]))
        case "two_proportions" if endpoint["hypothesis"] != "superiority":
            return changed(spec, margin=round(endpoint["margin"] - 0.02, 9))
        case "two_proportions":
            return changed(spec, **nearer("treatment", endpoint["control"]))
        case "paired_proportions":
            middle = (endpoint["treatment_only"] + endpoint["control_only"]) / 2
            return changed(spec, **nearer("treatment_only", middle), **nearer("control_only", middle))
        case "time_to_event":
            return changed(spec, **nearer("hazard_ratio", endpoint.get("margin", 1)))
        case "proportion_precision" | "mean_precision":
            return changed(spec, **nearer("half_width", 0))
    return changed(spec, **{key: endpoint[key] * 1.1 for key in endpoint if key.startswith(("sd", "cv"))})


@cases(DIRECTED)
def test_lower_is_better_mirrors_higher_is_better(kind, seed):
    spec, result = case(kind, seed)
    mirror = calculate(mirrored(spec))
    assert numbers(mirror, ["critical"]) == pytest.approx(numbers(result, ["critical"]), abs=1e-8)


@cases(["one_proportion"])
def test_the_most_events_allowed_mirror_the_fewest_successes_needed(kind, seed):
    spec, result = case(kind, seed)
    for method, table in methods_of(calculate(mirrored(spec))).items():
        for row, mirror in zip(methods_of(result)[method]["sensitivity"], table["sensitivity"], strict=True):
            assert mirror["critical"] == (
                None if row["critical"] is None else row["n"]["total"] - row["critical"]
            )


@cases(DESIGNS)
def test_every_size_serves(kind, seed):
    spec, result = case(kind, seed)
    assert all(serves(row, spec) for row in methods_of(result).values())


@cases(design for design in DESIGNS if design not in ["time_to_event", "simon_two_stage"])
def test_no_smaller_size_serves(kind, seed):
    spec, result = case(kind, seed)
    for method, table in methods_of(result).items():
        smaller = [row for row in table["sensitivity"] if row["n"]["total"] < table["n"]["total"]]
        # Below the stable size, only the very next one must fall short.
        assert not any(serves(row, spec) for row in (smaller[-1:] if method == "exact_stable" else smaller))


@cases(["time_to_event"])
def test_no_smaller_size_expects_the_required_events(kind, seed):
    for table in methods_of(case(kind, seed)[1]).values():
        for row in table["sensitivity"]:
            assert (row["expected_events"] >= table["events"]) == (row["n"]["total"] >= table["n"]["total"])


@cases(TESTED)
def test_one_sided_alpha_equals_two_sided_at_twice_the_level(kind, seed):
    spec, _ = case(kind, seed)
    one_sided = calculate(spec | {"alpha": 0.025, "sides": 1})
    assert numbers(calculate(spec | {"alpha": 0.05, "sides": 2})) == numbers(one_sided)


@pytest.mark.parametrize("seed", range(25))
def test_power_never_dips_after_the_stable_size(seed):
    spec, result = case("one_proportion", seed)
    design, sizes = plain.design_of(spec), sizes_of(result)
    assert sizes["exact_first"] <= sizes["exact_stable"]
    later = range(sizes["exact_stable"], 2 * sizes["exact_stable"] + 40)
    assert [n for n in later if not design.serves("exact_stable", n)] == []


@cases(TESTED)
def test_more_power_never_needs_fewer_subjects(kind, seed):
    spec, result = case(kind, seed)
    more = sizes_of(calculate(changed(spec, power=round(target_of(spec) + 0.02, 9))))
    assert [
        method for method, n in sizes_of(result).items() if more[method] < n and method != "optimal"
    ] == []


@cases(design for design in DESIGNS if design != "simon_two_stage")
def test_a_smaller_effect_never_needs_fewer_subjects(kind, seed):
    spec, result = case(kind, seed)
    sizes, more = sizes_of(result), sizes_of(calculate(harder(spec)))
    assert [method for method in sizes.keys() - NOT_MONOTONE if more[method] < sizes[method]] == []


@cases(["one_proportion", "two_proportions", "paired_proportions", "two_means"])
def test_the_analysis_never_changes_a_size(kind, seed):
    spec, result = case(kind, seed)
    test = {"paired_proportions": "mcnemar", "two_means": "welch"}.get(kind, "wald")
    assert sizes_of(calculate(changed(spec, analysis=test))) == sizes_of(result)


@cases(["one_proportion", "two_proportions", "paired_proportions"])
def test_an_exact_test_holds_its_alpha(kind, seed):
    spec, result = case(kind, seed)
    for table in methods_of(result).values():
        if table["analysis"] in ["exact", "fisher"]:
            assert (
                max(row["actual_alpha"] for row in table["sensitivity"])
                <= spec["alpha"] / spec["sides"] + 1e-12
            )


@cases(["simon_two_stage"])
def test_the_minimax_design_is_no_larger_than_the_optimal_one(kind, seed):
    sizes = sizes_of(case(kind, seed)[1])
    assert sizes["minimax"] <= sizes["optimal"]


@cases(["co_primary"])
def test_every_co_primary_endpoint_is_served_at_the_shared_size(kind, seed):
    spec, result = case(kind, seed)
    for index, endpoint in enumerate(result["endpoints"]):
        assert endpoint["adopted"]["n"] == result["evaluable"]
        assert result["evaluable"]["total"] >= endpoint["methods"][endpoint["method"]]["n"]["total"]
        assert serves(endpoint["adopted"], spec, index)


@cases(["two_proportions", "two_means", "time_to_event"])
def test_arms_keep_the_allocation_ratio(kind, seed):
    spec, result = case(kind, seed)
    for n in [result["evaluable"], result["enrolled"], *(row["n"] for row in methods_of(result).values())]:
        assert Fraction(n["treatment"], n["control"]) == Fraction(spec["allocation"].replace(":", "/"))
        assert n["total"] == n["treatment"] + n["control"]


@cases(DESIGNS | STUDIES)
def test_every_number_is_finite_and_every_chance_lies_between_zero_and_one(kind, seed):
    _, result = case(kind, seed)
    assert json.loads(json.dumps(result, allow_nan=False)) == result
    for path, value in numbers(result).items():
        assert value is None or math.isfinite(value), path
        if path[-1] in ["power", "actual_power", "actual_alpha", "chance"]:
            assert value is None or 0 <= value <= 1, path
    assert result["enrolled"]["total"] >= result["evaluable"]["total"] >= 1
