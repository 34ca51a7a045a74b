import re

import pytest

from tests.manual import keys_page, validation_page
from tests.manual.pages import DOCS


@pytest.mark.parametrize(("name", "source"), [("keys.md", keys_page), ("validation.md", validation_page)])
def test_generated_pages_are_current(name, source):
    assert (DOCS / name).read_text(encoding="utf-8") == source.text(), "run: python installer/bootstrap.py manual"


def test_every_finding_code_is_explained():
    sources = "".join(path.read_text(encoding="utf-8") for path in (DOCS.parent / "engine" / "results").glob("*.py"))
    codes = set(re.findall(r'Finding\(\s*[^,]+,\s*"([a-z-]+)",', sources))
    assert len(codes) > 30
    assert codes == set(re.findall(r"(?m)^\| `([a-z-]+)` \|", (DOCS / "findings.md").read_text(encoding="utf-8")))


@pytest.mark.parametrize("page", [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))], ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
