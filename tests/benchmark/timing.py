import statistics
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Measure:
    name: str
    value: float
    unit: str
    target: float | None = None
    at_least: bool = False

    def __str__(self):
        value = f"{self.value:.0f}" if self.value >= 100 else f"{self.value:.3g}"
        if self.target is None:
            return f"| {self.name} | {value} {self.unit} | | |"
        met = self.value >= self.target if self.at_least else self.value <= self.target
        target = f"{'at least' if self.at_least else 'at most'} {self.target:g} {self.unit}"
        return f"| {self.name} | {value} {self.unit} | {target} | {'met' if met else 'MISSED'} |"


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def median_ms(work, repeats=100):
    """The median time of `work`, after one run that fills the caches."""
    work()
    return 1e3 * statistics.median(seconds(work) for _ in range(repeats))


def peak_megabytes():
    import resource

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
