"""Half a sector of a ring-toothed part in 20-node bricks, under a Hertz pressure on one flank.

For every tooth loaded, one pitch is modelled with periodic ends, a body force takes up the axial load, and the
give is measured from the mean axial displacement, as a bar's is. For one tooth, the part is clamped eight
pitches from it.
"""

from itertools import product

import numpy as np
import scipy.sparse as sparse
from scipy.sparse.linalg import splu
from skfem import Basis, BilinearForm, ElementHexS2, FacetBasis, LinearForm, MeshHex

from tests.finite_elements.cases import STEEL

REACH = 8


def graded(first, length, growth):
    steps = first * growth ** np.arange(200)
    edges = np.append(0, np.cumsum(steps[: max(np.searchsorted(np.cumsum(steps), length), 1) + 1]))
    return edges * length / edges[-1]


def build_mesh(case, fineness):
    thread, pitch, periodic = case.thread, float(case.thread.pitch), case.loaded == "every tooth"
    crest, floor = float(thread.crest_radius), float(thread.floor_radius)
    land, base = (float(thread.half_thickness_at(np.array(radius))) for radius in (crest, floor))
    corners, growth = [-pitch / 2, -base, -land, land, base, pitch / 2], 1 + 1.6 / fineness
    counts = [1, fineness, (fineness + 1) // 2, 2 * fineness + 1, 1]
    z = np.unique(
        np.concatenate([np.linspace(a, b, n + 1) for a, b, n in zip(corners, corners[1:], counts, strict=False)])
    )
    if not periodic:
        neighbours = [np.array(corners[1:-1]) + number * pitch for number in (-2, -1, 1, 2)]
        far = np.array([2.5, 3.5, 5, REACH]) * pitch
        z = np.unique(np.concatenate([z, *neighbours, far, -far]))
    table = np.linspace(crest, floor, 200)
    surface = np.interp(np.abs((z + pitch / 2) % pitch - pitch / 2), thread.half_thickness_at(table), table)
    surface[np.abs(z) > 2.6 * pitch] = thread.pitch_radius

    back = case.outer_radius or 1e-3 * floor
    depth = abs(back - floor) if periodic else min(REACH * pitch, abs(back - floor) if case.part != "nut" else np.inf)
    size, arc = case.semi_axes[1] / fineness, np.pi * floor / case.rows if periodic else REACH * pitch
    share, angle = graded(size, depth, growth) / depth, graded(size, arc, growth) / floor
    mesh = MeshHex.init_tensor(*(np.arange(len(axis), dtype=float) for axis in (share, angle, z)))
    i, j, k = mesh.p.astype(int)
    radius = surface[k] + share[i] * (floor - float(thread.tipward) * depth - surface[k])
    return mesh, np.array([radius * np.cos(angle[j]), radius * np.sin(angle[j]), z[k]]), angle[-1]


def stiffness(basis):
    shear, lame = STEEL.shear_modulus, 2 * STEEL.shear_modulus * STEEL.poisson_ratio / (1 - 2 * STEEL.poisson_ratio)
    terms = {}
    for a, b in product(range(3), repeat=2):
        form = BilinearForm(lambda u, v, _, a=a, b=b: v.grad[a] * u.grad[b])
        terms[a, b] = terms[b, a].T if b < a else form.assemble(basis)
    laplace = terms[0, 0] + terms[1, 1] + terms[2, 2]
    blocks = [[lame * terms[a, b] + shear * (terms[b, a] + (a == b) * laplace) for b in range(3)] for a in range(3)]
    return sparse.bmat(blocks, format="csr")


def pressure_load(case, mesh, facets):
    """Nodal forces for an axial force of one half, since half the contact is modelled."""
    basis = FacetBasis(mesh, ElementHexS2(), facets=facets, intorder=14)
    thread, (major, minor) = case.thread, case.semi_axes

    def pressure(w):
        radius = np.hypot(w.x[0], w.x[1])
        along = np.hypot(radius - thread.pitch_radius, w.x[2] - thread.half_thickness)
        return np.sqrt(np.maximum(1 - (along / major) ** 2 - (radius * np.arctan2(w.x[1], w.x[0]) / minor) ** 2, 0))

    load = [LinearForm(lambda v, w, a=a: -pressure(w) * w.n[a] * v).assemble(basis) for a in range(3)]
    return np.concatenate(load) / (2 * abs(load[2].sum()))


def total_give(case, fineness):
    """The axial give per axial newton, and the number of unknowns."""
    grid, points, sector = build_mesh(case, fineness)
    mesh = MeshHex(points, grid.t)
    basis, places = Basis(mesh, ElementHexS2(), intorder=4), Basis(grid, ElementHexS2(), intorder=1).doflocs
    (i, j, k), (deepest, widest, longest), count = np.round(2 * places).astype(int), 2 * grid.p.max(axis=1), basis.N
    surface = grid.facets_satisfying(lambda x: x[0] == 0, boundaries_only=True)
    heights = mesh.p[2, mesh.facets[:, surface]].mean(axis=0)
    load = pressure_load(case, mesh, surface[(heights > 0) & (heights < case.thread.pitch / 2)])

    periodic, node = case.loaded == "every tooth", np.arange(count)
    master = node.copy()
    if periodic:
        order = np.lexsort((i, j))
        master[order[k[order] == longest]] = order[k[order] == 0]
        weight = LinearForm(lambda v, _: v).assemble(basis)
        load[2 * count :] -= load[2 * count :].sum() * weight / weight.sum()
    held = np.zeros(count, bool) if periodic else (i == deepest) | (j == widest) | (k == 0) | (k == longest)
    on_far_plane = periodic & (j == widest)
    turn = np.where(on_far_plane, sector, 0)
    # Each node moves radially, across, and along the axis; on a plane of symmetry it cannot move across.
    rows = np.concatenate([node, count + node, count + node, 2 * count + node])
    columns = np.concatenate([master, master, count + master, 2 * count + master])
    weights = np.concatenate([np.cos(turn), np.sin(turn), np.ones(2 * count)])
    free = np.tile(~held & (master == node), 3) & np.concatenate([node >= 0, (j > 0) & ~on_far_plane, node >= 0])
    free[2 * count + np.flatnonzero((i == deepest) & (k == 0))[0]] = False
    reduction = sparse.csc_matrix((weights, (rows, columns)), shape=(3 * count, 3 * count))[:, free]
    matrix, forces = (reduction.T @ stiffness(basis) @ reduction).tocsc(), reduction.T @ load
    options = {"permc_spec": "MMD_AT_PLUS_A", "diag_pivot_thresh": 0, "options": {"SymmetricMode": True}}
    work = 2 * forces @ splu(matrix, **options).solve(forces)
    # The work gives the pressure-weighted mean displacement, which in Hertz's solution is 4/5 of the approach.
    return work + case.hertz_give / 5, len(forces)
