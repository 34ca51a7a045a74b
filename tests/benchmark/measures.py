"""What is measured, and the targets."""

from dataclasses import dataclass

# Targets on a ratio hold against this commit, the first release.
RATIO_BASELINE = "ddce037"


@dataclass(frozen=True)
class Measure:
    name: str
    title: str
    unit: str
    probe: tuple  # a generator of results in the group's module, and its arguments
    turns: int = 1
    target: float | None = None
    ratio_target: float | None = None
    more_is_better: bool = False
    has_ratio: bool = True  # if not, the baseline is spared the measurement


def _export(part, title, suffix, target):
    title = f"{suffix.upper()} of the 48 x 8 {title}"
    return Measure(f"{suffix}-{part}", title, "s", ("export", part, suffix), target=target)


# fmt: off
GROUPS = {
    "solvers": [
        Measure("contact", "Both interfaces, 48 x 8", "ms", ("interfaces", "standard"), 15, target=2),
        Measure("contact-inverted", "Both interfaces, inverted, normal profiles", "ms", ("interfaces", "inverted"), 15,
                target=2),
        Measure("contact-ring", "Both interfaces, ring", "ms", ("interfaces", "ring"), 15, target=2),
        Measure("grid", "Grid at step 0.001, both interfaces, ring", "ms", ("grid",), has_ratio=False),
        Measure("exact-against-grid", "Exact solver against that grid", "times faster", ("exact_against_grid",),
                target=1000, more_is_better=True, has_ratio=False),
        Measure("bar", "Bar model, 40 teeth", "ms", ("bar",), 21, target=5, ratio_target=0.5),
        Measure("beam", "Beam model, 40 teeth", "ms", ("beam",), 15, target=10),
        Measure("balls", "Ball screw, 500 balls", "ms", ("balls",), 15, target=10),
        Measure("combined", "12 rollers of 60 teeth, combined load", "ms", ("combined",), 5, target=200),
        Measure("teeth-axial", "Ten times the teeth, axial force: time", "times", ("teeth_axial",), 5, target=12),
        Measure("teeth-time", "Ten times the teeth, combined load: time", "times", ("teeth_time",), 15, target=12),
        Measure("teeth-memory", "Ten times the teeth: memory", "times", ("teeth_memory",), target=15),
        Measure("patch", "Cut-off patch with its charts, 48 x 8 under 200 kN", "ms", ("patch",), 5, target=200,
                has_ratio=False),
        Measure("wheel", "Form wheel with its errors, 48 x 8 nut", "ms", ("wheel",), 5, target=100, has_ratio=False),
        Measure("analysis", "Whole analysis, 48 x 8", "ms", ("new_geometry",), 21, ratio_target=0.8),
        Measure("against-solids", "Whole analysis against CalculiX, 48 x 8 in rings", "times faster",
                ("against_solids",), 5, more_is_better=True, has_ratio=False),
        Measure("analysis-force", "Whole analysis after an edit of the force", "ms", ("new_force",), 15),
    ],
    "studies": [
        Measure("study-ring", "Meshing study of 100,000 designs, ring", "s", ("study", "ring"), 3, target=2),
        Measure("study", "Meshing study of 100,000 designs, 48 x 8, teeth on auto", "s", ("study", "standard"), 3,
                target=2),
        Measure("study-memory", "Peak memory of those studies", "MB", ("study_memory",), target=1000),
        Measure("monte-carlo", "1,000 Monte Carlo samples, 48 x 8", "s", ("monte_carlo",), target=60),
        Measure("search", "Search from requirements, with refinement", "s", ("search",), 2, target=10),
    ],
    "duty": [
        Measure("log", "Reading and analysing a log of a million rows", "s", ("long_log",), 3, target=5,
                has_ratio=False),
        Measure("log-memory", "Peak memory of that", "MB", ("log_memory",), target=500, has_ratio=False),
        Measure("log-refusal", "Refusing a log of two million rows", "s", ("refusal",), 3, target=1, has_ratio=False),
        Measure("catalogue", "Ranking a catalogue of 2,000 rows, with move and motor", "s", ("catalogue",), 3, target=3,
                has_ratio=False),
    ],
    "exports": [
        Measure("drawing-dxf", "Shop drawing of the 48 x 8 roller, DXF", "s", ("drawing", "dxf"), 3, target=2,
                has_ratio=False),
        Measure("drawing-pdf", "The same as PDF", "s", ("drawing", "pdf"), 3, target=2, has_ratio=False),
        _export("nut", "nut, 64 mm", "stl", 1),
        _export("nut", "nut, 64 mm", "step", 5),
        _export("screw", "screw, 129 mm", "stl", 1),
        _export("screw", "screw, 129 mm", "step", 5),
        _export("roller", "roller with gears, 81 mm", "stl", 1),
        _export("roller", "roller with gears, 81 mm", "step", 5),
        Measure("report", "PDF report, from the command line", "s", ("report",), 2, target=5),
    ],
    "window": [
        Measure("launch", "Launch to visible window", "s", ("launch",), 3, target=1.5),
        Measure("edit-plots", "Edit to plots, 48 x 8", "ms", ("edit", "pitch", "plots"), 21,
                target=100, ratio_target=1),
        Measure("edit-baseline", "Edit to plots, 48 x 8, with a baseline pinned", "ms",
                ("edit_with_baseline", "pitch", "plots"), 21, target=100, ratio_target=1),
        Measure("pitch-3d", "Pitch edit to 3D, 48 x 8", "ms", ("edit", "pitch", "3D"), 11,
                target=400, ratio_target=0.5),
        Measure("force-3d", "Force edit to 3D, 48 x 8", "ms", ("edit", "load.axial_force", "3D"), 11,
                ratio_target=0.25),
        Measure("close-up", "Close-up of a contact, 48 x 8", "ms", ("close_up",), 7, target=300, has_ratio=False),
        Measure("orbit", "Orbiting, 48 x 8", "frames/s", ("orbit",), 5, ratio_target=2, more_is_better=True),
        Measure("motion", "Motion, 48 x 8", "frames/s", ("motion",), 2, target=10, more_is_better=True),
        Measure("idle", "Idle load", "% of a core", ("idle",), target=1, has_ratio=False),
        Measure("window-memory", "Peak memory of the window", "MB", ("peak_memory",), target=700, ratio_target=1),
        Measure("memory-growth", "Growth of memory over 500 rapid edits, after 500 to warm up", "MB",
                ("memory_growth",), target=20, has_ratio=False),
    ],
}
# fmt: on
