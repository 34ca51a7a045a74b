"""A process that measures one group in one tree, a turn at a time, and waits in between."""

import json
import os
import shutil
import subprocess
import sys
import traceback
from importlib import import_module
from pathlib import Path

from tests.benchmark.measures import GROUPS
from tests.benchmark.trees import WORKING_TREE, check_program_is_from, import_program_from

REPLY = "reply: "  # sets a reply apart from whatever else the program prints
# Not with -m: the program's own worker processes would import that module again, from the measured tree.
START = "import sys; from tests.benchmark.worker import serve; serve(*sys.argv[1:])"


class Worker:
    def __init__(self, tree, group):
        command = [sys.executable, "-c", START, str(tree), group]
        if group == "window" and not os.environ.get("DISPLAY") and shutil.which("xvfb-run"):
            command = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1000x24", *command]
        environment = {"OPENBLAS_NUM_THREADS": "1"} | dict(os.environ)
        self._process = subprocess.Popen(
            command, cwd=WORKING_TREE, env=environment, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        self._reply()  # so that its start disturbs no measurement

    def take_turn(self, measure):
        """One result, or None after a failure, whose cause is on standard error."""
        if self._process.poll() is not None:
            return None
        print(measure.name, file=self._process.stdin, flush=True)
        return self._reply()

    def close(self):
        print(self._process.communicate()[0], end="", file=sys.stderr)

    def _reply(self):
        for line in self._process.stdout:
            if line.startswith(REPLY):
                return json.loads(line.removeprefix(REPLY))
            print(line, end="", file=sys.stderr)
        self._process.wait()
        return None


def serve(folder, group):
    tree = Path(folder)
    import_program_from(tree)
    module = import_module(f"tests.benchmark.{group}")
    probes = {}
    for measure in GROUPS[group]:
        function, *arguments = measure.probe
        probes[measure.name] = getattr(module, function)(*arguments)
    _reply(None)
    for line in sys.stdin:
        try:
            result = next(probes[line.strip()])
            check_program_is_from(tree)
        except Exception:
            traceback.print_exc()
            result = None
        _reply(result)


def _reply(result):
    print(f"{REPLY}{json.dumps(result)}", flush=True)
