"""The loads of rollers that stand offset along the axis, and of a recirculating screw all round its orbit."""

from dataclasses import replace

import numpy as np
import pytest
import scipy

from engine import analyze
from engine.analysis.focus import Focus
from engine.families.roller.analysis.ripple import peak_against_direction, ripple_of
from engine.families.roller.geometry.assembly import roller_middles, stance_of
from engine.families.roller.geometry.slot import Slot
from engine.families.roller.loading.axes import roller_axes
from engine.families.roller.loading.model import RollerLoading
from engine.families.roller.views.orbit_charts import ripple
from tests.designs import GEARLESS_KINDS, codes, example, mirrored

STEPPED, SLOTTED = GEARLESS_KINDS
SMALL = {"roller.teeth": 10, "roller.count": 7}
STATED = {"model.screw_side_compliance": 0.0, "model.nut_side_compliance": 0.0}


def with_starts(starts):
    return {"screw.starts": starts, "nut.starts": starts}


def tooth_heights(analysis):
    """Indexed [roller, place]: from the nut's middle, as the parts are drawn where the loads are solved."""
    moves, row = analysis.kinematics, analysis.loading.row
    turns = analysis.orbit.cage_angle / 360 / moves.carrier_turns if analysis.orbit else 0.0
    middles = roller_middles(analysis.mechanism, stance_of(analysis.mechanism, turns)) - turns * moves.travel
    return row.heights + np.outer(middles, row.meets[0])


def shares_of_plain_bars(analysis):
    """By flexibility, and with nothing interpolated. Screw and nut take their force at -z."""
    mechanism, force = analysis.mechanism, analysis.design.load.axial_force
    carries = np.array(analysis.load.shares) > 0
    heights = tooth_heights(analysis)[carries]
    z, (rollers, teeth) = heights.ravel() - heights.min(), heights.shape
    screw, roller, nut = (float(mechanism.thread(part).root_radius) ** 2 for part in ("screw", "roller", "nut"))
    stretch = np.minimum.outer(z, z) / (210000 * np.pi)
    of_rollers = stretch / roller * np.kron(np.eye(rollers), np.ones((teeth, teeth)))
    of_screw, of_nut = stretch / screw, stretch / (float(mechanism.nut_outer_radius) ** 2 - nut)
    screw_hertz, nut_hertz = (pairs.hertz for pairs in analysis.loading.tooth_pairs)

    def misfits(unknowns):
        on_screw, on_nut, moves, (push,) = np.split(unknowns, np.cumsum([z.size, z.size, rollers]))
        at_teeth = np.repeat(moves, teeth) * 1e-3 + of_rollers @ (on_screw - on_nut)
        return [
            *1e3 * (push * 1e-3 - of_screw @ on_screw - at_teeth - screw_hertz * np.cbrt(on_screw) ** 2),
            *1e3 * (at_teeth - of_nut @ on_nut - nut_hertz * np.cbrt(on_nut) ** 2),
            *(on_screw - on_nut).reshape(rollers, teeth).sum(axis=1),
            on_screw.sum() - force,
        ]

    found = scipy.optimize.root(misfits, np.append(np.full(2 * z.size, force / z.size), np.ones(rollers + 1)))
    assert found.success
    return found.x[: z.size].reshape(rollers, teeth).sum(axis=1)


@pytest.mark.parametrize(("starts", "hand"), [(1, lambda design: design), (2, mirrored), (4, lambda design: design)])
def test_rollers_that_have_crept_share_the_load_as_plain_bars_with_every_tooth_in_its_place(starts, hand):
    analysis = analyze(hand(example(SLOTTED, SMALL | STATED | with_starts(starts) | {"model.roller": "bar"})))
    shares, expected = np.array(analysis.load.shares), shares_of_plain_bars(analysis)
    assert np.ptp(expected) > 0.002 * starts * expected.mean()
    assert shares[shares > 0] == pytest.approx(expected, abs=0.08 * np.ptp(expected))


@pytest.mark.parametrize(
    ("kind", "change"),
    [
        (STEPPED, {"roller.teeth": 8}),
        (STEPPED, {"roller.teeth": 7, "roller.nut_side_pitch": 0.45, "roller.count": 5, "screw.starts": 2}),
        (SLOTTED, SMALL),
        (SLOTTED, SMALL | with_starts(3)),
    ],
)
def test_rollers_and_screw_balance_with_the_teeth_where_they_are_drawn(kind, change):
    analysis = analyze(example(kind, change))
    loading, force = analysis.loading, analysis.design.load.axial_force
    forces, heights = loading.unguided_model().solve(force).forces, tooth_heights(analysis)
    x, flank = (
        np.array([getattr(each, name) for each in loading.tooth_pairs])[:, None, None] for name in ("x", "height")
    )
    outwards = loading.slopes.mean() * np.array([1, -1])[:, None, None]
    axial, radial = forces[:, 1] - forces[:, 0], forces.sum(axis=1) * outwards  # [side, roller, place], on the rollers
    moment = heights * radial - flank * axial * outwards - x * axial
    assert np.abs(moment.sum(axis=(0, 2))).max() < 1e-6 * force
    directions = np.exp(2j * np.pi * np.arange(len(heights)) / len(heights))
    assert abs(moment[0].sum(axis=1) @ directions) < 1e-6 * force
    assert abs(radial[0].sum(axis=1) @ directions) < 1e-7 * force


def test_each_stepped_roller_bends_with_the_section_that_its_offset_gives():
    """From one end of a neck to the other, it turns by the integral of moment over rigidity."""
    analysis = analyze(example(STEPPED, STATED))
    loading, mechanism, heights = analysis.loading, analysis.mechanism, tooth_heights(analysis)
    z = np.linspace(-9, 9, 1801)
    for roller, axis in enumerate(roller_axes(analysis.load)):
        moment = np.zeros(z.size)
        for (side, outwards), (flank, facing) in ((s, f) for s in enumerate((1, -1)) for f in enumerate((1, -1))):
            pairs = loading.tooth_pairs[side]
            lever = np.subtract.outer(z, heights[roller] + facing * pairs.height)
            each = outwards * loading.slopes.mean() * lever - facing * (pairs.x - 8.0)
            moment += (each * (lever > 0)) @ analysis.load.state.forces[side, flank, roller]
        is_thick = np.abs(z - analysis.assembly.rollers[roller].axial_offset) < 8
        radius = np.where(is_thick, mechanism.roller.root_radius, mechanism.end_steps.thread.root_radius)
        curvature = moment / (210000 * np.pi * radius**4 / 4)
        slope = np.interp([-9, 0, 9], axis.z, axis.slope @ [np.cos(roller * np.pi / 3), np.sin(roller * np.pi / 3)])
        halves = [np.trapezoid(curvature[half], z[half]) for half in (z <= 0, z >= 0)]
        assert np.diff(slope) == pytest.approx(halves, rel=0.03)


def test_a_lead_error_meets_each_roller_where_it_stands():
    analysis = analyze(example(SLOTTED, SMALL | with_starts(2) | {"errors.screw_lead": 1.0}))
    made, drawn = (
        model.arrange(model.contacts.gap) for model in (analysis.load.system, analysis.loading.nominal_model())
    )
    carries = np.array(analysis.load.shares) > 0
    assert (made - drawn)[0, 0, carries] == pytest.approx(1e-3 * tooth_heights(analysis)[carries])


@pytest.mark.parametrize("change", [{}, {"roller.teeth": 9}, with_starts(2), with_starts(3)])
def test_each_tooth_bears_on_one_half_of_a_split_nut(change):
    analysis = analyze(example(SLOTTED, SMALL | change | {"load.preload": 500.0}))
    model, carries = analysis.load.system, np.array(analysis.load.shares) > 0
    closing = model.arrange(model.closing_by_shim)[1, 0, carries]
    assert closing == pytest.approx(-0.5 * np.sign(tooth_heights(analysis)[carries]))
    assert analysis.load.preload == pytest.approx(500, rel=1e-5)
    assert "orbit-position" in codes(analysis)


def test_the_coarse_groups_of_the_ratings_give_the_peak_of_single_rollers():
    analysis = analyze(example(SLOTTED, {"roller.teeth": 10}))
    loading = analysis.loading
    assert (len(loading.groups.counts), len(loading.coarse().groups.counts)) == (12, 4)
    coarse = loading.drawn_model().solve(3000)
    assert coarse.forces.max() == pytest.approx(analysis.load.state.forces.max(), rel=5e-4)
    assert coarse.stiffness == pytest.approx(analysis.load.stiffness, rel=5e-4)


@pytest.mark.parametrize("change", [{}, {"load.ends": "opposite", "load.axial_force": -3000.0}, with_starts(3)])
def test_the_results_are_at_the_worst_of_the_ripple_for_either_hand(change):
    analysis = analyze(example(SLOTTED, SMALL | change))
    found = ripple_of(analysis.loading, Slot.of(analysis.mechanism), RollerLoading.model)
    assert np.ptp(found.cage_angle) == pytest.approx(360, abs=1e-3)
    assert len(np.unique(found.peak_force)) == 6
    assert found.peak_force[:6].reshape(2, 3).max(axis=1) == pytest.approx(analysis.orbit.peak_force, rel=5e-3)
    assert (found.stiffness.min(), found.stiffness.max()) == pytest.approx(analysis.orbit.stiffness, rel=1e-2)
    assert analyze(mirrored(analysis.design)).orbit.peak_force == pytest.approx(analysis.orbit.peak_force)


@pytest.mark.parametrize("side_load", [{"load.radial_force": 1000.0}, {"load.moment": -5000.0}])
def test_a_side_load_is_taken_in_its_worst_direction_to_the_slot(side_load):
    analysis = analyze(example(SLOTTED, SMALL | side_load))
    _, peaks = peak_against_direction(analysis.loading, Slot.of(analysis.mechanism))
    assert analysis.load.state.forces.max() == pytest.approx(peaks.max(), rel=0.01)
    assert peaks.min() < 0.95 * peaks.max()
    assert "orbit-position" in codes(analysis)


def test_a_side_load_turned_towards_a_roller_loads_that_one():
    loading = analyze(example(SLOTTED, SMALL | {"load.radial_force": 1000.0})).loading
    angles = Slot.of(loading.mechanism).angles_at(loading.solved_cage_angle)
    forces = replace(loading, side_load_angle=angles[1]).model().solve(3000).forces
    assert forces.sum(axis=(0, 1, 3)).argmax() == 1


def test_an_oversize_roller_is_not_hidden_in_the_slot():
    idle = Slot.of(analyze(example(SLOTTED, SMALL)).mechanism).roller
    analysis = analyze(example(SLOTTED, SMALL | {"errors.roller_diameters": [0.0] * idle + [0.002]}))
    assert np.argmax(analysis.load.shares) == idle
    guided, _, in_the_results = ripple(analysis, Focus())[1].series
    assert in_the_results.y == pytest.approx(guided.y.max(), rel=0.01)
    assert guided.y.min() < 0.9 * guided.y.max()
