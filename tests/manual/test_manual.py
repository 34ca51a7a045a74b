import re
import shlex

import pytest

from main import main
from tests.manual import keys_page, validation_page
from tests.manual.pages import DOCS


@pytest.mark.parametrize(("name", "source"), [("keys.md", keys_page), ("validation.md", validation_page)])
def test_generated_pages_are_current(name, source):
    assert (DOCS / name).read_text(encoding="utf-8") == source.text(), "run: python installer/bootstrap.py manual"


def test_every_finding_code_is_explained():
    sources = "".join(path.read_text(encoding="utf-8") for path in (DOCS.parent / "engine").rglob("*.py"))
    codes = set(re.findall(r'Finding\(\s*[^,]+,\s*"([a-z-]+)",', sources))
    assert len(codes) > 30
    assert codes == set(re.findall(r"(?m)^\| `([a-z-]+)` \|", (DOCS / "findings.md").read_text(encoding="utf-8")))


@pytest.mark.parametrize("page", [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_tutorial_uses_a_project_that_its_search_finds(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    lines = re.findall(r"(?m)^    helicoid (.*)$", (DOCS / "tutorial.md").read_text(encoding="utf-8"))
    size, analyze, *exports = map(shlex.split, lines)
    assert (main(size), main(analyze)) == (0, 0)
    assert {words[1] for words in exports} == {analyze[1]}
