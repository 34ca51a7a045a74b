import csv
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtGui import QImage

from tests.designs import example


def marked(chart):
    series = next(series for series in chart.series if series.style == "mark")
    return series.x[0], series.y[0]


@pytest.mark.parametrize("side", ["screw", "nut"])
@pytest.mark.parametrize("flank", [1, -1])
def test_plots_mark_the_contact_of_the_chosen_interface_and_flank(user, side, flank):
    user.start(example("ryakhovskiy", {"screw.starts": 4, "roller.tooth_thickness": 0.56}))
    user.choose(user.control("side"), side)
    user.choose(user.control("flank"), flank)
    contact = user.analysis.meshing.side(side)

    (gap_map,) = user.view("Gap map")
    assert marked(gap_map)[0] == pytest.approx(flank * contact.y)
    assert gap_map.field.at(*marked(gap_map)) == pytest.approx(np.nanmin(gap_map.field.values), abs=0.1)
    assert gap_map.field.contours
    for section in user.view("Gap sections"):
        assert np.nanmin(section.series[0].y) == pytest.approx(1e3 * contact.axial_clearance)

    (section,) = user.view("Tooth section")
    z, x = marked(section)
    for outline in section.series[:2]:
        assert np.hypot(outline.x - z, outline.y - x).min() < contact.axial_clearance / 2 + 0.01


def test_the_load_plot_shows_both_sides(user):
    (chart,) = user.view("Tooth loads")
    curves = {series.name: tuple(series.y) for series in chart.series}
    assert curves["Screw side"] == user.analysis.load.screw.axial_forces[0]
    assert curves["Nut side"] == user.analysis.load.nut.axial_forces[0]
    assert max(curves["Bar model, screw"]) < 0.7 * max(curves["Screw side"])


def test_tick_labels_are_never_rescaled(user):
    for page in ("Tooth section", "Gap map", "Gap sections", "Tooth loads"):
        user.view(page)
        plot = user.window.plots.row.views[0].plot
        assert [plot.getAxis(name).autoSIPrefixScale for name in ("left", "bottom")] == [1, 1]


@pytest.mark.parametrize("page", ["Tooth section", "Gap map", "Gap sections", "Tooth loads"])
def test_every_plot_exports(user, page, tmp_path):
    chart = user.view(page)[0]
    for suffix in (".png", ".svg", ".csv"):
        user.window.plots.row.views[0].export(tmp_path / f"plot{suffix}")
    assert QImage(str(tmp_path / "plot.png")).width() > 600
    assert str(chart.y) in "".join(ElementTree.parse(tmp_path / "plot.svg").getroot().itertext())
    header, first, *_ = csv.reader((tmp_path / "plot.csv").read_text(encoding="utf-8-sig").splitlines())
    assert header[1:3] == [str(chart.x), str(chart.y)]
    assert float(first[1]) == pytest.approx(chart.series[0].x[0])


def test_the_cursor_reads_out_values_with_units(user):
    user.view("Gap map")
    view = user.window.plots.row.views[0]
    view.canvas.scene().sigMouseMoved.emit(view.plot.vb.sceneBoundingRect().center())
    assert user.window.read_out.text().endswith("µm")


def test_the_load_map_stays_on_a_loaded_flank(user):
    def peak():
        return user.blocks[0].field.values.max()

    user.view("Load map")
    user.choose(user.control("side"), "nut")
    assert peak() == user.analysis.load.nut.peak_force
    user.type("load.axial_force", "-20000")
    assert peak() == user.analysis.load.nut.peak_force
    user.choose(user.control("flank"), 1)
    user.start(example("fu"))
    assert peak() == user.analysis.load.screw.peak_force


def test_a_plot_is_framed_on_its_own_data_whatever_it_showed_before(user):
    user.view("Gap map")
    user.view("Load map")
    (left, right), _ = user.window.plots.row.views[0].plot.vb.viewRange()
    assert (left, right) == pytest.approx((-1.5, 42.5))
