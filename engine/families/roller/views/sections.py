"""The flat views of a roller screw. The parts stand centred in their play, as they are exported."""

from dataclasses import replace

import numpy as np

from engine.arrays import Real
from engine.drawing.contour import Box, Contour, circle, line, loop
from engine.drawing.regions import aligned_section, cropped, cross_section, end_view, frame_of, with_bore
from engine.drawing.view import (
    Angle,
    Callout,
    Column,
    Dimension,
    Distance,
    Drawing,
    DrawingName,
    Edge,
    Label,
    Region,
    View,
    diameter,
    diameter_across,
    helix_label,
    with_bore_size,
)
from engine.families.roller.analysis.result import RollerAnalysis
from engine.families.roller.geometry.assembly import wrapped
from engine.families.roller.geometry.gearless_parts import CagedParts, SteppedParts, roller_parts
from engine.families.roller.geometry.parts import RollerParts
from engine.families.roller.geometry.tooth_row import ToothRow
from engine.geometry.part import Part
from engine.geometry.sides import Side
from engine.geometry.thread import Thread
from engine.rounding import rounded


def roller_drawing(analysis: RollerAnalysis, name: DrawingName) -> Drawing:
    bore = analysis.design.mounting.bore_radius
    whole = roller_parts(analysis.mechanism, analysis.assembly.gears, bore_radius=bore)
    # Rollers that differ are all drawn as rollers, and both cams as one part.
    parts = with_bore((replace(part, name=part.name.partition("-")[0]) for part in whole.solids()), bore)
    if name == "end":
        return Column((_end(whole, parts),), 0.5), Column((_across(whole, parts),), 0.5)
    regions = aligned_section(parts, 0.0, _lower_angle(whole))
    details = _detail(whole, regions, "nut", "A"), _detail(whole, regions, "screw", "B")
    return Column((with_bore_size(_section(whole, regions, details), bore),), 0.49), Column(details, 0.51)


def _lower_angle(whole: RollerParts) -> float:
    """Of the half-plane through the roller that is most nearly opposite the first."""
    if isinstance(whole, CagedParts) and whole.slot.roller:
        return whole.slot.angle
    orbit = whole.rest.orbit
    return float(orbit[len(orbit) // 2]) if len(orbit) > 1 else np.pi


def _section(whole: RollerParts, regions: tuple[Region, ...], details: tuple[View, View]) -> View:
    mechanism, frame, half = whole.mechanism, frame_of(regions), whole.engaged_length / 2
    screw, nut = float(mechanism.screw.pitch_radius), float(mechanism.nut.pitch_radius)
    orbit, outer = float(mechanism.orbit_radius), float(mechanism.nut_outer_radius)
    nut_end = frame_of(region for region in regions if region.part == "nut").right
    roller_axes = (orbit, -orbit) if mechanism.roller_count > 1 else (orbit,)
    dimensions: tuple[Dimension, ...] = (
        diameter_across(diameter(screw, "screw.pitch_diameter"), Edge.RIGHT, half),
        diameter_across(diameter(nut, "nut.pitch_diameter"), Edge.RIGHT, half),
        diameter_across(diameter(outer, "nut.outer_diameter"), Edge.RIGHT, nut_end),
        *_roller_sizes(whole),
        *(
            Callout(Label(letter), Edge.TOP, ((detail.frame.centre[0], detail.frame.top),))
            for letter, detail in zip("AB", details, strict=True)
        ),
    )
    reach = 0.52 * whole.length
    axes = line((frame.left, 0), (frame.right, 0)), *(line((-reach, y), (reach, y)) for y in roller_axes)
    return View("Section C–C", frame, regions, dimensions, axes, tuple(loop(each.frame.corners) for each in details))


def _roller_sizes(whole: RollerParts) -> list[Dimension]:
    """The diameters on the upper roller, and the lengths on the lower one."""
    mechanism = whole.mechanism
    orbit, nut = float(mechanism.orbit_radius), float(mechanism.nut.pitch_radius)
    steps = ToothRow.of(mechanism).steps
    lower = whole.offsets[len(whole.offsets) // 2] if isinstance(whole, SteppedParts) else 0.0
    sizes: list[Dimension] = []
    for step in steps[:2]:  # the second end step is like the first
        meets_screw = "screw" in step.sides
        keys = ("pitch_diameter", "teeth") if meets_screw else ("nut_side_diameter", "nut_side_teeth")
        start = step.middle - step.length / 2
        across = diameter(float(step.thread.pitch_radius), f"roller.{keys[0]}")
        sizes.append(diameter_across(across, Edge.LEFT, start, orbit))
        start += float(lower) if meets_screw else 0.0
        length = Label(f"{{}} ({len(step.places)} teeth)", step.length, (f"roller.{keys[1]}",))
        sizes.append(Distance(length, Edge.BOTTOM, (start, -nut), (start + step.length, -nut)))
    if isinstance(whole, CagedParts):
        slot, half = whole.slot, float(whole.slot.sizes.pocket_length) / 2
        pocket = Label("{} (pocket)", 2 * half, ("recirculation.pocket_length",))
        sizes.append(Distance(pocket, Edge.BOTTOM, (-half, -orbit), (half, -orbit)))
        depth = Label("slot, {} deep", float(slot.sizes.slot_depth), ("recirculation.slot_depth",))
        sizes.append(Callout(depth, Edge.LEFT, ((-whole.nut_length / 2, -slot.floor_radius),)))
    return sizes


def _detail(whole: RollerParts, regions: tuple[Region, ...], side: Side, letter: str) -> View:
    """The first roller in mesh. Its sizes stand on the left, and its mate's on the right."""
    mechanism, rest = whole.mechanism, whole.rest
    roller, mate = mechanism.roller_on(side), mechanism.thread(side)
    pitch, orbit = float(mate.pitch), float(mechanism.orbit_radius)
    outwards = 1 if side == "nut" else -1  # from the roller's axis towards its mate
    facing = 0.0 if side == "nut" else np.pi
    near = -outwards * whole.engaged_length / 5
    roller_phase = rest.roller_height[0] + roller.twist * (facing - rest.roller_spin[0])
    mate_phase = rest.nut_height if side == "nut" else -mate.twist * rest.screw_spin
    is_end_step = roller is not mechanism.roller
    if mechanism.end_steps:
        step = ToothRow.of(mechanism).steps_on(side)[0]
        near = roller_phase = step.heights[len(step.places) // 2]
    roller_tooth = near + float(wrapped(roller_phase - near, pitch))
    mate_tooth = roller_tooth + outwards * pitch / 2
    mate_tooth += float(wrapped(mate_phase - mate_tooth, pitch))
    on_roller = _Tooth("roller", roller, roller_tooth, orbit, outwards, is_end_step)
    on_mate = _Tooth(side, mate, mate_tooth, 0.0, 1)

    levels = [
        tooth.level(r) for tooth in (on_roller, on_mate) for r in (tooth.thread.crest_radius, tooth.thread.floor_radius)
    ]
    beyond = 0.22 * pitch
    upper = on_mate if side == "nut" else on_roller
    window = Box(upper.z - 1.35 * pitch, min(levels) - beyond, upper.z + 0.85 * pitch, max(levels) + beyond)
    dimensions = [
        *on_roller.levels(Edge.LEFT, window),
        *on_mate.levels(Edge.RIGHT, window),
        *on_mate.form(window),
        *on_roller.form(window),
    ]
    start, end = upper.flank_point(-1), upper.flank_point(-1, teeth_back=1)
    dimensions.append(
        Distance(Label("{}", pitch, ("roller.nut_side_pitch" if is_end_step else "pitch",)), Edge.TOP, start, end)
    )
    heights = {round(tooth.level(tooth.thread.pitch_radius), 9) for tooth in (on_roller, on_mate)}
    pitch_lines = tuple(line((window.left, y), (window.right, y)) for y in heights)
    title = f"Detail {letter}: roller and {side}"
    return View(title, window, cropped(regions, window), tuple(dimensions), pitch_lines, (loop(window.corners),))


class _Tooth:
    """A tooth centred on `z`, of a part whose axis is at the height `axis`. It is above that if `up` is 1."""

    def __init__(self, part: str, thread: Thread, z: float, axis: float, up: int, is_end_step: bool = False) -> None:
        self._keys = {"pitch": "roller.nut_side_diameter"} if is_end_step else {}
        self.part, self.thread, self.z = part, thread, z
        self._axis, self._up = axis, up
        self._back = Edge.BOTTOM if up * thread.tipward > 0 else Edge.TOP  # where the part's body is

    def level(self, radius: Real | float) -> float:
        return self._axis + self._up * float(radius)

    def flank_point(self, flank: int, teeth_back: int = 0) -> tuple[float, float]:
        """On the pitch line."""
        thread = self.thread
        return float(self.z + flank * thread.half_thickness - teeth_back * thread.pitch), self.level(
            thread.pitch_radius
        )

    def levels(self, edge: Edge, window: Box) -> list[Dimension]:
        """The diameters, each led out from the tooth or groove that is nearest to the edge."""
        thread, pitch = self.thread, float(self.thread.pitch)
        border = window.left if edge == Edge.LEFT else window.right
        inside = border - edge.outwards[0] * pitch / 2
        places = {
            "tip": (thread.crest_radius, inside + wrapped(self.z - inside, pitch)),
            "pitch": (thread.pitch_radius, border),
            "root": (thread.floor_radius, inside + wrapped(self.z + pitch / 2 - inside, pitch)),
        }
        keys = {name: f"{self.part}.{name}_diameter" for name in places} | self._keys
        return [
            Callout(diameter(float(r), keys[name], note=name), edge, ((float(z), self.level(r)),))
            for name, (r, z) in places.items()
        ]

    def form(self, window: Box) -> list[Dimension]:
        """Thickness, flank angle and profile radius. An angle given in the normal plane is drawn as it cuts here."""
        thread, part = self.thread, self.part
        thickness = Label("{}", 2 * float(thread.half_thickness), (f"{part}.tooth_thickness",))
        normal = " normal" if thread.in_normal_plane and thread.starts else ""
        keys = (f"{part}.flank_angle", f"{part}.profile_plane")
        angle = Label(f"{{}}{normal}", float(np.degrees(thread.flank_angle)), keys, "°")
        slope = abs(float(thread.flank(thread.pitch_radius)[1]))
        dimensions: list[Dimension] = [
            Distance(thickness, self._back, self.flank_point(-1), self.flank_point(1)),
            Angle(angle, self._back, self.flank_point(1), float(np.arctan(slope))),
        ]
        if thread.curvature:
            dimensions.append(self._profile_radius(window))
        return dimensions

    def _profile_radius(self, window: Box) -> Callout:
        """An arrow square to a flank, from within the tooth."""
        thread, pitch = self.thread, float(self.thread.pitch)
        edge, flank = (Edge.LEFT, 1) if self.part == "roller" else (Edge.RIGHT, -1)
        radius = (thread.pitch_radius + thread.floor_radius) / 2
        half_thickness, slope, _ = thread.flank(radius)
        inside = (window.left if edge == Edge.LEFT else window.right) + flank * 0.8 * pitch
        tip = np.array([inside + wrapped(self.z + flank * half_thickness - inside, pitch), self.level(radius)])
        inwards = np.array([-flank, self._up * slope]) / np.hypot(1, slope)
        body = self.level(thread.floor_radius) + self._back.outwards[1] * 0.1 * window.size[1]
        knee = tip + inwards * min((body - tip[1]) / inwards[1], 0.4 * pitch)
        label = Label("R{}", 1 / abs(float(thread.curvature)), (f"{self.part}.profile_radius", f"{self.part}.profile"))
        centre = tip + inwards / float(thread.curvature)
        return Callout(label, edge, (tuple(tip), tuple(knee)), "arrow", centre=tuple(centre))


def _end(whole: RollerParts, parts: list[Part]) -> View:
    """The near carrier, or the cage and its cam, would hide the rollers and their gears."""
    mechanism, orbit = whole.mechanism, float(whole.mechanism.orbit_radius)
    if mechanism.recirculation:
        title, regions = (
            "End view, cage and cams removed",
            end_view([p for p in parts if p.name not in ("cage", "cam")]),
        )
    else:
        title = "End view, near carrier removed"
        regions = end_view([Part(p.name, p.shape, p.placements[:1]) if p.name == "carrier" else p for p in parts])
    frame, lower = frame_of(regions), _lower_angle(whole)
    rollers = Label(f"{int(mechanism.roller_count)} rollers on Ø{{}}", 2 * orbit, ("roller.count",))
    dimensions: list[Dimension] = [
        diameter_across(rollers, Edge.BOTTOM, 0.0),
        Callout(Label("C"), Edge.RIGHT, ((frame.right, 0.0),)),
        Callout(Label("C"), Edge.LEFT, ((frame.right * np.cos(lower), frame.right * np.sin(lower)),)),
    ]
    if gears := whole.gears:
        text = f"gears: {gears.roller_teeth} and {gears.mate_teeth} teeth, module {gears.module} mm"
        highest = whole.rest.orbit[np.sin(whole.rest.orbit).argmax()]
        at = orbit * np.cos(highest), orbit * np.sin(highest) + (whole.journal_radius + gears.roller_tip_radius) / 2
        dimensions.append(Callout(Label(rounded(text), keys=("gears.roller_teeth",)), Edge.TOP, (at,), "dot"))
    cutting_plane = line((frame.right, 0), (0, 0), (frame.right * np.cos(lower), frame.right * np.sin(lower)))
    centres = cutting_plane, line((0, frame.bottom), (0, frame.top)), circle((0, 0), orbit)
    return View(title, frame, regions, tuple(dimensions), centres)


def _across(whole: RollerParts, parts: list[Part]) -> View:
    mechanism, regions = whole.mechanism, cross_section(parts, 0.0)
    frame, orbit = frame_of(regions), float(mechanism.orbit_radius)
    screw, roller, nut = (float(mechanism.thread(part).pitch_radius) for part in ("screw", "roller", "nut"))
    outer = float(mechanism.nut_outer_radius)
    wall = (float(mechanism.nut.floor_radius) + outer) / 2
    faces = {
        "nut": (wall * np.cos(0.8), wall * np.sin(0.8)),
        "screw": (screw / 4, screw / 2),
        "roller": (orbit, -roller / 3),
    }
    dimensions: list[Dimension] = [
        diameter_across(diameter(screw, "screw.pitch_diameter"), Edge.BOTTOM, 0.0),
        diameter_across(diameter(nut, "nut.pitch_diameter"), Edge.BOTTOM, 0.0),
        diameter_across(diameter(outer, "nut.outer_diameter"), Edge.BOTTOM, 0.0),
        diameter_across(diameter(roller, "roller.pitch_diameter"), Edge.TOP, 0.0, orbit),
    ]
    for part, at in faces.items():
        dimensions.append(Callout(helix_label(part, int(mechanism.thread(part).starts)), Edge.RIGHT, (at,), "dot"))
    centres: tuple[Contour, ...] = (
        line((frame.left, 0), (frame.right, 0)),
        line((0, frame.bottom), (0, frame.top)),
        circle((0, 0), orbit),
    )
    return View("Section at mid-length", frame, regions, tuple(dimensions), centres)
