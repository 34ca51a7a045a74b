"""Solve the named cases, or all of them, and store the results: python -m tests.solid_contact [NAME ...]"""

import shutil
import sys
import tempfile
from pathlib import Path

from tests.solid_contact.calculix import Job
from tests.solid_contact.cases import CASES
from tests.solid_contact.parts import assembly_of
from tests.solid_contact.results import store

cases = {case.name: case for case in CASES}
names = sys.argv[1:] or list(cases)
if unknown := set(names) - set(cases):
    sys.exit(f"No such case: {'; '.join(unknown)}. The cases are: {'; '.join(cases)}.")
if not shutil.which("ccx"):
    sys.exit("CalculiX's ccx is not on the path. On Debian, install calculix-ccx.")
for name in names:
    case = cases[name]
    with tempfile.TemporaryDirectory() as folder:
        solution = Job(assembly_of(case.design()), case.fineness).solve(case.travel, Path(folder))
    store(name, solution)
    print(f"{name}: {solution.nodes} nodes, {solution.seconds} s", flush=True)
