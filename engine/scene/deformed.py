"""The solved deformation, exaggerated."""

from collections.abc import Hashable

import numpy as np

from engine.arrays import Index, Real
from engine.geometry.mesh import Mesh, joined
from engine.loading.sharing import LoadSharing
from engine.scene.meshes import Meshes
from engine.scene.scene import Bending, Scene

_SHOWN = 0.1  # the largest displacement is drawn as about this share of the screw's radius


class Deformation:
    """Stretch, bending and tilt, without the play. Teeth are not drawn indented, so they overlap."""

    def __init__(self, scene: Scene, load: LoadSharing) -> None:
        self.bendings = scene.bendings(load)
        self._bent: dict[Hashable, Meshes] = {}
        largest = max(float(np.abs(_shifts(each)).max()) for copies in self.bendings.values() for each in copies)
        self.factor = float(f"{_SHOWN * scene.analysis.root_radius / largest:.0e}") if largest else 1.0

    def moved(self, name: str, copies: Index, points: Real) -> Real:
        """Points of a body, each on the copy given for it."""
        moved = points.copy()
        for copy in np.unique(copies):
            own = copies == copy
            moved[own] += self.factor * _displacement(self.bendings[name][copy], points[own])
        return moved

    def bent(self, name: str, meshes: Meshes, copies: Index, placements: Real, shifts: Real) -> Meshes:
        """Those copies of a body as one mesh: each is placed, bent, and then shifted."""
        bendings, factor = [self.bendings[name][copy] for copy in copies], self.factor

        def bend(mesh: Mesh) -> Mesh:
            bent = []
            for bending, matrix, shift in zip(bendings, placements, shifts, strict=True):
                points = mesh.moved(matrix).points
                bent.append(Mesh(points + factor * _displacement(bending, points) + shift, mesh.triangles))
            return joined(bent)

        made = Meshes(lambda: bend(meshes.fine()), lambda: bend(meshes.draft()))
        return self._bent.setdefault((meshes, copies.tobytes(), shifts.tobytes()), made)


def _shifts(bending: Bending) -> Real:
    """Of the nodes of the axis, less the rigid movement that takes up the play."""
    rigid = bending.axis.shift.mean(axis=0)
    if not bending.floats:
        rigid[:2] = 0
    return bending.axis.shift - rigid


def _displacement(bending: Bending, points: Real) -> Real:
    """Sections stay plane, and the axis runs straight on beyond its last nodes."""
    nodes, z = bending.axis.z, points[:, 2]
    shift = np.column_stack([np.interp(z, nodes, values) for values in _shifts(bending).T])
    slope = np.column_stack([np.interp(z, nodes, values) for values in bending.axis.slope.T])
    beyond = z - np.clip(z, nodes[0], nodes[-1])
    shift[:, :2] += slope * beyond[:, np.newaxis]
    shift[:, 2] -= (slope * (points[:, :2] - bending.centre)).sum(axis=1)
    return shift
