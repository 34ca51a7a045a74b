"""Prints the fitted constants, for engine/families/roller/sizing/makers_basis.py and friction.py."""

from tests.calibration.fit import fitted_constants

for name, value in fitted_constants().items():
    print(f"{name} = {value:.3g}")
