"""The views of whole parts: assembled, exploded, or one row of contacts alone."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from engine.analysis.focus import Focus
from engine.arrays import Index, Mask, Real
from engine.rounding import rounded
from engine.scene.deformed import Deformation
from engine.scene.display import Display, Label, Look, Markers, Piece, Shot
from engine.scene.scene import Scene, Spots

Layout: TypeAlias = Literal["overview", "exploded", "element"]
CONTACTS = "contacts"  # among the looks, that of the markers
_EQUAL = 1e-6  # forces that differ by less, relative to their size, count as the same


@dataclass(frozen=True)
class Staging:
    """How the user has chosen to look at the parts."""

    layout: Layout = "overview"
    cut_away: bool = True
    with_window: bool = True  # whether a cut-away also takes out the nearest rolling elements
    turns: float = 0.0
    looks: Mapping[str, Look] = field(default_factory=dict)
    row: int = 0  # the one that is shown alone
    deformation: Deformation | None = None


def assembly_display(scene: Scene, staging: Staging) -> Display:
    return _Stage(scene, staging).display()


class _Stage:
    def __init__(self, scene: Scene, staging: Staging) -> None:
        self._scene, self._staging, self._deformation = scene, staging, staging.deformation
        self._placements = scene.placements(staging.turns)
        if staging.layout == "exploded":
            self._shifts = scene.exploded_shifts(staging.turns)
        else:
            self._shifts = {name: np.zeros((len(copies), 3)) for name, copies in self._placements.items()}

    def display(self) -> Display:
        scene = self._scene
        alone = self._staging.layout == "element" and self._shown[scene.element].sum() == 1
        markers = Markers() if self._staging.looks.get(CONTACTS) == "hidden" else self._markers()
        clashes = [(clash.title, self._seen(clash.spots)[0]) for clash in scene.clashes(self._staging.turns)]
        faults = [Label(title, points, "fault") for title, points in clashes if len(points)]
        display = Display(
            pieces=tuple(self._piece(name) for name in scene.bodies if self._shown[name].any()),
            markers=markers,
            clashes=np.concatenate([np.empty((0, 3)), *(points for _, points in clashes)]),
            marker_size=scene.tooth_size,
            marker_depth=np.inf if alone else scene.marker_depth,
            labels=(*faults, *self._peak_labels(markers)),
            captions=(f"Deformation × {self._deformation.factor:g}",) if self._deformation else (),
            is_to_scale=self._deformation is None,
        )
        return replace(display, shot=self._side_on(display)) if alone else display

    @cached_property
    def _shown(self) -> dict[str, Mask]:
        """For each body, which of its copies."""
        scene, staging = self._scene, self._staging
        shown = {}
        for name, copies in self._placements.items():
            carries_no_load = self._deformation is not None and name not in self._deformation.bendings
            left_out = carries_no_load or (staging.layout == "element" and name not in (scene.element, *scene.riders))
            shown[name] = np.full(len(copies), not left_out and staging.looks.get(name) != "hidden")
        if staging.layout == "element":
            places = range(scene.analysis.contact_grid[1])
            in_row = [scene.element_of(Focus(row=staging.row, place=place)) for place in places]
            shown[scene.element] = np.isin(np.arange(len(shown[scene.element])), in_row)
        elif staging.layout == "overview" and staging.cut_away and staging.with_window and shown["screw"].any():
            shown[scene.element] &= ~self._taken_out()
        for name in scene.riders:
            shown[name] &= shown[scene.element]
        return shown

    def _taken_out(self) -> Mask:
        """The elements in the cut-away's window, except one without which the worst contact would not show."""
        scene, taken = self._scene, self._scene.in_window()
        highest = scene.forces.max(initial=0)
        worst = [scene.contacts[n] for n in np.flatnonzero(scene.forces > highest * (1 - _EQUAL))]
        if worst and all(contact.side != "screw" and taken[scene.element_of(contact)] for contact in worst):
            taken[scene.element_of(worst[0])] = False
        return taken

    def _is_halved(self, name: str) -> bool:
        return self._staging.cut_away and self._scene.bodies[name].halved is not None

    def _piece(self, name: str) -> Piece:
        body, copies = self._scene.bodies[name], np.flatnonzero(self._shown[name])
        placements = self._placements[name][copies]
        has_turned = placements[0, 0, 0] != 1  # a half would take its opening round with it
        meshes = body.halved if body.halved and self._is_halved(name) and not has_turned else body.whole
        shifts = self._shifts[name][copies]
        if self._deformation:
            meshes = self._deformation.bent(name, meshes, copies, placements, shifts)
            placements = np.eye(4)[np.newaxis]
        else:
            placements[:, :3, 3] += shifts
        return Piece(
            body=name,
            meshes=meshes,
            placements=placements,
            colour=body.colour,
            transparent=self._staging.looks.get(name) == "transparent",
            opened=self._is_halved(name) and has_turned,
        )

    def _markers(self) -> Markers:
        scene = self._scene
        points = scene.contact_points(scene.contacts, self._staging.turns)
        elements = np.fromiter(map(scene.element_of, scene.contacts), int)
        places, numbers = [np.empty((0, 3))], [np.empty(0, dtype=int)]
        for side, mate in scene.mates.items():
            on_side = np.flatnonzero([contact.side == side for contact in scene.contacts])
            seen, which = self._seen(Spots(points[on_side], elements[on_side], mate))
            places.append(seen)
            numbers.append(on_side[which])
        chosen = np.concatenate(numbers)
        return Markers(
            np.concatenate(places), scene.forces[chosen], tuple([scene.contacts[n] for n in chosen.tolist()])
        )

    def _seen(self, spots: Spots) -> tuple[Real, Index]:
        """Where the spots lie on the parts that are on show, and which spot each of those is."""
        element, mate = self._scene.element, spots.mate
        on_element = self._shown[element][spots.elements]
        on_mate = np.full(len(on_element), mate is not None and self._shown[mate][0])
        if mate and self._is_halved(mate):
            on_mate &= spots.points[:, 1] <= 0
        if self._staging.layout != "exploded":
            on_mate &= ~on_element  # one marker serves both
        places = [self._moved(element, spots.elements[on_element], spots.points[on_element])]
        if mate and on_mate.any():
            places.append(self._moved(mate, np.zeros(on_mate.sum(), dtype=int), spots.points[on_mate]))
        return np.concatenate(places), np.concatenate([np.flatnonzero(on_element), np.flatnonzero(on_mate)])

    def _moved(self, name: str, copies: Index, points: Real) -> Real:
        bent = self._deformation.moved(name, copies, points) if self._deformation else points
        return bent + self._shifts[name][copies]

    def _peak_labels(self, markers: Markers) -> list[Label]:
        """Of each side's highest force, the worst first. One that is not on show gets none."""
        load, sites = self._scene.analysis.load, self._scene.analysis.design.sites
        if load is None:
            return []
        screw, nut = load.screw.peak_force, load.nut.peak_force
        if abs(screw - nut) <= _EQUAL * screw:
            peaks = [(screw, ["screw", "nut"], f"Worst: {screw} N, both sides")]
        else:
            (highest, worst), (lower, other) = sorted([(screw, "screw"), (nut, "nut")], reverse=True)
            peaks = [
                (highest, [worst], f"Worst: {highest} N, {sites[worst].title.lower()} side"),
                (lower, [other], f"{sites[other].title} side: up to {lower} N"),
            ]
        labels = []
        for force, sides, text in peaks:
            as_high = np.flatnonzero(markers.forces >= force * (1 - _EQUAL)).tolist()
            at_peak = [number for number in as_high if markers.contacts[number].side in sides]
            if force and at_peak:
                labels.append(Label(rounded(text), markers.points[at_peak]))
        return labels

    def _side_on(self, display: Display) -> Shot:
        """With the screw's side below, so that each row of contacts runs along an edge."""
        shown = self._placements[self._scene.element][self._shown[self._scene.element]]
        outwards = shown[0, :3, 3] * [1, 1, 0]
        outwards /= np.linalg.norm(outwards)
        towards_eye = np.cross([0, 0, 1.0], outwards) + np.array([0, 0, -0.2])
        points = display.outline_points()
        room_for_labels = points + np.outer(0.8 * (points - points.mean(axis=0)) @ outwards, outwards)
        return Shot(towards_eye, outwards, room_for_labels)
