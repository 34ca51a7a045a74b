"""The backlash of a roller screw whose parts are exported with a print clearance."""

from dataclasses import replace

from engine.families.roller.geometry.mechanism import Mechanism
from engine.families.roller.meshing.result import meshing_of
from engine.geometry.thread import Thread
from engine.geometry.thread_surface import ThreadSurface


def printed_backlash(mechanism: Mechanism, clearance: float) -> float | None:
    """Solved on the exported surfaces. None if their teeth no longer touch."""

    def printed(thread: Thread) -> Thread:
        return ThreadSurface(thread).receded(clearance / 2).thread

    thinner = replace(
        mechanism, screw=printed(mechanism.screw), roller=printed(mechanism.roller), nut=printed(mechanism.nut)
    )
    if steps := mechanism.end_steps:
        thinner = replace(thinner, end_steps=replace(steps, thread=printed(steps.thread)))
    return meshing_of(thinner).backlash
