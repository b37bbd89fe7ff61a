"""Primes, and factoring that stops in bounded time."""

from functools import lru_cache
from itertools import compress
from random import Random
from typing import Any

import gmpy2
from flint import fmpz
from gmpy2 import gcd, isqrt, mpz, primorial, remove

from quatpath import limits
from quatpath.arithmetic.integers import abbreviate, as_integer
from quatpath.errors import InvalidInputError, LimitError

Factors = dict[int, int]
"""Primes with their exponents."""

_TRIAL_BOUND = 1 << 16
# (bits of the number, bits of the factors that ECM looks for in it): each takes about half a second at most.
_ECM_DEPTHS = ((128, 50), (512, 42), (1536, 32), (limits.PRIME_BITS, 24))


@lru_cache(maxsize=256)
def is_prime(n: int) -> bool:
    """The Baillie–PSW test, remembered because the same p comes again and again."""
    return n > 1 and gmpy2.is_prime(n)


def as_prime(value: Any, name: str) -> int:
    prime = as_integer(value, name)
    if prime.bit_length() > limits.PRIME_BITS:
        raise LimitError(f"{name} has {prime.bit_length()} bits, and the limit is {limits.PRIME_BITS}")
    if not is_prime(prime):
        raise InvalidInputError(f"{name} must be a prime, and {abbreviate(prime)} is not")
    return prime


@lru_cache(maxsize=32)
def primes_up_to(bound: int) -> tuple[int, ...]:
    sieve = bytearray([0, 0]) + bytearray([1]) * (bound - 1)
    for n in range(2, isqrt(bound) + 1):
        if sieve[n]:
            sieve[n * n :: n] = bytes(len(range(n * n, bound + 1, n)))
    return tuple(compress(range(bound + 1), sieve))


def draw_prime(bits: int, random: Random) -> int:
    """A random prime of exactly this many bits."""
    if bits > limits.PRIME_BITS:
        raise LimitError(f"p may have at most {limits.PRIME_BITS} bits")
    if bits < 2:
        raise InvalidInputError("a prime has at least 2 bits")
    prime = gmpy2.next_prime(random.randrange(1 << (bits - 1), 1 << bits) - 1)
    return prime if prime.bit_length() == bits else gmpy2.next_prime(1 << (bits - 1))


def without_primes(n: int, radical: int) -> int:
    """n without the primes of `radical`, which divides it."""
    n //= radical
    while (radical := gcd(n, radical)) != 1:
        n //= radical
    return n


@lru_cache(maxsize=1 << 12)
def _primes_of(radical: int) -> list[int]:
    return [int(prime) for prime, _ in fmpz(int(radical)).factor()]


def remove_primes(n: int, radical: int, factors: Factors) -> int:
    """Move the primes of `radical`, a squarefree product of small primes, from n into `factors`."""
    for prime in _primes_of(radical):
        n, factors[prime] = remove(n, prime)
    return n


@lru_cache(maxsize=1)
def _trial_product() -> int:
    return primorial(_TRIAL_BOUND)


def factor_partly(n: int) -> tuple[Factors, int]:
    """The primes of n > 0 that a short search finds, and the cofactor that it leaves."""
    factors: Factors = {}
    n = remove_primes(mpz(n), gcd(n, _trial_product()), factors)
    depth = next((depth for bits, depth in _ECM_DEPTHS if n.bit_length() <= bits), None)
    if n == 1 or depth is None:
        return factors, n
    cofactor = mpz(1)
    pieces = [(fmpz(int(n)), 1)] if is_prime(n) else fmpz(int(n)).factor_smooth(depth, 0)
    for piece, exponent in pieces:
        part = mpz(int(piece))
        if is_prime(part):
            factors[part] = factors.get(part, 0) + exponent
        else:
            cofactor *= part**exponent
    return factors, cofactor


def factor(n: int, name: str) -> Factors:
    factors, cofactor = factor_partly(n)
    if cofactor != 1:
        raise LimitError(f"{name} has a part of {cofactor.bit_length()} bits that is too hard to factor")
    return factors


def expand(factors: Factors) -> int:
    number = mpz(1)
    for prime, exponent in factors.items():
        number *= prime**exponent
    return number


def count_lines(factors: Factors) -> int:
    """Dedekind's ψ(n): the size of P¹(ℤ/n), and so the number of primitive left ideals of norm n."""
    count = 1
    for prime, exponent in factors.items():
        count *= (prime + 1) * prime ** (exponent - 1)
    return count
