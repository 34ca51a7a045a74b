"""Whether a design will do, from all its checks and findings together."""

from dataclasses import dataclass
from typing import Literal

from engine.analysis.result import Analysis
from engine.sizing.verdict import tightest


@dataclass(frozen=True)
class Overall:
    """A design with an error fails, whatever its margins: they are those of a mechanism that does not work."""

    status: Literal["passed", "failed", "not fully checked"]
    governing_check: str | None  # the one with the least margin
    margin: float | None
    failed_checks: tuple[str, ...]
    not_checked: tuple[str, ...]
    errors: int
    warnings: int


def overall_of(analysis: Analysis) -> Overall:
    failed = tuple(check.name for check in analysis.verdict if check.status == "failed")
    unchecked = tuple(check.name for check in analysis.verdict if check.status == "not checked")
    severities = [finding.severity for finding in analysis.findings]
    governing = tightest(analysis.verdict)
    return Overall(
        status="failed" if failed or analysis.has_errors else "not fully checked" if unchecked else "passed",
        governing_check=governing.name if governing else None,
        margin=governing.margin if governing else None,
        failed_checks=failed,
        not_checked=unchecked,
        errors=severities.count("error"),
        warnings=severities.count("warning"),
    )
