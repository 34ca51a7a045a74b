"""Differential and recirculating roller screws. For more seeds, set HELICOID_SEEDS."""

import os
from itertools import combinations

import numpy as np
import pytest

from engine import DesignError, analyze, changed, parse_design
from engine.advice.offers import offers_for
from engine.export.parts import parts_of
from engine.families.roller.advice.relief import relieve
from engine.families.roller.geometry.assembly import stance_of
from engine.families.roller.geometry.gearless_parts import roller_parts
from engine.families.roller.loading.axes import roller_axes
from engine.geometry.mesh import joined, placement
from engine.geometry.tessellation import mesh_of
from engine.scene.assembly import Staging, assembly_display
from engine.summary.scenes import scene_of
from tests.designs import GEARLESS_KINDS, codes, example, mirrored
from tests.engine.scene.test_assembly import distances, placed
from tests.solids import overlap, solid

SEEDS = int(os.environ.get("HELICOID_SEEDS", "18"))
STEPPED, SLOTTED = GEARLESS_KINDS


def random_gearless(kind, seed):
    """Of any size, hand, starts, profile and flank angle; some with a preload, a side load or errors."""
    rng = np.random.default_rng(seed)
    screw, starts = float(10 ** rng.uniform(0, 2.7)), int(rng.integers(1, 4))
    roller = screw / rng.uniform(*((1.5, 3) if kind == STEPPED else (3, 6)))
    pitch, force = roller * rng.uniform(0.04, 0.2), float(rng.choice([-1, 1]) * screw**2 * 10 ** rng.uniform(-1, 1))
    on_nut = roller * rng.uniform(0.5, 0.8) if kind == STEPPED else roller
    thread = {"flank_angle": rng.uniform(30, 60), "hand": str(rng.choice(["right", "left"]))}
    mate = {**thread, "starts": starts, "profile": str(rng.choice(["straight", "arc", "concave"]))}
    document = {
        "kind": kind,
        "pitch": pitch,
        "screw": {**mate, "pitch_diameter": screw},
        "roller": {**thread, "pitch_diameter": roller, "starts": 0, "teeth": int(rng.integers(6, 25))},
        "nut": {**mate, "pitch_diameter": screw + roller + on_nut, "starts": 0 if kind == STEPPED else starts},
        "load": {"axial_force": force, "ends": str(rng.choice(["same", "opposite"]))},
    }
    if kind == STEPPED and seed % 2:
        document["roller"] |= {
            "nut_side_pitch": pitch * rng.uniform(0.6, 1.5),
            "nut_side_teeth": int(rng.integers(2, 12)),
        }
    extras = {
        0: {"load.preload": abs(force) / 3},
        1: {"load.radial_force": abs(force) / 10},
        2: {"errors.screw_lead": 0.05},
        3: {"model.roller": "bar"},
    }
    return changed(parse_design(document), extras.get(seed % 9, {}))


def test_stepped_rollers_of_6_and_4_on_a_screw_of_10_travel_three_quarters_of_its_lead():
    moves = analyze(example(STEPPED)).kinematics
    assert (moves.travel, moves.carrier_turns, moves.roller_turns) == pytest.approx((-0.75, 0.25, -1.25))
    assert analyze(mirrored(example(STEPPED))).kinematics.travel == pytest.approx(0.75)


def test_equal_steps_give_the_travel_and_the_contacts_of_the_ring_kind():
    ring = example("fu", {"studies": None})
    plain, stepped = analyze(ring), analyze(changed(ring, {"kind": STEPPED, "roller.nut_side_diameter": 10.0}))
    assert (stepped.kinematics, stepped.meshing) == (plain.kinematics, plain.meshing)
    assert codes(stepped, "error") == {"step-collision"}


def test_a_side_with_its_own_pitch_meshes_as_a_ring_screw_of_that_pitch():
    stepped = analyze(example(STEPPED, {"roller.nut_side_pitch": 0.6}))
    like_the_nut_side = {"kind": "ring", "pitch": 0.6, "screw.pitch_diameter": 12.0, "roller.pitch_diameter": 4.0}
    ring = analyze(example(STEPPED, like_the_nut_side))
    for name in ("axial_clearance", "relative_curvatures", "zero_clearance_thickness"):
        assert getattr(stepped.meshing.nut, name) == pytest.approx(getattr(ring.meshing.nut, name))
    assert stepped.meshing.screw.x == pytest.approx(analyze(example(STEPPED)).meshing.screw.x)


@pytest.mark.parametrize(
    ("key", "rate"),
    [
        ("screw.pitch_diameter", "per_screw_diameter"),
        ("roller.pitch_diameter", "per_roller_diameter"),
        ("roller.nut_side_diameter", "per_nut_side_diameter"),
    ],
)
def test_the_spread_of_the_lead_is_what_another_diameter_gives(key, rate):
    drawn = analyze(example(STEPPED))
    size = {"screw.pitch_diameter": 10, "roller.pitch_diameter": 6, "roller.nut_side_diameter": 4}[key]
    moved = analyze(example(STEPPED, {key: size + 1e-5})).kinematics.travel - drawn.kinematics.travel
    assert moved / 1e-5 == pytest.approx(getattr(drawn.lead_spread, rate), rel=1e-4)


def test_slip_moves_the_travel_of_the_differential_kind_only():
    stalled = {"errors.slip": 100.0}
    assert analyze(example(STEPPED, stalled)).lead_spread.travel_with_slip == pytest.approx(-1)
    for slip in (0.0, 7.0, 100.0):
        analysis = analyze(example(SLOTTED, {"errors.slip": slip}))
        assert (analysis.kinematics.travel, analysis.lead_spread.travel_with_slip) == pytest.approx((-1, -1))
    assert "nominal-lead" not in codes(analysis)


@pytest.mark.parametrize(("starts", "count", "different"), [(1, 6, 6), (2, 6, 3), (3, 3, 1), (2, 5, 5)])
def test_each_offset_between_the_steps_is_listed_and_exported(starts, count, different):
    analysis = analyze(example(STEPPED, {"screw.starts": starts, "roller.count": count}))
    offsets = np.array([fit.axial_offset for fit in analysis.assembly.rollers])
    assert np.exp(2j * np.pi * offsets) == pytest.approx(np.exp(2j * np.pi * starts * np.arange(count) / count))
    rollers = [part for part in parts_of(analysis) if part.name.startswith("roller")]
    assert (len(rollers), sum(len(part.placements) for part in rollers)) == (different, count)
    assert [np.mean(part.shape.base.span) for part in rollers] == pytest.approx(offsets[:different])
    assert ("unlike-rollers" in codes(analysis)) == (different > 1)


def test_a_stepped_roller_bends_as_a_beam_under_its_solved_forces():
    """Its curvature at the middle is the moment of the contact forces on one half, over its rigidity."""
    stated = {"model.screw_side_compliance": 0.0, "model.nut_side_compliance": 0.0}
    analysis = analyze(example(STEPPED, stated))
    loading, forces = analysis.loading, analysis.load.state.forces[:, :, 0]  # [side, flank, place]
    axis = roller_axes(analysis.load)[0]
    middle = len(axis.z) // 2
    cut = (axis.z[middle] + axis.z[middle + 1]) / 2
    moment, on_the_cut = 0.0, np.isclose(loading.row.heights, cut)
    for side, outwards in enumerate((1, -1)):
        pairs = loading.tooth_pairs[side]
        for flank, facing in enumerate((1, -1)):
            lever = cut - (loading.row.heights + facing * pairs.height)
            each = outwards * loading.slopes.mean() * lever - facing * (pairs.x - 8.0)
            moment += (forces[side, flank] * each) @ np.where(on_the_cut, 0.5, loading.row.heights < cut)
    rigidity = 210000 * np.pi * float(analysis.mechanism.roller.root_radius) ** 4 / 4
    curvature = (axis.slope[middle + 1, 0] - axis.slope[middle, 0]) / (axis.z[middle + 1] - axis.z[middle])
    assert curvature == pytest.approx(moment / rigidity, rel=0.02)
    assert curvature < 0, "the screw bows it outwards"


def test_a_roller_in_the_slot_carries_nothing_and_the_others_ripple():
    analysis = analyze(example(SLOTTED))
    shares, orbit = np.array(analysis.load.shares), analysis.orbit
    assert np.sort(shares) == pytest.approx([0, *[3000 / 11] * 11], rel=0.01), "but for their offsets"
    assert analysis.load.screw.peak_ratio == pytest.approx(analysis.load.screw.peak_force / (3000 / 11 / 24))
    assert (orbit.turns, orbit.most_in_slot) == (pytest.approx((20 + 28) / 20), 1)
    assert orbit.share_with_most == pytest.approx(orbit.unloaded_angle / 30)
    assert orbit.peak_force[0] / orbit.peak_force[1] == pytest.approx(12 / 11, rel=0.02)
    assert 11 / 12 < orbit.stiffness[0] / orbit.stiffness[1] < 1


def test_rollers_solved_one_by_one_carry_as_in_their_groups_and_more_without_guides():
    loading = analyze(example(SLOTTED, {"roller.teeth": 12})).loading
    grouped, single = loading.model().solve(3000), loading.model(every_roller=True).solve(3000)
    assert single.forces == pytest.approx(grouped.forces, abs=1e-4 * grouped.forces.max())
    assert loading.unguided_model().solve(3000).forces.max() > 1.05 * grouped.forces.max()


@pytest.mark.parametrize(
    ("kind", "change", "code"),
    [
        (SLOTTED, {"recirculation.slot_depth": 0.5}, "shallow-slot"),
        (SLOTTED, {"recirculation.cam_lift": 0.5}, "cam-lift"),
        (SLOTTED, {"recirculation.pocket_length": 24.5}, "short-pocket"),
        (SLOTTED, {"nut.outer_diameter": 29.0}, "wall-cut-through"),
        (SLOTTED, {"roller.count": 17}, "roller-collision"),
        (STEPPED, {"roller.nut_side_diameter": 5.6, "nut.pitch_diameter": 21.6}, "step-collision"),
        (STEPPED, {"nut.outer_diameter": 22.0}, "wall-cut-through"),
    ],
)
def test_each_fault_is_found_and_cured(kind, change, code):
    assert codes(analyze(example(kind)), "error") == set()
    analysis = analyze(example(kind, change))
    assert code in codes(analysis, "error")
    offer = next(offers[-1] for finding, offers in offers_for(analysis).items() if finding.code == code)
    assert codes(analyze(offer.design), "error") == set()


@pytest.mark.parametrize(
    ("kind", "change"),
    [
        (SLOTTED, {"nut.starts": 2}),
        (SLOTTED, {"roller.starts": 1}),
        (STEPPED, {"nut.starts": 1}),
        (STEPPED, {"screw.starts": 0}),
    ],
)
def test_threads_that_make_no_such_mechanism_are_refused_by_name(kind, change):
    with pytest.raises(DesignError) as refusal:
        example(kind, change)
    assert [problem.field for problem in refusal.value.problems] == list(change)


@pytest.mark.parametrize(("speed", "errors"), [(6000.0, set()), (8000.0, {"too-fast"})])
def test_without_a_limit_of_its_own_a_kind_is_held_to_that_of_the_geared_ones(speed, errors):
    duty = {"duty.steps": [{"force": 100.0, "speed": speed, "time": 1.0}]}
    assert codes(analyze(example(SLOTTED, duty)), "error") == errors
    assert codes(analyze(example(SLOTTED, {"motion.speed": -speed})), "error") == errors
    assert codes(analyze(example(SLOTTED, duty | {"mounting.dn_limit": 2e5})), "error") == set()


def test_a_split_nut_in_which_stepped_rollers_tilt_is_reported_with_the_motion_that_it_loses():
    analysis = analyze(example(STEPPED, {"load.preload": 400.0}))
    forwards, backwards = (analysis.load.system.solve(force) for force in (1200, -1200))
    lost = forwards.position - backwards.position - 2400 / forwards.stiffness
    (finding,) = (finding for finding in analysis.findings if finding.code == "soft-preload")
    assert float(finding.message.split("loses about ")[1].split()[0]) == pytest.approx(lost, rel=0.05)
    assert "soft-preload" not in codes(analyze(example(STEPPED, {"load.preload": 400.0, "model.roller": "bar"})))


def test_a_relief_evens_out_a_stepped_roller():
    plain = analyze(example(STEPPED))
    relieved = analyze(relieve(plain.design))
    assert plain.peak_ratio_bound <= 1 / relieved.load.uniformity < 0.6 / plain.load.uniformity


def worst_overlap(design, shares):
    """The largest volume that two parts share, after each of `shares` of an orbit. In cubic pitches."""
    analysis = analyze(design)
    whole = roller_parts(analysis.mechanism, None, stroke=8 * abs(analysis.kinematics.travel))
    meshes = {part.name: mesh_of(part.shape, design.pitch / 100) for part in whole.solids()}
    solids = {name: solid(mesh.points, mesh.triangles) for name, mesh in meshes.items()}
    worst = 0.0
    for share in shares:
        parts = whole.solids_at(stance_of(analysis.mechanism, share / analysis.kinematics.carrier_turns))
        standing = [solids[part.name].transform(at[:3]) for part in parts for at in part.placements]
        worst = max(worst, *(overlap(*pair) for pair in combinations(standing, 2)))
    return worst / design.pitch**3


ORBITS = {
    STEPPED: np.linspace(0, 1, 4),
    # The mechanism repeats from one roller to the next, so most stances are within that. The last is an orbit on.
    SLOTTED: [*np.linspace(0, 1 / 12, 9)[:-1], 0.51, 1.005],
}


@pytest.mark.parametrize("kind", GEARLESS_KINDS)
def test_no_parts_pass_through_each_other_in_an_orbit(kind):
    assert worst_overlap(example(kind, {"roller.teeth": 4}), ORBITS[kind]) < 1e-5
    other = {"roller.teeth": 3, "roller.count": 5, "screw.starts": 2}
    other |= {"nut.starts": 2} if kind == SLOTTED else {"roller.nut_side_pitch": 0.7}
    assert worst_overlap(mirrored(example(kind, other)), [0.01, -0.38]) < 1e-5


def test_in_too_shallow_a_slot_a_roller_does_run_into_the_screw():
    assert worst_overlap(example(SLOTTED, {"roller.teeth": 4, "recirculation.slot_depth": 0.45}), [0.0]) > 1e-3


@pytest.mark.parametrize(("starts", "hand"), [(1, lambda design: design), (3, mirrored)])
def test_each_cam_follows_a_roller_through_its_set_back(starts, hand):
    """All the way it is clear of both cams, and within a thirtieth of a pitch of the one that pushes it."""
    analysis = analyze(hand(example(SLOTTED, {"roller.teeth": 3, "screw.starts": starts, "nut.starts": starts})))
    whole, turns = roller_parts(analysis.mechanism, None), analysis.orbit.turns / (2 * np.pi)
    meshes = {name: mesh_of(whole.shapes()[name], 0.002) for name in ("roller", "cam", "cam-2")}
    solids = {name: solid(mesh.points, mesh.triangles) for name, mesh in meshes.items()}
    for share in (*np.linspace(-1, 1, 11), *np.linspace(-9, 9, 10)):
        at = whole.placements(stance_of(analysis.mechanism, share * whole.slot.free_angle * turns))
        roller = solids["roller"].transform(at["roller"][whole.slot.roller, :3])
        for name, end in (("cam", -1), ("cam-2", 1)):
            cam = solids[name].transform(at[name][0, :3])
            assert overlap(roller, cam) < 1e-9
            if -0.7 < -end * np.sign(analysis.kinematics.travel) * share < 0.5:
                assert overlap(roller.translate((0, 0, end / 30)), cam) > 1e-7
    assert whole.cam.height == pytest.approx(0.93 * starts, rel=0.02)
    flip = placement(whole.slot.angle) @ np.diag([1.0, -1, -1, 1]) @ placement(-whole.slot.angle)
    assert overlap(solids["cam"].transform(flip[:3]), solids["cam-2"]) == pytest.approx(
        solids["cam"].volume(), rel=1e-3
    )


def test_a_cam_that_cannot_bring_a_roller_near_its_grooves_is_reported():
    for starts, is_reported in ((3, False), (8, True)):
        analysis = analyze(example(SLOTTED, {"roller.teeth": 8, "screw.starts": starts, "nut.starts": starts}))
        assert ("cam-falls-short" in codes(analysis)) == is_reported


def test_a_cam_with_too_much_lift_runs_into_the_rollers():
    assert worst_overlap(example(SLOTTED, {"roller.teeth": 4, "recirculation.cam_lift": 1.3}), [0.01]) > 1e-3


@pytest.mark.parametrize("kind", GEARLESS_KINDS)
def test_markers_lie_on_the_flanks_that_touch(kind):
    scene = scene_of(analyze(example(kind, {"roller.teeth": 5, "model.roller": "bar"})))
    display = assembly_display(scene, Staging(cut_away=False, turns=0.83))
    meshes, markers = placed(display), display.markers
    touching = np.isfinite(markers.points[:, 0])
    assert touching.sum() >= 10 / 12 * scene.analysis.mechanism.roller_count * scene.analysis.mechanism.roller_teeth
    rollers = joined([mesh for name in (scene.element, *scene.riders) for mesh in meshes[name]])
    assert distances(markers.points[touching], rollers).max() < 2 * scene.facet_error
    for side in ("screw", "nut"):
        on_side = markers.points[touching & [contact.side == side for contact in markers.contacts]]
        assert distances(on_side, meshes[side][0]).max() < 2 * scene.facet_error


@pytest.mark.parametrize("kind", GEARLESS_KINDS)
def test_seeded_designs_converge_and_balance(kind):
    for seed in range(SEEDS):
        analysis = analyze(random_gearless(kind, seed))
        load, force = analysis.load, abs(analysis.design.load.axial_force)
        assert load is not None, seed
        assert "no-convergence" not in codes(analysis), seed
        on_screw, on_nut = (np.sum(side.axial_forces, axis=1) for side in (load.screw, load.nut))
        assert on_screw.sum() == pytest.approx(force, rel=1e-6), seed
        assert on_screw == pytest.approx(on_nut, abs=1e-6 * force), seed
        assert not load.state.forces[load.system.absent].any(), seed
