"""The analysis of a ball screw."""

from dataclasses import dataclass, field

import numpy as np

from engine.design.ball_screw import BallScrewDesign
from engine.geometry.ball_mechanism import BallMechanism, ball_kinematics, ball_mechanism, sleeve_turns
from engine.geometry.mechanism import SIDES
from engine.loading.ball_model import BallLoading, ball_sites
from engine.loading.closed_form import ClosedForm, closed_form
from engine.loading.sharing import LoadSharing
from engine.results.ball_findings import ball_findings, idle_turns, inputs_left_out
from engine.results.base import Analysis, material_dimensions
from engine.results.finding import Finding, gravest_first
from engine.results.load_findings import service_findings, solve_loads
from engine.sizing.abdulin import TurnsCheck, turns_check
from engine.sizing.friction import BALL_ROLLING, ball_friction
from engine.sizing.mass import ball_mass_properties
from engine.sizing.ratings import ball_ratings
from engine.sizing.service import ScrewData, check_service

USUAL_DN_LIMIT = 70e3  # for recirculating balls; none is known for a cage


@dataclass(frozen=True)
class BallMeshing:
    backlash: float
    balls: int
    balls_per_turn: float
    lead_angle: float  # degrees, on the ball circle
    root_diameter: float


@dataclass(frozen=True)
class BallMotion:
    """Signed speeds, in rpm and mm/s."""

    speed: float
    travel_speed: float
    carrier_speed: float  # of the balls round the screw
    roller_speed: float  # of a ball about itself
    sleeve_speed: float | None  # if it is free to turn


@dataclass(frozen=True)
class BallLoad(LoadSharing):
    effective_turns: float | None
    closed_form: ClosedForm


@dataclass(frozen=True)
class BallAnalysis(Analysis):
    design: BallScrewDesign
    load: BallLoad | None
    meshing: BallMeshing
    motion: BallMotion
    abdulin: TurnsCheck | None  # needs a duty cycle and a required life
    mechanism: BallMechanism = field(repr=False, compare=False)

    @property
    def contact_grid(self) -> tuple[int, int]:
        return 1, self.mechanism.ball_count

    @property
    def site_names(self) -> dict[str, str]:
        return super().site_names if self.mechanism.nut else {"screw": "Screw", "nut": "Pocket", "sleeve": "Sleeve"}

    @property
    def root_radius(self) -> float:
        return self.mechanism.root_radius


def analyze_balls(design: BallScrewDesign) -> BallAnalysis:
    mechanism, force = ball_mechanism(design), design.load.axial_force
    moves, sites = ball_kinematics(mechanism), ball_sites(design, mechanism)
    found = {name: site for name, site in sites.items() if site}
    loading = BallLoading(design, mechanism, found) if len(found) == len(sites) else None
    shared, ratings, findings = solve_loads(loading, "ball by ball", force, ball_ratings)
    closed = closed_form(mechanism, design.material_of("screw"), force)
    effective_turns = shared.uniformity * mechanism.turns if shared and shared.uniformity else None
    load = BallLoad(**vars(shared), effective_turns=effective_turns, closed_form=closed) if shared else None
    screw = ScrewData(
        root_radius=mechanism.root_radius,
        pitch_diameter=2 * mechanism.screw.circle_radius,
        travel=moves.travel,
        screw_rotates=True,
        usual_dn_limit=None if design.caged else USUAL_DN_LIMIT,
        has_errors=False,
        ratings=ratings,
        mass=ball_mass_properties(design, mechanism),
        friction=ball_friction(mechanism),
    )
    service = check_service(design, screw, load)
    duty, speed, backlash = service.duty, design.motion.speed, 2 * sum(mechanism.axial_play)
    abdulin = None
    if duty and design.duty.life:
        abdulin = turns_check(mechanism, duty.mean_force, 60 * duty.mean_speed * design.duty.life, closed.uniformity)
    findings += [*ball_findings(design, mechanism), *service_findings(design, load, service), *inputs_left_out(design)]
    if load:
        findings += idle_turns(mechanism, load)
    elif not any(finding.severity == "error" for finding in findings):
        message = "No loads are given: a ball does not touch in a point, which Hertz theory needs."
        findings.append(Finding("warning", "no-point-contact", "screw.conformity", message))
    dimensions: dict[str, float | None] = {
        key: value for key, value in mechanism.dimensions.items() if design.uses(key)
    }
    dimensions |= {
        **{f"model.{side}_side_compliance": loading.compliances[side] if loading else None for side in SIDES},
        "friction.rolling": BALL_ROLLING if design.friction.rolling is None else design.friction.rolling,
        "mounting.dn_limit": design.mounting.dn_limit or screw.usual_dn_limit,
    }
    sleeve_speed = None if mechanism.nut else speed * sleeve_turns(mechanism)
    lead_angle = float(np.degrees(mechanism.screw.lead_angle))
    return BallAnalysis(
        rating=service.rating,
        bulk=screw.mass,
        drive=service.drive,
        duty=service.duty,
        shaft=service.shaft,
        verdict=service.verdict,
        design=design,
        dimensions=dimensions | material_dimensions(design),
        kinematics=moves,
        backlash=load.backlash if load else backlash,
        load=load,
        findings=gravest_first(findings),
        meshing=BallMeshing(
            backlash, mechanism.ball_count, mechanism.balls_per_turn, lead_angle, 2 * mechanism.root_radius
        ),
        motion=BallMotion(
            speed, speed * moves.travel / 60, speed * moves.carrier_turns, speed * moves.roller_turns, sleeve_speed
        ),
        abdulin=abdulin,
        mechanism=mechanism,
    )
