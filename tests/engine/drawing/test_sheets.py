"""The flat views as plain data: that they are true, and that they can be read."""

from itertools import combinations

import numpy as np
import pytest

from engine import analyze, changed
from engine.advice.starter import starter_design
from engine.design.fields import field_specs
from engine.drawing.regions import area_of
from engine.drawing.sheet import LEAST_SIZE
from engine.drawing.view import OVERLAP, Distance, Label
from engine.registry import KINDS
from engine.summary.sheets import drawing_of, sheet_of, written
from tests.designs import every_part, example, random_ball_design, random_design

NAMES = ("section", "end")
SHEETS = [(LEAST_SIZE, "metric"), (LEAST_SIZE, "inch"), (np.array([62.0, 70.0]), "metric")]


def views_of(drawing):
    return [view for column in drawing for view in column.views]


def points_along(contour):
    corners = contour.flattened()
    lengths = np.append(0, np.linalg.norm(np.diff(corners, axis=0), axis=1).cumsum())
    steps = np.union1d(np.arange(0, lengths[-1], 0.1), lengths)
    return np.column_stack([np.interp(steps, lengths, values) for values in corners.T])


def assert_legible(sheet):
    texts = [sheet.note, *(view.title for view in sheet.views), *(each.text for each in sheet.annotations)]
    frames = [placed.view.frame.moved(placed.origin, placed.scale) for placed in sheet.views]
    ink = np.vstack([points_along(line) for each in sheet.annotations for line in each.lines + each.tips])
    assert (ink > 0).all() and (ink < sheet.size).all()
    for first, second in combinations(texts, 2):
        assert not first.box.meets(second.box), (first.words, second.words)
    for text in texts:
        low, _, high, _ = text.box.corners
        assert (low >= 0).all() and (high <= sheet.size).all(), text.words
        assert not ((ink > low) & (ink < high)).all(axis=1).any(), f"a line runs through {text.words}"
        assert not any(text.box.meets(frame) for frame in frames), f"{text.words} is on a view"
    assert not any(first.meets(second) for first, second in combinations(frames, 2))
    assert min(frame.size.max() for frame in frames) > 6  # text heights


def assert_every_sheet_is_legible(design):
    analysis = analyze(design)
    for name in NAMES:
        drawing = drawing_of(analysis, name)
        for size, units in SHEETS:
            assert_legible(sheet_of(analysis, drawing, size, units))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("diameter", "lead"), [(4, 1), (150, 30)])
def test_nothing_overlaps_from_a_small_screw_to_a_large_one(kind, diameter, lead):
    assert_every_sheet_is_legible(starter_design(kind, diameter, lead))


@pytest.mark.parametrize("seed", range(3))
def test_nothing_overlaps_in_odd_designs(seed):
    assert_every_sheet_is_legible(random_design(seed, rough=True))
    assert_every_sheet_is_legible(random_ball_design(seed))


@pytest.mark.parametrize(
    "changes", [every_part("flank_angle", 2), {"screw.tooth_thickness": 0.05}, {"nut.pitch_diameter": 84.0}]
)
def test_nothing_overlaps_where_a_detail_is_cramped(changes):
    analysis = analyze(example("sokolov", changes))
    assert_legible(sheet_of(analysis, drawing_of(analysis, "section"), LEAST_SIZE, "inch"))


@pytest.mark.parametrize("seed", range(6))
def test_sound_parts_stay_clear_of_each_other_and_dimensions_are_true(seed):
    for design in (random_design(seed), random_ball_design(seed)):
        analysis = analyze(design)
        for view in (view for name in NAMES for view in views_of(drawing_of(analysis, name))):
            assert OVERLAP not in {region.part for region in view.regions}, view.title
            for dimension in view.dimensions:
                assert set(dimension.label.keys) <= set(field_specs(type(design)))
                if isinstance(dimension, Distance):
                    drawn = np.subtract(dimension.end, dimension.start) @ dimension.edge.along
                    assert abs(drawn) == pytest.approx(dimension.label.value)


@pytest.mark.parametrize("seed", range(6))
def test_a_tooth_thickness_is_drawn_between_the_flanks_of_its_own_part(seed):
    design = random_design(seed, rough=True)
    _, *details = views_of(drawing_of(analyze(design), "section"))
    teeth = [
        (view, each) for view in details for each in view.dimensions if each.label.keys[0].endswith("tooth_thickness")
    ]
    assert len(teeth) == 4
    for view, tooth in teeth:
        part = tooth.label.keys[0].partition(".")[0]
        [area] = [area_of(region) for region in view.regions if region.part == part and region.is_cut]
        step = np.array([0.002 * design.pitch, 0])
        probes = [tooth.start - step, tooth.start + step, tooth.end - step, tooth.end + step]
        speck = area.circle(1e-5 * design.pitch, 4)
        assert [not (area ^ speck.translate(at)).is_empty() for at in probes] == [False, True, True, False]


def test_interference_is_marked():
    analysis = analyze(changed(example("sokolov"), {"nut.tooth_thickness": 0.9, "roller.tooth_thickness": 0.77}))
    drawing = drawing_of(analysis, "section")
    _, at_nut, at_screw = ({region.part for region in view.regions} for view in views_of(drawing))
    assert OVERLAP in at_nut and OVERLAP not in at_screw
    assert "overlap" in sheet_of(analysis, drawing, LEAST_SIZE, "metric").note.words


@pytest.mark.parametrize("changes", [{"pitch": 1.5}, {"balls.play": -0.05}])
def test_balls_without_room_are_marked(changes):
    section, *_ = views_of(drawing_of(analyze(example("recirculating", changes)), "section"))
    assert OVERLAP in {region.part for region in section.regions}


def test_hatching_fills_the_cut_face():
    analysis = analyze(example("sokolov"))
    placed = sheet_of(analysis, drawing_of(analysis, "section"), 10 * LEAST_SIZE, "metric").views[0]
    region, lines = next(
        pair for pair in zip(placed.view.regions, placed.hatching, strict=True) if pair[0].part == "screw"
    )
    spacing = np.diff(np.unique(np.round(lines[:, 0] @ [-1, 1], 6))).min() / np.sqrt(2)
    hatched = np.linalg.norm(lines[:, 1] - lines[:, 0], axis=1).sum() * spacing
    assert hatched == pytest.approx(area_of(region).area() * placed.scale**2, rel=1e-3)


@pytest.mark.parametrize(
    ("label", "metric", "inch"),
    [
        (Label("Ø{}", 25.4), "Ø25.4", "Ø1"),
        (Label("{}", 80.69412), "80.694", "3.1769"),
        (Label("play {}", 0.00635), "play 0.00635", "play 0.00025"),
        (Label("{}", 29.1625, unit="°"), "29.16°", "29.16°"),
    ],
)
def test_values_are_written_in_the_readers_units(label, metric, inch):
    assert (written(label, "metric"), written(label, "inch")) == (metric, inch)


@pytest.mark.parametrize("word", ["sokolov", "recirculating"])
def test_a_hollow_screw_is_drawn_with_its_bore(word):
    analysis = analyze(example(word, {"mounting.bore": 4.0}))
    drawing = drawing_of(analysis, "section")
    section, *_ = views_of(drawing)
    [face] = [region for region in section.regions if region.part == "screw" and region.is_cut]
    assert min(np.abs(contour.points[:, 1]).min() for contour in face.loops) == pytest.approx(2)
    assert [each.label.value for each in section.dimensions if "mounting.bore" in each.label.keys] == [4]
    assert_legible(sheet_of(analysis, drawing, LEAST_SIZE, "metric"))
