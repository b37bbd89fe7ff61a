"""The short elements of an ideal or lattice, from the quickest method that fits it."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import chain
from typing import Any, NamedTuple

from quatpath.arithmetic.euclid import is_euclidean
from quatpath.arithmetic.hermite import axes
from quatpath.arithmetic.hermitian import Couple, HermitianModule
from quatpath.quaternions.element import Quaternion
from quatpath.quaternions.ideal import LeftIdeal
from quatpath.quaternions.lattice import Lattice
from quatpath.quaternions.special import special_order

_MOST_SKEW = 1 << 8


class ShortVectors(NamedTuple):
    """Values q(α), each with a key from which `element` makes α: for a reduced basis, and in ascending order."""

    basis: list[tuple[int, Any]]
    ascending: Callable[[], Iterator[tuple[int, Any]]]
    element: Callable[[Any], Quaternion]

    @property
    def minimum(self) -> int:
        """Close to the least value."""
        return min(value for value, _ in self.basis)


def lattice_vectors(lattice: Lattice) -> ShortVectors:
    form = lattice._form
    return ShortVectors([*zip(form.diagonal, axes(1), strict=True)], form.ascending, lattice._short_element)


@lru_cache(maxsize=4)
def ideal_vectors(ideal: LeftIdeal) -> ShortVectors:
    special = special_order(ideal._order._discriminant)
    ring, scaled_norm = special._ring, ideal._norm * ideal._denominator
    if not (is_euclidean(ring) and ideal._order == special and scaled_norm.denominator == 1):
        return lattice_vectors(ideal)
    # Most ideals have the second row of their Hermite form and Nrd(I)·j as a basis over R.
    row = 0, 0, scaled_norm.numerator, 0
    u, v = special._pairs(ideal._rows[1]), special._pairs(row)
    is_basis = ring.norm(u[0]) * ring.norm(v[1]) == ideal._determinant() * (1 + ring.t) ** 2
    if not (is_basis and ideal._solve(row, ideal._denominator)):
        return lattice_vectors(ideal)
    module = HermitianModule(ring, -special._algebra._b, u, v, ideal._norm_gcd)
    first, second = module.diagonal
    if second > first * _MOST_SKEW:
        return lattice_vectors(ideal)

    def element(coefficients: Couple) -> Quaternion:
        vector = special._vector(*module.combine(*coefficients))
        return Quaternion._of(ideal._algebra, vector, ideal._denominator * (1 + ring.t))

    basis = [(first, ((1, 0), (0, 0))), (second, ((0, 0), (1, 0)))]
    return ShortVectors(basis, lambda: chain(basis[:1], module.ascending()), element)
