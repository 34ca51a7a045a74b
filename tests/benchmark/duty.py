"""Probes of long logs and catalogues. Each is a whole command."""

import contextlib
import io
import shutil
from functools import cache, partial

import numpy as np

from main import main
from tests.benchmark.subject import SCRATCH, example_file
from tests.benchmark.timing import peak_megabytes, seconds
from tests.logs import PRESS, press_log, write_log
from tests.released.facts import run

_ROWS = 1_000_000


def long_log():
    _log_file()
    while True:
        yield seconds(_read_log)


def log_memory():
    _read_log()
    yield peak_megabytes()


def refusal():
    longer = shutil.copy(_log_file(), SCRATCH / "longer.csv")
    with longer.open("ab") as file:
        file.write(_log_file().read_bytes())

    def refuse():
        with contextlib.redirect_stderr(io.StringIO()) as said:
            assert main(["analyze", str(example_file("standard")), "--duty", str(longer)]) == 2
        assert "more rows than the limit" in said.getvalue()

    while True:
        yield seconds(refuse)


def catalogue():
    rng, lines = np.random.default_rng(0), ["name,diameter,lead,root,dynamic,static,efficiency,nut diameter,nut length"]
    for number in range(2000):
        size, lead, strength = rng.choice([12, 16, 20, 25, 32, 40, 50]), rng.choice([5, 10, 20]), rng.uniform(20, 40)
        ratings = f"{strength * size**2:.0f},{2 * strength * size**2:.0f}"
        lines.append(f"Row {number},{size},{lead},{0.85 * size:.1f},{ratings},0.9,{2 * size},{3 * size}")
    (table := SCRATCH / "catalogue.csv").write_text("\n".join(lines), encoding="utf-8")
    motor = "[motor]\ninertia = 300\nrated_torque = 4000\npeak_torque = 12000\nmax_speed = 4000\n"
    (project := SCRATCH / "axis.helicoid").write_text(
        f"{example_file('standard').read_text(encoding='utf-8')}\n{motor}", encoding="utf-8"
    )
    move = [f"{key}={value}" for key, value in PRESS.items()]
    while True:
        yield seconds(partial(run, "size", "--from", project, "--life", 20000, "--catalogue", table, "--move", *move))


def _read_log():
    with contextlib.redirect_stderr(io.StringIO()):
        run("analyze", example_file("standard"), "--json", "--duty", _log_file())


@cache
def _log_file():
    """Positions to a micrometre, with a force that drifts and is noisy."""
    log = press_log(_ROWS)
    log["force"] = log["force"] * (1 + 0.3 * np.sin(log["time"] / 50)) + np.random.default_rng(0).normal(0, 30, _ROWS)
    return write_log(SCRATCH / "log.csv", log, "position", decimals=3)
