import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from engine.export.formats import ExportOptions, write_export
from tests.benchmark.timing import Measure, median_ms
from tests.designs import example, example_file


def measures():
    with tempfile.TemporaryDirectory() as folder:
        for part, name, targets in (
            ("nut", "48 x 8 nut, 64 mm", (1, 5)),
            ("screw", "48 x 8 screw, 129 mm", (1, 5)),
            ("roller", "48 x 8 roller with gears, 81 mm", (1, 5)),
        ):
            for suffix, target in zip(("stl", "step"), targets, strict=True):
                export = partial(write_export, Path(folder, f"part.{suffix}"), example("sokolov"), ExportOptions(part))
                yield Measure(f"{suffix.upper()} of the {name}", median_ms(export, 1) / 1e3, "s", target)
        command = [sys.executable, "main.py", "report", example_file("sokolov"), "-o", Path(folder, "report.pdf")]
        yield Measure(
            "PDF report, from the command line", median_ms(lambda: subprocess.run(command, check=True), 3) / 1e3, "s", 5
        )
