import codecs
import csv
import errno
import re
import subprocess
import sys
from pathlib import Path

import ezdxf
import numpy as np
import pytest

from engine import DesignError, analyze, relieve, save
from engine.export import formats
from engine.export.background import write_in_process
from engine.export.formats import ExportOptions, write_export
from engine.progress import CancelledError, unwatched
from engine.spreadsheet import write_csv
from main import main
from tests.designs import every_part, example, example_file

NAME = "=Винт 滚柱丝杠 Κοχλίας <b>&amp;"


def test_dxf_has_true_profiles_and_their_dimensions(tmp_path):
    design = example("ryakhovskiy", {"name": NAME})
    write_export(tmp_path / "out.dxf", design, ExportOptions())
    drawing = ezdxf.readfile(tmp_path / "out.dxf")
    sheet, screw = drawing.modelspace(), analyze(design).mechanism.screw
    assert (drawing.units, drawing.audit().has_errors) == (ezdxf.units.MM, False)
    assert NAME in [text.dxf.text for text in sheet.query("TEXT")]
    profiles = {line.dxf.layer: np.array(line.get_points("xy")) for line in sheet.query("LWPOLYLINE")}
    assert len(profiles) == 6

    across, radial = (profiles["SCREW-NORMAL"] - [5 * 1.2, -7.5]).T
    y, z = -across * np.sin(screw.lead_angle), across * np.cos(screw.lead_angle)
    radius, half = np.hypot(radial, y), np.abs((z - screw.twist * np.arctan2(y, radial) + 0.6) % 1.2 - 0.6)
    on_flank = (radius > screw.floor_radius + 1e-6) & (radius < screw.crest_radius - 1e-6)
    assert half[on_flank] == pytest.approx(screw.half_thickness_at(radius[on_flank]), abs=1e-9)
    lengths = [dimension.get_measurement() for dimension in sheet.query("DIMENSION")][:3]
    assert lengths == pytest.approx([0.6, 1.2, screw.crest_radius - screw.floor_radius])


@pytest.mark.parametrize("angle", [30.0, 45.0])
def test_dxf_dimensions_suit_readers_that_redraw_them_from_the_header(angle, tmp_path):
    write_export(tmp_path / "out.dxf", example("sokolov", every_part("flank_angle", angle)), ExportOptions())
    drawing = ezdxf.readfile(tmp_path / "out.dxf")
    style = drawing.dimstyles.get("HELICOID")
    assert drawing.header["$DIMLFAC"] == style.dxf.dimlfac == 1
    assert (drawing.header["$DIMTXT"], drawing.header["$DIMDEC"]) == (style.dxf.dimtxt, style.dxf.dimdec)
    angles = [each for each in drawing.modelspace().query("DIMENSION") if each.dimtype != each.LINEAR]
    assert [each.dimtype for each in angles] == [angles[0].ANGULAR] * 6
    axial = angles[::2]
    assert [each.get_measurement() for each in axial] == pytest.approx([angle] * 3, abs=1e-3)
    assert [each.get_geometry_block().query("MTEXT")[0].text for each in axial] == [f"{angle:.0f}°"] * 3


def test_relief_and_assembly_tables(tmp_path):
    design = relieve(example("sokolov"))
    tables = {}
    for part in ("relief", "assembly"):
        write_export(tmp_path / "out.csv", design, ExportOptions(part))
        tables[part] = list(csv.reader((tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()))[1:]
    assert tuple(float(row[1]) for row in tables["relief"]) == design.relief.upper
    assert [float(row[1]) for row in tables["assembly"]] == list(range(0, 360, 36))


def test_csv_beyond_ascii_is_marked_for_excel_and_our_headings_get_no_apostrophe(tmp_path):
    write_export(tmp_path / "out.csv", relieve(example("sokolov")), ExportOptions("relief"))
    heading = (tmp_path / "out.csv").read_bytes().splitlines()[0]
    assert heading == codecs.BOM_UTF8 + "Tooth, +z flank (mm),−z flank (mm)".encode()
    write_csv(tmp_path / "out.csv", [["pitch"], [1.5]])
    assert (tmp_path / "out.csv").read_bytes() == b"pitch\r\n1.5\r\n"


def test_text_is_never_a_formula_in_a_spreadsheet(tmp_path):
    write_csv(tmp_path / "out.csv", [["=1+1", " @A1", "+z flank (mm)+A1", -2.5, None]])
    assert (tmp_path / "out.csv").read_text().strip() == "'=1+1,' @A1,'+z flank (mm)+A1,-2.5,"


@pytest.mark.parametrize("word", ["sokolov", "caged"])
def test_reports_need_no_display_and_keep_any_name(word, tmp_path, monkeypatch):
    save(example(word, {"name": NAME}), tmp_path / "design")
    monkeypatch.delenv("DISPLAY", raising=False)
    for name in ("report.pdf", "report.html"):
        command = [
            sys.executable,
            Path(__file__).parents[3] / "main.py",
            "report",
            tmp_path / "design",
            "-o",
            tmp_path / name,
        ]
        assert subprocess.run(command, capture_output=True, text=True, check=True).stderr == ""
    text = subprocess.run(
        ["pdftotext", "-layout", tmp_path / "report.pdf", "-"], capture_output=True, text=True, check=True
    ).stdout
    for wanted in (
        NAME,
        "Inputs",
        "Peak pressure",
        "not checked",
        "Findings",
        "Methods and their limits",
        "Helicoid 0.",
    ):
        assert wanted in re.sub(" +", " ", text)
    html = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert "<h1>=Винт 滚柱丝杠 Κοχλίας &lt;b&gt;&amp;amp;</h1>" in html
    assert len(re.findall(r'src="data:image/png', html)) == len(re.findall(r"src=|href=", html)) >= 4


def test_a_cancelled_or_failed_export_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "old.step"
    path.write_text("old")
    calls = []

    def cancel_later(_share):
        calls.append(_share)
        if len(calls) > 20:
            raise CancelledError

    with pytest.raises(CancelledError):
        write_in_process(path, write_export, (example("sokolov"), ExportOptions()), cancel_later)
    with pytest.raises(DesignError, match="has no 'cage'"):
        write_in_process(path, write_export, (example("sokolov"), ExportOptions("cage")), unwatched)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("old.step", "old")]


@pytest.mark.parametrize(
    ("name", "cause"),
    [("absent/out.stl", "absent/out.stl: No such file"), ("out.obj", "must end in"), ("out.step", '".[cad]"')],
)
def test_the_command_says_why_it_wrote_nothing(name, cause, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(formats, "has_cad", lambda: False)
    assert main(["export", str(example_file("fu")), "--part", "nut", "-o", str(tmp_path / name)]) == 2
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(("number", "is_held_open"), [(errno.EACCES, True), (errno.EBUSY, True), (errno.ENOSPC, False)])
def test_a_file_that_another_program_holds_open_is_said_to_be(number, is_held_open, tmp_path, capsys, monkeypatch):
    def refuse(*_):
        raise OSError(number, "The system's words")

    path = tmp_path / "open.csv"
    path.write_text("old")
    monkeypatch.setattr(Path, "replace", refuse)
    assert main(["export", str(example_file("fu")), "-o", str(path)]) == 2
    cause = "another program seems to have it open" if is_held_open else "The system's words"
    assert f"{path}: {cause}" in capsys.readouterr().err
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_a_project_that_another_program_holds_open_is_said_to_be(tmp_path, capsys, monkeypatch):
    def refuse(*_, **__):
        raise PermissionError(errno.EACCES, "Permission denied")

    path = str(example_file("fu"))
    monkeypatch.setattr(Path, "open", refuse)
    assert main(["export", path, "-o", str(tmp_path / "out.csv")]) == 2
    assert "cannot be read: another program seems to have it open" in capsys.readouterr().err


def test_a_report_takes_its_sections_heading_units_and_baseline_from_flags(qapp, tmp_path):
    heading = {"report.company": "Gear & <Sons>", "report.revision": "A", "load.axial_force": 4000.0}
    save(example("caged", heading), tmp_path / "design")
    flags = ["--sections", "summary, Loads", "--revision", "B7", "--author", "A. Ω", "--units", "inch"]
    flags += ["--baseline", str(example_file("caged")), "-o", str(tmp_path / "report.pdf")]
    assert main(["report", str(tmp_path / "design"), *flags]) == 0
    command = ["pdftotext", "-layout", tmp_path / "report.pdf", "-"]
    pages = re.sub(" +", " ", subprocess.run(command, capture_output=True, text=True, check=True).stdout).split("\f")[
        :-1
    ]
    assert all("Gear & <Sons>" in page and "revision B7" in page for page in pages)
    text = "".join(pages)
    for wanted in ("Fails", "Left out of this report: picture;", "axial force 449.618 899.236 lbf", "Calculated: A. Ω"):
        assert wanted in text
    assert "Methods and their limits" not in text


def test_an_unknown_section_is_refused(qapp, tmp_path, capsys):
    assert main(["report", str(example_file("fu")), "--without", "load", "-o", str(tmp_path / "out.pdf")]) == 2
    assert "--without: 'load' is not a section; did you mean loads" in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
