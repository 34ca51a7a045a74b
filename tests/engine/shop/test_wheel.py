import ezdxf
import numpy as np
import pytest

from engine import DesignError, analyze, changed
from engine.export.wheel import write_wheel
from engine.registry import family_of
from engine.shop.wheel import wheel_for, wheels_of
from tests.designs import every_part, example, mirrored, random_ball_design, random_design
from tests.wheel_sweep import ground_half_widths

STEEP = {"screw.starts": 30, "screw.pitch_diameter": 30.0, "nut.pitch_diameter": 50.0, "screw.hand": "left"}
DESIGNS = {
    "standard": lambda: example("sokolov"),
    "inverted": lambda: example("ryakhovskiy"),
    "steep, and rings": lambda: example("fu", STEEP),
    "steep balls": lambda: example("recirculating", {"screw.starts": 4, "screw.hand": "left", "nut.groove": "round"}),
    "random": lambda: changed(random_design(7), {"roller.teeth": 6}),
    "random balls": lambda: random_ball_design(3),
    "stepped": lambda: example("differential", {"roller.nut_side_pitch": 0.8, "roller.nut_side_wheel_diameter": 80.0}),
    "recirculating rollers": lambda: mirrored(example("roller-recirculating", {"screw.starts": 2, "nut.starts": 2})),
    "chamfered": lambda: example("ryakhovskiy", every_part("tip_chamfer", 0.05) | every_part("root_chamfer", 0.02)),
    "eased edges": lambda: example("recirculating", {"screw.tip_chamfer": 0.1, "nut.tip_radius": 0.15}),
}


def flank_of(analysis, part, shares):
    """Radii, and half the groove's width there, straight from the mechanism. `shares` are of the way to the crest."""
    if analysis.design.kind.startswith("ball"):
        groove = getattr(analysis.mechanism, part)
        points = groove.in_axial_section(groove.bottom_angle + shares * (groove.edge_angle - groove.bottom_angle))
        return np.hstack([points, groove.edge_points(shares[:-1])]) if groove.has_eased_edge else points
    thread = analysis.mechanism.threads[part]
    radii = thread.floor_radius + shares * (thread.crest_radius - thread.floor_radius)
    return radii, thread.pitch / 2 - thread.half_thickness_at(radii)


def axial_stock(analysis, profile, wheel, points, shares):
    radii, half_widths = flank_of(analysis, profile.part, np.array(shares))
    twist = profile.surface.starts * profile.surface.pitch / (2 * np.pi)
    tilt = np.copysign(np.radians(wheel.tilt), twist)
    return half_widths - ground_half_widths(points, wheel.centre_distance, tilt, twist, radii)


@pytest.mark.parametrize("name", DESIGNS)
def test_the_exported_wheel_swept_along_the_helix_gives_back_the_flank(name, tmp_path):
    analysis = analyze(DESIGNS[name]())
    shop = family_of(analysis.design).shop
    for profile in shop.profiles(analysis):
        write_wheel(tmp_path / "wheel.csv", analysis, profile.part, None, None)
        points = np.loadtxt(tmp_path / "wheel.csv", delimiter=",", skiprows=1)
        stock = axial_stock(analysis, profile, wheel_for(shop, analysis, profile), points, [0.15, 0.4, 0.7, 0.98])
        assert np.abs(stock).max() < 1e-4, profile.part


def test_the_error_of_a_plain_copy_is_what_its_sweep_leaves():
    analysis = analyze(example("ryakhovskiy"))
    shop = family_of(analysis.design).shop
    profile = shop.profiles(analysis)[0]
    wheel = wheel_for(shop, analysis, profile, 300.0, 6.0)
    (stock,) = axial_stock(analysis, profile, wheel, wheel.copied_profile, [0.5])
    thread = analysis.mechanism.screw
    along_normal = stock / np.linalg.norm([1, *thread.upper_flank_slopes(wheel.flank_radii[32], 0)])
    assert wheel.copy_errors[32] == pytest.approx(along_normal, rel=0.01)
    assert wheel.copy_errors[32] < -1e-3


def test_a_wheel_that_would_undercut_is_trimmed_and_says_what_it_leaves():
    analysis = analyze(example("ryakhovskiy"))
    shop = family_of(analysis.design).shop
    profile = shop.profiles(analysis)[0]
    wheel = wheel_for(shop, analysis, profile, tilt=0.0)
    stock = axial_stock(analysis, profile, wheel, wheel.profile, [0.11, 0.3, 0.6, 0.99])
    assert stock.min() > -1e-4
    assert stock[0] * np.cos(np.radians(45)) == pytest.approx(wheel.stock_left, rel=0.1)
    assert (wheel.undercut > wheel.stock_left, "Undercut" in wheel.cautions[0]) == (True, True)


def test_a_wheel_or_a_quill_that_cannot_enter_the_nut_is_reported(tmp_path):
    analysis = analyze(example("recirculating", {"screw.starts": 4}))
    shop = family_of(analysis.design).shop
    assert "no quill" in write_wheel(tmp_path / "wheel.dxf", analysis, "nut", None, None)
    upright = wheel_for(shop, analysis, shop.profiles(analysis)[1], 6.0, 0.0)
    assert upright.largest_quill == pytest.approx(
        analysis.dimensions["nut.inner_diameter"] - 2 * upright.centre_distance
    )
    with pytest.raises(DesignError, match="cannot enter the nut"):
        write_wheel(tmp_path / "wheel.dxf", analysis, "nut", 11.0, None)
    assert "cannot enter" in wheels_of(shop, analyze(changed(analysis.design, {"nut.wheel_diameter": 11.0})))["nut"]


@pytest.mark.parametrize(("units", "rim"), [("metric", 127), ("inch", 5)])
def test_the_dxf_holds_the_points_of_the_csv(units, rim, tmp_path):
    analysis = analyze(example("sokolov"))
    for name in ("wheel.dxf", "wheel.csv"):
        assert write_wheel(tmp_path / name, analysis, "roller", 254.0, None, units) == ""
    (line,) = ezdxf.readfile(tmp_path / "wheel.dxf").modelspace().query('LWPOLYLINE[layer=="WHEEL"]')
    points = np.loadtxt(tmp_path / "wheel.csv", delimiter=",", skiprows=1)
    assert np.array(line.get_points("xy")) + np.array([0, rim]) == pytest.approx(points, abs=1e-8)
