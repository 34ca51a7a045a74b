"""Setting inputs by their keys."""

import warnings
from collections.abc import Collection, Mapping
from typing import Any

from engine.design.errors import DesignError, Problem
from engine.design.parsing import SomeDesign
from engine.editing.differences import kept_catalogue_values
from engine.editing.linked import linked_change
from engine.project import documents


def changed(
    design: SomeDesign, changes: Mapping[str, Any], *, linked: bool = False, locks: Collection[str] = ()
) -> SomeDesign:
    """A validated copy of `design` with dotted keys set; None returns an input to auto.

    If `linked`, "lead" is a key too, "kind" converts the design, and the other dimensions follow so that the
    mechanism works, except those named in `locks`. Raises DesignError, which then names the keys that conflict.
    It warns of catalogue figures that then stand for another screw.
    """
    if linked:
        result: Any = linked_change(design, changes, [locks] if isinstance(locks, str) else locks)
        if kept := kept_catalogue_values(design, result):
            warnings.warn(f"Still those of the earlier screw: {', '.join(kept)}.", UserWarning, stacklevel=2)
        return result
    if locks:
        raise DesignError(Problem("locks", "need linked=True, since nothing follows without it"))
    return documents.changed(design, changes)
