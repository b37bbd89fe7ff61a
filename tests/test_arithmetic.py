import itertools
import math
from collections import defaultdict
from fractions import Fraction
from random import Random

import pytest
from flint import fmpz_mat
from hypothesis import given
from hypothesis import strategies as st
from oracle import primes_below

import quatpath as qp
from quatpath.arithmetic.cornacchia import representations
from quatpath.arithmetic.easy_norms import norm_sieve
from quatpath.arithmetic.enumeration import QuadraticForm
from quatpath.arithmetic.euclid import remainders_around
from quatpath.arithmetic.expressions import parse_rational
from quatpath.arithmetic.hermite import axes, hermite_form
from quatpath.arithmetic.modular import hilbert_symbol, quadratic_roots, square_root
from quatpath.arithmetic.primes import expand, factor, factor_partly
from quatpath.arithmetic.quadratic_ring import QuadraticRing

RINGS = [QuadraticRing(t, n) for t, n in [(0, 1), (0, 2), (1, 1), (1, 2), (1, 6), (1, 12)]]


def values_of(ring):
    found = defaultdict(list)
    for x, y in itertools.product(range(-45, 46), repeat=2):
        found[x * x + ring.t * x * y + ring.n * y * y].append((x, y))
    return found


@pytest.mark.parametrize("ring", [*RINGS, QuadraticRing(0, 7), QuadraticRing(0, 15)])
def test_representations_are_those_of_brute_force(ring):
    expected = values_of(ring)
    for m in range(1, 1200):
        assert sorted(representations(ring, factor(m, "m"))) == sorted(expected[m])


@pytest.mark.parametrize("ring", RINGS)
def test_elements_up_to_units(ring):
    listed = [ring.multiply(x, unit) for x in ring.elements_up_to_units(150) if any(x) for unit in ring.units]
    assert sorted(listed) == sorted(x for m, xs in values_of(ring).items() if 0 < m <= 150 for x in xs)


@pytest.mark.parametrize("ring", RINGS)
def test_the_sieve_factors_correctly_and_misses_no_squarefree_norm(ring):
    numbers, norms = range(1, 1200), values_of(ring)
    easy = {numbers[position]: factors for position, factors in norm_sieve(ring, 16).scan(numbers, lambda: None)}
    assert all(expand(factors) == m for m, factors in easy.items())
    assert all(m in easy for m in numbers if norms[m] and all(m % (d * d) for d in range(2, 35)))


def flint_hermite_form(rows):
    return tuple(tuple(map(int, row)) for row in fmpz_mat([list(row) for row in rows]).hnf().tolist() if any(row))


@given(st.lists(st.tuples(*[st.integers(-(10**6), 10**6)] * 4), max_size=6), st.integers(1, 5000))
def test_the_hermite_form_with_a_modulus_is_that_of_flint(rows, modulus):
    assert hermite_form(rows, modulus) == flint_hermite_form([*rows, *axes(modulus)])


@pytest.mark.parametrize("ring", [QuadraticRing(t, n) for t, n in [(0, 1), (0, 2), (1, 1), (1, 2), (1, 3)]])
@pytest.mark.parametrize(("size", "bits"), [(20, 8), (70, 30), (300, 100), (3000, 64)])
def test_partial_remainders_keep_the_ideal_and_stop_where_asked(ring, size, bits):
    def ideal_of(*elements):
        return flint_hermite_form(ring.multiply(x, y) for x in elements for y in [(1, 0), (0, 1)])

    random = Random(size)
    for _ in range(10):
        common = random.randrange(1, 9), random.randrange(9)
        large, small = (ring.multiply(common, (random.getrandbits(size), -random.getrandbits(size))) for _ in "ls")
        before, after = remainders_around(ring, large, small, bits)
        assert ideal_of(before, after) == ideal_of(large, small)
        assert ring.norm(before) > 4**bits * 0.99
        assert ring.norm(after) < 4**bits * 1.01


@given(st.integers(1, 200), st.integers(1, 5000))
def test_cornacchia(d, m):
    solutions = {(x, y) for x in range(71) for y in range(71) if x * x + d * y * y == m}
    assert qp.cornacchia(d, m) in (solutions or {None})


def test_cornacchia_with_a_large_square_in_both_numbers():
    big = 2**61 - 1
    assert qp.cornacchia(2 * big**2, 11 * big**2) == (3 * big, 1)


def test_quadratic_roots_are_those_of_brute_force():
    for (prime, exponent), t, n in itertools.product([(2, 5), (3, 3), (17, 2), (97, 1)], range(-2, 3), range(-9, 10)):
        modulus = prime**exponent
        expected = [x for x in range(modulus) if (x * x + t * x + n) % modulus == 0]
        assert sorted(quadratic_roots(t, n, prime, exponent)) == expected


@given(st.integers(1, 2**200), st.sampled_from([2**127 - 1, 2**64 - 2**32 + 1, 2**255 - 19, 65537]))
def test_square_root(x, prime):
    assert square_root(x * x, prime) in (x % prime, -x % prime)


@given(st.integers(-200, 200).filter(bool), st.integers(-200, 200).filter(bool))
def test_hilbert_reciprocity(a, b):
    assert math.prod(hilbert_symbol(a, b, prime) for prime in primes_below(200)) == (-1 if a < 0 and b < 0 else 1)


def test_factoring_stops_at_what_is_hard():
    hard = (2**107 - 1) * (2**127 - 1)
    assert factor_partly(12 * 1000003**2 * hard) == ({2: 2, 3: 1, 1000003: 2}, hard)
    with pytest.raises(qp.LimitError, match="too hard to factor"):
        factor(hard, "N")


@pytest.mark.parametrize("seed", range(5))
def test_enumeration_lists_the_vectors_of_brute_force(seed):
    random = Random(seed)
    gram = [[0] * 4 for _ in range(4)]
    for m, n in itertools.combinations_with_replacement(range(4), 2):
        gram[m][n] = gram[n][m] = 2 * random.randint(5, 9) if m == n else random.randint(-2, 2)
    box = (x for x in itertools.product(range(-5, 6), repeat=4) if x[::-1] > (0, 0, 0, 0))
    values = sorted((sum(x[m] * gram[m][n] * x[n] for m in range(4) for n in range(4)) // 2, x) for x in box)
    expected, form = [pair for pair in values if pair[0] <= 50], QuadraticForm(gram)
    assert sorted(form.below(50)) == expected
    assert list(itertools.islice(form.ascending(), len(expected))) == expected
    for value in range(1, 51):
        assert sorted(filter(None, form.of_value(value))) == [x for found, x in expected if found == value]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("5*2^248-1", 5 * 2**248 - 1),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-2", Fraction(1, 4)),
        (" −3/6 ", Fraction(-1, 2)),
        ("0x1F + 1_000", 1031),
        ("007", 7),
        ("2¹²⁷ − 1", 2**127 - 1),
        ("3(4 + 5)/2/3", Fraction(9, 2)),
        pytest.param("1" + "0" * 5000, 10**5000, id="long"),
    ],
)
def test_expressions(text, value):
    assert parse_rational(text) == value


@pytest.mark.parametrize(
    "text", ["", "1 2", "1.5", "1e3", "2^(1/2)", "1/0", "(1", "x", "0x", "0x_", "__import__('os')"]
)
def test_bad_expressions(text):
    with pytest.raises(qp.InvalidInputError):
        parse_rational(text)


@pytest.mark.parametrize(
    "text",
    ["9^9^9^9", "(" * 1000 + "1", "-" * 1000 + "1", "9" * 50_000, "+".join(["3^80000/7^40000"] * 999)],
    ids=["tower", "brackets", "signs", "digits", "work"],
)
def test_expressions_past_the_limits(text):
    with pytest.raises(qp.LimitError):
        parse_rational(text)
