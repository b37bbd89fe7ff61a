"""The Hermite normal form of rank-4 integer lattices.

It is written by hand, and unrolled, because converting to and from FLINT takes longer than the work.
"""

from collections.abc import Iterable, Iterator
from itertools import combinations

from gmpy2 import gcd, gcdext

from quatpath.errors import InvalidInputError

Vector = tuple[int, int, int, int]
Basis = tuple[Vector, ...]


def add_multiple(u: Vector, c: int, v: Vector) -> Vector:
    (u0, u1, u2, u3), (v0, v1, v2, v3) = u, v
    return u0 + c * v0, u1 + c * v1, u2 + c * v2, u3 + c * v3


def scale(c: int, v: Vector) -> Vector:
    v0, v1, v2, v3 = v
    return c * v0, c * v1, c * v2, c * v3


def divide(v: Vector, c: int) -> Vector:
    v0, v1, v2, v3 = v
    return v0 // c, v1 // c, v2 // c, v3 // c


def in_lowest_terms(rows: list[Vector], denominator: int) -> tuple[list[Vector], int]:
    common = denominator
    for row in rows:
        if (common := gcd(common, *row)) == 1:
            return rows, denominator
    return [divide(row, common) for row in rows], denominator // common


def combination(coefficients: Iterable[int], rows: Iterable[Vector]) -> Vector:
    total = (0, 0, 0, 0)
    for coefficient, row in zip(coefficients, rows, strict=True):
        if coefficient:
            total = add_multiple(total, coefficient, row)
    return total


def small_combinations(rows: Basis, further: Iterable[Iterable[int]]) -> Iterator[Vector]:
    """The rows, the sums of two of them, and then the combinations with the further coefficients."""
    yield from rows
    yield from (add_multiple(u, 1, v) for u, v in combinations(rows, 2))
    yield from (combination(coefficients, rows) for coefficients in further)


def axes(length: int) -> Basis:
    return (length, 0, 0, 0), (0, length, 0, 0), (0, 0, length, 0), (0, 0, 0, length)


def _mix(s: int, u: Vector, t: int, v: Vector, modulus: int) -> Vector:
    (u0, u1, u2, u3), (v0, v1, v2, v3) = u, v
    w0, w1, w2, w3 = s * u0 + t * v0, s * u1 + t * v1, s * u2 + t * v2, s * u3 + t * v3
    return (w0 % modulus, w1 % modulus, w2 % modulus, w3 % modulus) if modulus else (w0, w1, w2, w3)


def hermite_form(rows: Iterable[Vector], modulus: int = 0) -> Basis:
    """The upper triangular basis whose entries lie in [0, d) above each diagonal entry d > 0.

    The span includes modulus·ℤ⁴. Where the rows are known to span that anyway, it keeps the numbers small.
    """
    pivots = dict(enumerate(axes(modulus))) if modulus else {}
    for row in rows:
        for column in range(4):
            if not (entry := row[column]):
                continue
            if (pivot := pivots.get(column)) is None:
                pivots[column] = row if entry > 0 else scale(-1, row)
                break
            quotient, remainder = divmod(entry, pivot[column])
            if remainder:
                common, s, t = gcdext(pivot[column], entry)
                pivots[column] = _mix(s, pivot, t, row, modulus)
                row = _mix(pivot[column] // common, row, -entry // common, pivot, modulus)
            elif column < 3:
                row = add_multiple(row, -quotient, pivot)
    if len(pivots) < 4:
        raise InvalidInputError(f"the elements span a lattice of rank {len(pivots)}, and rank 4 is needed")
    for index, column in (2, 3), (1, 2), (1, 3), (0, 1), (0, 2), (0, 3):
        if quotient := pivots[index][column] // pivots[column][column]:
            pivots[index] = add_multiple(pivots[index], -quotient, pivots[column])
    return pivots[0], pivots[1], pivots[2], pivots[3]


def solve_triangular(basis: Basis, v: Vector, denominator: int = 1) -> Vector | None:
    """The coordinates of v/denominator on a Hermite basis, if they are integers."""
    if denominator != 1:
        if gcd(denominator, *v) != denominator:
            return None
        v = divide(v, denominator)
    (v0, v1, v2, v3), (r0, r1, r2, r3) = v, basis
    c0, left0 = divmod(v0, r0[0])
    c1, left1 = divmod(v1 - c0 * r0[1], r1[1])
    c2, left2 = divmod(v2 - c0 * r0[2] - c1 * r1[2], r2[2])
    c3, left3 = divmod(v3 - c0 * r0[3] - c1 * r1[3] - c2 * r2[3], r3[3])
    return None if left0 or left1 or left2 or left3 else (c0, c1, c2, c3)
