"""The validation page's sections on contact patches, and on what is calibrated on a maker's catalogue."""

from functools import partial

import numpy as np

from engine import analyze, changed
from engine.charts.chart import Axis, Chart, Series
from engine.charts.contact_charts import pressure_chart, stress_chart
from engine.families.roller.sizing import friction, makers_basis
from engine.loading.half_space import COARSE, FINE, Extent, solve_half_space
from engine.loading.hertz import hertz_contact
from engine.loading.tracks import PlainTrack
from tests.calibration.catalogue import rows
from tests.calibration.fit import dynamic_ratio, efficiency_rows, static_ratio
from tests.designs import example
from tests.manual.figures import figure
from tests.manual.pages import table


def patches_section():
    force, modulus, lines = 100.0, 115000.0, []
    for across, along in ((0.1, 0.1), (0.4, 0.1), (0.005, 0.3)):
        hertz, errors = hertz_contact(*sorted((across, along)), modulus), []
        for cells in (COARSE, FINE):
            guess = (Extent(-0.2, 0.2), Extent(-0.2, 0.2))
            field = solve_half_space(PlainTrack(across, along, -9, 9), force, modulus, guess, cells)
            errors += [field.peak.pressure / hertz.peak_pressure(force) - 1, field.approach / hertz.approach(force) - 1]
        lines.append([f"{across:g}, {along:g}", *(f"{error:+.1%}" for error in errors)])
    yield "## The half-space solver against Hertz"
    yield "Computed, on whole ellipses. Results use the coarse grid, and the Contact tab's picture the fine one."
    yield table(["Curvatures, 1/mm", "Coarse: pressure", "Approach", "Fine: pressure", "Approach"], lines)
    yield figure("patch", "The 48 x 8 under 200 kN: a patch that the flank's edges cut off", _patch_charts)


def _patch_charts():
    load = analyze(example("sokolov", {"load.axial_force": 2e5})).load
    return [[chart(load.loading.sites["screw"], load.screw.peak_force) for chart in (pressure_chart, stress_chart)]]


def calibration_section():
    yield "## Calibration on Rollvis RV roller screws"
    yield (
        "**This is a calibration, not a validation**: four constants are fitted to these rows, by "
        "`python -m tests.calibration`. The data, seen second-hand, are in `tests/calibration/rollvis-rv.csv`. "
        "The inner geometry is not published, so one-start rollers are assumed, threaded over the nut's length less "
        "12 mm, with all else on auto. Efficiency and stiffness are taken at 0.3 Ca. Another maker rates the same "
        "sizes 1.2 to 1.3 times as high, so closer agreement would mean nothing."
    )
    yield _constants_table()
    yield figure("calibration", "Residuals of the ratings, and efficiency against the lead angle", _residual_charts)
    yield "Ratings are the catalogue's, then Helicoid's over it on the makers' basis and as solved."
    yield table(
        ["Size", "Starts", "C0a, kN", "Makers'", "Solved", "Ca, kN", "Makers'", "Solved"], map(_rating_line, rows())
    )
    yield from _drive_and_stiffness()


def _constants_table():
    def spread(ratio):
        errors = np.array([ratio(row) - 1 for row in rows()])
        return f"{errors.min():+.0%} to {errors.max():+.0%}; {np.sum(abs(errors) < 0.2)} of {len(errors)} within 20%"

    misses = [row.analysis.drive.efficiency - row.efficiency for row in efficiency_rows()]
    return table(
        ["Constant", "Value", "Fitted by", "Residuals"],
        [
            ["k0", makers_basis.STATIC_CONSTANT, "least worst error of C0a", spread(static_ratio)],
            ["k1", makers_basis.DYNAMIC_CONSTANT, "least worst error of Ca", spread(dynamic_ratio)],
            [
                "Sliding, rolling",
                f"{friction.USUAL_SLIDING}, {friction.USUAL_ROLLING}",
                f"least squares of efficiency, {len(misses)} rows up to {friction.STEEPEST_FITTED_LEAD:g}°",
                f"{min(misses):+.3f} to {max(misses):+.3f}",
            ],
        ],
    )


def _rating_line(row):
    rating = row.analysis.rating
    static = (static_ratio(row), rating.solved_static / (1e3 * row.C0a_kN))
    dynamic = (dynamic_ratio(row), rating.solved_dynamic / (1e3 * row.Ca_kN))
    two_places = partial(map, "{:.2f}".format)
    return [row.name, f"{row.starts:g}", row.C0a_kN, *two_places(static), row.Ca_kN, *two_places(dynamic)]


def _drive_and_stiffness():
    drags = [analyze(changed(row.design, {"load.preload": row.preload_N})).drive.drag_torque / 1e3 for row in rows()]
    drag_ratios = [drag / row.preload_torque_Nm for drag, row in zip(drags, rows(), strict=True)]
    secants = [row.analysis.load.secant_stiffness / row.secant_stiffness for row in rows()]
    # The catalogue's deflection grows as the force to the 2/3, so its slope is one and a half times its secant.
    slopes = [row.analysis.load.stiffness / (1.5 * row.secant_stiffness) for row in rows()]
    yield (
        "Back-driving, preload drag and stiffness are not fitted. Pairs are the catalogue's and Helicoid's; "
        "stiffness is Helicoid's over the catalogue's."
    )
    yield table(
        ["Size", "Starts", "Lead angle", "Efficiency", "Back", "Preload, N", "Drag, N m", "Secant", "Slope"],
        (
            [
                row.name,
                f"{row.starts:g}",
                f"{row.lead_angle:.1f}°",
                f"{row.efficiency:.2f} / {row.analysis.drive.efficiency:.2f}",
                f"{row.back_efficiency:.2f} / {row.analysis.drive.back_efficiency:.2f}",
                f"{row.preload_N:g}",
                f"{row.preload_torque_Nm:g} / {drag:.2f}",
                f"{secant:.2f}",
                f"{slope:.2f}",
            ]
            for row, drag, secant, slope in zip(rows(), drags, secants, slopes, strict=True)
        ),
    )
    yield (
        f"**Efficiency is too high beyond {friction.STEEPEST_FITTED_LEAD:g}°**, and a note says so. "
        f"**Drag is {min(drag_ratios):.2f} to {max(drag_ratios):.2f} of the catalogue's**, which is itself 1.3 times "
        "what its own efficiencies imply, and for a double nut. "
        f"**Stiffness is {min(secants):.2f} to {max(secants):.2f} of the catalogue's** as a secant, and "
        f"{min(slopes):.2f} to {max(slopes):.2f} as a slope. The catalogue's deflection is force^(2/3) / Fk, as for "
        "Hertz contacts alone; ours includes teeth, bodies and the rollers' tilt, which count most with fine teeth."
    )


def _residual_charts():
    angles, lead_angle = np.array([row.lead_angle for row in rows()]), Axis("Lead angle", "°")

    def points(name, value_of, colour, style="points"):
        return Series(name, angles, np.array([value_of(row) for row in rows()]), colour, style)

    ratings = (points("C0a", static_ratio, "screw"), points("Ca", dynamic_ratio, "element", "crosses"))
    efficiencies = (
        points("Catalogue", lambda row: row.efficiency, "neutral", "crosses"),
        points("Helicoid", lambda row: row.analysis.drive.efficiency, "screw"),
    )
    return [
        [
            Chart("Ratings", lead_angle, Axis("Helicoid / catalogue"), ratings),
            Chart("Efficiency", lead_angle, Axis("Efficiency"), efficiencies),
        ]
    ]
