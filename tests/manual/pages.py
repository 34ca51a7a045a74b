from pathlib import Path

DOCS = Path(__file__).parents[2] / "docs"
GENERATED = "<!-- Written by `python installer/bootstrap.py manual`. Edit tests/manual, not this page. -->"


def table(header, rows):
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(str(cell).replace('|', '/') for cell in line)} |" for line in lines)


def page(title, *parts):
    return "\n\n".join([f"# {title}", GENERATED, *parts]) + "\n"
