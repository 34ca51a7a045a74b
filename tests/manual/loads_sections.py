"""The validation page's sections on the loads in roller screws."""

import csv

import numpy as np

from engine import analyze, relieve
from engine.charts.chart import Axis, Chart, Series
from engine.geometry.sides import SIDES
from tests.designs import example, loaded_48x8
from tests.finite_elements.cases import RESULTS, Case
from tests.manual.figures import figure
from tests.manual.pages import table
from tests.solid_contact.cases import CASES, FINER
from tests.solid_contact.comparison import comparison

PLOTTED = (("short", "middle"), ("very thin nut", "48 x 8 in rings"), ("30° flanks" + FINER, "all helical"))


def solid_contact():
    compared = {case.name: comparison(case.name) for case in CASES}
    yield "## Tooth loads, against three solids in contact"
    yield (
        "Computed, not published: `python -m tests.solid_contact` has CalculiX 2.20 solve one roller between its "
        "sectors of screw and nut, in 20-node bricks and frictionless surface contact. No Hertz, tooth or beam formula "
        "enters. It needs `ccx` (Debian: calculix-ccx) and half an hour; CI reads the stored results. Threads are "
        "rings unless a case says otherwise, and screw and nut run on for three pitches or more past the teeth."
    )
    yield figure(
        "solid-contact",
        "Tooth loads from solid contact and from Helicoid",
        lambda: [[_tooth_forces(compared[name]) for name in row] for row in PLOTTED],
    )
    yield "*Points are the solid model's and lines are Helicoid's, under the same force.*"
    yield (
        "Sizes are the diameters of screw, roller and the nut's outside, and the pitch, in mm. Helicoid's errors stand "
        "in brackets, and the worst tooth's is a share of the peak. The aim is 7 % on peaks and 8 % on the rest."
    )
    heads = ["Case", "Sizes", "Rollers x teeth", "Ends", "Force, N", "Peak / mean, screw side", "Nut side"]
    yield table([*heads, "Worst tooth", "Deflection, µm"], [_row(each) for each in compared.values()])
    yield from _remarks(compared)


def _row(compared):
    case, solid = compared.case, compared.solid
    ratios = compared.solid_forces.max(axis=1) / compared.solid_forces.mean(axis=1)
    return [
        f"{case.name} †" if case.held_out else case.name,
        f"{case.screw:g} / {case.roller:g} / {case.nut_outside:g}, {case.pitch:g}",
        f"{case.rollers} x {case.teeth}",
        case.ends,
        f"{solid.force:.0f}",
        *(f"{ratio:.2f} ({error:+.1%})" for ratio, error in zip(ratios, compared.peak_errors, strict=True)),
        f"{compared.worst_tooth_error:.1%}",
        f"{1e3 * solid.deflection:.2f} ({compared.deflection_error:+.1%})",
    ]


def _remarks(compared):
    def stiffness(name):
        return compared[name].solid.force / compared[name].solid.deflection

    def peak_share(name):
        return compared[name].solid_forces.max() / compared[name].solid.force

    refined = [name for name in compared if name + FINER in compared]
    stiffer = ", ".join(f"{stiffness(name) / stiffness(name + FINER) - 1:.1%} ({name})" for name in refined)
    helix, rings = "helical screw", "helical screw, as rings"
    yield "\n".join(
        [
            "- **No constant is fitted to these cases.** The model's terms were chosen with the unmarked ones in view. "
            "Those marked † were first compared afterwards, and led to one addition: the teeth's part in the stiffness "
            "of the bars, which lowered deflections by 0.3 to 1.7 %.",
            f"- **The usual mesh is too stiff** where the patch is small beside its bricks: by {stiffer} against one "
            "with 2.5 times the nodes. That is about half of those cases' excess in deflection.",
            "- **What rings miss.** With a six-start screw in place of rings, the solid model's peak ratio changes by "
            f"{peak_share(helix) / peak_share(rings) - 1:+.1%} and its stiffness by "
            f"{stiffness(helix) / stiffness(rings) - 1:+.1%}. The contact leaves the line of centres and adds "
            "tangential forces, which the roller's held ends take. With all three parts helical, the two sides "
            "are also half a pitch apart.",
            "- **Not checked this way:** back flanks and preload, side loads, unequal rollers, a hollow screw, the "
            "long nut of the inverted kind, and patches that run off the flank.",
        ]
    )


def _tooth_forces(compared):
    teeth, series = np.arange(1.0, compared.case.teeth + 1), []
    for side, ours, solid in zip(SIDES, compared.forces, compared.solid_forces, strict=True):
        series += [Series(f"{side.capitalize()} side", teeth, ours, side), Series("", teeth, solid, side, "points")]
    title = compared.case.name[0].upper() + compared.case.name[1:]
    return Chart(title, Axis("Tooth"), Axis("Axial force", "N"), tuple(series), from_zero=True)


def bar_rollers():
    computed = {"same": ("1.548", "1.415", "18.09"), "opposite": ("1.485", "1.319", "18.21")}
    rows = []
    for ends, values in computed.items():
        load = analyze(loaded_48x8({"load.ends": ends})).load
        ours = (f"{load.screw.peak_ratio:.3f}", f"{load.nut.peak_ratio:.3f}", f"{1e3 * load.deflection:.2f}")
        rows.append([ends, *(f"{theirs} / {mine}" for theirs, mine in zip(values, ours, strict=True))])
    bar, beam = (analyze(relieve(example("sokolov", {"model.roller": model}))) for model in ("bar", "beam"))
    yield "## Bar rollers and relief in the 48 x 8"
    yield (
        "The first value of each pair is computed by a separate implementation, not published. It has both sides' "
        "contacts at the same stations, where Helicoid has their true positions. Ten rollers of 40 teeth carry 50 kN, "
        "on roots of 46.6, 14.6 and 81.4 mm, with Hertz contact as the only compliance."
    )
    yield table(["Ends", "Peak / mean, screw side", "Nut side", "Deflection, µm"], rows)
    yield (
        f"With relief the example's peak ratio is {1 / bar.load.uniformity:.2f} for bar rollers, and "
        f"{1 / beam.load.uniformity:.2f} for beam rollers, whose bound is about {beam.peak_ratio_bound:.2f}."
    )


def single_teeth():
    rows = []
    for row in csv.DictReader(RESULTS.read_text(encoding="utf-8-sig").splitlines()):
        case, coarse, fine = Case(row["design"], row["part"], row["loaded"]), float(row["coarse"]), float(row["fine"])
        changes = (fine / coarse - 1, case.hertz_give / fine - 1, case.model_give / fine - 1)
        rows.append([case.name, case.part, case.loaded, f"{1e6 * fine:.2f}", *(f"{each:+.1%}" for each in changes)])
    yield "## The compliance of a tooth, against 3D finite elements"
    yield (
        "Computed with scikit-fem by `python -m tests.finite_elements`: 20-node bricks, 17,000 to 63,000 unknowns, "
        "ring teeth, and the Hertz pressure of the real contact at 2500 MPa. The tooth's two constants, a load width "
        "of 2.9 pitches and a depth of 2.3, are fitted by least squares to the eleven rows with every tooth loaded, so "
        "those rows show residuals. The six with one tooth loaded did not enter the fit."
    )
    yield table(["Design", "Part", "Loaded", "Compliance, nm/N", "Change on refining", "Hertz alone", "Helicoid"], rows)
