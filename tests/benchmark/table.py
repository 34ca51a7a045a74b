"""The results as rows of a Markdown table."""

import statistics

COLUMNS = ["Measure", "Result", "Target", ""]
BASELINE_COLUMNS = ["Baseline", "Ratio (quartiles)", "Target", ""]


def heading(with_baseline):
    columns = COLUMNS + BASELINE_COLUMNS if with_baseline else COLUMNS
    return f"{row(columns)}\n|{'---|' * len(columns)}"


def row(cells):
    return "|" + "".join(f" {cell} |" if cell else " |" for cell in cells)


def result_cells(measure, results):
    if not results:
        return [measure.title, "FAILED", "", ""]
    result = statistics.median(results)
    verdict = _verdict(result, measure.target, measure.more_is_better, measure.unit)
    return [measure.title, f"{_rounded(result)} {measure.unit}", *verdict]


def baseline_cells(measure, results, baseline_results, ratio_target):
    if not measure.has_ratio:
        return ["", "", "", ""]
    if not baseline_results:
        return ["FAILED", "", "", ""]
    baseline = f"{_rounded(statistics.median(baseline_results))} {measure.unit}"
    if not results:
        return [baseline, "", "", ""]
    ratios = [result / before for result, before in zip(results, baseline_results, strict=True)]
    ratio, spread = statistics.median(ratios), ""
    if len(ratios) > 2:
        low, _, high = statistics.quantiles(ratios, method="inclusive")
        spread = f" ({low:.2f} to {high:.2f})"
    return [baseline, f"{ratio:.3f}{spread}", *_verdict(ratio, ratio_target, measure.more_is_better)]


def _rounded(value):
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"


def _verdict(value, target, more_is_better, unit=""):
    if target is None:
        return ["", ""]
    words, met = ("at least", value >= target) if more_is_better else ("at most", value <= target)
    return [f"{words} {target:g} {unit}".strip(), "met" if met else "MISSED"]
