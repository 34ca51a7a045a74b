"""Where in a scene to look for a finding."""

import numpy as np

from engine.analysis.finding import Finding
from engine.analysis.focus import Focus, loaded_flank_direction
from engine.arrays import Real
from engine.geometry.sides import FLANK_DIRECTIONS, side_index
from engine.scene.scene import Scene

_CONTACT_CODES = frozenset({"edge-contact", "ellipse-overrun", "pressure-limit", "no-point-contact"})


def contact_of(scene: Scene, finding: Finding) -> Focus | None:
    """The most loaded contact on the side that a finding is about, if it is about contacts."""
    if finding.code not in _CONTACT_CODES | scene.contact_codes or not scene.mates:
        return None
    analysis, side = scene.analysis, _side_of(scene, finding)
    if analysis.load is None or not analysis.load.state.forces.any():
        return Focus(side, loaded_flank_direction(analysis, side))
    forces = analysis.load.state.forces[side_index(side)]
    flank, row, place = np.unravel_index(forces.argmax(), forces.shape)
    return Focus(side, int(FLANK_DIRECTIONS[flank]), int(row), int(place))


def clash_of(scene: Scene, finding: Finding, turns: float) -> Real | None:
    """The points of a finding's clash on one rolling element: that which a cut-away shows best."""
    for clash in scene.clashes(turns):
        if (clash.code, clash.field) == (finding.code, finding.field):
            points, elements = clash.spots.points, clash.spots.elements
            towards_opening = np.where(scene.in_window()[elements], -np.inf, points[:, 1])
            return points[elements == elements[towards_opening.argmax()]]
    return None


def body_of(scene: Scene, finding: Finding) -> str | None:
    part = finding.field.partition(".")[0]
    return part if part in scene.bodies else None


def _side_of(scene: Scene, finding: Finding) -> str:
    """That of the part whose field it names, or else the one that its message names first."""
    for side, mate in scene.mates.items():
        if mate == body_of(scene, finding):
            return side
    sites, message = scene.analysis.design.sites, finding.message.lower()
    return min(scene.mates, key=lambda side: len(message.partition(sites[side].title.lower())[0]))
