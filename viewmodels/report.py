"""What the next report is to hold."""

from collections.abc import Collection, Mapping

from engine.design.report_heading import ReportHeading
from engine.report.options import SECTIONS, ReportOptions
from viewmodels.preferences import Preferences
from viewmodels.project import ProjectViewModel
from viewmodels.results import ResultsViewModel

_PERSONAL = ("company", "author")  # the last ones are offered for a project that has none


class ReportChoices:
    """The heading belongs to the project. The choice of sections is remembered between launches."""

    def __init__(self, project: ProjectViewModel, results: ResultsViewModel, preferences: Preferences) -> None:
        self._project, self._results, self._preferences = project, results, preferences

    @property
    def baseline_name(self) -> str:
        return self._results.baseline.name

    def heading(self) -> dict[str, str]:
        stated = self._project.design.report
        if stated == ReportHeading():
            return dict(stated) | {name: self._preferences.text(f"report/{name}") for name in _PERSONAL}
        return dict(stated)

    def sections(self) -> list[str]:
        return [name for name in SECTIONS if self._preferences.flag(f"report/sections/{name}", True)]

    def settle(self, heading: Mapping[str, str], sections: Collection[str], with_baseline: bool) -> ReportOptions:
        """A changed heading goes into the project, as one undoable step."""
        self._project.edit({f"report.{name}": text.strip() or None for name, text in heading.items()}, "report heading")
        for name in _PERSONAL:
            self._preferences.set_text(f"report/{name}", heading[name].strip())
        for name in SECTIONS:
            self._preferences.set_flag(f"report/sections/{name}", name in sections)
        baseline = self._results.baseline.analysis if with_baseline else None
        return ReportOptions(frozenset(sections), self._results.units, baseline.design if baseline else None)
