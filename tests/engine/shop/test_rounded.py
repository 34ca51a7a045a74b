from dataclasses import replace

import numpy as np
import pytest

from engine import analyze
from engine.geometry.thread_surface import ThreadSurface
from engine.registry import family_of
from engine.shop.groove_side import groove_side
from engine.shop.wheel import form_wheel
from engine.shop.wires import Fault, seat_of
from tests.designs import example
from tests.wheel_sweep import ground_half_widths


@pytest.mark.parametrize("place", range(3))
def test_rounded_tips_and_roots_keep_the_size_and_are_ground_too(place):
    analysis = analyze(example("ryakhovskiy"))
    sharp = family_of(analysis.design).shop.profiles(analysis)[place]
    thread = replace(sharp.surface.thread, tip_rounding=np.asarray(0.12), root_rounding=np.asarray(0.1))
    profile = replace(sharp, surface=ThreadSurface(thread))
    side, drawn = groove_side(profile), analysis.inspection[sharp.part]
    assert seat_of(side, drawn.wire_diameter).size == pytest.approx(drawn.over_wires, abs=1e-6)
    assert seat_of(side, 0.99 * drawn.usable_wires[1]).fault == Fault.ABOVE_FLANK
    wheel = form_wheel(profile, None, None, nut_length=10.0)
    radii = np.array([piece.radius[600] for piece in side.pieces[-3:]])
    widths = np.array([piece.half_width[600] for piece in side.pieces[-3:]])
    ground = ground_half_widths(wheel.profile, wheel.centre_distance, np.radians(wheel.tilt), side.twist, radii)
    assert ground == pytest.approx(widths, abs=1e-4)
