"""Time to an event: exponential survival and losses, uniform entry."""

import math

from scipy import integrate

from tests.plain.common import ROUNDING, Design, first, phi


class TimeToEvent(Design):
    two_arms = True
    default = "schoenfeld"

    def __init__(self, spec, endpoint):
        super().__init__(spec, endpoint)
        self.ratio, self.margin = endpoint["hazard_ratio"], endpoint.get("margin", 1)
        others = ["freedman", "lachin_foulkes"] if self.margin == 1 else []
        self.tests = dict.fromkeys(["schoenfeld", *others])
        if "control_median" in endpoint:
            control = math.log(2) / endpoint["control_median"]
        else:
            control = -math.log(endpoint["control_survival"]) / endpoint["at"]
        treatment, self.share = control * self.ratio, self.block[0] / sum(self.block)
        self.chance_t, self.chance_c = self.event_chance(treatment), self.event_chance(control)
        self.chance_null = self.event_chance(self.share * treatment + (1 - self.share) * control)
        self.chance = self.share * self.chance_t + (1 - self.share) * self.chance_c

    def event_chance(self, hazard):
        """The chance of an event before loss or the study's end, averaged over the time of entry."""
        leaving = hazard + self.endpoint.get("loss_hazard", 0)

        def chance(early):
            watched = self.endpoint["follow_up"] + early * self.endpoint["accrual"]
            return hazard / leaving * (1 - math.exp(-leaving * watched))

        return integrate.quad(chance, 0, 1, epsabs=1e-13, epsrel=1e-13)[0]

    def power_of_events(self, method, events):
        k, share, effect = self.block[0] / self.block[1], self.share, math.log(self.margin / self.ratio)
        match method:
            case "schoenfeld":
                return phi(effect * math.sqrt(events * k) / (1 + k) - self.z)
            case "freedman":
                return phi((1 - self.ratio) * math.sqrt(events * k) / (1 + k * self.ratio) - self.z)
            case "lachin_foulkes":
                nt, nc = share * events / self.chance, (1 - share) * events / self.chance
                se0 = math.sqrt((1 / nt + 1 / nc) / self.chance_null)
                se1 = math.sqrt(1 / (nt * self.chance_t) + 1 / (nc * self.chance_c))
                return phi((effect - self.z * se0) / se1)

    def events(self, method):
        return first(lambda events: self.power_of_events(method, events) >= self.target - ROUNDING, 1)

    def expected_events(self, m):
        return sum(self.arms(m)) * self.chance

    def size(self, method):
        events = self.events(method)
        return first(lambda m: self.expected_events(m) >= events * (1 - ROUNDING), 1)

    def power(self, method, m):
        return self.power_of_events(method, self.expected_events(m))

    def actual(self, test, m):
        return {"expected_events": self.expected_events(m), "actual_power": None}

    def own_table(self, method):
        return super().own_table(method) | {"events": self.events(method)}
