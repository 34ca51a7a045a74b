"""The smallest project of every kind, bare and with each optional table alone, in the window and the report."""

import pytest

from engine import load, save
from main import main
from tests.designs import BALL_KINDS, CASES, ROLLER_KINDS, example, smallest_projects

KINDS = (*ROLLER_KINDS, *BALL_KINDS)


@pytest.mark.parametrize("kind", KINDS)
def test_every_view_shows(user, kind, monkeypatch):
    """The views are built directly, since painting each for each project would take minutes."""
    monkeypatch.setattr("engine.tolerancing.offers._EFFECT_SAMPLES", 10)
    results = user.workbench.results
    for design in smallest_projects(kind).values():
        user.start(design)
        assert (results.stale_reason, user.analysis.design, bool(user.blocks)) == ("", design, True)
        assert all(
            view.build(user.analysis, results.focus) for tab in user.workbench.pages.tabs.values() for view in tab
        )


@pytest.mark.parametrize("kind", KINDS)
def test_the_3d_view_and_every_tab_of_the_bare_project(user_3d, kind):
    user_3d.start(smallest_projects(kind)["bare"])
    assert user_3d.workbench.scene.scene.bodies
    assert all(user_3d.view(view.name) for tab in user_3d.workbench.pages.tabs.values() for view in tab)


def report_of(design, tmp_path):
    save(design, tmp_path / "project.helicoid")
    assert main(["report", str(tmp_path / "project.helicoid"), "-o", str(tmp_path / "report.html")]) == 0
    return (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("kind", KINDS)
def test_the_report(qapp, kind, tmp_path, monkeypatch):
    """Only the bare project's pictures are drawn: they take nearly all of a report's time."""
    bare, *others = smallest_projects(kind).values()
    assert "<img" in report_of(bare, tmp_path)
    monkeypatch.setattr("ui.report.writer._picture", lambda _: "")
    monkeypatch.setattr("ui.plots.chart_view.ChartView.image", lambda view, _: view.grab().toImage().scaled(1, 1))
    assert all("Static load" in report_of(design, tmp_path) for design in others)


def test_the_report_has_relief_and_tolerances(qapp, tmp_path):
    changes = {"relief.lower": [0.00123] + [0.0] * 39, "tolerances.pitch": 0.00077, "tolerances.builds": 3}
    html = report_of(example("sokolov", changes), tmp_path)
    assert [
        text for text in (">Relief</h2>", "0.00123", ">Tolerances</h2>", "0.00077", "Median") if text not in html
    ] == []


@pytest.mark.parametrize(
    ("name", "figure", "shown"),
    [
        ("no-force", "Deflection", "0"),
        ("side-load", "Life, time", "1418"),
        ("side-load", "Basic life", "14830"),
        ("efficiency-and-preload", "Drive torque", "0.1591"),
        ("efficiency-and-preload", "Backlash", "0"),
        ("span-and-stroke", "Inertia", "37.34"),
    ],
)
def test_the_window_shows_the_figure(user, name, figure, shown):
    user.start(load(CASES / f"{name}.helicoid"))
    assert user.figure(figure) == [shown]
