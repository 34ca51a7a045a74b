"""Searching all kinds, and a catalogue, for screws that do a job (docs/duty.md, The search).

For each kind and proportion it finds the smallest stock screw that passes every check. A failed check tells by how
much the screw must grow, so most sizes are skipped. The best of each kind is then refined for the aim.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, product

from engine.advice.candidate import Candidate, front_of, rival_of
from engine.advice.catalogue import rank_catalogue
from engine.advice.job import Job
from engine.advice.obstacle import absent_kinds, obstacle
from engine.advice.refinement import MOST_TRIALS, refine, shortfall
from engine.advice.trials import Size, Trials, has_errors, lacks_data
from engine.analysis.result import Analysis
from engine.design.catalogue_table import Catalogue
from engine.design.errors import DesignError, Problem
from engine.design.requirements import Aim
from engine.design.series import nearest_size
from engine.progress import Progress, unwatched
from engine.registry import KINDS

# Each margin grows at most as this power of the diameter, when the lead grows in step.
_GROWTH = {
    "Static load": 2.3,
    "Contact pressure": 2.3,
    "Life": 8,
    "Buckling": 4.3,
    "Critical speed": 2.5,
    "Screw stress": 2.3,
    "Motor speed": 1.5,
    "finest pitch": 1.5,
}
_HIGHEST_STRESS = 250  # MPa of force over the diameter squared, beyond which no screw is tried
_WORTH_A_SPECIAL_SIZE = 0.9  # of the cost of the kind's best stock size
_MOST_OVERSIZE = 1.6  # of a candidate's diameter over that of its kind's slimmest
_TRIALS_TO_GROW = 25  # about, for one kind; for the progress


@dataclass(frozen=True)
class Search:
    candidates: tuple[Candidate, ...] = ()  # those that pass, the best for the aim first
    rejected: tuple[Candidate, ...] = ()  # the catalogue's other rows, the nearest miss first
    obstacle: str = ""  # if none passes: the requirement that is in the way
    remarks: tuple[str, ...] = ()
    aim: Aim = "diameter"

    @property
    def front(self) -> Sequence[Candidate]:
        """Between the aim and what is usually given up for it."""
        return front_of(self.candidates, self.aim, rival_of(self.aim))


def search_designs(
    job: Job, kinds: Sequence[str] = tuple(KINDS), progress: Progress = unwatched, catalogue: Catalogue | None = None
) -> Search:
    """`kinds` are those to design; none, to rank the catalogue alone. Raises DesignError."""
    if kinds and job.stroke is None:
        raise DesignError(Problem("stroke", "is required for a search"))
    bought, remarks = rank_catalogue(job, catalogue, unwatched if kinds else progress) if catalogue else ([], [])
    chosen: list[Candidate] = []
    by_kind: dict[str, list[Candidate]] = {}
    for done, kind in enumerate(kinds):
        own, by_kind[kind] = _search_kind(job, kind, _part_of(progress, done, len(kinds)))
        chosen += own
    tried = list(chain(bought, *by_kind.values()))
    chosen += front_of((each for each in tried if each.origin == "stock"), job.limits.aim, rival_of(job.limits.aim))
    passing = [*{each.name: each for each in chosen}.values(), *(each for each in bought if each.passes)]
    if passing:
        remarks += filter(None, (absent_kinds(by_kind), *_cautions(passing)))
    return Search(
        candidates=tuple(sorted(passing, key=lambda each: each.rank)),
        rejected=tuple(sorted((each for each in bought if not each.passes), key=shortfall)),
        obstacle="" if passing else obstacle(tried),
        remarks=(*job.remarks, *remarks),
        aim=job.limits.aim,
    )


def _cautions(passing: Sequence[Candidate]) -> Iterator[str]:
    """What the table's figures do not tell."""
    results = [each.results for each in passing]
    if any(each.motor for each in results):
        yield "Speed and torque are the motor's."
    findings = (finding for each in results if isinstance(each, Analysis) for finding in each.findings)
    if any(finding.code == "friction-assumed" for finding in findings):
        yield (
            "Efficiency, torque and the margins of gears are with the friction of lubricated steel. "
            "Open a candidate, enter its friction, and search again for that project."
        )


def _part_of(progress: Progress, done: int, parts: int) -> Progress:
    return lambda share: progress((done + share) / parts)


def _search_kind(job: Job, kind: str, progress: Progress) -> tuple[list[Candidate], list[Candidate]]:
    """Those to offer, and all that were tried."""
    trials: Trials = Trials(job, kind, lambda: progress(min(len(trials.made) / (_TRIALS_TO_GROW + MOST_TRIALS), 1)))
    for lead_ratio, length in product(trials.advice.search_lead_ratios(kind), trials.advice.search_lengths):
        _grow(trials, lead_ratio, length)
    grown = {size: each for size, each in trials.made.items() if each}
    if starts := [size for size, each in grown.items() if not (has_errors(each) or lacks_data(each))]:
        refine(trials, min(starts, key=lambda size: (shortfall(grown[size]), grown[size].rank)))
    tried = [each for each in trials.made.values() if each]
    passing = sorted((each for each in tried if each.passes), key=lambda each: each.rank)
    stock, aim = [each for each in passing if each.origin == "stock"], job.limits.aim
    # A proportion that does not suit the job passes only when it is huge.
    widest = _MOST_OVERSIZE * min((each.cost("diameter") for each in stock), default=math.inf)
    offered = [*(each for each in grown.values() if each.passes and each.cost("diameter") <= widest), *stock[:1]]
    best = min(passing, key=lambda each: each.cost(aim), default=None)
    if best and (not stock or best.cost(aim) < _WORTH_A_SPECIAL_SIZE * stock[0].cost(aim)):
        offered.append(best)
    return offered, tried


def _grow(trials: Trials, lead_ratio: float, length: float) -> None:
    """Tries ever larger screws of one proportion, up to the first that is sound and coarse enough."""
    job, largest = trials.job, trials.diameters[-1]
    least, missed_before = math.sqrt(job.largest_force / _HIGHEST_STRESS), math.inf
    for diameter in trials.diameters:
        lead = nearest_size("search_leads", lead_ratio * diameter)
        too_fast = job.limits.max_speed and job.top_speed(lead) > job.limits.max_speed
        if (diameter < least or too_fast) and diameter < largest:
            continue
        if (tried := trials.at(Size(diameter, lead, length))) is None:
            continue
        failed = {check.name: check.margin or 1 for check in tried.results.verdict if check.status == "failed"}
        failed |= {over.name: over.margin for over in tried.excesses if over.is_least}
        # The speed factor hardly changes along a proportion, so a clear miss ends it.
        is_hopeless = has_errors(tried) or lacks_data(tried) or failed.get("Speed factor", 1) < 0.7
        if is_hopeless or (tried.is_sound and not failed):
            return
        # So does a motor that finds the larger screw harder to turn.
        missed = sum(-math.log(margin) for name, margin in failed.items() if name not in (*_GROWTH, "Speed factor"))
        if missed > missed_before > 0:
            return
        growths = (margin ** (-1 / _GROWTH[name]) for name, margin in failed.items() if name in _GROWTH)
        least, missed_before = diameter * max(growths, default=1), missed
