import json
from pathlib import Path

import pytest

from tests.released import facts

RELEASES = sorted(path.parent.name for path in Path(__file__).parent.glob("*/projects.json"))


def recorded(release, subject):
    return json.loads((Path(__file__).with_name(release) / f"{subject}.json").read_text(encoding="utf-8"))


def stored(release, folder):
    return facts.write_projects(recorded(release, "projects"), folder)


@pytest.mark.parametrize("release", RELEASES)
@pytest.mark.parametrize("subject", facts.SUBJECTS)
def test_no_released_name_is_gone(release, subject, tmp_path):
    today = facts.SUBJECTS[subject](stored(release, tmp_path), tmp_path)
    gone = {where: set(names) - today.get(where, set()) for where, names in recorded(release, subject).items()}
    assert {where: names for where, names in gone.items() if names} == {}


@pytest.mark.parametrize("release", RELEASES)
def test_a_released_function_asks_for_no_new_argument(release):
    released = recorded(release, "python")
    for function, arguments in facts.required_arguments().items():
        assert arguments <= set(released.get(function, arguments)), function


@pytest.mark.parametrize(
    ("release", "project"), [(release, project) for release in RELEASES for project in recorded(release, "projects")]
)
def test_a_stored_project_keeps_its_dimensions(release, project, tmp_path):
    released = recorded(release, "dimensions")[project]
    today = facts.dimensions_of(stored(release, tmp_path)[project])
    for key, value in released.items():
        assert today[key] == (pytest.approx(value, rel=1e-9) if isinstance(value, float) else value), key


@pytest.mark.parametrize(
    ("kind", "part", "suffix"),
    [
        *(("standard", part, "stl") for part in ("screw", "roller", "nut", "gear", "carrier")),
        *(("ball-caged", part, "3mf") for part in ("assembly", "ball", "cage", "sleeve")),
        *(("standard", part, "dxf") for part in ("assembly", "screw", "roller", "nut")),
    ],
)
def test_the_released_parts_and_formats_can_be_exported(kind, part, suffix, tmp_path):
    project, output = stored(RELEASES[0], tmp_path)[f"smallest-{kind}"], tmp_path / f"part.{suffix}"
    facts.run("export", project, "--part", part, "--tolerance", 0.1, "-o", output)
    assert output.stat().st_size > 0
