import numpy as np
import pytest

from engine import analyze, changed
from engine.design.inputs import Inputs
from engine.families.roller.meshing.contact import solve_contacts
from engine.families.roller.meshing.fitting import fit_of, fitted_mechanism
from engine.families.roller.meshing.grid import grid_contact
from engine.families.roller.meshing.interface import interfaces_of
from engine.families.roller.meshing.least_gap import least_gap
from engine.families.roller.meshing.sections import FlankPair
from engine.families.roller.meshing.sliding import slip_at
from tests.designs import codes, every_part, example, mirrored, random_design, scaled

SIDES = ("screw", "nut")


def clearances(design):
    meshing = analyze(design).meshing
    return np.array([[side.axial_clearance, side.radial_clearance] for side in (meshing.screw, meshing.nut)], float)


@pytest.mark.parametrize("seed", range(30))
def test_mirroring_every_hand_keeps_the_clearances(seed):
    design = random_design(seed, rough=seed % 2)
    assert clearances(mirrored(design)) == pytest.approx(clearances(design), abs=1e-8 * design.pitch)


@pytest.mark.parametrize("seed", range(30))
def test_scaling_every_length_scales_the_clearances(seed):
    design, factor = random_design(seed, rough=seed % 2), (1e-3, 0.37, 500)[seed // 10]
    assert clearances(scaled(design, factor)) / factor == pytest.approx(clearances(design), abs=1e-8 * design.pitch)


@pytest.mark.parametrize("seed", range(60))
def test_the_exact_gap_is_the_least_of_a_fine_grid(seed):
    analysis = analyze(random_design(seed, rough=seed >= 20))
    pitch = analysis.design.pitch
    for side in SIDES:
        exact, pair = analysis.meshing.side(side), FlankPair(analysis.mechanism, side, 1)
        x, y = (np.linspace(border.min(), border.max(), 201) for border in pair.overlap_border())
        least = np.nanmin(pair.gap(x[:, None], y[None, :]))
        assert -1e-10 * pitch <= least - exact.axial_clearance < 3e-3 * pitch


@pytest.mark.parametrize("seed", range(24))
def test_blinovs_grid_finds_the_same_contact(seed):
    design = random_design(seed)
    analysis = analyze(scaled(design, 25 / design.pitch))  # so that one step suits millimetres and degrees
    for side in SIDES:
        exact, grid = analysis.meshing.side(side), grid_contact(analysis.mechanism, side, 0.05)
        assert 0 <= grid.axial_clearance - exact.axial_clearance + 1e-10 < (0.02 if exact.edge_contact else 1e-4)
        assert grid.roller_angle == pytest.approx(exact.roller_angle, abs=0.1)


def test_concave_flanks_lower_the_pressure():
    straight = analyze(example("sokolov")).load
    concave = analyze(example("sokolov", {"screw.profile": "concave", "nut.profile": "concave"})).load
    assert concave.screw.peak_pressure < 0.9 * straight.screw.peak_pressure
    assert concave.nut.peak_pressure < 0.9 * straight.nut.peak_pressure


@pytest.mark.parametrize("seed", range(12))
def test_flanks_slide_along_each_other_and_never_apart(seed):
    analysis = analyze(random_design(seed))
    for side in SIDES:
        contact = analysis.meshing.side(side)
        slip = slip_at(analysis.mechanism, analysis.kinematics, side, contact.x, contact.y)
        assert contact.edge_contact or abs(slip.velocity @ slip.normal) < 1e-8 * analysis.design.pitch
        parts = analysis.motion.screw if side == "screw" else analysis.motion.nut
        total = parts.travel_by_turning + parts.travel_by_roller_spin + parts.travel_by_orbit
        assert total == pytest.approx(getattr(analysis.kinematics, f"roller_travel_on_{side}"), abs=1e-9)


@pytest.mark.parametrize("seed", range(30))
def test_moving_the_roller_by_the_radial_clearance_closes_the_gap(seed):
    analysis = analyze(random_design(seed, rough=True))
    approach = np.array([analysis.meshing.side(side).radial_clearance for side in SIDES])
    with np.errstate(all="ignore"):
        gap = least_gap(interfaces_of(analysis.mechanism).approached(approach)).gap
    assert gap == pytest.approx([0, 0], abs=1e-9 * analysis.design.pitch)


@pytest.mark.parametrize("seed", range(12))
def test_analytic_derivatives_match_differences(seed):
    analysis = analyze(random_design(seed))
    interface, step = interfaces_of(analysis.mechanism), 1e-4 * analysis.design.pitch
    x = np.array([analysis.meshing.side(side).x for side in SIDES]) + 0.05 * analysis.design.pitch
    y = np.full(2, 0.3 * analysis.design.pitch)
    here = interface.derivatives(x, y)
    along_x = (np.array(interface.derivatives(x + step, y)) - interface.derivatives(x - step, y)) / (2 * step)
    along_y = (np.array(interface.derivatives(x, y + step)) - interface.derivatives(x, y - step)) / (2 * step)
    differences = np.array([along_x[0], along_y[0], along_x[1], along_y[1], along_y[2]])
    assert np.array(here[1:]) == pytest.approx(differences, rel=1e-5, abs=1e-8)


def test_one_call_solves_many_designs_as_single_calls_do():
    design, angles = example("fu"), np.array([30.0, 43, 45, 47, 60])
    batch = solve_contacts(fitted_mechanism(Inputs(design, {"screw.flank_angle": angles})))["screw"]
    singles = [analyze(changed(design, {"screw.flank_angle": angle})).meshing.screw for angle in angles]
    assert batch.radial_clearance == pytest.approx([single.radial_clearance for single in singles], abs=1e-10)
    assert batch.edge_contact.tolist() == [True, False, False, False, True]


@pytest.mark.parametrize(("angle", "part"), [(38, "screw"), (52, "roller")])
def test_a_flank_mismatch_moves_the_contact_to_a_tip(angle, part):
    analysis = analyze(example("sokolov", {"screw.flank_angle": angle}))
    contact = analysis.meshing.screw
    radius = contact.mate_radius if part == "screw" else contact.roller_radius
    assert radius == pytest.approx(analysis.dimensions[f"{part}.tip_diameter"] / 2)
    assert "edge-contact" in codes(analysis)
    assert analysis.load.screw.peak_pressure is None


def test_zero_clearance_thickness_leaves_no_clearance():
    design = example("fu")
    half_sum = analyze(design).meshing.screw.zero_clearance_thickness
    assert analyze(changed(design, every_part("tooth_thickness", half_sum))).meshing.screw.axial_clearance == 0


@pytest.mark.parametrize("given", [{}, {"roller": 0.7}, {"nut": 0.85}, {"screw": 0.7}])
def test_teeth_on_auto_leave_the_working_backlash(given):
    design = example("sokolov", {f"{part}.tooth_thickness": value for part, value in given.items()})
    assert analyze(design).meshing.backlash == pytest.approx(0.02 * design.pitch)


@pytest.mark.parametrize("seed", range(30))
def test_starting_where_the_teeth_were_fitted_finds_the_same_contact(seed):
    thickness_on_auto = {"roller.tooth_thickness": None}
    mechanism, contacts = fit_of(Inputs(changed(random_design(seed, rough=seed % 2), thickness_on_auto)))
    afresh = solve_contacts(mechanism)
    for near in (contacts, contacts + 10 * mechanism.pitch):  # the second lies off the teeth
        for side, found in solve_contacts(mechanism, near).items():
            for name in ("x", "y", "axial_clearance", "radial_clearance"):
                expected = getattr(afresh[side], name)
                assert getattr(found, name) == pytest.approx(expected, abs=1e-7 * mechanism.pitch, nan_ok=True)
