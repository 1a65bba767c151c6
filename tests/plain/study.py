"""From the endpoints' own sizes to the study's: co-primary endpoints, groups, a planned size and dropout."""

import math

from tests.plain.common import exact, first
from tests.plain.means import Bioequivalence, OneMean, PairedMeans, TwoMeans
from tests.plain.one_proportion import OneProportion
from tests.plain.paired_proportions import PairedProportions
from tests.plain.precision import MeanPrecision, ProportionPrecision
from tests.plain.simon import SimonTwoStage
from tests.plain.survival import TimeToEvent
from tests.plain.two_proportions import TwoProportions

DESIGNS = {
    "one_proportion": OneProportion,
    "two_proportions": TwoProportions,
    "one_mean": OneMean,
    "paired_means": PairedMeans,
    "two_means": TwoMeans,
    "proportion_precision": ProportionPrecision,
    "mean_precision": MeanPrecision,
    "time_to_event": TimeToEvent,
    "bioequivalence": Bioequivalence,
    "paired_proportions": PairedProportions,
    "simon_two_stage": SimonTwoStage,
}
GROUPS = ["positive", "negative"]


def design_of(spec, index=0):
    endpoint = spec["endpoints"][index]
    return DESIGNS[endpoint["design"]](spec, endpoint)


def calculate(spec):
    """The numbers of reportgen's result, in its shape, for a valid spec whose rates are plain numbers."""
    designs = [design_of(spec, index) for index in range(len(spec["endpoints"]))]
    if "subjects" in designs[0].endpoint:
        evaluable, enrolled = diagnostic_sizes(spec, designs)
        blocks = [evaluable[design.endpoint["subjects"]] for design in designs]
    else:
        m = spec["planned"] // sum(designs[0].block) if "planned" in spec else shared_size(designs)
        evaluable, enrolled = designs[0].n(m), designs[0].n(with_dropout(spec, m))
        blocks = [m] * len(designs)
    endpoints = [
        {
            "method": design.adopted,
            "methods": {method: design.own_table(method) for method in design.tests},
            "adopted": design.table(design.adopted, m),
        }
        for design, m in zip(designs, blocks, strict=True)
    ]
    return {"endpoints": endpoints, "evaluable": evaluable, "enrolled": enrolled}


def shared_size(designs):
    largest = max(design.size(design.adopted) for design in designs)
    return first(lambda m: all(design.serves(design.adopted, m) for design in designs), largest)


def with_dropout(spec, blocks):
    rate = exact(spec.get("dropout", 0))
    return math.ceil(blocks * (1 + rate) if spec.get("dropout_rule") == "multiply" else blocks / (1 - rate))


def diagnostic_sizes(spec, designs):
    counts = {
        group: shared_size([design for design in designs if design.endpoint["subjects"] == group])
        for group in GROUPS
    }
    if "prevalence" not in spec:
        counts = spec.get("planned", counts)
        return with_total(counts), with_total({group: with_dropout(spec, n) for group, n in counts.items()})
    prevalence = exact(spec["prevalence"])
    needed = math.ceil(max(counts["positive"] / prevalence, counts["negative"] / (1 - prevalence)))
    total = spec.get("planned", needed)
    positive = math.floor(total * prevalence)
    return with_total({"positive": positive, "negative": total - positive}), {
        "total": with_dropout(spec, total)
    }


def with_total(counts):
    return counts | {"total": sum(counts.values())}
