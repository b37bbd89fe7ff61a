"""Euclid's algorithm in a quadratic ring, stopped part of the way.

This is Lehmer's method: floats choose a run of quotients, and their product is then applied exactly.
A poor choice only slows the descent: the results are still exact combinations of the arguments.
"""

from quatpath.arithmetic.quadratic_ring import Pair, QuadraticRing

# A double can steer the remainders down by this factor before they must be recomputed.
_STRIDE = 2.0**-24
# A double of this size has no fraction, so adding it and taking it away rounds both parts of a number.
_ROUNDER = 1.5 * 2**52 * (1 + 1j)


def is_euclidean(ring: QuadraticRing) -> bool:
    return ring.discriminant >= -11


def remainders_around(ring: QuadraticRing, large: Pair, small: Pair, bits: int) -> tuple[Pair, Pair]:
    """The last remainder of more than `bits` bits and the next one; or earlier ones, if a quotient is huge.

    `small` must not be many times larger than `large`.
    """
    t, n, omega = ring.t, ring.n, ring.complex_omega
    (l0, l1, s0, s1), goal = map(int, large + small), 1 << bits
    while True:
        shift = (abs(l0) + abs(l1) + abs(s0) + abs(s1) >> 64).bit_length()
        rough_large, rough_small = (l0 >> shift) + (l1 >> shift) * omega, (s0 >> shift) + (s1 >> shift) * omega
        stop = max(abs(rough_large) * _STRIDE, goal >> shift)
        if abs(rough_small) <= stop:
            return (l0, l1), (s0, s1)
        a0, a1, b0, b1, c0, c1, d0, d1 = _stride(rough_large, rough_small, stop, omega)
        l2, l3, s2, s3 = -n * l1, l0 + t * l1, -n * s1, s0 + t * s1  # Their products with ω.
        l0, l1, s0, s1 = (
            a0 * l0 + a1 * l2 + b0 * s0 + b1 * s2,
            a0 * l1 + a1 * l3 + b0 * s1 + b1 * s3,
            c0 * l0 + c1 * l2 + d0 * s0 + d1 * s2,
            c0 * l1 + c1 * l3 + d0 * s1 + d1 * s3,
        )


def _stride(large: complex, small: complex, stop: float, omega: complex) -> list[int]:
    """The coordinates of a, b, c, d, where a·large + b·small and c·large + d·small are the remainders around `stop`."""
    real, imaginary, is_gaussian = omega.real, omega.imag, omega == 1j
    earlier, later, b, d = large, small, 0j, 1 + 0j
    while abs(later) > stop:
        if is_gaussian:
            quotient = earlier / later + _ROUNDER - _ROUNDER
        else:
            ratio = earlier / later
            y = round(ratio.imag / imaginary)
            quotient = round(ratio.real - y * real) + y * omega
        earlier, later = later, earlier - quotient * later
        b, d = d, b - quotient * d
    # a and c follow from b and d. They have half the bits of a double, which leaves room for the error.
    coordinates: list[int] = []
    for entry in (earlier - b * small) / large, b, (later - d * small) / large, d:
        y = round(entry.imag / imaginary)
        coordinates += round(entry.real - y * real), y
    return coordinates
