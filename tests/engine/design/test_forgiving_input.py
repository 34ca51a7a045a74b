import re

import pytest

from engine import DesignError, changed, load, save
from engine.design.duty_table import parse_duty_table, read_duty_file
from tests.designs import example, example_file

TEXT = example_file("fu").read_text(encoding="utf-8")
STEPS = [{"force": 5500.5, "speed": 100, "time": 2}, {"force": -300, "speed": -1500, "time": 0.25}]


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be")),
        f"# Maße in µm\n{TEXT}".encode("cp1252"),
        TEXT.replace("\n", "\r\n").encode(),
        re.sub(r"(?m)^(\w+ =|\[\w+\])", lambda key: key[0].upper(), TEXT).replace('"ring"', '"Ring"').encode(),
        re.sub(r"(?m)= ([\d.]+)$", r'= "\1"', TEXT).replace('"2.0"', '"2,0 mm"').encode(),
    ],
    ids=["byte-order mark", "utf-16", "utf-16 unmarked", "code page", "crlf", "capitals", "quoted numbers"],
)
def test_a_project_reads_the_same_however_it_was_saved(content, tmp_path):
    (tmp_path / "design").write_bytes(content)
    assert load(tmp_path / "design") == example("fu")


@pytest.mark.parametrize(("name", "encoding"), [("Größe 8", "cp1252"), ("Ролико-винтовая передача", "cp1251")])
def test_a_name_in_a_code_page_is_read_with_a_word_of_doubt(name, encoding, tmp_path):
    (tmp_path / "design").write_bytes(TEXT.replace("Ring grooves", name).encode(encoding))
    with pytest.warns(UnicodeWarning, match=encoding):
        assert load(tmp_path / "design").name.startswith(name)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("axial_force = 20000.0", 'axial_force = "20,000"', "decimal comma or a thousands comma"),
        ("pitch = 2.0", "pitch = 2.0\nPitch = 3.0", "pitch twice"),
        ("pitch = 2.0", "pitch = 2.0\nteeth = 3", "did you mean roller.teeth"),
        ("[load]", "[laod]", "did you mean load"),
        ("kind =", "knid =", "did you mean kind"),
        ("count = 8", 'material = "bearing steel"', "did you mean bearing-steel"),
    ],
)
def test_what_is_doubtful_or_misspelt_is_named(old, new, message, tmp_path):
    (tmp_path / "design").write_text(TEXT.replace(old, new), encoding="utf-8")
    with pytest.raises(DesignError, match=message):
        load(tmp_path / "design")


def test_saving_keeps_comments_and_layout(tmp_path):
    path = tmp_path / "design"
    path.write_text(TEXT.replace("count = 8", "COUNT = 8  # as built"), encoding="utf-8")
    design = load(path)
    studies = [study.model_dump(exclude_unset=True) for study in design.studies[:3]]
    design = changed(design, {"roller.count": 4, "load.axial_force": None, "mounting.span": 500.0, "studies": studies})
    save(design, path)
    text = path.read_text(encoding="utf-8")
    assert load(path) == design
    assert "COUNT = 4  # as built" in text
    assert all(line in text for line in TEXT.splitlines() if line.startswith("#"))


@pytest.mark.parametrize(
    "text",
    [
        "5500.5,100,2\n-300,-1500,0.25",
        "5500.5\t100\t2\r\n\r\n-300\t-1500\t0.25\r\n",
        "# a note\n# time force speed\n2 5500.5 100\n0.25 -300 -1500",
        "5500.5  100  2\n-300  -1500  0.25",
        "Press cycle;;\n;;\nFORCE;Speed;Time\n5500,5;100;2\n-300;-1500;0,25",
        'sep=;\nForce;Speed;Time\n"5.500,5";100;2\n-300;-1.500;0,25',
        'force,speed,time\n"5,500.5",100,2\n-300,"-1,500",0.25',
        'force,speed,time\n"5500,5",100,2\n-300,-1 500,"0,25"',
        "Step,Time (ms),Axial force [kN],n (1/min),Note\n1,2000,5.5005,100,out\n2,250,-0.3,-1500,back",
        "force\tspeed\ttime\n5.5005 kN\t100\t2 s\n−300\t-1500\t0.25",
    ],
)
def test_a_duty_table_reads_the_same_however_it_was_typed(text, tmp_path):
    (tmp_path / "duty.csv").write_bytes(text.encode("utf-16"))
    assert read_duty_file(tmp_path / "duty.csv") == STEPS


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("force;speed;time\n1,500;100;2", "line 2: 1,500 could have"),
        ("force;speed;time\n1,5;100;2\n2.5;100;2", "both decimal points and decimal commas"),
        ("force,speed,time\n5500,5,100,2", "line 2: has more cells"),
        ("force,sped,time\n1,2,3", "did you mean speed"),
        ("force,speed (mm/s),time\n1,2,3", "the speed has the unit"),
        ("force,speed,time\n1,2,3\n1,,3", "line 3: the speed must be a number"),
        ("Kraft,Drehzahl,Zeit\n1,2,3", "does not name the columns"),
        ("1,2,-3", "the time must be from 0"),
        ("force,speed,time\n#DIV/0!,2,3\n1,2,3", "line 2: the force must be a number"),
        ("nothing", "no rows of numbers"),
    ],
)
def test_a_doubtful_duty_table_is_refused_with_its_line(text, message):
    with pytest.raises(DesignError, match=message):
        parse_duty_table(text)
