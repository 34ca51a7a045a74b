import math

from engine import analyze
from engine.design.move import GRAVITY
from engine.families.roller.meshing.grid import grid_contact
from engine.families.roller.meshing.ryakhovskiy import PaperPair, equation_28, matrix_form, simplified_least_gap
from engine.loading.hertz import hertz_contact
from tests.designs import example
from tests.manual.calibration_page import calibration_section, patches_section
from tests.manual.loads_sections import bar_rollers, single_teeth, solid_contact
from tests.manual.pages import page, table
from tests.manual.thk_page import thk_section
from tests.validation import test_abdulin_2020, test_fu_2023
from tests.validation.catalogue_cases import HIWIN, hiwin


def compared(rows, source="Published"):
    """Ours is given to one more decimal than the source."""

    def line(name, printed, ours):
        if "e" in printed:
            return name, printed, f"{ours:.3g}"
        return name, printed, f"{round(ours, decimals := len(printed.partition('.')[2]) + 1) + 0.0:.{decimals}f}"

    return table(["", source, "Helicoid"], [line(*row) for row in rows])


def sokolov():
    moves = analyze(example("sokolov")).kinematics
    yield "## Sokolov et al. (2005): kinematics, measured"
    yield compared(
        [
            ("Roller turns in 8 screw turns", "15", -8 * moves.roller_turns),
            ("Carrier turns", "3", 8 * moves.carrier_turns),
            ("Travel in a turn, mean of 8, mm", "8.00", -moves.travel),
        ]
    )


def fu():
    analysis, rows = analyze(example("fu")), []
    for side, values in test_fu_2023.TABLE_2.items():
        grid = grid_contact(analysis.mechanism, side, 0.004)
        for key, value in zip(test_fu_2023.KEYS, values, strict=True):
            rows.append(
                [
                    f"{side} side, {key.replace('_', ' ')}",
                    value,
                    *(f"{getattr(each, key):.4f}" for each in (analysis.meshing.side(side), grid)),
                ]
            )
    yield "## Fu et al. (2023): table 2, in mm and degrees"
    yield table(["", "Published", "Helicoid", "Grid, step 0.004"], rows)
    yield (
        "The tests also assert each trend of the paper's section 4. One holds only at the paper's steps of a degree: "
        "the zero-clearance thickness peaks a fraction of a degree away from equal flank angles."
    )


def ryakhovskiy():
    analysis = analyze(example("ryakhovskiy", {"roller.profile_radius": None}))
    pair = PaperPair.of(analysis.mechanism, "nut")
    gaps = {4: "1.62503", 3: "0.628808", 2.37: "0.00118618", 2: "-0.367417", 1: "-1.36364", 0: "-2.35987"}
    touch, (w0, w1, matrix) = simplified_least_gap(pair, 2.37e-3), matrix_form(pair)
    yield "## Ryakhovskiy et al. (2013): the radial shift, in µm"
    yield compared(
        [
            *(
                (f"Eq. 11, least gap at a shift of {shift}", gap, 1e3 * simplified_least_gap(pair, shift / 1e3).gap)
                for shift, gap in gaps.items()
            ),
            ("Eq. 11, x", "-5.38", 1e3 * touch.x),
            ("Eq. 11, y", "82.4", 1e3 * touch.y),
            ("Matrix form, w0", "-2.37817", 1e3 * w0),
            ("Matrix form, w1", "0.996318", w1),
            ("Matrix form, x", "-5.43363", 1e3 * matrix.x),
            ("Matrix form, y", "83.3457", 1e3 * matrix.y),
            ("Matrix form, shift", "2.39", 1e3 * matrix.shift),
            ("Eq. 28", "2.374", 1e3 * equation_28(pair)),
            ("Shift by eq. 11, against exact surfaces", "2.37", -1e3 * analysis.meshing.nut.radial_clearance),
        ]
    )
    yield "The paper prints the arc radius as 1.77 mm, but its digits come from the unrounded 1.25 / sin 45°."


def hertz():
    ball, force = 1 / 6.35, 222.4111
    plane, race = hertz_contact(ball, ball, 109850), hertz_contact(ball - 1 / 6.6, ball - 1 / 38.9, 109850)
    yield "## Hertz contact: Hamrock and Brewe (1983), seen second-hand"
    yield compared(
        [
            ("Ball on a plane: diameter, mm", "0.426", 2 * plane.semi_axes(force)[0]),
            ("approach, µm", "7.13", 1e3 * plane.approach(force)),
            ("pressure, GPa", "2.34", plane.peak_pressure(force) / 1e3),
            ("In an outer race: major axis, mm", "1.842", 2 * race.semi_axes(force)[0]),
            ("minor axis, mm", "0.250", 2 * race.semi_axes(force)[1]),
            ("approach, µm", "3.56", 1e3 * race.approach(force)),
            ("pressure, MPa", "922", race.peak_pressure(force)),
        ]
    )


def abdulin():
    rows = []
    for kind, values in test_abdulin_2020.CLOSED_FORM.items():
        loads = [analyze(example(kind, {"balls.turns": turns})).load for turns in test_abdulin_2020.TURNS]
        rows += [
            [f"{kind}, closed form, computed separately", *values],
            [f"{kind}, closed form", *(f"{load.closed_form.uniformity:.4f}" for load in loads)],
            [f"{kind}, ball by ball", *(f"{load.uniformity:.4f}" for load in loads)],
        ]
    yield "## Abdulin et al. (2020): uniformity of a 10 mm ball screw under 2 kN"
    yield "The paper gives trends, and the tests assert each under both models. No number here is published."
    yield table(["Turns", *test_abdulin_2020.TURNS], rows)
    yield (
        "The closed form takes pocket and sleeve as rigid, so for the cage it is too stiff and understates the "
        "uniformity. For the nut its simplifications nearly cancel here; [Theory](theory.md#ball-screws) lists them."
    )


def catalogues():
    drive = hiwin("40 x 10", friction={"rolling": math.tan(math.radians(0.286)), "sliding": 0}).drive
    yield from thk_section()
    yield "## HIWIN S99TE20-1610"
    yield compared(
        [("Efficiency, example 4.5-5", "0.938", drive.efficiency), ("Driven back", "0.934", drive.back_efficiency)]
    )
    yield (
        "That is with the catalogue's friction angle as the only loss. "
        "With the default sliding friction for the balls' "
        f"spin as well, at 0.3 C, the efficiency is {hiwin('40 x 10').drive.efficiency:.3f}."
    )
    rows = []
    for size, (_, published) in HIWIN.items():
        analysis = hiwin(size)
        ours = (
            analysis.rating.dynamic / GRAVITY,
            analysis.rating.static / GRAVITY,
            analysis.load.secant_stiffness / GRAVITY / 1e3,
            analysis.load.stiffness / GRAVITY / 1e3,
        )
        rows.append(
            [
                size,
                *(
                    f"{theirs} / {mine:.0f} ({mine / theirs - 1:+.0%})"
                    for theirs, mine in zip((*published, published[-1]), ours, strict=True)
                ),
            ]
        )
    yield table(["Published / Helicoid", "C, kgf", "C0, kgf", "Stiffness at 0.3 C, kgf/µm: secant", "Slope"], rows)
    yield (
        "A contact angle of 45° and a conformity of 0.52 are assumed. "
        "Stiffness is not calibrated. The catalogue does not say which it gives; its figures lie near force over "
        "deflection, and **the slope is much higher**."
    )


def text():
    sections = (
        sokolov,
        fu,
        ryakhovskiy,
        hertz,
        patches_section,
        solid_contact,
        single_teeth,
        bar_rollers,
        abdulin,
        catalogues,
        calibration_section,
    )
    return page(
        "Validation",
        "Helicoid beside its references, disagreements included. `tests/validation` holds the tests.",
        *(part for section in sections for part in section()),
    )
