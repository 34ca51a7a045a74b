"""Shared code names no kind and no family's types. import-linter holds the imports."""

import re
from pathlib import Path

from engine.design.fields import field_specs
from engine.registry import FAMILIES, KINDS

ROOT = Path(__file__).parents[1]


def test_shared_code_names_no_kind():
    names = [*KINDS, "ball-", "roller", "balls"]
    pattern = re.compile(rf"""["']({"|".join(names)})["']|\b(Roller|Ball)[A-Z]\w+""")
    shared = [path for folder in ("engine", "viewmodels", "ui") for path in (ROOT / folder).rglob("*.py")]
    shared = [path for path in shared if "families" not in path.parts and path.name != "registry.py"]
    found = {path.name: match[0] for path in shared if (match := pattern.search(path.read_text(encoding="utf-8")))}
    assert found == {}


def test_each_family_has_a_title_for_each_of_its_kinds():
    assert all(tuple(family.kinds) == field_specs(family.design_type)["kind"].choices for family in FAMILIES)
