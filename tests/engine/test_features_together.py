"""Places where two features meet."""

import pytest

import resources
from engine import analyze
from engine.advice.job import job_for
from engine.advice.search import search_designs
from engine.design.catalogue_table import read_catalogue
from engine.design.requirements import Limits
from engine.registry import KINDS, family_of
from engine.studies.charts import study_charts
from engine.summary.figure_tables import figure_tables
from tests.designs import codes, example


def test_the_highest_motor_speed_is_that_behind_the_gear():
    """At 300 mm/s and a ratio of 2, a lead of 10 mm turns the screw at 1800 rpm and the motor at 3600."""
    catalogue = read_catalogue(resources.FOLDER / "examples" / "catalogue.csv", KINDS)

    def leads(max_speed):
        search = search_designs(job_for(Limits(max_speed=max_speed), example("bought")), (), catalogue=catalogue)
        return {each.lead for each in search.candidates}

    assert (10 in leads(3600), 10 in leads(3500)) == (True, False)


def test_the_search_says_that_it_leaves_out_the_material_of_a_part():
    steps = [{"force": 100.0, "velocity": 5.0, "time": 1.0}]
    project = example("sokolov", {"nut.material": "pla", "duty.steps": steps})
    assert any("leaves out nut.material" in remark for remark in job_for(Limits(), project).remarks)


def test_printed_parts_do_not_pass_for_lubricated_steel():
    printed = {"nut.material": "pla", "load.axial_force": 100.0}
    assert "friction-assumed" in codes(analyze(example("sokolov", printed)), "note")
    assert "friction-assumed" not in codes(analyze(example("sokolov", printed | {"friction.sliding": 0.3})), "note")


def test_loads_under_less_than_the_peak_of_the_duty_say_so():
    def note(force):
        return figure_tables(analyze(example("bought", {"load.axial_force": force})), on_screen=False)[0].note

    assert "for the axial force of 1000 N. The checks take the duty's peak, 1507 N" in note(1000.0)
    assert "peak" not in note(2000.0)


@pytest.mark.parametrize("name", ["ryakhovskiy", "recirculating"])
def test_exported_parts_are_as_long_for_the_stroke_of_a_move_as_for_that_of_the_mounting(name):
    def parts(stroke_key):
        move = {"move.mass": 5.0, "move.velocity": 50.0, "move.ramp_time": 0.1, stroke_key: 60.0}
        analysis = analyze(example(name, move))
        return repr(family_of(analysis.design).exports.parts(analysis, 0.0))

    assert parts("move.stroke") == parts("mounting.stroke")


def test_a_contact_of_a_bought_roller_screw_can_be_studied():
    study = {"result": "meshing.screw.mate_radius", "vary": [{"key": "bought.lead", "values": [5, 10]}]}
    design = example("bought", {"kind": "standard", "studies": [study]})
    assert len(study_charts(design, design.studies[0]).charts) == 1
