"""Drive logs of a known cycle, for the tests and the benchmark."""

import numpy as np

from engine.design.move import Move, move_steps

PRESS = {
    "mass": 80.0,
    "stroke": 400.0,
    "velocity": 500.0,
    "ramp_time": 0.15,
    "cycles_per_minute": 20.0,
    "incline": 20.0,
    "resistance": 15.0,
    "process_force": 1500.0,
    "process_distance": 120.0,
}


def sampled(steps, rows, interval=0.001):
    """Time, position, velocity and force of the steps, repeated for as long as it takes."""
    force, mean, time, acceleration = np.array([(s.force, s.velocity, s.time, s.linear_acceleration) for s in steps]).T
    starts, places = (np.append(0, np.cumsum(each)) for each in (time, mean * time))
    clock = np.arange(rows) * interval
    cycles, phase = np.divmod(clock + 1e-9, starts[-1])
    step = np.searchsorted(starts, phase, "right") - 1
    since, first = phase - starts[step] - 1e-9, (mean - acceleration * time / 2)[step]
    position = cycles * places[-1] + places[step] + first * since + acceleration[step] * since**2 / 2
    return {"time": clock, "position": position, "velocity": first + acceleration[step] * since, "force": force[step]}


def press_log(rows):
    """A cycle takes 3000 rows."""
    return sampled(move_steps(Move(**PRESS), None), rows)


def write_log(path, log, motion="velocity", decimals=6):
    headings = f"Time (s),{motion} ({'mm/s' if motion == 'velocity' else 'mm'}),Force (N)"
    table = np.column_stack([log["time"], log[motion], log["force"]])
    np.savetxt(path, table, ["%.4f", f"%.{decimals}f", "%.2f"], ",", header=headings, comments="")
    return path
