"""Checking each row of a catalogue against a job, by the catalogue's figures alone."""

from collections import Counter
from functools import partial

from engine.advice.candidate import Candidate
from engine.advice.job import Job
from engine.design.bought import Bought
from engine.design.catalogue_table import Catalogue, CatalogueRow
from engine.design.errors import DesignError, Problem
from engine.design.model import Design
from engine.design.parsing import document_of
from engine.design.service import Rating
from engine.presentation.verdict_table import in_sentence
from engine.progress import Progress, checkpoint
from engine.project.documents import parse_design
from engine.registry import USUAL_BOUGHT_KIND
from engine.sizing.service import check_bought

_NUT_LENGTH = 3  # screw diameters, for the span, if the catalogue does not give it
# A screw with every figure. A check that it gets and a row does not is one for which the row lacks a figure.
_COMPLETE = {
    "bought": Bought(diameter=1000, lead=100, root_diameter=900, inertia=1),
    "rating": Rating(dynamic=1, static=1, efficiency=1, drag_torque=0),
}


def rank_catalogue(job: Job, catalogue: Catalogue, progress: Progress) -> tuple[list[Candidate], list[str]]:
    """A candidate for each row, passing or not; and remarks."""
    templates = {kind: _template(job, kind) for kind in {row.kind or USUAL_BOUGHT_KIND for row in catalogue.rows}}
    wanted = {
        kind: {check.name for check in check_bought(template).verdict if check.status != "not checked"}
        for kind, template in templates.items()
    }
    candidates = []
    for done, row in enumerate(catalogue.rows):
        checkpoint()
        progress(done / len(catalogue.rows))
        kind = row.kind or USUAL_BOUGHT_KIND
        candidates.append(_candidate(job, row, templates[kind], wanted[kind]))
    return candidates, [*catalogue.remarks, *_remarks(job, catalogue, candidates)]


def _template(job: Job, kind: str) -> Design:
    """The quick checks read no geometry, so one design serves all rows of a kind."""
    tables = {"bought": _COMPLETE["bought"].model_dump(exclude_none=True), "rating": _COMPLETE["rating"]}
    return parse_design({"kind": kind, **job.tables(100, job.span(0, 0)), **tables})


def _candidate(job: Job, row: CatalogueRow, template: Design, wanted: set[str]) -> Candidate:
    diameter, lead, nut = row.bought.diameter, row.bought.lead, row.nut
    assert diameter and lead
    tables = job.tables(lead, job.span(nut.nut_length or _NUT_LENGTH * diameter, diameter))
    if row.dn_limit:
        tables["mounting"] = tables.get("mounting", template.mounting).model_copy(update={"dn_limit": row.dn_limit})
    tables |= {"name": row.name, "bought": row.bought, "rating": row.rating}
    bore, root = template.mounting.bore, row.bought.root_diameter
    too_thin = bore is not None and bore >= (root or diameter)
    if too_thin:
        tables["mounting"] = tables["mounting"].model_copy(update={"bore": None})
    design = template.model_copy(update=tables)
    results = check_bought(design)
    unchecked = [in_sentence(c.name) for c in results.verdict if c.status == "not checked" and c.name in wanted]
    if job.limits.max_diameter and not nut.nut_diameter:
        unchecked.append("largest diameter")
    if job.limits.max_length and not (nut.nut_length and design.mounting.span):
        unchecked.append("largest length")
    return Candidate(
        name=row.name,
        kind=template.kind,
        origin="bought",
        screw_diameter=diameter,
        lead=lead,
        outer_diameter=nut.nut_diameter,
        nut_length=nut.nut_length,
        length=design.mounting.span if nut.nut_length else None,
        mass=nut.mass,
        results=results,
        design=partial(_with_own_geometry, design),
        limits=job.limits,
        fault="It is too thin for the bore." if too_thin else "",
        unchecked=tuple(unchecked),
    )


def _with_own_geometry(design: Design) -> Design:
    try:
        return parse_design(document_of(design))
    except DesignError as error:
        raise DesignError(*(Problem(f"{design.name}, {each.field}", each.cause) for each in error.problems)) from None


def _remarks(job: Job, catalogue: Catalogue, candidates: list[Candidate]) -> list[str]:
    passing = [each for each in candidates if each.passes]
    remarks = [f"{len(passing)} of the catalogue's {len(candidates)} rows pass."]
    if not all(row.kind for row in catalogue.rows):
        remarks.append(f"Rows without a kind were taken as {USUAL_BOUGHT_KIND}.")
    if job.span(0, 0) is None:
        remarks.append("Without a stroke, buckling and critical speed are not checked.")
    elif job.stroke and not all(row.nut.nut_length for row in catalogue.rows):
        remarks.append(f"For the span, a nut without a length was taken as {_NUT_LENGTH} screw diameters long.")
    if gaps := Counter(name for each in passing for name in each.unchecked):
        counts = ", ".join(f"{name} ({count})" for name, count in gaps.items())
        remarks.append(f"Passing rows that lack a figure come last. Not checked: {counts}.")
    if passing and not any(each.value(job.limits.aim) for each in passing):
        remarks.append(f"The catalogue does not give what the aim, {job.limits.aim}, needs; the slimmest come first.")
    return remarks
