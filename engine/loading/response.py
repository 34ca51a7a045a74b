"""Force against the screw's position, through zero."""

from collections.abc import Iterator
from dataclasses import dataclass

from engine.geometry.sides import NUT_SIDE
from engine.loading.load_model import LoadModel, LoadState
from engine.loading.sharing import by_direction

_STEPS = 14  # each way
_MOST_DOUBLINGS = 6
_FREE = 1e-7  # of the preload: back flanks that carry less have come free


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
    # While the screw is loose, it may stand anywhere in its play without a force.
    unloaded = [rest.position] if rest.stiffness else [-model.play.backwards, model.play.forwards]
    start = rest if preload else None
    loaded = [*_states_up_to(model, -reach, start), *_states_up_to(model, reach, start)] if reach else []
    points = [(0.0, position) for position in unloaded] + [(state.force, state.position) for state in loaded]
    forces, positions = zip(*sorted(points), strict=True)
    return Response(
        forces=forces,
        positions=positions,
        backlash=max(model.backlash, 0.0),
        preload=preload,
        stiffness_at_rest=rest.stiffness,
        stiffness_at_end=(loaded[-1] if loaded else rest).stiffness,
        lift_off=lift_off,
    )


def _states_up_to(model: LoadModel, force: float, near: LoadState | None) -> Iterator[LoadState]:
    """Closer together near zero, where a Hertz curve bends most."""
    for step in range(1, _STEPS + 1):
        near = model.solve(force * (step / _STEPS) ** 1.5, near)
        yield near


def _back_force(state: LoadState) -> float:
    _, back = by_direction(state, NUT_SIDE)
    return float(back.sum())


def _lift_off(model: LoadModel, state: LoadState, preload: float) -> float | None:
    """None if the back flanks stay loaded, as they may on a rolling element that tilts."""
    low, high = 0.0, 3 * preload
    for _ in range(_MOST_DOUBLINGS):
        if _back_force(state := model.solve(high, state)) < _FREE * preload:
            break
        low, high = high, 2 * high
    else:
        return None
    while high - low > 2e-4 * high:
        state = model.solve((low + high) / 2, state)
        low, high = (low, state.force) if _back_force(state) < _FREE * preload else (state.force, high)
    return (low + high) / 2
