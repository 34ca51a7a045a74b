"""The single-valued results that only ball screws have."""

from engine.presentation.figures import LOAD_FIGURES, Figure

_BALLS = (
    Figure("meshing.balls", "Loaded balls", "", "Of all starts.", 6),
    Figure(
        "meshing.total_balls", "Balls in all", "", "With those in the nut's returns: the number to fill it with.", 6
    ),
    Figure("meshing.lead_angle", "Lead angle", "°", "On the ball circle."),
    Figure("load.uniformity", "Uniformity", "", "Mean over peak ball load, ball by ball."),
    Figure("load.closed_form.uniformity", "Uniformity, closed form", "", "By Abdulin's closed form."),
    Figure("load.effective_turns", "Effective turns", "", "Turns times uniformity, ball by ball."),
    Figure("load.closed_form.effective_turns", "Effective turns, closed form", "", "By Abdulin's closed form."),
    Figure(
        "abdulin.required_turns",
        "Required turns",
        "",
        "Effective turns that Abdulin's rule asks for the duty and life.",
    ),
)


FIGURES = {"Load": LOAD_FIGURES, "Balls": _BALLS}
THEORY = dict.fromkeys(("meshing", "backlash", "load", "abdulin", "kinematics"), "theory.md#ball-screws")
