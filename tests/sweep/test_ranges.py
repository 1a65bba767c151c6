import pytest

from reportgen.errors import InputError
from reportgen.sweep.running import plan_sweep
from tests.sweep.samples import RATE, TWO_RATES, example, points, trial


def values(typed, spec=None):
    return " ".join(value for (value,) in points(plan_sweep(spec or trial(), [typed])))


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("goal=0.1:0.3:0.1", "0.1 0.2 0.3"),
        ("goal=0.1:0.35:0.1", "0.1 0.2 0.3"),
        ("goal=0.3:0.1:-0.1", "0.3 0.2 0.1"),
        ("goal=0.5:0.5:0.1", "0.5"),
        ("goal=0,1:0,3:0,1", "0.1 0.2 0.3"),
        ("Goal = 8.2% : 8.4% : 0.1%", "8.2% 8.3% 8.4%"),
        ("goal＝７０％：８０％：５％", "70% 75% 80%"),
        ("power=80%,0.9", "80% 0.9"),
        ("better=Higher, lower", "higher lower"),
        ("endpoints[0].goal=0.5", "0.5"),
    ],
)
def test_a_range_or_list_gives_exact_decimals_with_its_end(typed, meant):
    assert values(typed) == meant


def test_a_range_through_zero_has_a_plain_zero():
    assert values("goal=-0.2:0.1:0.1", example("walking-distance")) == "-0.2 -0.1 0 0.1"


@pytest.mark.parametrize("typed", ["allocation=1:1,4:2", "allocation=1:2:1"])
def test_allocations_are_a_list_of_ratios_or_a_range(typed):
    assert values(typed, trial(TWO_RATES)) == "1:1 2:1"


def test_several_ranges_give_their_product_with_the_first_changing_slowest():
    grid = plan_sweep(trial(), ["goal=0.5,0.6", "power=0.8,0.9"])
    assert points(grid) == [("0.5", "0.8"), ("0.5", "0.9"), ("0.6", "0.8"), ("0.6", "0.9")]


@pytest.mark.parametrize(
    ("typed", "said"),
    [
        ([], "Nothing is varied"),
        (["goal"], "needs a key and its values"),
        (["gaol=0.5"], "gaol is not a known key. Did you mean goal?"),
        (["goal=0.5:0.7"], "needs a start, an end and a step"),
        (["goal=0.5:0.7:0"], "step of 0"),
        (["goal=0.7:0.5:0.1"], "steps away from its end"),
        (["goal=50%:70%:5"], "add its % sign"),
        (["goal=0.5:x:0.1"], 'is "x", which is not a number'),
        (["sides=1%"], "takes no % sign"),
        (["better=hihger"], "Did you mean higher?"),
        (["method=arcsine"], "runs every method"),
        (["allocation=2"], "has no bearing"),
        (["margin=0.1"], "has no bearing"),
        (["endpoints[1].goal=0.5"], "the last is endpoints[0]"),
        (["endpoints[0].alpha=0.05"], "Write alpha alone"),
        (["goal=0.5", "endpoints[0].goal=0.6"], "goal is varied twice"),
        (["goal=0:1:0.0001"], "has 10,001 points, but the limit is 10,000"),
        (["goal=0:1:1e-300"], "far too many points"),
        (["goal=0:1:0.01", "expected=0:1:0.01"], "has 10,201 points"),
    ],
)
def test_a_range_that_cannot_be_used_is_refused_with_the_reason(typed, said):
    with pytest.raises(InputError) as caught:
        plan_sweep(trial(), typed)
    assert said in str(caught.value)


def test_a_key_that_several_endpoints_have_must_name_one():
    with pytest.raises(InputError, match=r"Say which: endpoints\[0\].goal or endpoints\[1\].goal\.$"):
        plan_sweep(trial(RATE, RATE), ["goal=0.5"])


def test_a_pair_is_varied_by_its_items():
    with pytest.raises(InputError, match=r"Vary limits\[0\] or limits\[1\]"):
        plan_sweep(example("bioequivalence"), ["limits=0.8"])
