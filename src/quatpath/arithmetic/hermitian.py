"""Modules of rank 2 over a Euclidean ring R, with the form f(x) + p·f(y).

A left ideal of the special order is such a module. Seen that way it is reduced by a continued fraction,
and its short vectors are listed once for all their unit multiples. Together that is quicker than LLL
and enumeration in rank 4. Floats choose the quotients and the order of the list; all vectors and values
are exact.
"""

from collections.abc import Iterator
from functools import lru_cache
from math import ceil, floor, sqrt

from gmpy2 import mpz

from quatpath.arithmetic.euclid import remainders_around
from quatpath.arithmetic.quadratic_ring import Pair, QuadraticRing

Couple = tuple[Pair, Pair]
"""The vector (x, y) of R², or its coefficients on a basis."""

# The first shell holds about a dozen vectors, which is what most searches look at.
_FIRST_SHELL = 1.25
_LARGEST_BOUND = 1 << 10


def _balanced(ring: QuadraticRing, p: int, u: Couple, v: Couple) -> tuple[Couple, Couple]:
    """A nearly reduced basis, by Euclid's algorithm on the y. Each x rides along in the low bits of its y."""
    ((a0, a1), (c0, c1)), (_, (n0, n1)) = u, v
    size = (ring.norm(u[0]) * ring.norm(v[1])).bit_length() // 2
    low = size + 64  # No x outgrows |a·n| by more than a few bits.
    # The vectors are short when f(x) and p·f(y) are alike, and their product stays as it is now.
    balance = max((2 * size - p.bit_length()) // 4, 0)
    large, small = remainders_around(ring, (n0 << low, n1 << low), ((c0 << low) + a0, (c1 << low) + a1), low + balance)

    def unpack(packed: Pair) -> Couple:
        half = mpz(1) << (low - 1)
        (y0, x0), (y1, x1) = divmod(packed[0] + half, 2 * half), divmod(packed[1] + half, 2 * half)
        return (x0 - half, x1 - half), (y0, y1)

    return unpack(small), unpack(large)


@lru_cache(maxsize=256)
def _multipliers(ring: QuadraticRing, bound: int) -> list[tuple[Pair, int, complex]]:
    """The t ≠ 0 with f(t) ≤ bound up to units, each with f(t) and as a complex number."""
    omega, pairs = ring.complex_omega, ((int(x), int(y)) for x, y in ring.elements_up_to_units(bound) if x or y)
    return [(t, ring.norm(t), t[0] + t[1] * omega) for t in pairs]


class HermitianModule:
    """R·u + R·v, for u = (a, c) and v = (0, n) with n > |c|. Its values are (f(x) + p·f(y)) / divisor."""

    def __init__(self, ring: QuadraticRing, p: int, u: Couple, v: Couple, divisor: int) -> None:
        """Lagrange's reduction, with exact quotients, finishes what Euclid's algorithm has begun."""
        self._ring = ring
        self._u, self._v = (ux, uy), (vx, vy) = _balanced(ring, p, u, v)
        first, second = (ring.norm(ux) + p * ring.norm(uy)) // divisor, (ring.norm(vx) + p * ring.norm(vy)) // divisor
        along_x, along_y = ring.times_conjugate(vx, ux), ring.times_conjugate(vy, uy)
        h = along_x[0] + p * along_y[0], along_x[1] + p * along_y[1]
        while True:
            if first > second:
                self._u, self._v, first, second, h = self._v, self._u, second, first, ring.conjugate(h)
            length = first * divisor
            y = (2 * h[1] + length) // (2 * length)
            x = (2 * h[0] + ring.t * (h[1] - y * length) + length) // (2 * length)
            if not (x or y):
                break
            self._v = self.combine((-x, -y), (1, 0))
            second += first * ring.norm((x, y)) - ring.pairing(h, (x, y)) // divisor
            h = h[0] - x * length, h[1] - y * length
        self.diagonal = [first, second]
        self._pairings = ring.pairing(h, (1, 0)) // divisor, ring.pairing(h, (0, 1)) // divisor
        self._slant = (int((h[0] << 40) // length) + int((h[1] << 40) // length) * ring.complex_omega) / 2**40

    def combine(self, s: Pair, t: Pair) -> Couple:
        """s·u + t·v."""
        times, (ux, uy), (vx, vy) = self._ring.multiply, self._u, self._v
        (x0, x1), (x2, x3), (y0, y1), (y2, y3) = times(s, ux), times(t, vx), times(s, uy), times(t, vy)
        return (x0 + x2, x1 + x3), (y0 + y2, y1 + y3)

    def ascending(self) -> Iterator[tuple[int, Couple]]:
        """The values of s·u + t·v with t ≠ 0, up to units, and each (s, t). The module must not be very skewed.

        In units of the value of u, that of s·u + t·v is |s + t·slant|² + height·f(t).
        """
        ring, (first, second), (g0, g1) = self._ring, self.diagonal, self._pairings
        height = int((second << 40) // first) / 2**40 - abs(self._slant) ** 2
        done, extra = 0.0, _FIRST_SHELL * sqrt(-ring.discriminant)
        while done < _LARGEST_BOUND * height:
            for _, s, t, t_norm in self._shell(height, done, height + extra):
                m0, m1 = ring.times_conjugate(s, t)
                yield first * ring.norm(s) + second * t_norm + g0 * m0 + g1 * m1, (s, t)
            done, extra = height + extra, 1.6 * extra

    def _shell(self, height: float, done: float, bound: float) -> list[tuple[float, Pair, Pair, int]]:
        """The relative values above `done` and up to `bound` in ascending order, each with s, t and f(t)."""
        omega, shell = self._ring.complex_omega, []
        real, imaginary = omega.real, omega.imag
        for t, t_norm, complex_t in _multipliers(self._ring, int(bound / height)):
            centre, spent = -complex_t * self._slant, height * t_norm
            reach = sqrt(abs(bound - spent))
            for y in range(ceil((centre.imag - reach) / imaginary), floor((centre.imag + reach) / imaginary) + 1):
                middle, base = centre.real - y * real, spent + (y * imaginary - centre.imag) ** 2
                width = sqrt(abs(bound - base))
                for x in range(ceil(middle - width), floor(middle + width) + 1):
                    if (size := base + (x - middle) ** 2) > done:
                        shell.append((size, (x, y), t, t_norm))
        return sorted(shell)
