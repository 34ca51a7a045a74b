import numpy as np
import pytest

from engine import analyze, changed
from engine.families.roller.loading.axes import roller_axes
from engine.families.roller.loading.body_compliance import Spread
from engine.families.roller.loading.surfaces import SurfaceSprings, separate_rows
from engine.loading.axes import contact_gaps, shaft_axis
from tests.designs import example, random_design, scaled


def test_surface_springs_have_the_total_and_the_mean_distance_of_their_spread():
    teeth, pitch, spread = 81, 1.5, Spread(total=2.0, moment=7.0)
    stiffness = np.zeros((teeth, teeth))
    for group in separate_rows(np.arange(teeth)[:, None], SurfaceSprings.of(spread, pitch, 1e3), np.ones(1)):
        for freedoms, terms in zip(group.freedoms, group.stiffness, strict=True):
            stiffness[np.ix_(freedoms, freedoms)] += terms
    compliance = np.linalg.inv(stiffness)
    from_middle = pitch * np.abs(np.arange(teeth) - 40)
    assert (compliance[40].sum(), compliance[40] @ from_middle) == pytest.approx((2, 7), rel=1e-4)
    # On a body that runs on, the end tooth lacks the neighbours of one side.
    assert compliance[0].sum() == pytest.approx(compliance[40, 40:].sum(), rel=1e-4)


def test_helical_rollers_carry_by_their_phase_and_ring_rollers_alike():
    helical, rings = (np.array(analyze(example(word)).load.screw.axial_forces) for word in ("sokolov", "fu"))
    assert np.ptp(rings, axis=0).max() == np.ptp(helical[::2], axis=0).max() == np.ptp(helical[1::2], axis=0).max() == 0
    # The first roller has the longer couple, so it tilts more: it is the softer, and the less evenly loaded.
    assert helical[0].sum() < 0.99 * helical[1].sum()
    assert helical[0].max() / helical[0].mean() > 1.01 * helical[1].max() / helical[1].mean()


@pytest.mark.parametrize("seed", range(6))
def test_the_distribution_does_not_depend_on_size(seed):
    design = random_design(seed)
    small, large = (analyze(scaled(design, factor)).load for factor in (1, 7))
    assert (large.uniformity, large.deflection) == pytest.approx((small.uniformity, 7 * small.deflection), rel=1e-6)


def test_rollers_that_are_thin_for_their_pitch_are_solved():
    diameters = {"screw.pitch_diameter": 4, "roller.pitch_diameter": 4 / 3, "nut.pitch_diameter": 20 / 3}
    load = analyze(
        example("sokolov", diameters | {"nut.outer_diameter": 8.3, "roller.count": 9, "roller.teeth": 6})
    ).load
    assert np.sum(load.nut.axial_forces) == pytest.approx(50000)


@pytest.mark.parametrize("word", ["sokolov", "recirculating"])
def test_a_bore_softens_the_screw_from_nothing_on(word):
    design = example(word)
    solid, root = analyze(design).load, 2 * analyze(design).root_radius
    pinhole, hollow = (analyze(changed(design, {"mounting.bore": share * root})).load for share in (1e-3, 0.8))
    assert pinhole.deflection == pytest.approx(solid.deflection, rel=1e-3)
    assert hollow.deflection > 1.1 * solid.deflection
    assert hollow.loading.compliances["screw"] > 1.5 * solid.loading.compliances["screw"]


def test_the_axes_show_the_screw_squeezed_and_every_roller_tilted_alike():
    load = analyze(example("fu")).load
    assert (np.diff(shaft_axis(load, "screw").shift[:5, 2]) < 0).all()
    axes = roller_axes(load)
    angles = 2 * np.pi * np.arange(len(axes)) / len(axes)
    tilts = [axis.slope.mean(axis=0) @ (np.cos(at), np.sin(at)) for axis, at in zip(axes, angles, strict=True)]
    # Pushed along +z on its inner side, a roller swings its far end outwards.
    assert min(tilts) == pytest.approx(max(tilts))
    assert min(tilts) > 0
    assert ((contact_gaps(load) < 0) == (load.state.forces > 0)).all()
