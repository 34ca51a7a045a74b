"""Meshes that are made when first wanted, and shared by every scene that has the same shape."""

from collections.abc import Callable, Hashable
from dataclasses import fields, is_dataclass
from weakref import WeakValueDictionary

import numpy as np

from engine.geometry.mesh import Mesh
from engine.geometry.shapes import Shape
from engine.geometry.tessellation import cutaway_of, draft_of, mesh_of

_DRAFT_COARSENING = 36  # of the tolerance, which leaves a sixth of the facets in each direction


class Meshes:
    """One body in full detail, and as a draft that is quick to make and to draw."""

    def __init__(self, make_fine: Callable[[], Mesh], make_draft: Callable[[], Mesh]) -> None:
        self._make_fine, self._make_draft = make_fine, make_draft
        self._fine: Mesh | None = None
        self._draft: Mesh | None = None

    @classmethod
    def of(cls, mesh: Mesh) -> "Meshes":
        """For a mesh that has no coarser form."""
        meshes = cls(lambda: mesh, lambda: mesh)
        meshes._fine = meshes._draft = mesh
        return meshes

    @property
    def has_fine(self) -> bool:
        return self._fine is not None

    @property
    def has_draft(self) -> bool:
        return self._draft is not None

    def fine(self) -> Mesh:
        self._fine = self._fine or self._make_fine()
        return self._fine

    def draft(self) -> Mesh:
        self._draft = self._draft or self._make_draft()
        return self._draft


_in_use: WeakValueDictionary[Hashable, Meshes] = WeakValueDictionary()


def meshes_of(shape: Shape, tolerance: float, halved: bool = False) -> Meshes:
    """While any scene holds the meshes of an equal shape, those are given. A halved shape keeps y <= 0."""
    tessellate = cutaway_of if halved else mesh_of
    made = Meshes(lambda: tessellate(shape, tolerance), lambda: draft_of(shape, _DRAFT_COARSENING * tolerance, halved))
    return _in_use.setdefault((_fingerprint(shape), tolerance, halved), made)


def _fingerprint(value: object) -> Hashable:
    if is_dataclass(value):
        return type(value).__name__, *(_fingerprint(getattr(value, field.name)) for field in fields(value))
    if isinstance(value, tuple):
        return tuple(map(_fingerprint, value))
    return np.asarray(value, dtype=float).tobytes()
