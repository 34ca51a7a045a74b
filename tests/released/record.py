"""Records what a release promises: python -m tests.released.record CHECKOUT NAME

CHECKOUT is a folder that holds the release. The records go to tests/released/NAME, and are never edited.
"""

import json
import sys
import tempfile
from pathlib import Path

from tests.released import documents

SEEDS = range(20)


def project_texts(checkout, folder):
    import engine

    texts = {path.stem: path.read_text("utf-8") for path in sorted(checkout.glob("tests/formats/*.helicoid"))}
    for path in sorted(checkout.glob("resources/examples/*.helicoid")):
        texts[f"example-{path.stem}"] = path.read_text("utf-8")
    made = {f"smallest-{kind}": documents.smallest(kind) for kind in documents.KINDS}
    made |= {f"seed-{seed}": documents.seeded(seed) for seed in SEEDS}
    for name, document in made.items():
        engine.save(engine.parse_design(document), folder / name)
        texts[name] = (folder / name).read_text("utf-8")
    return texts


def write(path, entries):
    """One entry a line."""
    lines = (f"{json.dumps(key)}: {json.dumps(value, ensure_ascii=False)}" for key, value in entries.items())
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def record(checkout, name):
    sys.path.insert(0, str(checkout))
    from tests.released import facts

    assert Path(facts.engine.__file__).is_relative_to(checkout), f"{checkout} holds no release"
    release = Path(__file__).with_name(name)
    release.mkdir()
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        texts = project_texts(checkout, folder)
        projects = facts.write_projects(texts, folder)
        write(release / "projects.json", texts)
        write(release / "dimensions.json", {name: facts.dimensions_of(path) for name, path in projects.items()})
        for subject, names_of in facts.SUBJECTS.items():
            names = names_of(projects, folder)
            write(release / f"{subject}.json", {where: sorted(names[where]) for where in sorted(names)})


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    record(Path(sys.argv[1]).resolve(), sys.argv[2])
