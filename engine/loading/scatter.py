"""How a made size scatters within its tolerance."""

import numpy as np

from engine.arrays import Real


def within_tolerance(generator: np.random.Generator, shape: tuple[int, ...]) -> Real:
    """Errors as shares of their tolerance: normal, with the tolerance at three deviations, and never beyond it."""
    return np.clip(generator.standard_normal(shape) / 3, -1, 1)
