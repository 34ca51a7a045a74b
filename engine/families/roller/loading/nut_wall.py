"""The wall of a roller screw's nut as a shell that stays round (docs/theory.md, "Loads in roller screws").

The radial forces swell it. The axial forces act at the bore, off its middle, and so bend it. Stretched, it narrows.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from engine.arrays import Index, Real
from engine.design.materials import Material
from engine.geometry.thread import Thread
from engine.loading.contact_system import Elements
from engine.loading.members import ring_factor

# The freedoms at one station: along the axis, outwards, and the slope of that times the wall's `lever`.
WALL_FREEDOMS = STRETCH, SWELL, FLARE = range(3)

_RUN_ON_ELEMENTS = 4
_SHEAR_COEFFICIENT = 5 / 6
_TURNED_ROUND = np.outer([-1, 1, -1], [-1, 1, -1])  # the signs in a stiffness whose z runs the other way


@dataclass(frozen=True)
class NutWall:
    """The wall lies outside the thread's root. The teeth are ribs on it, which work round the axis but not along."""

    material: Material
    root_radius: float
    thickness: float
    rib_height: float
    rib_share: float  # of the layer between root and crest that is metal
    lever: float  # from the contacts out to the middle of the wall

    @classmethod
    def of(cls, thread: Thread, outer_radius: float, material: Material) -> "NutWall":
        root = float(thread.floor_radius)
        return cls(
            material=material,
            root_radius=root,
            thickness=outer_radius - root,
            rib_height=root - float(thread.crest_radius),
            rib_share=float((thread.floor_half_thickness + thread.crest_half_thickness) / thread.pitch),
            lever=root + min(outer_radius - root, root) / 2 - float(thread.pitch_radius),
        )

    @property
    def mean_radius(self) -> float:
        return self.root_radius + self.thickness / 2

    @property
    def area(self) -> float:
        return 2 * math.pi * self.mean_radius * self.thickness

    @property
    def _smeared_ribs(self) -> float:
        """The thickness of an even layer of the ribs' metal."""
        return self.rib_share * self.rib_height

    @property
    def _bending_thickness(self) -> float:
        """Metal further from the bore than the bore's radius takes no part in bending."""
        return min(self.thickness, self.root_radius)

    @cached_property
    def ring_rigidity(self) -> float:
        """Of a unit length of wall and ribs, against bending out of round. A rib counts as a triangle."""
        wall, ribs = self.thickness, self._smeared_ribs
        between_centroids = wall / 2 + self.rib_height / 3
        by_ribs = ribs * self.rib_height**2 / 18 + wall * ribs / (wall + ribs) * between_centroids**2
        return self.material.plane_modulus * wall**3 / 12 + self.material.elastic_modulus * by_ribs

    @cached_property
    def narrowing(self) -> float:
        """By how much the bore's radius shrinks for a unit of axial strain. The ribs resist it."""
        unribbed = self.material.poisson_ratio * self.root_radius
        return unribbed * self.thickness / (self.thickness + self._smeared_ribs)

    @cached_property
    def swelling(self) -> float:
        """Lame's growth of the bore's radius under a unit radial load per length, with the length held."""
        modulus, outer_radius = self.material.elastic_modulus, self.root_radius + self.thickness
        free = ring_factor(self.root_radius - self._smeared_ribs, outer_radius, self.material) / (2 * math.pi * modulus)
        return free - self.narrowing**2 / (modulus * self.area)

    @property
    def reach(self) -> float:
        """The length over which a swelling fades by the factor e."""
        return (
            math.sqrt(self.root_radius * self._bending_thickness) / (3 * (1 - self.material.poisson_ratio**2)) ** 0.25
        )

    def elements(self, freedoms: Index, step: float, split: int | None) -> Elements:
        """`freedoms` are indexed [station, wall freedom]. The nut's stretch as a bar is the frame's.

        A nut that is split before the station `split` passes no axial force through that length of wall.
        """
        stiffness = np.tile(self._stiffness(step, self.narrowing), (len(freedoms) - 1, 1, 1))
        if split:
            stiffness[split - 1] = self._stiffness(step, narrowing=0.0)
        return Elements(np.hstack([freedoms[:-1], freedoms[1:]]), stiffness)

    def run_ons(self, freedoms: Index, length: float, is_first_held: bool) -> Elements:
        """The wall beyond the first and the last station, condensed onto them. One far end bears on a flat face.

        `freedoms` are indexed [station, wall freedom].
        """
        step, size = length / _RUN_ON_ELEMENTS, len(WALL_FREEDOMS)
        stretch = np.array([-1.0, 0, 0, 1, 0, 0])
        element = self._stiffness(step, self.narrowing)
        element += self.material.elastic_modulus * self.area / step * np.outer(stretch, stretch)
        whole = np.zeros((size * (_RUN_ON_ELEMENTS + 1), size * (_RUN_ON_ELEMENTS + 1)))
        for first in range(0, size * _RUN_ON_ELEMENTS, size):
            whole[first : first + 2 * size, first : first + 2 * size] += element
        moving = np.array([*range(size * _RUN_ON_ELEMENTS), size * _RUN_ON_ELEMENTS + SWELL])
        held, free = _condensed(whole.take(moving, axis=0).take(moving, axis=1)), _condensed(whole)
        free[STRETCH, :] = free[:, STRETCH] = 0  # exactly so, or rounding would tie the nut to the ground
        before, after = (held, free) if is_first_held else (free, held)
        return Elements(freedoms[[0, -1]], np.array([before * _TURNED_ROUND, after]))

    def _stiffness(self, step: float, narrowing: float) -> Real:
        """Timoshenko's beam on an elastic foundation, for the wall freedoms at both ends of a `step`."""
        thickness = self._bending_thickness
        section = 2 * math.pi * (self.root_radius + thickness / 2) * thickness
        rigidity = self.material.plane_modulus * section * thickness**2 / 12
        shear_rigidity = _SHEAR_COEFFICIENT * self.material.shear_modulus * section
        turn = step / (2 * self.lever)
        deformations = np.array(
            [
                [-narrowing / step, 0.5, 0, narrowing / step, 0.5, 0],  # swelling, beyond what the stretch causes
                [0, 1, turn, 0, -1, turn],  # sway
                [0, 0, 1 / self.lever, 0, 0, -1 / self.lever],  # curving
            ]
        )
        sway_compliance = step**3 / (12 * rigidity) + step / shear_rigidity
        stiffnesses = np.array([step / self.swelling, 1 / sway_compliance, rigidity / step])
        return (deformations.T * stiffnesses) @ deformations


def _condensed(stiffness: Real) -> Real:
    """Onto the wall freedoms of its first station."""
    size = len(WALL_FREEDOMS)
    own, joint, beyond = stiffness[:size, :size], stiffness[size:, :size], stiffness[size:, size:]
    return own - joint.T @ np.linalg.solve(beyond, joint)
