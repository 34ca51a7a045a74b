"""Shop drawings and wheels from the command line, read back from their files."""

import shutil
import subprocess

import ezdxf
import pytest

from engine import save
from main import main
from tests.designs import every_part, example, example_file, smallest_projects


def export(project, output, *flags):
    return main(["export", str(project), *flags, "-o", str(output)])


def read(path):
    document = ezdxf.readfile(path)
    assert not document.audit().has_errors
    return document


@pytest.mark.parametrize(("units", "size", "code"), [("metric", 1, 4), ("inch", 25.4, 1)])
def test_dimensions_measure_what_they_say_and_the_main_view_is_full_size(units, size, code, tmp_path):
    assert export(example_file("sokolov"), tmp_path / "a.dxf", "--part", "roller", "--drawing", "--units", units) == 0
    document = read(tmp_path / "a.dxf")
    assert document.header["$PLIMMAX"] == pytest.approx((420 / size, 297 / size))
    linear, [angle] = ([each for each in document.query("DIMENSION") if each.dimtype == kind] for kind in (0, 2))
    for dimension in linear:
        said = float(dimension.dxf.text.split()[0].strip("Ø()"))
        measured = dimension.get_measurement() * dimension.override()["dimlfac"]
        assert measured == pytest.approx(said, abs=5e-4 if units == "metric" else 5e-5)
    assert max(each.get_measurement() for each in linear) == pytest.approx(81.12 / size)
    assert (angle.dxf.text, angle.get_measurement()) == ("45°", pytest.approx(45))
    assert document.units == code and len(document.modelspace().query("HATCH")) == 2


@pytest.mark.parametrize(
    ("word", "part", "radius"), [("sokolov", "roller", 8 * 2**0.5), ("recirculating", "nut", 1.04)]
)
def test_a_flank_is_one_true_arc(word, part, radius, tmp_path):
    assert export(example_file(word), tmp_path / "a.dxf", "--part", part, "--drawing") == 0
    space = read(tmp_path / "a.dxf").modelspace()
    [angle] = space.query("DIMENSION[text=='45°']")  # in the same detail
    radii = [arc.dxf.radius * angle.override()["dimlfac"] for arc in space.query("ARC")]
    assert sum(each == pytest.approx(radius, rel=1e-7) for each in radii) >= 2


@pytest.mark.parametrize(
    ("word", "changes", "part", "units", "expected"),
    [
        ("sokolov", {"roller.root_radius": 0.1}, "roller", "metric", [0.1, 8 * 2**0.5]),
        ("sokolov", {}, "assembly", "inch", [8 * 2**0.5 / 25.4] * 2),
        ("recirculating", {}, "assembly", "metric", [1.04, 1.04, 2]),  # with the ball's diameter
    ],
)
def test_radii_are_dimensions_that_measure_what_they_say(word, changes, part, units, expected, tmp_path):
    save(example(word, changes), tmp_path / "a.helicoid")
    assert export(tmp_path / "a.helicoid", tmp_path / "a.dxf", "--part", part, "--drawing", "--units", units) == 0
    space = read(tmp_path / "a.dxf").modelspace()
    round_ones = [each for each in space.query("DIMENSION") if each.dimtype in (3, 4)]
    measured = [each.get_measurement() * each.override()["dimlfac"] for each in round_ones]
    assert sorted(measured) == pytest.approx(expected)
    assert [float(each.dxf.text.split()[0][1:]) for each in round_ones] == pytest.approx(measured, abs=5e-4)
    assert not space.query("TEXT[text ? 'R[0-9].*']")


@pytest.mark.parametrize(
    ("word", "changes", "text", "degrees"),
    [("ryakhovskiy", {}, "45° normal", 45), ("sokolov", every_part("flank_angle", 12.5), "12.5°", 12.5)],
)
def test_an_angle_too_narrow_for_its_text_has_it_beside_the_dimension(tmp_path, word, changes, text, degrees):
    save(example(word, changes), tmp_path / "a.helicoid")
    assert export(tmp_path / "a.helicoid", tmp_path / "a.dxf", "--drawing") == 0
    space = read(tmp_path / "a.dxf").modelspace()
    angles = [each for each in space.query("DIMENSION") if each.dimtype == 2]
    assert [each.dxf.text for each in angles] == [" "] * 4
    assert [each.get_measurement() for each in angles] == pytest.approx([degrees] * 4, abs=0.5)
    assert [each.dxf.text for each in space.query("TEXT") if each.dxf.layer == "DIMENSIONS"].count(text) == 4


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
def test_the_pdf_is_a3_and_its_text_is_the_users_own(tmp_path):
    save(
        example("recirculating", {"report.company": "Müller $x^2$ & Co", "report.revision": "B7"}),
        tmp_path / "a.helicoid",
    )
    assert export(tmp_path / "a.helicoid", tmp_path / "a.pdf", "--drawing") == 0
    text = subprocess.run(["pdftotext", tmp_path / "a.pdf", "-"], capture_output=True, encoding="utf-8").stdout
    assert {"Müller $x^2$ & Co", "B7", "Assembly", "100Cr6"} <= set(text.splitlines())
    assert b"/MediaBox [ 0 0 1190.55" in (tmp_path / "a.pdf").read_bytes()


def test_the_profiles_come_in_inches_too(tmp_path):
    sizes = []
    for units in ("metric", "inch"):
        assert export(example_file("sokolov"), tmp_path / "a.dxf", "--part", "nut", "--units", units) == 0
        document = read(tmp_path / "a.dxf")
        sizes.append([each.get_measurement() for each in document.query("DIMENSION") if each.dimtype == 0])
    assert sizes[0] == pytest.approx([25.4 * each for each in sizes[1]])
    assert any("pitch 3.149606 in" in each.dxf.text for each in document.query("TEXT"))


def test_a_wheel_takes_its_diameter_from_the_flag(tmp_path):
    assert export(example_file("sokolov"), tmp_path / "a.csv", "--part", "screw", "--wheel", "300", "--tilt", "3") == 0
    _, *rows = (tmp_path / "a.csv").read_text(encoding="utf-8-sig").splitlines()
    assert max(float(row.split(",")[1]) for row in rows) == pytest.approx(150, abs=1e-3)


@pytest.mark.parametrize(
    ("project", "output", "flags", "cause"),
    [
        ("bought", "a.pdf", ["--drawing"], "inner geometry is assumed"),
        ("bare", "a.stl", ["--drawing"], "must end in .pdf or .dxf"),
        ("bare", "a.pdf", ["--drawing", "--part", "nutt"], "nut"),
        ("bare", "a.pdf", ["--drawing", "--clearance", "0.1"], "only for meshes"),
        ("bare", "a.stl", ["--units", "inch"], "only for DXF and PDF"),
        ("bare", "a.dxf", ["--tilt", "3"], "only for --wheel"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_the_reason(project, output, flags, cause, tmp_path, capsys):
    save(smallest_projects("ball-recirculating")[project], tmp_path / "a.helicoid")
    assert export(tmp_path / "a.helicoid", tmp_path / output, *flags) == 2
    assert cause in capsys.readouterr().err and not (tmp_path / output).exists()
