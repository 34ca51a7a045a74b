"""The checks of gears, journals, carriers and the nut's wall (docs/theory.md, "Strength of the other parts")."""

import math
from collections.abc import Iterator, Mapping, Sequence

from engine.design.materials import Material
from engine.families.roller.design import RollerScrewDesign
from engine.families.roller.geometry.derive import deepest_cut
from engine.families.roller.geometry.parts import RollerParts
from engine.families.roller.geometry.timing_gears import GearSet
from engine.families.roller.meshing.result import Meshing
from engine.families.roller.meshing.sliding import Slip
from engine.families.roller.sizing.end_loads import end_loads, roller_force
from engine.families.roller.sizing.friction import USUAL_SLIDING
from engine.families.roller.sizing.gear_stress import flank_pressure, mate_root_stress, roller_root_stress
from engine.geometry.sides import Side
from engine.loading.hertz import contact_modulus
from engine.loading.load_model import LoadState
from engine.rounding import rounded
from engine.sizing.strength import part_check, ring_moment, ring_tension, wall_loads, wall_stress, yield_check
from engine.sizing.verdict import Capacity, Check


def roller_part_checks(
    design: RollerScrewDesign,
    parts: RollerParts,
    meshing: Meshing,
    slips: Mapping[Side, Slip],
    states: Sequence[LoadState],
) -> list[Check]:
    sliding = USUAL_SLIDING if design.friction.sliding is None else design.friction.sliding
    loads = end_loads(parts, meshing, slips, sliding, roller_force(states))
    return [
        *(_gear_checks(design, parts, parts.gears, loads.gear) if parts.gears else ()),
        *(() if parts.mechanism.recirculation else _journal_checks(design, parts, loads.journal)),
        _wall_check(design, parts, slips["nut"], states),
    ]


def end_dimensions(design: RollerScrewDesign, parts: RollerParts) -> dict[str, float | None]:
    """The values in force."""
    sizes = {
        "gears.width": parts.gear_width,
        "carrier.journal_diameter": 2 * parts.journal_radius,
        "carrier.thickness": parts.carrier_thickness,
        "carrier.bearing_limit": _bearing_limit(design),
    }
    return {key: size for key, size in sizes.items() if not key.startswith(design.other_kinds_keys)}


def _gear_checks(design: RollerScrewDesign, parts: RollerParts, gears: GearSet, force: float) -> Iterator[Check]:
    roller, mate = design.material_of("roller"), design.material_of(parts.mechanism.geared)
    load = f"{force} N on each gear"
    roots = [
        yield_check("Gear root", "gears.width", stress(parts, gears, force), material, rounded(f"{whose}; {load}", 3))
        for stress, material, whose in (
            (roller_root_stress, roller, "yield of the roller"),
            (mate_root_stress, mate, "yield of the mating gear"),
        )
    ]
    yield min(roots, key=lambda root: root.margin or 0)

    capacity = Capacity(None, "no pressure limit")
    if roller.pressure_limit and mate.pressure_limit:
        capacity = Capacity(
            min(roller.pressure_limit, mate.pressure_limit), rounded(f"{load}; the margin is in force", 3)
        )
    pressure = flank_pressure(parts, gears, force, contact_modulus(roller, mate))
    yield part_check("Gear flank", "gears.width", pressure, capacity, power=2)


def _journal_checks(design: RollerScrewDesign, parts: RollerParts, force: float) -> Iterator[Check]:
    diameter, length, load = 2 * parts.journal_radius, parts.carrier_thickness, f"{force} N on each journal"
    source = "as entered" if design.carrier.bearing_limit else "yield"
    limit = _bearing_limit(design)
    capacity = Capacity(limit, rounded(f"{source}; {load}", 3) if limit else "no yield strength")
    yield part_check("Journal pressure", "carrier.thickness", force / (diameter * length), capacity)

    to_yield = rounded(f"yield; {load}", 3)
    bending = force * parts.journal_lever / (math.pi * diameter**3 / 32)
    yield yield_check("Journal bending", "carrier.journal_diameter", bending, design.material_of("roller"), to_yield)
    yield yield_check(
        "Carrier stress", "carrier.thickness", carrier_stress(parts, force), _carrier_material(design), to_yield
    )


def carrier_stress(parts: RollerParts, force: float) -> float:
    """In the two rims beside a hole, as if every journal pushed outwards with that force."""
    inner, outer = parts.carrier_radii
    orbit, count = float(parts.mechanism.orbit_radius), float(parts.mechanism.roller_count)
    rims = ((inner, orbit - parts.hole_radius), (orbit + parts.hole_radius, outer))
    width = sum(end - start for start, end in rims)
    centroid = sum(end**2 - start**2 for start, end in rims) / (2 * width)
    second_moment = sum((end - centroid) ** 3 - (start - centroid) ** 3 for start, end in rims) / 3
    furthest = max(outer - centroid, centroid - inner)
    tension = ring_tension(force, count) / width
    bending = ring_moment(force, count, centroid) * furthest / second_moment
    return (tension + bending) / parts.carrier_thickness


def _wall_check(design: RollerScrewDesign, parts: RollerParts, slip: Slip, states: Sequence[LoadState]) -> Check:
    mechanism, loads = parts.mechanism, wall_loads(states)
    radial_force = loads.on_a_contact * abs(float(slip.normal[0] / slip.normal[2]))
    stress = wall_stress(
        bore=float(deepest_cut(mechanism)),
        outside=float(mechanism.nut_outer_radius),
        axial_force=loads.on_the_wall,
        line_load=radial_force / float(mechanism.nut.pitch),
        lines=float(mechanism.roller_count),
    )
    load = rounded(f"yield; {radial_force} N outwards from each tooth", 3)
    return yield_check("Nut wall", "nut.outer_diameter", stress, design.material_of("nut"), load)


def _carrier_material(design: RollerScrewDesign) -> Material:
    return design.material_of("carrier" if design.carrier.material else "nut")


def _bearing_limit(design: RollerScrewDesign) -> float | None:
    """On auto, where the peak of a cosine-shaped pressure, 4 / pi times the mean, is the lower yield strength."""
    journal, carrier = design.material_of("roller").yield_strength, _carrier_material(design).yield_strength
    return design.carrier.bearing_limit or (math.pi / 4 * min(journal, carrier) if journal and carrier else None)
