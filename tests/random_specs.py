"""Random specs for every design: valid, awkward on purpose, and small enough to enumerate.

Each function takes a `random.Random` and returns a whole spec as a mapping. `DESIGNS` maps a design's name
to its function, and `STUDIES` does the same for specs with a planned size or several endpoints.
"""

import math
from fractions import Fraction

ALLOCATIONS = ["1:1", "1:1", "1:1", "2:1", "1:2", "3:2", "2:2", "1:10", "5:1"]
EDGE_RATES = [0, 0.001, 0.01, 0.02, 0.05, 0.5, 0.95, 0.98, 0.99, 0.999, 1]

ONE_PROPORTION_TESTS = ["wald", "score", "score_cc", "arcsine", "exact"]
MARGIN_TESTS = ["wald", "pooled", "farrington_manning", "miettinen_nurminen", "newcombe"]
NO_MARGIN_TESTS = [*MARGIN_TESTS, "pooled_cc", "arcsine", "fisher"]


def one_proportion(rng):
    return _tested(rng, _one_proportion(rng))


def two_proportions(rng):
    allocation = rng.choice(ALLOCATIONS)
    return _tested(rng, _two_proportions(rng, allocation), allocation=allocation)


def one_mean(rng):
    return _tested(rng, _one_mean(rng))


def paired_means(rng):
    sd = _sd(rng)
    keys = _mean_hypothesis(rng, sd) | {"sd_difference": sd}
    return _tested(rng, _endpoint(rng, "paired_means", keys, _mean_methods(keys, ["t"]), ["t"]))


def two_means(rng):
    return _tested(rng, _two_means(rng), allocation=rng.choice(ALLOCATIONS))


def proportion_precision(rng):
    return _study(rng, _proportion_precision(rng))


def mean_precision(rng):
    sd = _sd(rng)
    keys = {"sd": sd, "half_width": round(sd * rng.choice([0.2, 0.3, 0.5, 0.8, 1.5, 4, 20]), 6)}
    return _study(rng, _endpoint(rng, "mean_precision", keys | _confidence(rng), ["z", "t"]))


def time_to_event(rng):
    return _tested(rng, _time_to_event(rng), allocation=rng.choice(ALLOCATIONS))


def bioequivalence(rng):
    keys = {
        "cv": rng.choice([0.02, 0.05, 0.1, 0.15, 0.2, 0.3, 0.4]),
        "ratio": rng.choice([0.93, 0.95, 1, 1.05]),
    }
    if rng.random() < 0.4:
        keys["limits"] = rng.choice([[0.7, 1.43], [0.75, 1.3333], [0.8, 1.4], [0.6, 1.2]])
    return _tested(rng, _endpoint(rng, "bioequivalence", keys, ["tost"]))


def paired_proportions(rng):
    while True:
        less, more = sorted([_rate(rng), _rate(rng)])
        if more > less and round(more + less, 6) <= 1 and (more - less) ** 2 >= 0.12 * (more + less):
            break
    better = _better(rng)
    treatment_only, control_only = (more, less) if better == "higher" else (less, more)
    keys = {"better": better, "treatment_only": treatment_only, "control_only": control_only}
    methods = ["exact_first"] if more == 1 else ["exact_first", "connor"]
    return _tested(rng, _endpoint(rng, "paired_proportions", keys, methods, ["mcnemar", "exact"]))


def simon_two_stage(rng):
    widest = rng.choice([0.6, 0.8, math.pi])
    while True:
        goal, expected = sorted([_rate(rng), _rate(rng)])
        if goal > 0 and expected < 1 and 0.4 <= _arcsine_gap(goal, expected) <= widest:
            break
    keys = {"goal": goal, "expected": expected}
    return _tested(rng, _endpoint(rng, "simon_two_stage", keys, ["optimal", "minimax"]))


def planned(rng):
    """One endpoint, and a size chosen by the sponsor that may be above or below the one required."""
    spec = rng.choice([one_proportion, two_proportions, one_mean, two_means, time_to_event])(rng)
    treatment, control = _block(spec["allocation"]) if "allocation" in spec else (1, 0)
    blocks = rng.randint(2, 2 + 90 // (treatment + control))
    return spec | {"planned": blocks * (treatment + control)}


def co_primary(rng):
    """Two or three endpoints on the same subjects, often with saw-toothed power and similar sizes."""
    count = rng.choice([2, 2, 3])
    if rng.random() < 0.4:
        allocation = rng.choice(["1:1", "2:1", "3:2"])
        makers = [lambda rng: _two_proportions(rng, allocation), _two_means, _time_to_event]
        chosen = rng.choices(makers, [4, 2, 1], k=count)
        return _tested(rng, *[make(rng) for make in chosen], allocation=allocation)
    makers = [_saw_toothed, _one_proportion, _one_mean, _proportion_precision]
    chosen = [_saw_toothed, *rng.choices(makers, [6, 1, 1, 1], k=count - 1)]
    return _tested(rng, *[make(rng) for make in chosen])


def diagnostic(rng):
    """Endpoints on positive and on negative subjects, with or without a prevalence."""
    groups = ["positive", "negative", *rng.choice([[], [], ["positive"], ["negative"]])]
    rng.shuffle(groups)
    makers = rng.choices([_saw_toothed, _one_proportion, _proportion_precision], [2, 2, 1], k=len(groups))
    endpoints = [make(rng) | {"subjects": group} for make, group in zip(makers, groups, strict=True)]
    spec = _tested(rng, *endpoints)
    if rng.random() < 0.6:
        spec["prevalence"] = rng.choice([0.07, 0.1, 0.2, 0.29, 0.3, 0.35, 0.5, 0.7, 0.9])
        if rng.random() < 0.25:
            spec["planned"] = rng.choice([100, 150, 201, 300])
    elif rng.random() < 0.25:
        spec["planned"] = {"positive": rng.randint(5, 90), "negative": rng.randint(5, 90)}
    return spec


DESIGNS = {
    "one_proportion": one_proportion,
    "two_proportions": two_proportions,
    "one_mean": one_mean,
    "paired_means": paired_means,
    "two_means": two_means,
    "proportion_precision": proportion_precision,
    "mean_precision": mean_precision,
    "time_to_event": time_to_event,
    "bioequivalence": bioequivalence,
    "paired_proportions": paired_proportions,
    "simon_two_stage": simon_two_stage,
}
STUDIES = {"planned": planned, "co_primary": co_primary, "diagnostic": diagnostic}


def _one_proportion(rng):
    widest = rng.choice([0.35, 0.6, math.pi])
    while True:
        goal, expected = _rate(rng), _rate(rng)
        if 0 < goal < 1 and 0.25 <= _arcsine_gap(goal, expected) <= widest:
            break
    keys = {"better": "higher" if expected > goal else "lower", "goal": goal, "expected": expected}
    methods = ["normal_null", "arcsine", "exact_first", "exact_stable"]
    if 0 < expected < 1:
        methods += ["normal_alternative", "normal_mixed", "normal_mixed_cc"]
    return _endpoint(rng, "one_proportion", keys, methods, ONE_PROPORTION_TESTS)


def _saw_toothed(rng):
    goal = rng.randint(20, 70) / 100
    expected = round(math.sin(math.asin(math.sqrt(goal)) + 0.22) ** 2, 3)
    keys = {"better": "higher", "goal": goal, "expected": expected}
    return {"design": "one_proportion", **keys, "method": "exact_first"}


def _two_proportions(rng, allocation):
    hypothesis = rng.choice(["superiority", "superiority", "non_inferiority", "equivalence"])
    has_margin = hypothesis != "superiority" or rng.random() < 0.3
    better = _better(rng)
    # Below this gap the tables grow too large to enumerate quickly; unequal arms need a wider one.
    block = _block(allocation)
    least_gap = 0.24 * (max(block) / min(block)) ** 0.125
    widest_gap = least_gap + rng.choice([0.1, 0.2, 2])
    while True:
        control = _rate(rng)
        treatment = control if rng.random() < 0.3 else _rate(rng)
        margin = rng.choice([0.05, 0.1, 0.2, 0.25, 0.3, 0.35, 0.4, 0.5, 0.6]) if has_margin else 0
        gain = treatment - control if better == "higher" else control - treatment
        gap = {
            "superiority": gain - margin,
            "non_inferiority": gain + margin,
            "equivalence": margin - abs(gain),
        }
        certain = treatment in (0, 1) and control in (0, 1)
        if least_gap <= gap[hypothesis] <= widest_gap and not (certain and treatment == control):
            break
    keys = {"hypothesis": hypothesis, "treatment": treatment, "control": control}
    if hypothesis != "equivalence":
        keys["better"] = better
    if has_margin:
        keys["margin"] = margin
    methods = ["pooled_average"] if has_margin else ["pooled_average", "arcsine", "fisher_exact"]
    if certain:
        keys["method"] = rng.choice(methods)
    else:
        methods += ["unpooled", "pooled", "farrington_manning"]
        methods += ["unpooled_half_beta"] if hypothesis == "equivalence" else []
        methods += [] if has_margin else ["pooled_cc"]
    return _endpoint(rng, "two_proportions", keys, methods, MARGIN_TESTS if has_margin else NO_MARGIN_TESTS)


def _one_mean(rng):
    sd, better, goal = _sd(rng), _better(rng), rng.choice([-7.5, 0, 1, 120])
    expected = round(goal + _sign(better) * _effect(rng) * sd, 6)
    keys = {"better": better, "goal": goal, "expected": expected, "sd": sd}
    return _endpoint(rng, "one_mean", keys, ["z", "t"], ["t"])


def _two_means(rng):
    sd = _sd(rng)
    keys = _mean_hypothesis(rng, sd)
    if rng.random() < 0.5:
        control = rng.choice([-3, 0, 9.7, 140])
        keys |= {"treatment": round(control + keys.pop("difference"), 6), "control": control}
    if rng.random() < 0.6:
        keys["sd"] = sd
        tests = ["t", "welch"]
    else:
        sds = rng.sample([sd, round(sd * rng.choice([0.1, 0.5, 0.8]), 6)], 2)
        keys |= {"sd_treatment": sds[0], "sd_control": sds[1]}
        tests = ["welch"]
    return _endpoint(rng, "two_means", keys, _mean_methods(keys, tests), tests)


def _mean_hypothesis(rng, sd):
    hypothesis = rng.choice(["superiority", "non_inferiority", "equivalence"])
    gap, offset = _effect(rng) * sd, rng.choice([0, 0, 0.1, 0.4, 2]) * sd
    if hypothesis == "equivalence":
        difference = round(rng.choice([-1, 1]) * offset, 6)
        return {"hypothesis": hypothesis, "difference": difference, "margin": round(offset + gap, 6)}
    keys = {"hypothesis": hypothesis, "better": _better(rng)}
    if hypothesis == "superiority":
        gain, margin = gap + offset, offset
    else:
        margin = gap * rng.choice([0.5, 1, 1, 1.5])
        gain = gap - margin
    keys["difference"] = round(_sign(keys["better"]) * gain, 6)
    return keys | ({"margin": round(margin, 6)} if margin else {})


def _mean_methods(keys, tests):
    return ["z", *tests, *(["z_half_beta"] if keys["hypothesis"] == "equivalence" else [])]


def _proportion_precision(rng):
    keys = {"expected": _rate(rng), "half_width": rng.choice([0.08, 0.1, 0.12, 0.15, 0.2, 0.3, 0.45])}
    methods = ["wilson", "clopper_pearson", *(["wald"] if 0 < keys["expected"] < 1 else [])]
    return _endpoint(rng, "proportion_precision", keys | _confidence(rng), methods)


def _time_to_event(rng):
    if rng.random() < 0.6:
        keys = {"hypothesis": "superiority", "hazard_ratio": rng.choice([0.05, 0.2, 0.3, 0.4, 0.5])}
        methods = ["schoenfeld", "freedman", "lachin_foulkes"]
    else:
        keys = {"hypothesis": "non_inferiority", "hazard_ratio": rng.choice([0.6, 0.9, 1, 1.1])}
        keys["margin"] = rng.choice([2, 2.5, 3])
        methods = ["schoenfeld"]
    if rng.random() < 0.5:
        keys["control_median"] = rng.choice([0.5, 3, 6, 12])
    else:
        keys |= {"control_survival": rng.choice([0.01, 0.2, 0.5]), "at": rng.choice([1, 6, 12])}
    keys |= {"accrual": rng.choice([12, 24, 36]), "follow_up": rng.choice([0, 6, 12, 60])}
    if rng.random() < 0.4:
        keys["loss_hazard"] = rng.choice([0, 0.001, 0.02])
    return _endpoint(rng, "time_to_event", keys, methods)


def _endpoint(rng, design, keys, methods, tests=()):
    """Sometimes adopt a method, and sometimes name the analysis: one test, or a map by method."""
    endpoint = {"design": design, **keys}
    if rng.random() < 0.6:
        endpoint.setdefault("method", rng.choice(methods))
    draw = rng.random()
    if tests and draw < 0.4:
        endpoint["analysis"] = rng.choice(tests)
    elif tests and draw < 0.6:
        endpoint["analysis"] = {
            method: rng.choice(tests) for method in rng.sample(methods, min(2, len(methods)))
        }
    return endpoint


def _tested(rng, *endpoints, **keys):
    """A study with error rates; now and then an endpoint has a power target of its own."""
    alpha, sides = rng.choice([(0.025, 1), (0.025, 1), (0.05, 2), (0.05, 1), (0.1, 1), (0.2, 1), (0.01, 2)])
    power = rng.choice([0.5, 0.6, 0.75, 0.8, 0.8, 0.8, 0.9, 0.95])
    for endpoint in endpoints:
        if "half_width" not in endpoint and rng.random() < 0.1:
            endpoint["power"] = rng.choice([0.7, 0.85])
    return _study(rng, *endpoints, alpha=alpha, sides=sides, power=power, **keys)


def _study(rng, *endpoints, **keys):
    spec = {"format": 1, **keys}
    if rng.random() < 0.7:
        spec["dropout"] = rng.choice([0.05, 0.1, 0.1, 0.125, 0.2, 0.3, 0.3, 0.55])
        if rng.random() < 0.3:
            spec["dropout_rule"] = rng.choice(["divide", "multiply", "multiply"])
    named = [{"name": f"Endpoint {number}", **endpoint} for number, endpoint in enumerate(endpoints, 1)]
    return spec | {"endpoints": named}


def _rate(rng):
    return rng.choice(EDGE_RATES) if rng.random() < 0.35 else rng.randint(1, 99) / 100


def _sd(rng):
    return rng.choice([0.02, 0.5, 1, 2.1, 40, 1500])


def _effect(rng):
    """A distance from the null in SDs; the largest need only the two subjects that a mean must have."""
    return round(rng.uniform(0.5, 1.5), 2) if rng.random() < 0.75 else rng.choice([2, 3, 7, 25])


def _confidence(rng):
    return rng.choice([{}, {}, {"confidence": 0.8}, {"confidence": 0.9}, {"confidence": 0.99}])


def _better(rng):
    return rng.choice(["higher", "lower"])


def _sign(better):
    return 1 if better == "higher" else -1


def _block(allocation):
    return Fraction(allocation.replace(":", "/")).as_integer_ratio()


def _arcsine_gap(first, second):
    return 2 * abs(math.asin(math.sqrt(first)) - math.asin(math.sqrt(second)))
