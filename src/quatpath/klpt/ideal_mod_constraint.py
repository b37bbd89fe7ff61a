"""Step 2: the class [μ] in (R/MR)*·[j] that carries one left ideal of O/MO to another (§4.3)."""

from itertools import product

from gmpy2 import gcd

from quatpath.arithmetic.hermite import Vector, small_combinations
from quatpath.arithmetic.quadratic_ring import Pair
from quatpath.quaternions.element import Quaternion
from quatpath.quaternions.ideal import LeftIdeal
from quatpath.quaternions.special import SpecialOrder


def residue_generator(special: SpecialOrder, ideal: LeftIdeal, cofactor: Quaternion, modulus: int) -> Vector | None:
    """A generator v₀ + v₁·j of I·cofactor modulo M, with v₀ a unit.

    There is none if the ideal is one of the paper's two fixed points modulo some prime of M.
    """
    algebra = special._algebra
    for row in small_combinations(ideal._rows, product((1, -1, 2), (1, -1), (1, 2), (1, 3))):
        product_row = algebra._multiply(row, cofactor._vector)
        v = Quaternion._of(algebra, product_row, ideal._denominator * cofactor._denominator)._vector
        if gcd(v[0] * v[0] - algebra._a * v[1] * v[1], modulus) == 1:
            return v
    return None


def solve_constraint(special: SpecialOrder, u: Vector, v: Vector, modulus: int) -> Pair | None:
    """A unit C of R/MR with u·Cj ∈ O·v modulo M, where M divides the norms of u and v.

    The condition is u·Cj·v̄ ≡ 0. Written out, it is B̄·C ≡ Ā·C̄ for A = v₀·ū₁ and B = ū₀·v₁. These have
    equal norms, so, as in Hilbert's theorem 90, C = Ā·θ + B·θ̄ solves it for every θ.
    """
    ring = special._ring
    (u0, u1), (v0, v1) = special._pairs(u), special._pairs(v)
    first, second = a_bar, b = ring.times_conjugate(u1, v0), ring.times_conjugate(v1, u0)
    for theta in None, (0, 1), (1, 1), (2, 1), (1, 2), (3, 1):
        if theta:  # θ = 1 comes first, and mostly does.
            first, second = ring.multiply(a_bar, theta), ring.times_conjugate(b, theta)
        c = (first[0] + second[0]) % modulus, (first[1] + second[1]) % modulus
        if gcd(ring.norm(c), modulus) == 1:
            return c
    return None
