"""Setting inputs by their keys."""

from collections.abc import Collection, Mapping
from typing import Any

from engine.design.errors import DesignError, Problem
from engine.design.parsing import SomeDesign
from engine.editing.linked import linked_change
from engine.project import documents


def changed(
    design: SomeDesign, changes: Mapping[str, Any], *, linked: bool = False, locks: Collection[str] = ()
) -> SomeDesign:
    """A validated copy of `design` with dotted keys set; None returns an input to auto.

    If `linked`, "lead" is a key too, "kind" converts the design, and the other dimensions follow so that the
    mechanism works, except those named in `locks`. Raises DesignError, which then names the keys that conflict.
    """
    if linked:
        result: Any = linked_change(design, changes, [locks] if isinstance(locks, str) else locks)
        return result
    if locks:
        raise DesignError(Problem("locks", "need linked=True, since nothing follows without it"))
    return documents.changed(design, changes)
