import os
import tomllib
from pathlib import Path

import pytest

import resources
from engine import DesignError, analyze, load, save
from tests.designs import example, example_file, random_design

SAVED_BY_RELEASES = sorted((Path(__file__).parents[2] / "formats").glob("*.helicoid"))


def tables(path):
    return tomllib.loads(path.read_text(encoding="utf-8"))


@pytest.mark.parametrize("path", [*SAVED_BY_RELEASES, *resources.example_files()], ids=lambda path: path.stem)
def test_a_released_file_opens_whole_and_is_saved_with_no_key_added_or_lost(path, tmp_path):
    save(load(path), tmp_path / "copy")
    assert tables(tmp_path / "copy") == tables(path)
    assert analyze(load(path)).load is not None


@pytest.mark.parametrize("seed", range(10))
def test_every_number_survives_exactly(seed, tmp_path):
    design = random_design(seed, rough=True)
    save(design, tmp_path / "design")
    assert load(tmp_path / "design") == design


def test_a_failed_save_leaves_the_old_file_and_no_scraps(tmp_path, monkeypatch):
    path = tmp_path / "design.helicoid"
    path.write_text("old")

    def disk_full(_descriptor):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    with pytest.raises(OSError, match="No space"):
        save(example("fu"), path)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(path.name, "old")]


@pytest.mark.parametrize(
    ("old", "new", "field", "cause"),
    [
        ("pitch = 1.6", "", "pitch", "is required"),
        ("pitch = 1.6", "pitch = -1", "pitch", "must be from"),
        ("pitch = 1.6", "pitch = nan", "pitch", "finite"),
        ("pitch = 1.6", "pitch = true", "pitch", "must be a number"),
        ("pitch = 1.6", 'pitch = "fine"', "pitch", "must be a number"),
        ("pitch = 1.6", "pitch = ", "", "not valid TOML"),
        ("count = 10", "count = 2.5", "roller.count", "whole number"),
        ("count = 10", "cuont = 10", "roller.cuont", "did you mean count?"),
        ("count = 10", "tooth_thickness = 2", "roller.tooth_thickness", "less than the pitch"),
        ("outer_diameter = 100.0", "outer_diameter = 70", "nut.outer_diameter", "more than"),
        ('kind = "standard"', 'kind = "acme"', "kind", "standard, inverted"),
        ("format = 1", "format = 99", "format", "newer"),
    ],
)
def test_an_unusable_file_names_file_field_and_cause(old, new, field, cause, tmp_path):
    path = tmp_path / "bad.helicoid"
    path.write_text(example_file("sokolov").read_text().replace(old, new))
    with pytest.raises(DesignError, match=r"bad\.helicoid") as error:
        load(path)
    assert error.value.problems[0].field == field
    assert cause in error.value.problems[0].cause
