"""Compares `analyze --json` of a commit with that of the working tree, and lists the keys that differ."""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from tests.benchmark.trees import WORKING_TREE, check_program_is_from, import_program_from, unpacked
from tests.released.documents import seeded

TOLERANCE = 1e-9  # of the largest value under a key
ZERO = 1e-12  # a key with no larger value holds only the rounding of a zero
FAILURE = "(failure)"
DIFFERENT, GONE, NEW, ROUNDING = "Different", "Gone", "New", f"Zero but for rounding, below {ZERO:g}"


def write_results(tree, commit_tree, seeds, output):
    """Runs in a process for each tree. Both read the commit's files, since a newer file may be beyond it."""
    import_program_from(tree)
    import engine
    from tests.released.facts import run

    def results_of(path, document=None):
        try:
            if document:
                engine.save(engine.parse_design(document), path)
            return json.loads(run("analyze", path, "--json"))
        except Exception as error:
            return {FAILURE: f"{type(error).__name__}: {error}"}

    files = [*Path(commit_tree).glob("resources/examples/*.helicoid"), *Path(commit_tree).glob("tests/formats/*")]
    results = {path.stem: results_of(path) for path in sorted(files)}
    for seed in range(int(seeds)):
        results[f"seed {seed}"] = results_of(Path(output).with_suffix(".helicoid"), seeded(seed))
    check_program_is_from(Path(tree))
    Path(output).write_text(json.dumps(results), encoding="utf-8")


def results_of_both(commit, seeds):
    script = "import sys; from tests.same_results import write_results; write_results(*sys.argv[1:])"
    with unpacked(commit) as commit_tree, tempfile.TemporaryDirectory() as folder:
        for tree in (commit_tree, WORKING_TREE):
            output = Path(folder, "results.json")
            command = [sys.executable, "-c", script, tree, commit_tree, str(seeds), output]
            subprocess.run(command, cwd=WORKING_TREE, check=True)
            yield json.loads(output.read_text(encoding="utf-8"))


def leaves(value, key="", place=()):
    """Each single value with its dotted key and its place in the lists on the way."""
    if isinstance(value, dict):
        for name, item in value.items():
            yield from leaves(item, f"{key}.{name}" if key else name, place)
    elif isinstance(value, list) and value:
        for index, item in enumerate(value):
            yield from leaves(item, key, (*place, index))
    else:
        yield key, place, value


def arrays_of(results):
    arrays = defaultdict(dict)
    for key, place, value in leaves(results):
        arrays[key][place] = value
    arrays.pop("version", None)
    return arrays


def difference(before, after):
    """None if two arrays agree; else the heading to list them under, how far apart they are, and a description."""
    if before.keys() != after.keys():
        return DIFFERENT, float("inf"), f"{len(before)} values, now {len(after)} or in another shape"
    pairs = [(old, after[place]) for place, old in before.items() if old != after[place]]
    if not pairs:
        return None
    for old, new in pairs:
        if not (_is_number(old) and _is_number(new)):
            return DIFFERENT, float("inf"), f"{old!r}, now {new!r}"
    largest = max(abs(value) for value in (*before.values(), *after.values()) if _is_number(value))
    old, new = max(pairs, key=lambda pair: abs(pair[1] - pair[0]))
    share = abs(new - old) / largest
    if share <= TOLERANCE:
        return None
    return ROUNDING if largest < ZERO else DIFFERENT, share, f"{old:.12g}, now {new:.12g} ({share:.1e} of the largest)"


def compare(before, after):
    """{heading: {key: [(how far apart, description), ...]}}, with an entry for each design concerned."""
    found = {heading: defaultdict(list) for heading in (DIFFERENT, GONE, NEW, ROUNDING)}
    for design in before:
        old, new = arrays_of(before[design]), arrays_of(after[design])
        if (FAILURE in old) != (FAILURE in new):
            change = f"now fails: {after[design][FAILURE]}" if FAILURE in new else "no longer fails"
            found[DIFFERENT if FAILURE in new else NEW][FAILURE].append((0, f"{design} {change}"))
            continue
        for key in old.keys() | new.keys():
            if key not in old or key not in new:
                found[GONE if key in old else NEW][key].append((0, design))
            elif apart := difference(old[key], new[key]):
                heading, share, description = apart
                found[heading][key].append((share, f"{design}: {description}"))
    return found


def _is_number(value):
    return isinstance(value, int | float) and not isinstance(value, bool)


def main(words):
    parser = argparse.ArgumentParser(prog="python -m tests.same_results", description=__doc__)
    parser.add_argument("commit", metavar="COMMIT")
    parser.add_argument("--seeds", type=int, default=200, metavar="N", help="how many seeded designs; 200 by default")
    arguments = parser.parse_args(words)
    before, after = results_of_both(arguments.commit, arguments.seeds)
    found = compare(before, after)
    for heading, keys in found.items():
        if keys:
            print(heading)
        for key, cases in sorted(keys.items()):
            print(f"  {key}, in {len(cases)}; at worst {max(cases)[1]}")
    failing = [design for design in before if FAILURE in before[design] and FAILURE in after[design]]
    for design in failing:
        print(f"{design} fails in both: {after[design][FAILURE]}")
    differing = len(found[DIFFERENT].keys() | found[GONE].keys())
    print(f"Designs compared: {len(before) - len(failing)}. Keys different or gone: {differing}.")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
