"""The greatest shear stress below the centre of a Hertz contact."""

import numpy as np
import scipy

_ROUNDEST = 0.9995  # the formulas divide by the eccentricity; this near a circle they have long converged


def peak_shear(major: float, minor: float, pressure: float, poisson_ratio: float) -> tuple[float, float]:
    """The stress and its depth, from the principal stresses on the axis of a frictionless contact."""
    ratio = min(minor / major, _ROUNDEST)
    depth = np.linspace(0.002, 1.5, 750)  # in minor semi-axes
    zeta, squared = depth * ratio, 1 - ratio**2
    root = np.sqrt((ratio**2 + zeta**2) / (1 + zeta**2))
    first, second = (
        integral(np.arctan2(1, zeta), squared) for integral in (scipy.special.ellipkinc, scipy.special.ellipeinc)
    )
    along, across = zeta * (first - second), zeta * (second / ratio**2 - first)
    stresses = np.array(
        [
            2 * (along - (1 - root) / 2 + poisson_ratio * (1 - root / ratio**2 + across)),
            2 * ((1 + 1 / root) / 2 - root / ratio**2 + across + poisson_ratio * (root - 1 + along)),
            root - 1 / root,
        ]
    )
    shear = np.ptp(stresses, axis=0) * ratio / (2 * squared)
    return float(pressure * shear.max()), float(minor * depth[shear.argmax()])
