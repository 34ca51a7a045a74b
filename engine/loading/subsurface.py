"""The greatest shear stress below the centre of a Hertz contact."""

import numpy as np
import scipy

_ROUNDEST = 0.9995  # the formulas divide by the eccentricity; this near a circle they have long converged


def peak_shear(major: float, minor: float, pressure: float, poisson_ratio: float) -> tuple[float, float]:
    """The stress and its depth, from the principal stresses on the axis of a frictionless contact."""
    ratio = min(minor / major, _ROUNDEST)
    eccentricity_squared = 1 - ratio**2
    depth = np.linspace(0.002, 1.5, 750)  # in minor semi-axes; the arrays below are indexed by it
    zeta = depth * ratio  # in major semi-axes
    root = np.sqrt((ratio**2 + zeta**2) / (1 + zeta**2))
    amplitude = np.arctan2(1, zeta)
    first_kind = scipy.special.ellipkinc(amplitude, eccentricity_squared)
    second_kind = scipy.special.ellipeinc(amplitude, eccentricity_squared)
    major_term = zeta * (first_kind - second_kind)
    minor_term = zeta * (second_kind / ratio**2 - first_kind)

    # The three principal stresses, as multiples of `unit`.
    unit = pressure * ratio / eccentricity_squared
    along_major = 2 * (major_term - (1 - root) / 2 + poisson_ratio * (1 - root / ratio**2 + minor_term))
    along_minor = 2 * ((1 + 1 / root) / 2 - root / ratio**2 + minor_term + poisson_ratio * (root - 1 + major_term))
    along_normal = root - 1 / root
    shear = np.ptp([along_major, along_minor, along_normal], axis=0) / 2  # Tresca's
    return float(unit * shear.max()), float(minor * depth[shear.argmax()])
