"""What CalculiX gave for each case, as stored in the repository."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path

RESULTS = Path(__file__).with_name("results.json")


@dataclass(frozen=True)
class Solution:
    """Tooth forces are axial, in N, on one roller from the screw's loaded end."""

    force: float
    deflection: float  # between the first tooth of the screw and the tooth at the nut's held end
    screw: list[float]
    nut: list[float]
    nodes: int
    seconds: float  # of processor time


def stored_solutions():
    stored = json.loads(RESULTS.read_text(encoding="utf-8")) if RESULTS.exists() else {}
    return {name: Solution(**values) for name, values in stored.items()}


def store(name, solution):
    solutions = stored_solutions() | {name: solution}
    lines = [f"{json.dumps(key)}: {json.dumps(asdict(each))}" for key, each in solutions.items()]
    RESULTS.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")
