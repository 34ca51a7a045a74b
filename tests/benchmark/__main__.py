"""Each group runs in a process of its own, so that its memory and start-up are its own too."""

import os
import shutil
import subprocess
import sys
from importlib import import_module

GROUPS = ("solvers", "studies", "exports", "window")


def main(words):
    if words[:1] == ["--group"]:
        for measure in import_module(f"tests.benchmark.{words[1]}").measures():
            print(measure, flush=True)
        return
    print("| Measure | Result | Target | |\n|---|---|---|---|", flush=True)
    for group in words or GROUPS:
        command = [sys.executable, "-m", "tests.benchmark", "--group", group]
        if group == "window" and not os.environ.get("DISPLAY") and shutil.which("xvfb-run"):
            command = ["xvfb-run", "--auto-servernum", "--server-args=-screen 0 1600x1000x24", *command]
        subprocess.run(command, check=True, env={"OPENBLAS_NUM_THREADS": "1"} | dict(os.environ))


if __name__ == "__main__":
    main(sys.argv[1:])
