"""Which inputs move a result most (docs/results.md, What moves a result)."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from engine.analysis.overall import overall_of
from engine.analysis.result import Analysis
from engine.design.errors import DesignError, Problem, nearest
from engine.design.inputs import value_of
from engine.design.linking import LEAD
from engine.design.model import Design
from engine.design.parsing import document_of
from engine.editing.inputs import editable_specs, input_value
from engine.editing.linked import linked_change
from engine.presentation.figures import Figure
from engine.progress import Progress, unwatched
from engine.project.documents import changed
from engine.registry import analyze, family_of
from engine.summary.figure_tables import result_figures
from engine.summary.inputs import inputs_in_force

MARGIN = Figure("overall.margin", "Governing margin", "", "The least margin of the checks.", 3)
# Shares of an input's value. The first is wide enough to span the steps of what is counted, such as balls.
_STEPS = (0.05, 0.005, 0.0005)
_NO_EFFECT = 1e-6  # per cent of the result for one per cent of the input: the solvers' noise
_DUTY_COLUMNS = {"force": ("force",), "speed": ("speed", "velocity")}


class Input(NamedTuple):
    key: str
    label: str
    unit: str
    value: float
    is_whole: bool
    design_at: Callable[[float], Design]  # raises DesignError


class Trial(NamedTuple):
    value: float  # of the input
    results: Mapping[str, float | None]
    design: Design


@dataclass(frozen=True)
class Trials:
    """Each input tried on either side of its value. They serve every result."""

    analysis: Analysis
    pairs: tuple[tuple[Input, Trial, Trial], ...]
    stuck: tuple[Input, ...]  # those that cannot move without a new error


@dataclass(frozen=True)
class Effect:
    """Of raising an input's size by one per cent, from the slope between the two values in `between`."""

    input: str
    value: float
    between: tuple[float, float]
    change: float  # in the result's unit
    percent: float | None  # of the result; None if that is zero


@dataclass(frozen=True)
class Sensitivity:
    result: str
    value: float | None
    effects: tuple[Effect, ...]  # the strongest first; inputs without one are left out
    not_tried: tuple[str, ...]


def sensitivity_figures(design: Design) -> dict[str, Figure]:
    return {MARGIN.key: MARGIN, **result_figures(design)}


def known_result(field: str, key: str, design: Design) -> str:
    """Raises DesignError, naming `field`."""
    if key not in (figures := sensitivity_figures(design)):
        raise DesignError(Problem(field, f"{key!r:.60} is not a result" + nearest(key, figures)))
    return key


def try_inputs(analysis: Analysis, progress: Progress = unwatched) -> Trials:
    inputs = list(_inputs(analysis))
    pairs, stuck = [], []
    seen: list[tuple[Design, Design]] = []
    for done, each in enumerate(inputs):
        progress(done / len(inputs))
        pair = _either_side(analysis, each)
        if pair is None:
            stuck.append(each)
        elif (designs := (pair[0].design, pair[1].design)) not in seen:  # as of two flank angles that move as one
            seen.append(designs)
            pairs.append((each, *pair))
    return Trials(analysis, tuple(pairs), tuple(stuck))


def sensitivity_of(trials: Trials, result: str) -> Sensitivity:
    value = _results(trials.analysis)[result]
    effects, not_tried = [], [each.key for each in trials.stuck]
    for each, low, high in trials.pairs if value is not None else ():
        at_low, at_high = low.results[result], high.results[result]
        if at_low is None or at_high is None:
            not_tried.append(each.key)
            continue
        change = (at_high - at_low) / (high.value - low.value) * each.value / 100
        if 100 * abs(change) > _NO_EFFECT * max(abs(at_low), abs(at_high), _NO_EFFECT):
            percent = 100 * change / value if value else None
            effects.append(Effect(each.key, each.value, (low.value, high.value), change, percent))
    effects.sort(key=lambda effect: -abs(effect.change))
    return Sensitivity(result, value, tuple(effects), tuple(not_tried))


def _inputs(analysis: Analysis) -> Iterator[Input]:
    """The numbers in force that are not zero. The lead stands for the pitch, and the screw for its mates' diameters."""
    design, values = analysis.design, inputs_in_force(analysis)
    specs = editable_specs(design)
    if LEAD in specs:
        repeats = ("pitch", *family_of(design).linking.other_diameters)
        values = {LEAD: input_value(design, LEAD)} | {key: values[key] for key in values if key not in repeats}
    for key, value in values.items():
        spec = specs[key]
        if spec.numeric and value and not key.endswith("seed"):
            yield Input(key, spec.full_label, spec.unit, value, spec.type is int, partial(_with_value, design, key))
    if "steps" in document_of(design).get("duty", {}):
        for name, columns in _DUTY_COLUMNS.items():
            scaled = partial(_with_duty_scaled, design, columns)
            yield Input(f"duty.steps.{name}", f"Duty, every {name}", "%", 100.0, False, scaled)


def _with_value(design: Design, key: str, value: float) -> Design:
    return linked_change(design, {key: value})


def _with_duty_scaled(design: Design, columns: tuple[str, ...], percent: float) -> Design:
    steps = [
        {name: value * percent / 100 if name in columns else value for name, value in step.items()}
        for step in document_of(design)["duty"]["steps"]
    ]
    return changed(design, {"duty.steps": steps})


def _either_side(analysis: Analysis, each: Input) -> tuple[Trial, Trial] | None:
    """At the widest step that works both ways; or else the value itself is one of the two."""
    steps = [max(round(_STEPS[0] * each.value), 1)] if each.is_whole else [share * each.value for share in _STEPS]
    one_sided: list[Trial] = []
    for step in steps:
        low, high = (_trial(analysis, each, value) for value in (each.value - step, each.value + step))
        if low and high:
            return low, high
        one_sided += filter(None, (low, high))
    # Stated anew, since stating an input that was on auto may itself move a result.
    if one_sided and (here := _trial(analysis, each, each.value)):
        return (one_sided[0], here) if abs(one_sided[0].value) < abs(each.value) else (here, one_sided[0])
    return None


def _trial(analysis: Analysis, each: Input, value: float) -> Trial | None:
    """None if it is no design, or one with a new error."""
    with suppress(DesignError):
        tried = analyze(each.design_at(value))
        if _errors(tried) <= _errors(analysis):
            return Trial(value, _results(tried), tried.design)
    return None


def _errors(analysis: Analysis) -> set[tuple[str, str]]:
    return {(finding.code, finding.field) for finding in analysis.findings if finding.severity == "error"}


def _results(analysis: Analysis) -> dict[str, float | None]:
    """As they are shown: a preload leaves a backlash of zero."""
    results = {MARGIN.key: overall_of(analysis).margin}
    for key, figure in result_figures(analysis.design).items():
        value = value_of(analysis, key)
        results[key] = None if value is None else max(value, figure.least_shown)
    return results
