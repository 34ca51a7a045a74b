"""Force against the screw's position, through zero."""

from dataclasses import dataclass

import numpy as np

from engine.loading.load_model import LoadModel, LoadState
from engine.loading.sharing import by_direction

_STEPS = 14  # each way
_MOST_DOUBLINGS = 6


@dataclass(frozen=True)
class Response:
    forces: tuple[float, ...]
    positions: tuple[float, ...]  # from the middle of the nominal play
    backlash: float
    preload: float  # the internal axial force without load
    stiffness_at_rest: float
    stiffness_at_end: float
    lift_off: float | None  # the force along +z at which the nut's back flanks come free
    lift_off_without_tilt: float | None = None  # given where tilt keeps them from coming free


def response_of(model: LoadModel, force: float) -> Response:
    """From -`force` to `force`, or further if that is needed to pass lift-off."""
    rest = model.solve(0.0)
    preload = _back_force(model.at_rest)
    lift_off = _lift_off(model, rest, preload) if preload else None
    reach = max(abs(force), 1.3 * (lift_off or 3 * preload))
    points = [(0.0, rest.position)] if rest.stiffness else [(0.0, -model.play[1]), (0.0, model.play[0])]
    state: LoadState | None
    for direction in (-1, 1):
        state = rest if preload else None
        # Closer together near zero, where a Hertz curve bends most.
        for each in direction * reach * np.linspace(0, 1, _STEPS + 1)[1:] ** 1.5 if reach else ():
            state = model.solve(float(each), state)
            points.append((float(each), state.position))
    forces, positions = zip(*sorted(points), strict=True)
    return Response(
        forces, positions, max(model.backlash, 0), preload, rest.stiffness, (state or rest).stiffness, lift_off
    )


def _back_force(state: LoadState) -> float:
    return float(by_direction(state, 1)[1].sum())


def _lift_off(model: LoadModel, state: LoadState, preload: float) -> float | None:
    """None if the back flanks stay loaded, as they may on a roller that tilts."""
    low, high = 0.0, 3 * preload
    for _ in range(_MOST_DOUBLINGS):
        if _back_force(state := model.solve(high, state)) < 1e-7 * preload:
            break
        low, high = high, 2 * high
    else:
        return None
    while high - low > 2e-4 * high:
        state = model.solve((low + high) / 2, state)
        low, high = (low, state.force) if _back_force(state) < 1e-7 * preload else (state.force, high)
    return (low + high) / 2
