"""From requirements to candidates: the search over all kinds and a catalogue, and the published methods."""

from pathlib import Path

from PySide6.QtCore import QObject

import resources
from engine.advice.job import job_for
from engine.advice.search import Search, search_designs
from engine.design.catalogue_table import read_catalogue
from engine.design.duty_sources import duty_sources
from engine.design.requirements import Limits, Requirements
from engine.family import SizingMethod
from engine.presentation.units import Units
from engine.progress import Progress
from engine.registry import KINDS
from viewmodels.preferences import Preferences
from viewmodels.project import ProjectViewModel
from viewmodels.task import Task

SCOPES = {"designs": "Designs of all kinds", "both": "Designs and a catalogue", "catalogue": "A catalogue alone"}

_EXAMPLE_CATALOGUE = resources.FOLDER / "examples" / "catalogue.csv"


class SizingViewModel(QObject):
    """It keeps what was last typed and chosen, so that a dialog opens as it was left."""

    def __init__(self, project: ProjectViewModel, preferences: Preferences, parent: QObject) -> None:
        super().__init__(parent)
        self._project, self._preferences = project, preferences
        self.task = Task("Sizing", self)
        self.texts = {"force": "5000", "peak_force": "10000", "speed": "100", "life": "5000", "stroke": "300"}
        self.limit_texts: dict[str, str] = {}  # beside the project's job
        self.prefers_project = True
        self.scope = "designs"
        self.catalogue: Path = _EXAMPLE_CATALOGUE

    @property
    def units(self) -> Units:
        return self._preferences.units

    @property
    def project_has_duty(self) -> bool:
        return bool(duty_sources(self._project.design))

    @property
    def catalogue_title(self) -> str:
        return "The made-up example" if self.catalogue == _EXAMPLE_CATALOGUE else self.catalogue.name

    def search(self, limits: Limits) -> None:
        """For the project's job, unless `limits` are whole requirements."""
        project = None if isinstance(limits, Requirements) else self._project.design
        scope, path = self.scope, self.catalogue

        def run(progress: Progress) -> Search:
            catalogue = None if scope == "designs" else read_catalogue(path, KINDS)
            kinds = () if scope == "catalogue" else tuple(KINDS)
            return search_designs(job_for(limits, project), kinds, progress, catalogue)

        self.task.start(limits, run)

    def size_by(self, method: SizingMethod, needs: Requirements, kind: str) -> None:
        self.task.start(needs, lambda progress: method.size(needs, kind, progress))
