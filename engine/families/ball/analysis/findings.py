"""Findings on a ball screw."""

from collections.abc import Iterator, Sequence

import numpy as np

from engine.analysis.finding import Finding
from engine.analysis.left_out import SIDE_LOADS, keys_of, left_out, stated
from engine.design.corners import form_of
from engine.families.ball.design import BallScrewDesign
from engine.families.ball.geometry.circuit import Circuit, circuit_of, least_nut_diameter
from engine.families.ball.geometry.groove import Groove
from engine.families.ball.geometry.mechanism import BallMechanism
from engine.geometry.corner import size_of
from engine.loading.sharing import LoadSharing
from engine.rounding import rounded

THICKEST_WALL = 0.6  # of the ball's diameter (Abdulin et al. 2020)
_IDLE = 0.3  # of the peak: a turn whose balls carry less adds almost nothing


def ball_findings(design: BallScrewDesign, mechanism: BallMechanism) -> Iterator[Finding]:
    rounding = 1e-9 * mechanism.ball_diameter
    yield from _groove("screw", mechanism.screw, "screw.outer_diameter")
    yield from _groove("nut", mechanism.nut, "nut.inner_diameter") if mechanism.nut else _cage(mechanism, rounding)
    if mechanism.nut:
        yield from _return(mechanism)
    between_turns = mechanism.pitch * np.cos(mechanism.screw.lead_angle)
    for distance, field, where in (
        (between_turns, "pitch", "neighbouring turns"),
        (mechanism.spacing, "cage.bridge", "one groove"),
    ):
        if distance < mechanism.ball_diameter - rounding:
            message = rounded(
                f"The balls of {where} overlap by {mechanism.ball_diameter - distance} mm. "
                f"Use smaller balls, or part them more."
            )
            yield Finding("error", "ball-overlap", field, message)
    bore = mechanism.nut.land_radius if mechanism.nut else mechanism.carrying_radii[0]
    if bore < mechanism.screw.land_radius - rounding:
        part, overlap = design.parts[2], 2 * (mechanism.screw.land_radius - bore)
        yield Finding(
            "error",
            "interference",
            f"{part}.inner_diameter",
            rounded(f"The {part}'s bore is {overlap} mm smaller than the screw."),
        )
    if sum(mechanism.axial_play) < 0:
        message = rounded(
            f"The balls are oversize by {-2 * sum(mechanism.axial_play)} mm of backlash. "
            f"The loads include the preload that this gives."
        )
        yield Finding("note", "oversize-balls", "balls.play", message)
    if mechanism.turns < 1:
        yield Finding(
            "warning", "few-turns", "balls.turns", "Less than one turn of balls cannot centre the screw in the nut."
        )
    is_round = "round" in (design.screw.groove, design.nut.groove if mechanism.nut else "")
    if is_round and (design.load.radial_force or design.load.moment):
        message = (
            "In a round groove a side load changes the contact angle, which the loads take as fixed. They are rough."
        )
        yield Finding("warning", "round-groove", "screw.groove", message)


def _return(mechanism: BallMechanism) -> Iterator[Finding]:
    misfit = circuit_of(mechanism)
    if isinstance(misfit, Circuit):
        return
    field, cause = {
        "wall": ("nut.outer_diameter", rounded(f"It needs an outer diameter of {least_nut_diameter(mechanism)} mm.")),
        "crowded": ("pitch", "Its channels would break into each other. Use a larger pitch or smaller balls."),
        "bend": ("balls.diameter", "It has no room to bend. Use smaller balls or a shorter lead."),
    }[misfit]
    consequence = "The views and exports have no return, so this nut needs a tube outside it or end caps."
    yield Finding(
        "note", "no-return", field, f"The balls' return does not fit in the nut's wall. {cause} {consequence}"
    )


def _idle_turns(mechanism: BallMechanism, load: LoadSharing) -> Iterator[Finding]:
    """Only an axial force alone says whether a turn earns its place."""
    forces = np.array(load.screw.axial_forces[0])
    if forces.min() >= 0 and not load.preload and not load.system.frame.bends:
        idle = mechanism.turns * float(np.mean(forces < _IDLE * forces.max()))
        if idle >= 1:
            yield Finding(
                "warning",
                "idle-turns",
                "balls.turns",
                f"{idle:.1f} of the {mechanism.turns:g} turns carry under {_IDLE:.0%} of the peak ball load and add "
                "almost nothing. A larger screw with fewer turns carries more.",
            )


def inputs_left_out(design: BallScrewDesign) -> Iterator[Finding]:
    grooves = [design.screw.groove] if design.caged else [design.screw.groove, design.nut.groove]
    if "gothic" not in grooves:
        consequence = "A round groove has the play that gives its contact angle, so nothing uses {keys}."
        yield from left_out(design, ["balls.play"], consequence)
    beyond_closed_form = [
        *("load.ends", "load.preload", *SIDE_LOADS, *keys_of(design, "model")),
        *(f"{part}.material" for part in design.parts if design.material_of(part) != design.material_of("screw")),
    ]
    yield from left_out(
        design,
        beyond_closed_form,
        "Abdulin's closed form and his rule for the turns leave out {keys}. The ball-by-ball results do not.",
    )
    absent_parts = ["nut"] if design.caged else ["cage", "sleeve"]
    unused = stated(design, *(key for part in absent_parts for key in keys_of(design, part)))
    if unused and not any(study.both_kinds for study in design.studies):
        message = f"This kind has no {' or '.join(absent_parts)}, so nothing uses {', '.join(unused)}."
        yield Finding("note", "input-left-out", "kind", message)


def _eased_edge(part: str, groove: Groove) -> Iterator[Finding]:
    form, wanted = form_of(groove.tip_chamfer), groove.tip_rounding + groove.tip_chamfer
    crest = float(groove.edge_points(np.ones(()))[0])
    if size_of(groove.edge) < wanted:
        message = (
            f"An edge {form} of {wanted} mm does not fit between the {part}'s grooves. "
            f"The results and the drawings are for the largest that does, {size_of(groove.edge)} mm."
        )
        yield Finding("error", "radius-too-large", f"{part}.tip_{form}", rounded(message))
    elif abs(crest - groove.land_radius) > 1e-9 * groove.pitch and groove.land_width > 1e-5 * groove.pitch:
        message = (
            f"An edge {form} of {wanted} mm leaves no land between the {part}'s grooves. "
            f"The rib reaches a diameter of {2 * crest} mm, not {2 * groove.land_radius} mm."
        )
        yield Finding("warning", "full-radius", f"{part}.tip_{form}", rounded(message, 6))


def _groove(part: str, groove: Groove, land_field: str) -> Iterator[Finding]:
    if groove.has_eased_edge:
        yield from _eased_edge(part, groove)
    if groove.arc_radius <= groove.ball_radius:
        yield Finding(
            "error",
            "tight-groove",
            f"{part}.conformity",
            rounded(
                f"The {part}'s groove has a radius of {groove.arc_radius} mm, "
                f"and the ball {groove.ball_radius} mm, "
                "so it would pinch the ball on its edges. No loads are given. The conformity must be over 0.5."
            ),
        )
    elif groove.edge_angle <= groove.contact_angle < groove.sharp_edge_angle:
        form = form_of(groove.tip_chamfer)
        yield Finding(
            "error",
            "edge-contact",
            f"{part}.tip_{form}",
            f"The edge {form} ends the {part}'s flank at {np.degrees(groove.edge_angle):.3g}°, short of the contact "
            f"angle, so the balls ride on the edge. Use a smaller {form}, deepen the groove, or lower that angle.",
        )
    elif groove.edge_angle <= groove.contact_angle:
        yield Finding(
            "error",
            "edge-contact",
            land_field,
            f"The {part}'s groove ends at {np.degrees(groove.edge_angle):.3g}°, "
            f"short of the contact angle, so the balls "
            "ride on its edge. A sharp edge's own pressure is unbounded. "
            "Deepen the groove, or lower the contact angle.",
        )
    if groove.land_width < 1e-5 * groove.pitch:
        message = f"The {part}'s grooves run into each other and leave no land. Use a larger pitch or smaller balls."
        yield Finding("error", "groove-overlap", "pitch", message)


def _cage(mechanism: BallMechanism, rounding: float) -> Iterator[Finding]:
    (inner, outer), ball, centre = mechanism.carrying_radii, mechanism.ball_diameter, mechanism.screw.circle_radius
    pocket = mechanism.dimensions["cage.pocket_diameter"]
    if outer - inner > THICKEST_WALL * ball + rounding:
        message = (
            f"The cage's wall is {(outer - inner) / ball:.3g} of the ball. "
            f"At most {THICKEST_WALL} fits between screw and sleeve."
        )
        yield Finding("error", "cage-wall", "cage.outer_diameter", message)
    if not inner < centre < outer:
        yield Finding(
            "error",
            "cage-misses-ball",
            "cage.inner_diameter" if inner >= centre else "cage.outer_diameter",
            rounded(
                f"The cage's wall, from {2 * inner} to {2 * outer} mm, is clear of the balls' centres at "
                f"{2 * centre} mm, so the balls press on the pockets' edges. "
                "A sharp edge's own pressure is unbounded.",
                5,
            ),
        )
    if outer > mechanism.bore_radius + rounding:
        message = rounded(f"The cage is {2 * (outer - mechanism.bore_radius)} mm larger than the sleeve's bore.")
        yield Finding("error", "interference", "cage.outer_diameter", message)
    if pocket <= ball:
        message = "The pockets are no larger than the balls and would grip them. No loads are given."
        yield Finding("error", "tight-pocket", "cage.pocket_diameter", message)
    nearest = min(mechanism.spacing * inner / centre, mechanism.pitch * np.cos(mechanism.screw.lead_angle))
    if nearest <= pocket:
        message = rounded(
            f"Neighbouring pockets break into each other by {pocket - nearest} mm. Widen the bridge or the pitch.", 3
        )
        yield Finding("error", "pocket-overlap", "cage.bridge", message)


def load_findings(mechanism: BallMechanism, load: LoadSharing | None, others: Sequence[Finding]) -> Iterator[Finding]:
    """Absent loads need no finding of their own if an error among `others` explains them."""
    if load:
        yield from _idle_turns(mechanism, load)
    elif not any(finding.severity == "error" for finding in others):
        message = "No loads are given: a ball does not touch in a point, which Hertz theory needs."
        yield Finding("warning", "no-point-contact", "screw.conformity", message)
