"""What a wheel cuts when it is swept along the helix, found by brute force and without the engine's method."""

import numpy as np


def ground_half_widths(points, centre_distance, tilt, twist, radii):
    """At each radius, how far the groove reaches along the axis from its middle.

    `points` is the wheel's profile, as (along its axis, radius). The wheel is a stack of circles. Each is cut with the
    cylinder of that radius, and the crossings are screwed back into the axial section. Tilt and twist are signed.
    """
    widths = []
    for radius in radii:
        steps = np.arange(len(points))
        for spacing in (1, 1 / 40, 1 / 1600):  # then closer and closer, along the chords about the best circle
            reached = _reached(points, steps, centre_distance, tilt, twist, radius)
            steps = steps[reached.argmax()] + spacing * np.linspace(-1, 1, 81)
        widths.append(reached.max())
    return np.array(widths)


def _reached(points, steps, centre_distance, tilt, twist, radius):
    along, circle = (np.interp(steps, np.arange(len(points)), column) for column in points.T)
    axis, across = np.array([0, -np.sin(tilt), np.cos(tilt)]), np.array([0, np.cos(tilt), np.sin(tilt)])
    towards_part = np.array([-1.0 if centre_distance > radius else 1.0, 0, 0])
    centres = np.array([centre_distance, 0, 0]) + along[:, None] * axis

    def place(spin):
        return centres + circle[:, None] * (np.cos(spin)[..., None] * towards_part + np.sin(spin)[..., None] * across)

    def depth(spin):
        x, y, _ = np.moveaxis(place(spin), -1, 0)
        return towards_part[0] * np.hypot(x, y)

    low, high = np.full(len(along), -1.0), np.full(len(along), 1.0)
    for _ in range(35):
        first, second = low + (high - low) / 3, high - (high - low) / 3
        rising = depth(first) < depth(second)
        low, high = np.where(rising, first, low), np.where(rising, high, second)
    wanted, reached = towards_part[0] * radius, []
    for direction in (-1, 1):
        inside = low
        outside = inside + direction * np.pi / 2
        for _ in range(32):
            middle = (inside + outside) / 2
            is_inside = depth(middle) > wanted
            inside, outside = np.where(is_inside, middle, inside), np.where(is_inside, outside, middle)
        x, y, z = np.moveaxis(place(inside), -1, 0)
        reached.append(np.where(depth(low) > wanted, z - twist * np.arctan2(y, x), -np.inf))
    return np.max(reached, axis=0)
