"""An imaginary quadratic ring R = ℤ[ω] and its norm form f."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from math import sqrt

from gmpy2 import isqrt

Pair = tuple[int, int]
"""The element x + y·ω."""


@dataclass(frozen=True)
class QuadraticRing:
    """ℤ[ω] for ω of trace t, which is 0 or 1, and norm n, so that f(x, y) = x² + t·xy + n·y²."""

    t: int
    n: int

    @cached_property
    def discriminant(self) -> int:
        return self.t * self.t - 4 * self.n

    @cached_property
    def root(self) -> Pair:
        """The square root of the discriminant."""
        return -self.t, 2

    @cached_property
    def complex_omega(self) -> complex:
        return complex(self.t / 2, sqrt(-self.discriminant) / 2)

    @cached_property
    def units(self) -> tuple[Pair, ...]:
        return tuple((x, y) for x in (1, 0, -1) for y in (0, 1, -1) if self.norm((x, y)) == 1)

    def norm(self, u: Pair) -> int:
        x, y = u
        return x * (x + y if self.t else x) + self.n * y * y

    def pairing(self, u: Pair, v: Pair) -> int:
        """f(u + v) − f(u) − f(v), which is the trace of u·v̄."""
        (x, y), (z, w) = u, v
        square_terms = 2 * (x * z + self.n * y * w)
        return square_terms + x * w + y * z if self.t else square_terms

    def conjugate(self, u: Pair) -> Pair:
        x, y = u
        return x + y if self.t else x, -y

    def multiply(self, u: Pair, v: Pair) -> Pair:
        (x, y), (z, w) = u, v
        return x * z - self.n * y * w, x * w + y * (z + w if self.t else z)

    def times_conjugate(self, u: Pair, v: Pair) -> Pair:
        """u·v̄."""
        (x, y), (z, w) = u, v
        return x * (z + w if self.t else z) + self.n * y * w, y * z - x * w

    def associates(self, u: Pair) -> list[Pair]:
        """u times each unit. Where there are more units than ±1, ω generates them."""
        x, y = u
        if self.n != 1:
            return [u, (-x, -y)]
        if not self.t:
            return [u, (-y, x), (-x, -y), (y, -x)]
        return [u, (-y, x + y), (-x - y, x), (-x, -y), (y, -x - y), (x + y, -x)]

    def elements_up_to_units(self, bound: int) -> Iterator[Pair]:
        """One of each set of associates of norm at most `bound`, starting with 0."""
        yield 0, 0
        if len(self.units) == 2:
            yield from ((x, 0) for x in range(1, isqrt(bound) + 1))
        size = -self.discriminant
        for y in range(len(self.units) == 2, isqrt(4 * bound // size) + 1):
            width = isqrt(4 * bound - size * y * y)  # 4·f(x, y) = (2x + t·y)² + |D|·y²
            # With four or six units, the sector x > 0, y ≥ 0 holds one associate of each element.
            first = -((width + self.t * y) // 2) if len(self.units) == 2 else 1
            for x in range(first, (width - self.t * y) // 2 + 1):
                yield x, y
