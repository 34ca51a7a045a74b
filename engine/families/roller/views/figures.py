"""The single-valued results that only roller screws have."""

from engine.presentation.figures import LOAD_FIGURES, Figure, rescaled

_MESHING = (
    rescaled("meshing.{side}.axial_clearance", "Axial clearance", "mm", "Least gap of one flank."),
    rescaled(
        "meshing.{side}.radial_clearance",
        "Radial clearance",
        "mm",
        "How far a roller can move towards its mate. Its negative is Ryakhovskiy's shift.",
    ),
    Figure("meshing.{side}.mate_radius", "Mate radius", "mm", "Of the contact, about the mate's axis.", 6),
    Figure("meshing.{side}.mate_angle", "Mate angle", "°", "Of the contact, off the line of centres."),
    Figure("meshing.{side}.roller_radius", "Roller radius", "mm", "Of the contact, about the roller's axis.", 6),
    Figure("meshing.{side}.roller_angle", "Roller angle", "°", "Of the contact, about the roller's axis."),
    Figure(
        "meshing.{side}.zero_clearance_thickness",
        "Zero-play thickness",
        "mm",
        "The sum of the two half thicknesses that leaves no clearance.",
        6,
    ),
    Figure("meshing.{side}.least_curvature", "Least curvature", "1/mm", "The first of relative_curvatures."),
    Figure("meshing.{side}.greatest_curvature", "Greatest curvature", "1/mm", "The second of relative_curvatures."),
)


_TURN = (
    Figure("kinematics.carrier_turns", "Carrier turns", "", "Right-handed about +z.", 6),
    Figure("kinematics.roller_turns", "Roller turns", "", "Relative to the carrier.", 6),
    Figure("kinematics.roller_travel_on_screw", "Roller along screw", "mm", "Signed.", 6),
    Figure("kinematics.roller_travel_on_nut", "Roller along nut", "mm", "Signed.", 6),
)


# Results that studies can plot but that the window shows elsewhere.
STUDY_FIGURES = (
    rescaled("meshing.backlash", "Backlash, as drawn", "mm", "Twice the sum of the two axial clearances."),
    Figure("meshing.{side}.x", "Contact x", "mm", "From the mate's axis towards the roller's.", 6),
    Figure("meshing.{side}.y", "Contact y", "mm", "Off the line of centres, on the roller's +z flank."),
    Figure("motion.{side}.sliding_speed", "Sliding speed", "mm/s", "At the contact, at the chosen speed."),
)


FIGURES = {"Meshing": _MESHING, "Load": LOAD_FIGURES, "For one turn": _TURN}
THEORY = {
    **dict.fromkeys(("meshing", "backlash"), "theory.md#threads-and-meshing"),
    "load": "theory.md#loads-in-roller-screws",
}
