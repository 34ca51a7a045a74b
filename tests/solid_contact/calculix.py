"""One roller and its sector of the screw and the nut, as a CalculiX job.

The contact is frictionless, and no Hertz, tooth or beam formula enters. With rings, the plane through both axes is
one of symmetry and half the sector is meshed. With a helix it is all meshed, and its two cuts move alike.
"""

import os
import re
import resource
import subprocess

import numpy as np
from scipy.spatial import KDTree

from tests.solid_contact.mesh import FACE_OF_FLANK, graded_about, mesh_of
from tests.solid_contact.results import Solution

ROLLER_FLANKS = {"screw": -1, "nut": 1}
_PENALTY = 150  # the contact's pressure per mm of overlap, in elastic moduli per pitch


class Job:
    """`fineness` is the number of bricks from a flank's pitch line to its tip."""

    def __init__(self, assembly, fineness):
        self.assembly = assembly
        self.parts = {part.name: part for part in (assembly.screw, assembly.roller, assembly.nut)}
        roller = assembly.roller
        self.flank_length = (roller.tip_radius - roller.pitch_radius) / np.cos(roller.flank_angle)
        self.size, self.growth = self.flank_length / fineness, 1 + 2.6 / fineness
        self.meshes, self.first_node, self.first_brick = {}, {}, {}
        for name, part in self.parts.items():
            self.first_node[name] = 1 + self.node_count
            self.first_brick[name] = 1 + sum(len(mesh.bricks) for mesh in self.meshes.values())
            self.meshes[name] = mesh_of(part, self._angle_edges(part), self._run_on(part), self.size, self.growth)

    @property
    def node_count(self):
        return sum(len(mesh.points) for mesh in self.meshes.values())

    def solve(self, travel, folder):
        """Push the screw's end `travel` past first touch."""
        (folder / "job.inp").write_text("\n".join(self._deck(travel)) + "\n")
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        with (folder / "job.log").open("w") as log:
            one_core = os.environ | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
            subprocess.run(["ccx", "job"], cwd=folder, stdout=log, env=one_core, check=True)
        seconds = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before
        screw, nut = self._tooth_forces((folder / "job.dat").read_text())
        force = float(screw.sum()) * self.assembly.roller_count
        return Solution(
            force=round(force, 2),
            deflection=round(travel - force * self._run_on_compliance(), 7),
            screw=screw.round(3).tolist(),
            nut=nut.round(3).tolist(),
            nodes=self.node_count,
            seconds=round(seconds),
        )

    def _angle_edges(self, part):
        touch = {side: part.angle_of(point) for side, point in self.assembly.touch_points.items()}
        if self.assembly.has_only_rings:
            touch = {"screw": np.pi if part.name == "roller" else 0.0, "nut": 0.0}

        def about(side, start, stop):
            return graded_about(touch[side], start, stop, 0.8 * self.size / part.pitch_radius, self.growth)

        if part.name != "roller":
            half_sector = np.pi / self.assembly.roller_count
            return about(part.name, 0.0 if self.assembly.has_only_rings else -half_sector, half_sector)
        start, stop = (0.0, np.pi) if self.assembly.has_only_rings else (-np.pi / 2, 3 * np.pi / 2)
        return np.concatenate([about("nut", start, np.pi / 2), about("screw", np.pi / 2, stop)[1:]])

    def _run_on(self, part):
        if part.name == "roller":
            return part.pitch, part.pitch
        if part.name == "screw":
            return 1.4 * part.pitch_radius, 3 * part.pitch
        held, free = 5 * part.pitch, 3 * part.pitch
        return (held, free) if self.assembly.held_at_loaded_end else (free, held)

    def _held_end(self, name):
        """The nodes where a part is held, and the z of the tooth next to them."""
        part, mesh = self.parts[name], self.meshes[name]
        if name == "screw" or self.assembly.held_at_loaded_end:
            return mesh.lower_end, part.first_tooth
        return mesh.upper_end, part.first_tooth + (part.teeth - 1) * part.pitch

    def _run_on_compliance(self):
        """Of the plain lengths between the held ends and the teeth, which are no part of the deflection."""
        compliance = 0.0
        for name in ("screw", "nut"):
            nodes, tooth = self._held_end(name)
            heights = self.meshes[name].points[nodes, 2]
            length = abs((heights.min() + heights.max()) / 2 - tooth)
            compliance += length / (self.assembly.elastic_modulus * self.parts[name].area)
        return compliance

    def _deck(self, travel):
        # The parts start overlapped and their ends stay put, so that the roller is held from the first iteration.
        for name, shift in (("screw", travel), ("roller", travel / 2), ("nut", 0.0)):
            yield from self._solid(name, shift)
        modulus = self.assembly.elastic_modulus
        yield from ("*MATERIAL,NAME=METAL", "*ELASTIC", f"{modulus},{self.assembly.poisson_ratio}")
        yield "*SOLID SECTION,ELSET=BRICKS,MATERIAL=METAL"
        yield from ("*SURFACE INTERACTION,NAME=HARD", "*SURFACE BEHAVIOR,PRESSURE-OVERCLOSURE=LINEAR")
        yield f"{_PENALTY * modulus / self.assembly.roller.pitch:.6e}"
        pairs = [(side, tooth) for side in ROLLER_FLANKS for tooth in range(self.assembly.roller.teeth)]
        for side, tooth in pairs:
            yield from self._surface(f"R{side}{tooth}", "roller", side, tooth)
            yield from self._surface(f"M{side}{tooth}", side, side, tooth)
            yield from ("*CONTACT PAIR,INTERACTION=HARD,TYPE=SURFACE TO SURFACE", f"R{side}{tooth},M{side}{tooth}")
        yield from self._roller_supports()
        for name in ("screw", "nut"):
            yield from self._sector_supports(name)
        yield from ("*STEP", "*CONTROLS,PARAMETERS=CONTACT", "0.01,0.1,100,60", "*STATIC", "1,1")
        for side, tooth in pairs:
            yield from (f"*CONTACT PRINT,SLAVE=R{side}{tooth},MASTER=M{side}{tooth}", "CF")
        yield "*END STEP"

    def _solid(self, name, shift):
        mesh = self.meshes[name]
        yield "*NODE"
        for number, (x, y, z) in enumerate(mesh.points, self.first_node[name]):
            yield f"{number},{x:.9f},{y:.9f},{z + shift:.9f}"
        yield "*ELEMENT,TYPE=C3D20R,ELSET=BRICKS"
        for number, nodes in enumerate(mesh.bricks + self.first_node[name], self.first_brick[name]):
            yield ",".join(map(str, [number, *nodes[:15]])) + ","  # a line takes 16 entries
            yield ",".join(map(str, nodes[15:]))

    def _surface(self, title, name, side, tooth):
        """The faces of one flank that are near its contact."""
        part, mesh = self.parts[name], self.meshes[name]
        flank = ROLLER_FLANKS[side] if name == "roller" else -ROLLER_FLANKS[side]
        from_touch = np.abs(mesh.brick_angles - part.angle_of(self.assembly.touch_points[side])).min(axis=1)
        reach = self.flank_length * (1 if name == "roller" else 1.5)
        bricks = mesh.tooth_bricks[tooth, :, 0 if flank < 0 else -1][:, from_touch * part.pitch_radius < reach]
        yield f"*SURFACE,NAME={title}"
        yield from (f"{brick},{FACE_OF_FLANK[flank]}" for brick in bricks.ravel() + self.first_brick[name])

    def _roller_supports(self):
        """Gears and carriers keep its ends from turning or moving sideways, and one node keeps it on its orbit."""
        roller, mesh = self.assembly.roller, self.meshes["roller"]
        sideways = (mesh.first_cut, mesh.last_cut) if self.assembly.has_only_rings else (mesh.lower_end, mesh.upper_end)
        middle = np.linalg.norm(mesh.points - [roller.axis_x, 0, mesh.points[:, 2].mean()], axis=1).argmin()
        yield from self._held("roller", np.union1d(*sideways), freedom=2)
        yield from self._held("roller", [middle], freedom=1)

    def _sector_supports(self, name):
        mesh, (end, _) = self.meshes[name], self._held_end(name)
        yield from self._held(name, end, freedom=3)
        yield "*EQUATION"
        angles, first = np.arctan2(mesh.points[:, 1], mesh.points[:, 0]), self.first_node[name]
        kept_from_turning = np.union1d(mesh.first_cut, mesh.last_cut) if self.assembly.has_only_rings else end
        for node in kept_from_turning:
            yield from _equation((first + node, 2, np.cos(angles[node])), (first + node, 1, -np.sin(angles[node])))
        if self.assembly.has_only_rings:
            return
        for pair in self._twins(mesh):
            follower, leader = pair[::-1] if pair[0] in end else pair
            if follower in end:  # both are held already
                continue
            turn = angles[follower] - angles[leader]
            follower, leader = first + follower, first + leader
            yield from _equation((follower, 1, 1), (leader, 1, -np.cos(turn)), (leader, 2, np.sin(turn)))
            yield from _equation((follower, 2, 1), (leader, 1, -np.sin(turn)), (leader, 2, -np.cos(turn)))
            yield from _equation((follower, 3, 1), (leader, 3, -1))

    @staticmethod
    def _twins(mesh):
        """Pairs of nodes, one on each cut, at the same radius and height."""
        sections = np.column_stack([np.hypot(mesh.points[:, 0], mesh.points[:, 1]), mesh.points[:, 2]])
        distances, nearest = KDTree(sections[mesh.last_cut]).query(sections[mesh.first_cut])
        return zip(mesh.first_cut[distances < 1e-6], mesh.last_cut[nearest[distances < 1e-6]], strict=True)

    def _held(self, name, nodes, freedom):
        yield "*BOUNDARY"
        yield from (f"{node + self.first_node[name]},{freedom},{freedom}" for node in nodes)

    def _tooth_forces(self, printed):
        totals = re.findall(r"total surface force.*\n\n(.*)", printed)[-2 * self.assembly.roller.teeth :]
        axial = np.abs([float(line.split()[2]) for line in totals]).reshape(2, -1)
        return 2 * axial if self.assembly.has_only_rings else axial


def _equation(*terms):
    """The sum of factor x freedom over terms (node, freedom, factor) is zero. The first one is eliminated."""
    kept = [f"{node},{freedom},{factor:.12f}" for node, freedom, factor in terms if abs(factor) > 1e-12]
    return str(len(kept)), ",".join(kept)
