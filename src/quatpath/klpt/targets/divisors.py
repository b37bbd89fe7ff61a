"""The divisors of a given number as a target, and powersmooth numbers (§4.7)."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from heapq import heappop, heappush
from itertools import accumulate
from random import Random

from gmpy2 import gcd, iroot, mpz, primorial, remove

from quatpath import limits
from quatpath.arithmetic.primes import Factors, factor_partly, is_prime, primes_up_to
from quatpath.context import Context
from quatpath.klpt.targets.base import Target


@dataclass(frozen=True)
class Divisors(Target):
    """The divisors of a number.

    `steps` lists its primes, each as often as it may be used, with the most welcome ones first.
    A part that is too hard to factor counts as one step.
    """

    number: int
    steps: tuple[int, ...]

    @property
    def largest(self) -> int:
        return self.number

    def accepts(self, norm: int) -> bool:
        return self.number % norm == 0

    def is_coprime_to(self, n: int) -> bool:
        return gcd(self.number, n) == 1

    @cached_property
    def _sizes(self) -> list[float]:
        """The bits of the product of the first n steps, at n."""
        return list(accumulate((math.log2(int(step)) for step in self.steps), initial=0))

    def _divisor_near(self, size: int, random: Random) -> int:
        """A divisor a little above `size`: a few more of the first steps than it needs, less some at random."""
        count = min(bisect_left(self._sizes, size.bit_length()) + 3, len(self.steps))
        divisor = math.prod(self.steps[:count], start=mpz(1))
        # The first steps are mostly the smallest, so they come last, for the fine adjustment.
        for index in dict.fromkeys([*random.sample(range(count), min(count, 8)), *range(min(count, 16))]):
            if divisor >= size * self.steps[index]:
                divisor //= self.steps[index]
        return divisor

    def norms(self, start: int, context: Context) -> Iterator[int]:
        seen = set()
        size = max(start, 1)
        while (divisor := self._divisor_near(size, context.random)) >= size:
            if divisor not in seen:
                seen.add(divisor)
                yield divisor
            size = max(size + size // 4 + 1, divisor // 4)

    def every_norm(self) -> Iterator[int]:
        steps = sorted(self.steps)
        following = [bisect_right(steps, step) for step in steps]
        yield 1
        # Each divisor leads to two larger ones: with the next step too, or with a larger last step instead.
        heap = [(mpz(steps[0]), 0)] if steps else []
        while heap:
            divisor, last = heappop(heap)
            yield divisor
            for base, index in ((divisor, last + 1), (divisor // steps[last], following[last])):
                if index < len(steps):
                    heappush(heap, (base * steps[index], index))

    def coprime_to(self, prime: int) -> Target:
        rest, exponent = remove(self.number, prime)
        return self.without(self.number // rest) if exponent else self

    def is_factored(self) -> bool:
        return all(map(is_prime, self.steps))

    def parts(self) -> Target:
        return self

    def without(self, part: int) -> Target:
        taken = part = gcd(part, self.number)
        steps = []
        for step in self.steps:
            if part % step:
                steps.append(step)
            else:
                part //= step
        return Divisors(self.number // taken, tuple(steps))

    def factors(self, norm: int) -> Factors:
        factors: Factors = Counter()
        for step in self.steps:
            if (common := gcd(norm, step)) != 1:
                factors[common] += 1
                norm //= common
        return {**factors, **({norm: 1} if norm != 1 else {})}

    def advice(self, size: int) -> str:
        return f"give a smooth number of at least {size.bit_length() + 1} bits to divide"


class Powersmooth(Divisors):
    """The numbers whose prime powers are all within a bound S: the divisors of lcm(1, …, S)."""

    def advice(self, size: int) -> str:
        product = mpz(1)
        for power, prime in _prime_powers(2 * size.bit_length() + 8):
            product *= prime
            if product >= size:
                return f"ask for a powersmooth bound of at least {power}"
        return "ask for a larger powersmooth bound"


def _prime_powers(bound: int) -> list[tuple[int, int]]:
    """Each prime power up to the bound, with its prime."""
    powers = ((prime**e, prime) for e in range(1, bound.bit_length()) for prime in primes_up_to(iroot(bound, e)[0]))
    return sorted(powers)


@lru_cache(maxsize=8)
def powersmooth_target(bound: int) -> Target:
    number = math.prod(primorial(iroot(bound, e)[0]) for e in range(1, bound.bit_length()))
    # The prime powers up to NORM_BITS already multiply to more than any norm.
    return Powersmooth(mpz(number), tuple(prime for _, prime in _prime_powers(min(bound, limits.NORM_BITS))))


@lru_cache(maxsize=8)
def divisors_target(number: int) -> Target:
    factors, cofactor = factor_partly(number)
    steps = [prime for prime in sorted(factors) for _ in range(factors[prime])]
    return Divisors(number, (*steps, cofactor) if cofactor != 1 else tuple(steps))
