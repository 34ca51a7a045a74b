from tests.manual import keys_page, validation_page
from tests.manual.pages import DOCS

for name, source in (("keys.md", keys_page), ("validation.md", validation_page)):
    (DOCS / name).write_text(source.text(), encoding="utf-8", newline="\n")
    print(f"Wrote docs/{name}")
