"""Findings on stated inputs that a result leaves out."""

from collections.abc import Iterator

from engine.analysis.finding import Finding
from engine.design.duty_sources import duty_sources
from engine.design.model import Design
from engine.loading.sharing import LoadSharing

_NEED_STEPS = ("duty.life", "duty.reliability", "duty.load_factor")
_NEED_SPAN = (
    "mounting.ends",
    "mounting.buckling_ends",
    "mounting.bearing_stiffness",
    "mounting.buckling_factor",
    "mounting.speed_factor",
)
SIDE_LOADS = ("load.radial_force", "load.moment")


def stated(design: Design, *keys: str) -> list[str]:
    """Those of `keys` whose value is not the one that leaving them out gives."""

    def is_stated(key: str) -> bool:
        title, _, name = key.partition(".")
        table = getattr(design, title)
        return name in table.model_fields_set and getattr(table, name) != type(table).model_fields[name].default

    return [key for key in keys if is_stated(key)]


def keys_of(design: Design, table: str) -> list[str]:
    return [f"{table}.{name}" for name in type(getattr(design, table)).model_fields]


def left_out(design: Design, keys: list[str] | tuple[str, ...], consequence: str) -> Iterator[Finding]:
    """One note for those of `keys` that are stated. `consequence` has {keys} where they are to be named."""
    if named := stated(design, *keys):
        yield Finding("note", "input-left-out", named[0], consequence.format(keys=", ".join(named)))


def common_inputs_left_out(design: Design, load: LoadSharing | None) -> Iterator[Finding]:
    yield from left_out(
        design,
        SIDE_LOADS,
        "The ratings and the checks of static load and of the shaft are for an axial force alone, without {keys}. "
        "Contact pressure, life and torque include the side load, in every step of the duty.",
    )
    if not duty_sources(design):
        yield from left_out(design, _NEED_STEPS, "No life is given without duty steps, so nothing uses {keys}.")
    if design.mounting.span is None:
        yield from left_out(design, _NEED_SPAN, "The shaft is not checked without a span, so nothing uses {keys}.")
    if design.rating.efficiency and not (stated(design, *SIDE_LOADS) or (load and load.preload)):
        yield from left_out(design, keys_of(design, "friction"), "The catalogue efficiency takes the place of {keys}.")
    if all(getattr(design, part).material for part in design.parts):
        consequence = "Every part names its own material, so nothing uses {keys}."
        yield from left_out(design, keys_of(design, "material"), consequence)
