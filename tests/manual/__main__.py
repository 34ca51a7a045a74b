"""Writes the generated pages, and any figure that is missing or is named. The name `figures` stands for all."""

import sys

from tests.manual import figures, keys_page, shop_figures, theory_figures, validation_page
from tests.manual.pages import DOCS

for name, source in (("keys.md", keys_page), ("validation.md", validation_page)):
    (DOCS / name).write_text(source.text(), encoding="utf-8", newline="\n")
    print(f"Wrote docs/{name}")
theory_figures.declare()
shop_figures.declare()
for path in figures.draw_pending(sys.argv[1:]):
    print(f"Wrote docs/figures/{path.name}")
