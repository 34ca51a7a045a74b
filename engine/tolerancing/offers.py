"""Tolerances as a family offers them: a tab, a flag of `analyze`, a section of the report and a design tool."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Generic

from engine.analysis.focus import Focus
from engine.charts.chart import Block, absent
from engine.charts.pages import Job, JobState, Section, View, drawn, inputs_without
from engine.design.errors import DesignError, Problem
from engine.design.fields import FieldSpec, field_specs
from engine.design.model import Design
from engine.design.parsing import revised
from engine.design.quantities import read_field
from engine.design.tolerances import CommonTolerances
from engine.family import DesignTool, Extra, Flag, SomeAnalysis, SomeDesign
from engine.loading.contact_system import NoEquilibriumError
from engine.progress import Progress, unwatched
from engine.tolerancing.backlash import BacklashSamples, effects_of
from engine.tolerancing.monte_carlo import MonteCarloSamples, monte_carlo
from engine.tolerancing.proposal import BacklashRange, proposed_tolerances
from engine.tolerancing.variation import Variation
from engine.tolerancing.views import MANUAL, effects_chart, effects_table, sample_histograms, samples_table

BUILDS_FLAG = Flag("builds", "add a Monte Carlo run of N samples over the tolerances", "N")

_MOST_REPORTED_SAMPLES = 200  # the report waits for them
_EFFECT_SAMPLES = 300


@dataclass(frozen=True)
class Tolerancing(Generic[SomeDesign, SomeAnalysis]):
    job_name: str  # the window keeps the jobs of all families by name
    analyze: Callable[[SomeDesign], SomeAnalysis]
    variation_of: Callable[[SomeAnalysis], Variation]  # raises DesignError if the design has none

    def samples(self, analysis: SomeAnalysis, progress: Progress = unwatched, count: int = 0) -> MonteCarloSamples:
        """As many as the design asks for, unless `count` is given. Raises DesignError."""
        variation = self._variation(analysis)
        return monte_carlo(variation, analysis.design.load.axial_force, count or variation.tolerances.builds, progress)

    @property
    def views(self) -> tuple[View, ...]:
        job = Job(
            name=self.job_name,
            title="Solving Monte Carlo samples",
            button="Run samples",
            subject=lambda analysis, _focus: inputs_without(analysis.design),
            run=lambda analysis, _focus, _parameter, progress: self.samples(analysis, progress),
            show=_sample_blocks,
        )
        return (
            View.of_job("Monte Carlo", job, manual=MANUAL),
            View("What matters most", lambda analysis, _: self._effect_blocks(analysis), manual=MANUAL),
        )

    def extras(self, analysis: SomeAnalysis, given: Mapping[str, str]) -> list[Extra]:
        """`given` holds the text of each flag that was given. Raises DesignError."""
        if BUILDS_FLAG.name not in given:
            return []
        variation, count = self._variation(analysis), read_field("--builds", given[BUILDS_FLAG.name], "")
        revised(analysis.design, {"tolerances.builds": count})  # which checks it
        samples = self.samples(analysis, count=int(count))
        effects = effects_of(BacklashSamples.of(variation, _EFFECT_SAMPLES), variation.limits)
        return [
            Extra("builds", samples, [samples_table(samples, on_screen=False)]),
            Extra("tolerance_effects", effects, [effects_table(effects, _specs(analysis.design), on_screen=False)]),
        ]

    def section(self, analysis: SomeAnalysis, tolerances: CommonTolerances) -> Section:
        if not tolerances.model_fields_set:
            return Section("Tolerances", ())
        try:
            samples = self.samples(analysis, count=min(tolerances.builds, _MOST_REPORTED_SAMPLES))
        except DesignError as error:
            return Section("Tolerances", (f"There is no spread to show: {error.problems[0].cause}.",))
        remark = "The spread over Monte Carlo samples within the tolerances listed under Inputs."
        blocks = (*sample_histograms(samples), *self._effect_blocks(analysis))
        return Section("Tolerances", (remark, samples_table(samples, on_screen=True), *drawn(blocks)), new_page=True)

    @property
    def tool(self) -> DesignTool[SomeDesign]:
        return DesignTool(
            title="Propose tolerances",
            menu_text="Propose &Tolerances…",
            hint="Each tolerance gets an equal effect on the backlash. A lead grade stays. Only the sizes of screw "
            "and nut are ever widened, since the others also set how the load is shared.",
            inputs=BacklashRange,
            suggestions=self._usual_range,
            apply=self.toleranced,
        )

    def toleranced(self, design: SomeDesign, wanted: BacklashRange) -> SomeDesign:
        """With the tolerances for that range, and the range itself. Raises DesignError."""
        limits = proposed_tolerances(self._variation(self.analyze(design)), wanted)
        ends = {"tolerances.least_backlash": wanted.least_backlash, "tolerances.most_backlash": wanted.most_backlash}
        return revised(design, limits | ends)

    def _usual_range(self, design: SomeDesign) -> dict[str, str]:
        try:
            variation = self._variation(self.analyze(design))
        except DesignError:  # which the tool meets again, and reports
            return {}
        backlash, stated = BacklashSamples(variation.gaps(), {}).nominal, variation.tolerances
        least = backlash - abs(backlash) / 2 if stated.least_backlash is None else stated.least_backlash
        most = backlash + abs(backlash) / 2 if stated.most_backlash is None else stated.most_backlash
        return {"least_backlash": f"{least:.3g}", "most_backlash": f"{most:.3g}"}

    def _variation(self, analysis: SomeAnalysis) -> Variation:
        if analysis.design.is_bought:
            raise DesignError(Problem("tolerances", "a bought screw is made to its maker's tolerances"))
        try:
            variation = self.variation_of(analysis)
            variation.gaps()
        except NoEquilibriumError as error:
            raise DesignError(Problem("tolerances", str(error))) from None
        return variation

    def _effect_blocks(self, analysis: SomeAnalysis) -> list[Block]:
        try:
            variation = self._variation(analysis)
        except DesignError as error:
            return absent(f"There is no spread to show: {error.problems[0].cause}.")
        samples, specs = BacklashSamples.of(variation, _EFFECT_SAMPLES), _specs(analysis.design)
        effects = effects_of(samples, variation.limits)
        return [effects_chart(samples, effects, specs), effects_table(effects, specs, on_screen=True)]


def _specs(design: Design) -> Mapping[str, FieldSpec]:
    return field_specs(type(design))


def _sample_blocks(_analysis: Any, _focus: Focus, run: JobState) -> list[Block]:
    if run.result:
        return [*sample_histograms(run.result), samples_table(run.result, on_screen=True)]
    return absent(run.status or "Set the limits under Tolerances in the form, then choose Run samples.")
