"""The size over two pins, by which a spur gear's tooth thickness is checked."""

import numpy as np

from engine.geometry.gear import PRESSURE_ANGLE, Gear

_EXTERNAL, _INTERNAL = 1.728, 1.68  # modules; such pins touch near the pitch circle, and stand out beyond the tips


def pin_diameter(gear: Gear, is_ring: bool) -> float:
    return gear.module * (_INTERNAL if is_ring else _EXTERNAL)


def size_over_pins(gear: Gear, is_ring: bool) -> float:
    """For a ring, between them; `gear` is then its hollow. The pins lie as nearly opposite as the teeth allow."""
    pin, half_tooth = pin_diameter(gear, is_ring), float(gear.half_angle_at(np.array(gear.base_radius)))
    pin_angle = pin / (2 * gear.base_radius)
    # A pin's centre lies on an involute that is parallel to the flank.
    involute = half_tooth - pin_angle if is_ring else half_tooth + pin_angle - np.pi / gear.teeth
    pressure = 2 * PRESSURE_ANGLE
    for _ in range(20):
        pressure -= (np.tan(pressure) - pressure - involute) / np.tan(pressure) ** 2
    apart = 2 * gear.base_radius / np.cos(pressure) * np.sin(np.pi * (gear.teeth // 2) / gear.teeth)
    return float(apart - pin if is_ring else apart + pin)
