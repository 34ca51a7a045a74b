"""THK's horizontal axis on the validation page."""

from tests.manual.pages import table
from tests.validation.thk_axis import by_the_catalogues_method, outward_steps, thk_axis

_STEPS = ("speeding up", "steady", "slowing down")


def thk_section():
    axis, theirs = thk_axis(), by_the_catalogues_method()
    forces, _, torques = outward_steps(axis)
    allowed = {check.name: check.capacity for check in axis.verdict}
    yield "## THK general catalogue: a horizontal axis"
    yield (
        "A bought 20 x 40 screw moves 80 kg over 1000 mm at 1 m/s, with ramps of 0.15 s, eight times a minute. "
        "Only the move, the mounting and the catalogue's figures are entered."
    )
    yield table(
        ["", "Published", "Helicoid"],
        [
            *(
                (f"Force, {step}, N", printed, f"{force:.1f}")
                for step, printed, force in zip(_STEPS, (550, 17, -516), forces, strict=True)
            ),
            ("Mean force, N", 225, f"{axis.duty.mean_force:.1f}"),
            ("Life, turns", "4.1e9", f"{axis.duty.life_revolutions / 1e9:.2f}e9"),
            ("Life, h", 171000, f"{axis.duty.life_hours:.0f}"),
            ("Buckling, fixed-fixed, with factor 0.5, N", 15500, f"{allowed['Buckling']:.0f}"),
            ("Speed, fixed-supported, with factor 0.8, rpm", 2180, f"{allowed['Critical speed']:.0f}"),
            ("Inertia of the screw, kg mm²", 148, f"{axis.bulk.inertia:.1f}"),
            ("Motor speed, rpm", 1500, f"{axis.motor.peak_speed:.0f}"),
        ],
    )
    published = (4730, 120, -4490, 1305)
    ours, by_their_method = (*torques, axis.motor.rms_torque), (*outward_steps(theirs)[2], theirs.motor.rms_torque)
    yield table(
        ["Motor torque, N mm", "Published", "Helicoid", "Helicoid on THK's premises"],
        [
            (name.capitalize() if name in _STEPS else name, printed, f"{own:.0f}", f"{same:.0f}")
            for name, printed, own, same in zip((*_STEPS, "RMS"), published, ours, by_their_method, strict=True)
        ],
    )
    yield (
        f"**The peak torque is {axis.motor.peak_torque / published[0] - 1:.0%} above the catalogue's.** THK counts the "
        "moved mass as an inertia on the motor, so the force that accelerates it meets no losses. That force passes "
        "through the nut like any other, so Helicoid applies the efficiency to it: speeding up takes more, and slowing "
        "down less. THK also rounds the steady force to 17 N. The last column makes both of these premises."
    )
