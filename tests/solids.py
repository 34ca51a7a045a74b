"""Independent measures of meshes."""

import manifold3d
import numpy as np


def thread_volume(thread, length):
    """The volume enclosed by a thread's surface over a whole number of pitches, by shells."""
    radius = np.linspace(*sorted([float(thread.floor_radius), float(thread.crest_radius)]), 2001)
    tooth = 2 * thread.half_thickness_at(radius) / thread.pitch
    filled = tooth if thread.tipward > 0 else 1 - tooth
    return np.pi * length * (radius[0] ** 2 + np.trapezoid(2 * radius * filled, radius))


def solid(points, triangles):
    mesh = manifold3d.Mesh64(np.array(points, dtype=float, order="C"), np.array(triangles, dtype=np.uint64, order="C"))
    result = manifold3d.Manifold(mesh)
    assert result.status() == manifold3d.Error.NoError
    assert result.volume() > 0
    return result


def overlap(first, second):
    return (first ^ second).volume()
