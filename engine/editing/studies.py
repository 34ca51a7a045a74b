"""Keeping a project's studies in step with its dimensions."""

from engine.design.fields import field_specs
from engine.design.inputs import value_of
from engine.design.linking import to_step
from engine.design.model import Design
from engine.design.parsing import Document, document_of, revised
from engine.design.study import DISTRIBUTION, Study, Variation
from engine.registry import family_of
from engine.summary.figure_tables import result_figures

_NEAR = 1.5  # a value within this factor of a study's range still belongs to it


def with_studies_fitted(old: Design, new: Design) -> Design:
    """A study of what the new kind lacks is dropped. A range of lengths that the design has left moves with it."""
    if not new.studies or new.studies != old.studies:
        return new
    written = document_of(new)["studies"]
    studies = [
        _moved(document, study, old, new)
        for document, study in zip(written, new.studies, strict=True)
        if new.kind == old.kind or _suits(study, new)
    ]
    return new if studies == written else revised(new, {"studies": studies or None})


def _suits(study: Study, design: Design) -> bool:
    specs, results = field_specs(type(design)), (None, DISTRIBUTION, *result_figures(design))
    has_inputs = all(variation.key in specs and design.uses(variation.key) for variation in study.vary)
    has_twin = not study.both_kinds or design.kind in family_of(design).studies.twins
    return has_inputs and has_twin and study.result in results and study.beside in results


def _moved(document: Document, study: Study, old: Design, new: Design) -> Document:
    pairs = zip(document["vary"], study.vary, strict=True)
    return document | {"vary": [_moved_range(written, variation, old, new) for written, variation in pairs]}


def _moved_range(written: Document, variation: Variation, old: Design, new: Design) -> Document:
    key = variation.key
    specs = [field_specs(type(design)).get(key) for design in (old, new)]
    if not all(spec and spec.unit == "mm" and spec.numeric for spec in specs):
        return written
    before, after, values = value_of(old, key), value_of(new, key), variation.array()
    if not before or not after or before == after:
        return written
    low, high = values.min(), values.max()
    if low <= after <= high or not low / _NEAR <= before <= high * _NEAR:
        return written

    def scaled(value: float) -> float:
        return to_step(value * after / before, abs(after), 4)

    if variation.values:
        return written | {"values": [scaled(value) for value in variation.values]}
    return written | {"start": scaled(written["start"]), "stop": scaled(written["stop"])}
