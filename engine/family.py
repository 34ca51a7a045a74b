"""All that shared code may ask of a family of screws. Each family fills in one `Family`.

What a design knows of itself (parts, contact sites, rules) is on `Design`, and what a result knows on `Analysis`.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from engine.analysis.finding import Finding
from engine.analysis.focus import Focus
from engine.analysis.result import Analysis
from engine.arrays import Mask, Real
from engine.charts.chart import Block, Chart, Series
from engine.charts.pages import Section, Tabs
from engine.charts.sketch import Sketch
from engine.design.fields import Table
from engine.design.inputs import Inputs
from engine.design.linking import Linking
from engine.design.model import Design
from engine.design.parsing import Document
from engine.design.requirements import Requirements
from engine.drawing.facts import PartFacts
from engine.drawing.view import Drawing, DrawingName
from engine.geometry.part import Part
from engine.geometry.thread_profile import ThreadProfile
from engine.presentation.figures import Figure
from engine.presentation.tables import FigureTable
from engine.progress import Progress
from engine.scene.scene import Scene
from engine.shop.shop import Shop

SomeDesign = TypeVar("SomeDesign", bound=Design)
SomeAnalysis = TypeVar("SomeAnalysis", bound=Analysis)

Cure: TypeAlias = tuple[str, Callable[[], Design]]  # a button's label, and the design that it would give


@dataclass(frozen=True)
class DesignTool(Generic[SomeDesign]):
    """A change to a design that takes a few inputs of its own."""

    title: str
    menu_text: str
    hint: str
    inputs: type[Table]
    suggestions: Callable[[SomeDesign], dict[str, str]]  # a first text for each input
    apply: Callable[[SomeDesign, Any], SomeDesign]  # takes an `inputs`; raises DesignError


class Sized(NamedTuple):
    steps: FigureTable
    options: Mapping[str, Analysis]


@dataclass(frozen=True)
class SizingMethod:
    """A published way from requirements to a design. An analysis gives its check under the attribute `name`."""

    name: str
    title: str
    menu_text: str
    kinds: tuple[str, ...]  # the usual one first
    unused_requirements: tuple[str, ...]
    size: Callable[[Requirements, str, Progress], Sized]


class Lengthened(NamedTuple):
    document: Document
    loaded_length: float
    description: str  # for the design's name


@dataclass(frozen=True)
class Advice(Generic[SomeDesign, SomeAnalysis]):
    """Proposing designs, and changes to them."""

    layouts: Callable[[str, float, float], list[Document]]  # from kind, screw diameter and lead; the most usual first
    stock_diameters: str  # the name of their series
    search_lead_ratios: Callable[[str], tuple[float, ...]]  # for a kind: lead over screw diameter
    search_lengths: tuple[int, ...]  # as `lengthened` takes them
    lengthened: Callable[[Document, float], Lengthened]
    cures: Callable[[SomeAnalysis, Finding], Iterable[Cure]]
    quick_findings: Callable[[SomeDesign], Iterable[Finding]]  # those that need no loads, to confirm a cure
    tools: tuple[DesignTool[SomeDesign], ...] = ()
    sizing_methods: tuple[SizingMethod, ...] = ()
    usual_bought_kind: str = ""  # for the rows of a catalogue that name none; only one family states it


class Batch(NamedTuple):
    results: object  # with the attributes of an analysis, each indexed [design]
    faults: Iterable[tuple[Mask, str]]  # which designs have each; a later one overrules an earlier


@dataclass(frozen=True)
class StudyGrid:
    """A finished study, for a family's own charts. Arrays are flat, and take `shape` as [first input, second input]."""

    inputs: Inputs
    result: str
    results: Mapping[str, Real]
    shape: tuple[int, ...]
    curves: Mapping[int, str]  # the values of the second input that get a curve, each with its name


@dataclass(frozen=True)
class Studies(Generic[SomeDesign, SomeAnalysis]):
    followers: Mapping[str, Mapping[str, float]]  # a change of an input moves each of these by so many times as much
    load_curves: Callable[[SomeAnalysis], list[Series]]  # load per length along the nut; ours first
    evenness: str  # the key of the result that says how evenly the load spreads
    batched: tuple[str, ...] = ()  # how the keys start that `solve_batch` gives
    solve_batch: Callable[[Inputs], Batch] | None = None
    twins: Mapping[str, str] = field(default_factory=dict)  # kinds with the same inputs, each with its short name
    more_charts: Callable[[StudyGrid], list[Chart]] = lambda _: []


class Flag(NamedTuple):
    """Of `helicoid analyze`. Without a `metavar` it takes no value."""

    name: str
    help: str
    metavar: str = ""


class Extra(NamedTuple):
    """A result that is only worked out on request."""

    key: str  # in the JSON
    value: object
    tables: Sequence[FigureTable]


class ReportContent(NamedTuple):
    engagement: Sequence[Block]
    loads: Sequence[Block]
    sections: Iterable[Section]  # on making it; worked out only if the report is to have them
    methods: Sequence[str]


@dataclass(frozen=True)
class Presentation(Generic[SomeAnalysis]):
    figures: Mapping[str, tuple[Figure, ...]]  # by group, between the key figures and those of the service
    tabs: Tabs
    scene: Callable[[SomeAnalysis], Scene]
    part_colours: Mapping[str, str]  # in the 3D view and the flat ones
    drawing: Callable[[SomeAnalysis, DrawingName], Drawing]
    sketch: Callable[[str], Sketch | None]  # of the input with this key
    report: Callable[[SomeAnalysis, Focus], ReportContent]
    row_name: str  # of one row of contacts
    theory: Mapping[str, str]  # where the manual explains the results whose keys start so
    study_figures: tuple[Figure, ...] = ()  # those that studies can plot but that the window shows elsewhere
    # Whether a field has a meaning, given a way to read the other fields as they are typed.
    field_applies: Callable[[str, Callable[[str], Any]], bool] = lambda _key, _value_of: True
    flags: tuple[Flag, ...] = ()
    extras: Callable[[SomeAnalysis, Mapping[str, str]], list[Extra]] = lambda _analysis, _given: []


@dataclass(frozen=True)
class Exports(Generic[SomeAnalysis]):
    parts: Callable[[SomeAnalysis, float], list[Part]]  # whole, centred in their play, with room for a clearance
    profiles: Callable[[SomeAnalysis], list[ThreadProfile]]
    tables: Mapping[str, Callable[[SomeAnalysis], Iterable[Iterable[Any]]]]  # the rows of each CSV file
    facts: Callable[[SomeAnalysis], Mapping[str, PartFacts]] = lambda _: {}  # for the drawing of each part
    # With a print clearance. It gives None if the parts no longer hold each other.
    printed_backlash: Callable[[SomeAnalysis, float], float | None] | None = None


@dataclass(frozen=True)
class Family(Generic[SomeDesign, SomeAnalysis]):
    kinds: Mapping[str, str]  # the title of each
    design_type: type[SomeDesign]
    analyze: Callable[[SomeDesign], SomeAnalysis]
    advice: Advice[SomeDesign, SomeAnalysis]
    linking: Linking[SomeDesign]
    studies: Studies[SomeDesign, SomeAnalysis]
    presentation: Presentation[SomeAnalysis]
    exports: Exports[SomeAnalysis]
    shop: Shop[SomeAnalysis]
