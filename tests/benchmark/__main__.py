"""Measures the working tree, and a baseline in turns with it, so that a slow spell of the machine meets both."""

import argparse
import sys
from contextlib import ExitStack, closing

from tests.benchmark import table
from tests.benchmark.measures import GROUPS, RATIO_BASELINE
from tests.benchmark.trees import WORKING_TREE, compile_program, full_name, unpacked
from tests.benchmark.worker import Worker


def parse(words):
    names = {group: [measure.name for measure in measures] for group, measures in GROUPS.items()}
    parser = argparse.ArgumentParser(
        prog="bootstrap.py benchmark",
        description=__doc__,
        epilog=" ".join(f"The group {group} holds {', '.join(members)}." for group, members in names.items()),
    )
    parser.add_argument("names", nargs="*", metavar="NAME", help="a group or a measure; all by default")
    parser.add_argument("--baseline", metavar="COMMIT", help="measure this commit too, and give the ratios")
    arguments = parser.parse_intermixed_args(words)
    if unknown := set(arguments.names).difference(names, *names.values()):
        parser.error(f"no group or measure is called {', '.join(sorted(unknown))}; --help lists them")
    return arguments


def in_turns(measure, workers):
    """Each worker's results, which are empty if it failed. They also take turns at going first."""
    results = {worker: [] for worker in workers}
    for turn in range(measure.turns):
        for worker in reversed(workers) if turn % 2 else workers:
            if None not in results[worker]:
                results[worker].append(worker.take_turn(measure))
    return [[] if None in each else each for each in results.values()]


def measure_group(group, measures, trees, with_ratio_targets):
    """Prints a row for each measure, and returns whether all could be taken."""
    complete = True
    with ExitStack() as stack:
        needed = trees if any(measure.has_ratio for measure in measures) else trees[:1]
        workers = [stack.enter_context(closing(Worker(tree, group))) for tree in needed]
        for measure in measures:
            results = in_turns(measure, workers if measure.has_ratio else workers[:1])
            cells = table.result_cells(measure, results[0])
            if len(trees) > 1:
                target = measure.ratio_target if with_ratio_targets else None
                cells += table.baseline_cells(measure, results[0], results[-1], target)
            print(table.row(cells), flush=True)
            complete = complete and all(results)
    return complete


def main(words):
    arguments = parse(words)
    names = set(arguments.names or GROUPS)
    compile_program(WORKING_TREE)
    with ExitStack() as stack:
        trees, with_ratio_targets = [WORKING_TREE], False
        if arguments.baseline:
            trees.append(stack.enter_context(unpacked(arguments.baseline)))
            with_ratio_targets = full_name(arguments.baseline).startswith(RATIO_BASELINE)
        print(table.heading(with_baseline=len(trees) > 1), flush=True)
        complete = [
            measure_group(group, chosen, trees, with_ratio_targets)
            for group, measures in GROUPS.items()
            if (chosen := [measure for measure in measures if names & {group, measure.name}])
        ]
    return 0 if all(complete) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
