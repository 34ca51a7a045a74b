import io
import re
import tomllib

import pytest

from engine import DesignError, changed, load, parse_design, save
from engine.design.parsing import document_of
from engine.text import use_stand_ins
from main import main
from tests.designs import example, example_file

TEXT = example_file("fu").read_text(encoding="utf-8")
NAMES = {
    "cp1252": ["Größe 8", "Vis à rouleaux Ø48"],
    "cp1251": [
        "Ролико-винтовая передача",
        "Винт",
        "ШВП 32",
        "Привод пресса 50 кН",
        "ПРИВОД",
        "Ходовой винт №2",
        "Гайка",
    ],
    "gb18030": ["行星滚柱丝杠", "丝杠", "滚珠丝杠副 32", "压力机", "电动缸", "测试", "螺母"],
    "cp949": ["볼스크류", "프레스 축", "롤러 나사"],
    "cp932": ["ボールねじ", "プレス軸", "遊星ローラねじ"],
}


@pytest.mark.parametrize(
    "content",
    [
        *(TEXT.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be")),
        f"# Maße in µm\n{TEXT}".encode("cp1252"),
        TEXT.replace("\n", "\r\n").encode(),
        re.sub(r"(?m)^(\w+ =|\[\w+\])", lambda key: key[0].upper(), TEXT).replace('"ring"', '"Ring"').encode(),
        re.sub(r"(?m)= ([\d.]+)$", r'= "\1"', TEXT).replace('"2.0"', '"2,0 mm"').encode(),
        f"```toml\n{TEXT}```\n".replace(" = ", " =\N{NO-BREAK SPACE}").replace('"ring"', "“ring”").encode(),
    ],
    ids=["byte-order mark", "utf-16", "utf-16 unmarked", "code page", "crlf", "capitals", "quoted numbers", "pasted"],
)
def test_a_project_reads_the_same_however_it_was_saved(content, tmp_path):
    (tmp_path / "design").write_bytes(content)
    assert load(tmp_path / "design") == example("fu")


@pytest.mark.parametrize(
    ("name", "encoding"), [(name, encoding) for encoding, names in NAMES.items() for name in names]
)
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
        ("pitch = 2.0", "pitch = 1/8 in", "in 'pitch = 1/8 in', write a plain number .* or put it in quotes"),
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


def test_a_files_own_tables_can_be_parsed_with_their_format():
    document = tomllib.loads(TEXT)
    assert (parse_design(document), document["format"]) == (example("fu"), 1)
    with pytest.raises(DesignError, match="newer Helicoid"):
        parse_design(document | {"format": 2})


@pytest.mark.parametrize(
    ("word", "key", "advice"),
    [
        ("fu", "lead", "the lead is pitch × starts"),
        ("fu", "screw.lead", "the lead is pitch × starts"),
        ("fu", "errors.lead", "write screw_lead"),
        ("fu", "roller.diameter", "write pitch_diameter"),
        ("fu", "load.force", "write axial_force"),
        ("caged", "screw.lead", "the lead is pitch × starts"),
        ("caged", "screw.root_diameter", "write balls.circle_diameter, which is the screw's root diameter plus a ball"),
        ("caged", "root_diameter", "write balls.circle_diameter"),
        ("caged", "nut.root_diameter", "the nut's root"),
        ("caged", "screw.nominal_diameter", "write screw.outer_diameter"),
    ],
)
def test_a_key_from_a_catalogue_is_answered_with_what_to_write(word, key, advice):
    with pytest.raises(DesignError, match=f"^{key}: .*{advice}"):
        changed(example(word), {key: 5.0})


def test_a_study_takes_the_units_of_what_it_varies():
    vary = [
        {"key": "load.axial_force", "start": "1 kN", "stop": "2 kN", "points": 2},
        {"key": "pitch", "values": ["1/8 in", "2,5", 3]},
    ]
    study = changed(example("fu"), {"studies": [{"result": "load.stiffness", "vary": vary}]}).studies[0]
    assert [list(variation.array()) for variation in study.vary] == [[1000, 2000], [3.175, 2.5, 3]]


def test_the_numbers_of_a_list_may_be_quoted_too():
    design = changed(example("fu"), {"errors.roller_diameters": ["2 um", "-0,001", 0.003]})
    assert document_of(design)["errors"]["roller_diameters"] == [0.002, -0.001, 0.003]


@pytest.mark.parametrize("encoding", ["ascii", "cp866", "cp1251", "gbk", "cp932", "cp949"])
def test_a_console_gets_plain_stand_ins_for_the_signs_it_lacks(encoding):
    console = io.TextIOWrapper(io.BytesIO(), encoding=encoding, write_through=True)
    use_stand_ins(console)
    console.write("5 µm ± 1, 45°, kg/m³, N·mm², 48 × 8, −z")
    written = console.buffer.getvalue().decode(encoding)
    assert re.fullmatch(r"5 [µu]m (±|\+/-) 1, 45(°|deg), kg/m[³3], N[·*]mm[²2], 48 [×x] 8, [−\uff0d-]z", written)


@pytest.mark.parametrize(
    "words",
    [
        ["analyze", "FILE", "--builds", "1,000"],
        ["analyze", "FILE", "--grid", "1,000"],
        ["sweep", "FILE", "-o", "OUT", "--vary", "load.axial_force=10,000"],
        ["sweep", "FILE", "-o", "OUT", "--vary", "load.axial_force=10,000;20,000"],
        ["sweep", "FILE", "-o", "OUT", "--vary", "load.axial_force=1,000:10,000:3"],
        ["export", "FILE", "-o", "OUT", "--clearance", "1,000"],
        ["size", "--force", "10,000", "--speed", "100", "--life", "5000"],
    ],
    ids=" ".join,
)
def test_no_flag_takes_a_thousands_comma_for_a_decimal_one(words, tmp_path, capsys):
    paths = {"FILE": str(example_file("fu")), "OUT": str(tmp_path / "out.csv")}
    assert main([paths.get(word, word) for word in words]) == 2
    assert "thousands comma" in capsys.readouterr().err


def test_a_sweep_says_how_it_read_a_list_that_could_be_one_number(tmp_path, capsys):
    words = ["sweep", str(example_file("fu")), "-o", str(tmp_path / "out.csv"), "--vary"]
    assert main([*words, "load.axial_force=10,500"]) == 0
    assert "2 values: 10; 500" in capsys.readouterr().err
    assert main([*words, "lead=4,5"]) == 2
    assert "pitch × starts" in capsys.readouterr().err
