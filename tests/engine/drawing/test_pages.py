"""Shop drawings as plain data: that they can be read, and that they say what was designed."""

import re

import numpy as np
import pytest

from engine import analyze, changed
from engine.advice.starter import starter_design
from engine.drawing.arcs import arc_through, arcs_through
from engine.drawing.contour import Box
from engine.drawing.cuts import axial_cut, cross_cut, rectangle
from engine.drawing.fits import fit, plus_minus
from engine.drawing.gear_pins import pin_diameter, size_over_pins
from engine.drawing.page import FRAME
from engine.drawing.view import Distance, Label
from engine.export.formats import part_names
from engine.export.parts import parts_of
from engine.geometry.gear import Gear
from engine.geometry.shapes import Threaded
from engine.registry import KINDS
from engine.summary.sheets import written
from engine.summary.shop_drawings import shop_drawing
from tests.designs import example


def words_on(pages):
    texts = [text for page in pages for text in page.texts]
    texts += [each.text for page in pages for view in page.views for each in view.annotations]
    return [text.words for text in texts]


def value_of(label, pages):
    words = words_on(pages)
    return words[words.index(label) + 1]


def overlapping(boxes):
    """The pairs of numbers of those that do."""
    low, high = np.array([[(box.left, box.bottom), (box.right, box.top)] for box in boxes]).transpose(1, 0, 2)
    meets = ((low[:, None] < high - 1e-9) & (low < high[:, None] - 1e-9)).all(axis=2)
    return np.argwhere(np.triu(meets, 1))


def assert_legible(page):
    annotations = [each for view in page.views for each in view.annotations]
    on_views = [*(view.title for view in page.views), *(each.text for each in annotations)]
    texts = [*page.texts, *on_views]
    frames = [placed.view.frame.moved(placed.origin, placed.scale) for placed in page.views]
    names = [text.words for text in texts] + [placed.view.title for placed in page.views]
    boxes = [text.box for text in texts] + frames
    assert [(names[one], names[other]) for one, other in overlapping(boxes)] == []
    assert Box.around(FRAME.corners, *(box.corners for box in boxes + [each.extent for each in annotations])) == FRAME
    assert min(text.height for text in texts) > 0.6
    assert all(frame.size.max() > 6 for frame in frames)  # text heights
    axes = [line.moved(placed.origin, placed.scale) for placed in page.views for line in placed.view.centre_lines]
    for contour in [*page.thin_lines, *axes, *(line for each in annotations for line in each.lines + each.tips)]:
        points = contour.flattened()
        reach = Box.around(points).grown(1e-9)
        assert [text.words for text in texts if text.box.meets(reach) and text.box.is_crossed_by(points)] == []


def assert_every_drawing_is_legible(design, units):
    analysis = analyze(design)
    for name in part_names(analysis, ".dxf", drawing=True):
        for page in shop_drawing(analysis, name, units):
            assert_legible(page)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("diameter", "lead", "units"), [(4, 1, "inch"), (150, 30, "metric")])
def test_nothing_overlaps_from_a_small_screw_to_a_large_one(kind, diameter, lead, units):
    design = changed(starter_design(kind, diameter, lead), {"report.company": "Gewinde und Antriebstechnik " * 3})
    assert_every_drawing_is_legible(design, units)


def test_a_long_hollow_screw_is_broken_and_keeps_its_true_length():
    analysis = analyze(example("sokolov", {"mounting.stroke": 1000.0, "mounting.bore": 20.0}))
    [page] = pages = shop_drawing(analysis, "screw", "metric")
    section = page.views[0].view
    assert {"1081.12", "Ø20", "Ø48 ±0.0032", "Ø48.6 h7 (0/-0.025)"} <= set(words_on(pages))
    assert section.frame.size[0] < 200
    [face] = [region for region in section.regions[: len(section.regions) // 2] if region.is_cut]
    assert min(np.abs(contour.points[:, 1]).min() for contour in face.loops) == pytest.approx(10)
    assert_legible(page)


@pytest.mark.parametrize(("word", "part"), [("sokolov", "roller"), ("ryakhovskiy", "gear"), ("caged", "screw")])
def test_each_distance_is_drawn_as_long_as_it_says(word, part):
    [page] = shop_drawing(analyze(example(word)), part, "metric")
    distances = [each for placed in page.views for each in placed.view.dimensions if isinstance(each, Distance)]
    assert len(distances) > 3
    for each in distances:
        assert abs(np.subtract(each.end, each.start) @ each.edge.along) == pytest.approx(each.label.value)


def test_the_roller_has_its_gears_inspection_material_and_heading():
    changes = {"report.author": "K. L.", "roller.material": "stainless-steel", "tolerances.lead_grade": "c3"}
    analysis = analyze(example("sokolov", changes))
    pages = shop_drawing(analysis, "roller", "metric")
    assert value_of("Lead accuracy", pages) == "JIS B 1192 grade C3"
    labels = ("Teeth", "Module", "Convex flank radius, axial section", "Quantity", "Drawn by", "Material")
    expected = ["20", "0.8 mm", "11.3137 mm", "10", "K. L.", "X105CrMo17 (440C)"]
    assert [value_of(label, pages) for label in labels] == expected
    assert "56 to 58 HRC" in value_of("Hardness, typical", pages)
    limits = [float(value_of(label, pages).removesuffix(" mm")) for label in ("Least", "Most")]
    assert limits == pytest.approx(analysis.inspection["roller"].limits, abs=5e-5)


def test_a_long_relief_table_runs_on_over_further_pages():
    stock = [tooth / 1e5 for tooth in range(1, 301)]
    design = example("sokolov", {"roller.teeth": 300, "roller.count": 5, "relief.upper": stock, "load.axial_force": 0})
    pages = shop_drawing(analyze(design), "roller", "metric")
    words = words_on(pages)
    assert f"2 / {len(pages)}" in words
    assert words[words.index("299") :][:3] == ["299", "0", "2.99"]
    for page in pages:
        assert_legible(page)


def test_a_design_with_errors_is_marked():
    sound, jammed = (analyze(example("recirculating", changes)) for changes in ({}, {"nut.inner_diameter": 9.9}))
    marks = [
        "NOT FOR MANUFACTURE" in " ".join(words_on(shop_drawing(each, "nut", "metric"))) for each in (sound, jammed)
    ]
    assert marks == [False, True]


@pytest.mark.parametrize(
    ("size", "tolerance", "metric", "inch"),
    [
        (18, fit("h6", 18), "18 h6 (0/-0.011)", "0.70866 0/-0.00043"),
        (18.1, fit("H7", 18.1), "18.1 H7 (+0.021/0)", "0.7126 +0.00083/0"),
        (4 / 3, plus_minus(0.0004), "1.33333 ±0.0004", "0.052493 ±0.000016"),
        (600, fit("h6", 600), "600 h6", "23.622 h6"),
    ],
)
def test_a_size_is_written_as_finely_as_its_tolerance(size, tolerance, metric, inch):
    label = Label("{}", size, tolerance=tolerance)
    assert (written(label, "metric"), written(label, "inch")) == (metric, inch)


def test_a_curve_that_is_no_arc_becomes_a_chain_of_them():
    angles = np.linspace(0.2, 1.4, 65)
    ellipse = np.column_stack([2 * np.cos(angles), np.sin(angles)])
    chain = arcs_through(ellipse, 1e-5)
    assert arc_through(ellipse, 1e-5) is None and 2 < len(chain.sweeps) < 32
    assert np.hypot(*(chain.flattened() / [2, 1]).T) == pytest.approx(1, abs=2e-5)


def test_a_ball_nut_has_its_grade_and_return_and_the_parts_list_all_the_balls():
    analysis = analyze(changed(starter_design("ball-recirculating", 32, 10), {"tolerances.lead_grade": "iso5"}))
    nut, assembly = (shop_drawing(analysis, name, "metric") for name in ("nut", "assembly"))
    labels = ("Lead accuracy", "Variation of travel within 300 mm", "Channels")
    assert [value_of(label, nut) for label in labels] == ["ISO 3408-3 grade 5", "0.023 mm", "1"]
    words = words_on(assembly)
    assert int(words[words.index("Ball") - 1]) == analysis.meshing.total_balls > analysis.meshing.balls


@pytest.mark.parametrize(("lead", "hand"), [(5, "right"), (20, "left")])
def test_the_return_is_drawn_where_the_solid_nut_has_it(lead, hand):
    analysis = analyze(changed(starter_design("ball-recirculating", 20, lead), {"screw.hand": hand}))
    nut = next(part.shape for part in parts_of(analysis) if part.name == "nut")
    pipe, half = nut.removed[0], nut.base.base.span[1]
    x, y, z = np.vstack(pipe.legs).T
    first, own = shop_drawing(analysis, "nut", "metric")
    assembly = shop_drawing(analysis, "assembly", "metric")[0]
    axis = np.column_stack([z, np.hypot(x, y)])
    for section in (first.views[0].view, assembly.views[0].view):
        walls = np.abs(np.vstack([each.points for each in section.hidden_lines]))  # its ends are alike
        assert np.linalg.norm(walls[:, None] - axis, axis=2).min(axis=1) == pytest.approx(pipe.radius, rel=0.03)
    words = words_on([own])
    for letter, point in zip("ABCDEF", [pipe.legs[0][0], *(leg[-1] for leg in pipe.legs)], strict=True):
        angle, height, across = map(float, words[words.index(letter) + 1 :][:3])
        turned = across / 2 * np.exp(1j * np.radians(angle))
        assert [turned.real, turned.imag, height - half] == pytest.approx(point, abs=1e-3)
    for each in (each for placed in own.views for each in placed.view.dimensions if isinstance(each, Distance)):
        assert abs(np.subtract(each.end, each.start) @ each.edge.along) == pytest.approx(each.label.value)
    assert float(value_of("Channel diameter", [own]).removesuffix(" mm")) == pytest.approx(2 * pipe.radius, abs=1e-4)
    assert assembly.views[1].view.hidden_lines
    assert_legible(own)


@pytest.mark.parametrize(("teeth", "is_ring"), [(17, False), (20, False), (85, True), (100, True)])
def test_pins_at_the_stated_size_just_touch_the_gear(teeth, is_ring):
    radius = teeth / 2
    gear = (
        Gear(teeth, 1.0, radius - 1.0, radius + 1.25, 0.04)
        if is_ring
        else Gear(teeth, 1.0, radius - 1.25, radius + 1, -0.04)
    )
    pin, size = pin_diameter(gear, is_ring), size_over_pins(gear, is_ring)
    spaces = np.exp(2j * np.pi * (np.array([0, teeth // 2]) + (0 if is_ring else 0.5)) / teeth)
    centres = spaces * (size + pin if is_ring else size - pin) / abs(spaces[0] - spaces[1])
    outline = gear.polygon(1e-7) @ [1, 1j]
    assert np.abs(outline[:, None] - centres).min(axis=0) == pytest.approx(pin / 2, abs=1e-5)
    assert abs(abs(centres[0]) - radius) + pin / 2 > 1  # it stands out beyond the tips


@pytest.mark.parametrize(("units", "size"), [("metric", 1), ("inch", 25.4)])
def test_rounding_spoils_neither_the_lead_nor_the_limits(units, size):
    analysis = analyze(starter_design("standard", 4, 5 / 6))
    pages = shop_drawing(analysis, "screw", units)
    pitch, least, most = (size * float(value_of(label, pages).split()[0]) for label in ("Pitch", "Least", "Most"))
    limits = analysis.inspection["screw"].limits
    assert pitch == pytest.approx(analysis.design.pitch, rel=1e-6)
    assert (least, most) == pytest.approx(limits, abs=(limits[1] - limits[0]) / 40)


def test_a_stepped_roller_gives_the_places_of_its_teeth():
    analysis = analyze(starter_design("differential", 20, 1))
    [roller] = [part.shape for part in parts_of(analysis) if part.name == "roller-2"]
    left, right = (piece for piece in roller.added if isinstance(piece, Threaded))
    firsts = [step.span[0] + step.surface.pitch / 2 for step in (left, roller.base, right)]
    pages = shop_drawing(analysis, "roller-2", "metric")
    said = [float(value_of(f"First tooth of the {step} step", pages).split()[0]) for step in ("middle", "right")]
    assert said == pytest.approx(np.subtract(firsts[1:], firsts[0]), abs=1e-4)


@pytest.mark.parametrize("hand", ["right", "left"])
def test_the_cam_and_the_nuts_phase_are_drawn_as_the_solids_have_them(hand):
    analysis = analyze(changed(starter_design("roller-recirculating", 20, 2), {"screw.hand": hand, "nut.hand": hand}))
    shapes = {part.name: part.shape for part in parts_of(analysis)}
    [page] = pages = shop_drawing(analysis, "cam-2", "metric")
    assert (value_of("Part", pages), value_of("Quantity", pages)) == ("Cam", "2")
    assert_legible(page)
    [slot], thread = shapes["nut"].removed, shapes["nut"].base
    angle, words = np.arctan2(slot.centre[1], slot.centre[0]), words_on(pages)
    x, z = map(float, words[words.index("17") + 1 :][:2])
    lobe = cross_cut(shapes["cam"], z).rotate(90 - np.degrees(angle))
    assert min(lobe.bounds()[::2], key=abs) == pytest.approx(x, abs=1e-3)

    said = re.search(r"a tooth (\S+) mm from", " ".join(words_on(shop_drawing(analysis, "nut", "metric"))))
    tooth, pitch_radius = thread.span[0] + float(said[1]), float(analysis.mechanism.nut.pitch_radius)
    near = rectangle((tooth - analysis.design.pitch / 2, tooth + analysis.design.pitch / 2), (0, pitch_radius))
    assert np.mean((axial_cut(thread, angle, angle) ^ near).bounds()[::2]) == pytest.approx(tooth, abs=1e-4)
    assert "Cam-2" not in words_on(shop_drawing(analysis, "assembly", "metric"))


def test_a_section_and_the_end_view_beside_it_share_their_axis():
    [page] = shop_drawing(analyze(example("sokolov")), "carrier", "metric")
    end, section = page.views
    assert end.origin[1] == pytest.approx(section.origin[1])


@pytest.mark.parametrize(
    ("word", "part", "changes", "callouts", "row"),
    [
        (
            "sokolov",
            "roller",
            {"tip_chamfer": 0.05, "root_chamfer": 0.04},
            {"chamfer 0.05", "chamfer 0.04"},
            "Tip chamfer",
        ),
        ("differential", "roller", {"tip_chamfer": 0.02}, {"chamfer 0.02"}, "Tip chamfer"),
        ("recirculating", "nut", {"tip_chamfer": 0.1}, {"chamfer 0.1"}, "Edge chamfer"),
        ("recirculating", "screw", {"tip_radius": 0.15}, {"R0.15"}, "Edge radius"),
    ],
)
def test_eased_corners_are_tabled_and_pointed_at(word, part, changes, callouts, row):
    analysis = analyze(example(word, {f"{part}.{key}": size for key, size in changes.items()}))
    page, *_ = shop_drawing(analysis, part, "metric")
    words = words_on([page])
    assert callouts <= set(words)
    assert value_of(next(each for each in words if each.startswith(row)), [page]) == f"{max(changes.values())} mm"
    for placed in page.views:
        for each in (each for each in placed.annotations if each.text.words in callouts):
            [outline] = placed.view.regions[0].edges
            assert Box.around(each.dimension.path[0]).grown(1e-5).is_crossed_by(outline.flattened())
    assert_legible(page)


def test_nothing_but_its_bore_shows_behind_a_hollow_screw():
    [page] = shop_drawing(analyze(example("ryakhovskiy", {"mounting.bore": 4.0})), "screw", "metric")
    [behind] = [region for region in page.views[0].view.regions if not region.is_cut]
    assert np.abs(behind.loops[0].points[:, 1]) == pytest.approx(2)


@pytest.mark.parametrize(("word", "parted"), [("differential", "nut"), ("recirculating", "nut"), ("caged", "cage")])
def test_a_preloaded_screw_says_how_to_part_and_shim_it(word, parted):
    analysis = analyze(example(word, {"load.preload": 200.0}))
    for name in (parted, "assembly"):
        page, *_ = shop_drawing(analysis, name, "inch")
        size, unit = re.search(r"set the halves (\S+) (in|thou) further", " ".join(words_on([page]))).groups()
        assert float(size) * {"in": 25.4, "thou": 0.0254}[unit] == pytest.approx(analysis.load.shim, rel=1e-3)
        assert_legible(page)
    assert "PRELOAD" not in " ".join(words_on(shop_drawing(analysis, "screw", "metric")))


def test_root_and_tip_radii_are_called_out_clear_of_the_pitch():
    analysis = analyze(example("sokolov", {"roller.root_radius": 0.1, "roller.tip_radius": 0.05}))
    [page] = shop_drawing(analysis, "roller", "inch")
    assert {"R0.00197", "R0.00394", "R0.4454"} <= set(words_on([page]))
    assert_legible(page)
