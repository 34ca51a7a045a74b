"""The analysis of a ball screw, step by step."""

from functools import partial

import numpy as np

from engine.analysis.axis_findings import axis_findings
from engine.analysis.finding import cause_first
from engine.analysis.result import common_dimensions
from engine.analysis.service_findings import service_findings
from engine.analysis.solving import SolvedLoads, solve_loads
from engine.analysis.tolerance_findings import tolerance_findings
from engine.families.ball.analysis.causes import explains
from engine.families.ball.analysis.findings import ball_findings, inputs_left_out, load_findings
from engine.families.ball.analysis.result import BallAnalysis, BallLoad, BallMeshing, BallMotion
from engine.families.ball.design import BallScrewDesign
from engine.families.ball.geometry.circuit import fitting_circuit
from engine.families.ball.geometry.mechanism import BallMechanism, ball_kinematics, ball_mechanism, sleeve_turns
from engine.families.ball.loading.closed_form import ClosedForm, closed_form
from engine.families.ball.loading.model import BallLoading
from engine.families.ball.loading.sites import ball_sites
from engine.families.ball.sizing.abdulin_rule import TurnsCheck, turns_check
from engine.families.ball.sizing.friction import USUAL_ROLLING, ball_friction
from engine.families.ball.sizing.mass import ball_mass_properties
from engine.families.ball.sizing.ratings import ball_ratings
from engine.families.ball.sizing.strength import ball_part_checks
from engine.geometry.kinematics import Kinematics
from engine.sizing.life import DutyLife
from engine.sizing.service import ScrewData, check_service


def analyze_balls(design: BallScrewDesign) -> BallAnalysis:
    mechanism = ball_mechanism(design)
    moves = ball_kinematics(mechanism)
    loading = _loading(design, mechanism)
    solved = SolvedLoads()
    if loading:
        solved = solve_loads(design, loading, "ball by ball", partial(ball_ratings, loading, moves))
    closed = closed_form(mechanism, design.material_of("screw"), design.load.axial_force)
    load = BallLoad.of(solved.load, mechanism.turns, closed) if solved.load else None
    screw = _screw_data(design, mechanism, moves, solved)
    service = check_service(design, screw, load)
    meshing = _meshing(mechanism)
    findings = [
        *solved.findings,
        *ball_findings(design, mechanism),
        *service_findings(design, load, service),
        *axis_findings(design, service),
        *tolerance_findings(design, design.tolerances),
        *inputs_left_out(design),
    ]
    dimensions = {key: value for key, value in mechanism.dimensions.items() if design.uses(key)}
    return BallAnalysis(
        rating=service.rating,
        bulk=screw.mass,
        drive=service.drive,
        duty=service.duty,
        shaft=service.shaft,
        motor=service.motor,
        heat=service.heat,
        verdict=service.verdict,
        design=design,
        dimensions={
            **dimensions,
            **design.tolerances.limits(design.balls.diameter),
            **common_dimensions(design, loading, USUAL_ROLLING),
        },
        kinematics=moves,
        backlash=load.backlash if load else meshing.backlash,
        load=load,
        findings=cause_first([*findings, *load_findings(mechanism, load, findings)], explains),
        meshing=meshing,
        motion=_motion(mechanism, moves, design.motion.speed),
        abdulin=_abdulin_rule(design, mechanism, service.duty, closed),
        mechanism=mechanism,
    )


def _loading(design: BallScrewDesign, mechanism: BallMechanism) -> BallLoading | None:
    """None unless a ball touches everything in a point."""
    sites = ball_sites(design, mechanism)
    found = {name: site for name, site in sites.items() if site}
    return BallLoading(design, mechanism, found) if len(found) == len(sites) else None


def _screw_data(
    design: BallScrewDesign, mechanism: BallMechanism, moves: Kinematics[float], solved: SolvedLoads
) -> ScrewData:
    return ScrewData(
        root_radius=mechanism.root_radius,
        pitch_diameter=2 * mechanism.screw.circle_radius,
        travel=moves.travel,
        has_errors=False,
        ratings=solved.ratings,
        mass=ball_mass_properties(design, mechanism, moves),
        friction=ball_friction(mechanism, moves),
        part_checks=partial(ball_part_checks, design, mechanism),
    )


def _meshing(mechanism: BallMechanism) -> BallMeshing:
    circuit = fitting_circuit(mechanism)
    with_returns = circuit.ball_count if circuit else None
    return BallMeshing(
        backlash=2 * sum(mechanism.axial_play),
        balls=mechanism.ball_count,
        balls_per_turn=mechanism.balls_per_turn,
        lead_angle=float(np.degrees(mechanism.screw.lead_angle)),
        root_diameter=2 * mechanism.root_radius,
        total_balls=with_returns if mechanism.nut else mechanism.ball_count,
    )


def _motion(mechanism: BallMechanism, moves: Kinematics[float], speed: float) -> BallMotion:
    return BallMotion(
        speed=speed,
        travel_speed=speed * moves.travel / 60,
        carrier_speed=speed * moves.carrier_turns,
        roller_speed=speed * moves.roller_turns,
        sleeve_speed=None if mechanism.nut else speed * sleeve_turns(mechanism),
    )


def _abdulin_rule(
    design: BallScrewDesign, mechanism: BallMechanism, duty: DutyLife | None, closed: ClosedForm
) -> TurnsCheck | None:
    if not (duty and design.duty.life):
        return None
    return turns_check(mechanism, duty.mean_force, 60 * duty.mean_speed * design.duty.life, closed.uniformity)
