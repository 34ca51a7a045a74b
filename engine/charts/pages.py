"""What a tab of the window, or a section of the report, holds."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, TypeAlias

from engine.analysis.focus import Focus
from engine.charts.chart import Block, Chart
from engine.design.model import Design
from engine.progress import Progress

# Neither contacts nor their loads depend on these, so an edit of them keeps the result of a long run.
_WORDS = ("name", "description", "report", "studies")
_SERVICE = ("duty", "move", "motion", "motor", "cooling", "mounting", "rating", "friction")


@dataclass(frozen=True)
class Edits:
    """Buttons that change the design. Each function may raise DesignError."""

    name: str
    buttons: Mapping[str, Callable[[Any], Design]]


class JobParameter(NamedTuple):
    label: str
    default: str
    help: str


class JobState(NamedTuple):
    result: Any  # None until there is one
    status: str  # what to say in its place; empty before the job is started


@dataclass(frozen=True)
class Job:
    """Long work that a view does only on request."""

    name: str
    title: str  # while it runs
    button: str
    subject: Callable[[Any, Focus], object]  # from analysis and focus: what a result holds for
    run: Callable[[Any, Focus, str, Progress], Any]  # takes the parameter as typed
    show: Callable[[Any, Focus, JobState], Sequence[Block]]
    parameter: JobParameter | None = None


def inputs_without(design: Design, *tables: str) -> object:
    """The subject of a job on the contacts."""
    return design.model_dump(exclude={*_WORDS, *_SERVICE, *tables}), design.mounting.bore


@dataclass(frozen=True)
class View:
    """`build` takes the analysis and the focus, and runs off the GUI thread."""

    name: str
    build: Callable[[Any, Focus], Sequence[Block]]
    controls: tuple[str, ...] = ()  # of the window's own: side, flank, row, duty, studies, playback
    edits: Edits | None = None
    job: Job | None = None
    manual: str = "theory.md"  # the page and heading that explain it
    applies: Callable[[Any], bool] = lambda _design: True  # if not, the window does not offer it

    @classmethod
    def of_job(cls, name: str, job: Job, controls: tuple[str, ...] = (), manual: str = "theory.md") -> "View":
        return cls(
            name,
            lambda analysis, focus: job.show(analysis, focus, JobState(None, "")),
            controls,
            job=job,
            manual=manual,
        )


def explained_in(manual: str, *views: View) -> tuple[View, ...]:
    """The views of a tab, with one place in the manual for all."""
    return tuple(replace(view, manual=manual) for view in views)


Tabs: TypeAlias = Mapping[str, tuple[View, ...]]


@dataclass(frozen=True)
class Section:
    title: str
    items: tuple[Block | str, ...]  # text is a paragraph
    new_page: bool = False


def drawn(blocks: Iterable[Block]) -> tuple[Block, ...]:
    """Without the notes that stand in for absent charts in the window."""
    return tuple(block for block in blocks if not (isinstance(block, Chart) and block.note))
