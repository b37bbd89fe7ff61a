import itertools
import math
import re
from fractions import Fraction
from random import Random

import pytest
from oracle import P6983, PRIMES_BY_Q, assert_solves, primes_below

import quatpath as qp
from quatpath.context import Context
from quatpath.klpt.exhaustive import Enumeration
from quatpath.klpt.search import Goal
from quatpath.klpt.special_route import SpecialRoute
from quatpath.klpt.strong_approximation import Congruence
from quatpath.klpt.targets import Divisors, PrimePower
from quatpath.quaternions.frame import frame_of

LARGE = [p for p in PRIMES_BY_Q.values() if p > 2**60]
HARD = (2**107 - 1) * (2**127 - 1)


def far_order(p, seed=0):
    return qp.SpecialOrder(p).random_ideal(seed=1000 + seed).right_order()


def solved(ideal, **options):
    found = qp.solve(ideal, **options)
    assert_solves(ideal, found)
    return found


@pytest.mark.parametrize("p", PRIMES_BY_Q.values())
@pytest.mark.parametrize("ell", [2, 3, 7, 65537])
@pytest.mark.parametrize("method", ["default", "paper"])
def test_special_and_general_orders(p, ell, method):
    for order in qp.SpecialOrder(p), far_order(p):
        found = solved(order.random_ideal(seed=ell), ell=ell, method=method)
        assert found.norm == ell**found.exponent


@pytest.mark.parametrize(
    ("is_special", "options", "least", "most"),
    [
        (True, {}, 2.95, 3.02),
        (True, {"effort": 5}, 2.9, 2.985),
        (True, {"method": "paper"}, 3.45, 3.65),
        (False, {}, 3.15, 3.35),
        (False, {"method": "paper"}, 6.9, 7.3),
    ],
)
def test_mean_lengths(is_special, options, least, most):
    order = qp.SpecialOrder(P6983) if is_special else far_order(P6983)
    lengths = [qp.solve(order.random_ideal(seed=seed), **options).length for seed in range(30)]
    assert least < sum(lengths) / len(lengths) < most


@pytest.mark.parametrize("p", LARGE)
@pytest.mark.parametrize("norm", [1, 2, 3, 4, 5, 9, 23, 105, 2**20, 3**20, 16777213, "p", "6p"])
def test_classes_near_the_special_order(p, norm):
    ideal = qp.SpecialOrder(p).random_ideal({"p": p, "6p": 6 * p}.get(norm, norm), seed=1)
    for ell in 2, 3, 47:
        assert solved(ideal, ell=ell).length < 4
    assert solved(ideal, exponent=4 * p.bit_length()).exponent == 4 * p.bit_length()
    assert solved(ideal, ell=11, method="paper").norm % 11 in (0, 1)


def test_a_norm_that_cannot_be_factored():
    order = qp.SpecialOrder(2**521 - 1)
    ideal = order.random_ideal(2**107 - 1, seed=1).intersection(order.random_ideal(2**127 - 1, seed=1))
    assert ideal.norm() == HARD
    assert solved(ideal).length < 3.2


def test_fractional_and_imprimitive_input():
    ideal = qp.SpecialOrder(2**61 - 1).random_ideal(seed=1)
    for factor in 6, Fraction(1, 35), ideal.quaternion_algebra()("1/3 + j/7"):
        assert solved(ideal * factor).exponent < 200


def test_a_short_path_in_the_input_is_kept():
    order = qp.SpecialOrder(P6983)
    assert solved(order.random_ideal(ell=2, steps=300, seed=1) * 3).exponent == 300
    assert solved(order.random_ideal(ell=2, steps=40, seed=1) * order.quaternion_algebra()("5 + j")).exponent <= 40


@pytest.mark.parametrize("p", LARGE)
@pytest.mark.parametrize("level", [2, 3, 4, 6, 31, 1009])
def test_orders_near_the_special_one(p, level):
    special = qp.SpecialOrder(p)
    order = special.random_ideal(level, seed=level).right_order()
    ideals = order.random_ideal(seed=1), order.random_ideal(3, seed=1), order.unit_ideal()
    for ideal, ell in itertools.product((*ideals, qp.connecting_ideal(order, special)), (2, 5)):
        assert solved(ideal, ell=ell).length < 4.2


def test_a_conjugate_or_an_end_at_the_special_order_gives_its_length():
    special = qp.SpecialOrder(P6983)
    conjugate = (special * special.quaternion_algebra()([3**90, 5**70, 7**50, 1])).right_order()
    assert solved(conjugate.random_ideal(seed=1)).length < 3.08
    assert solved(qp.connecting_ideal(far_order(P6983), conjugate), ell=3).length < 3.08


@pytest.mark.parametrize("p", [2, 3, 13, 73, *PRIMES_BY_Q.values()])
def test_a_round_trip_through_another_presentation(p):
    order, random = far_order(p), Random(p)
    algebra = order.quaternion_algebra()
    i, other = (algebra([0, *(Fraction(random.getrandbits(150), random.randint(1, 99)) for _ in "ijk")]) for _ in "ij")
    j = i * other - other * i
    back = qp.Isomorphism(qp.QuaternionAlgebra((i * i)[0], (j * j)[0]), i, j)
    ideal = order.random_ideal(seed=1)
    moved = back.inverse()(ideal)
    found = solved(moved, ell=5)
    assert back(found.ideal).is_left_equivalent(ideal)
    standard = moved.left_order().standard_isomorphism()
    x, y = moved.basis()[:2]
    assert standard.codomain() == algebra
    assert standard(x * y) == standard(x) * standard(y)
    assert standard.inverse()(standard(moved)) == moved


def test_the_special_order_of_an_algebra_with_square_factors():
    p = 2**127 - 1
    order = qp.QuaternionAlgebra(Fraction(-4 * p, 9), -(HARD**2)).special_order()
    assert (order.discriminant(), len(order.units())) == (p, 4)
    with pytest.raises(qp.LimitError, match="too hard to factor"):
        qp.QuaternionAlgebra(-HARD, -1).maximal_order()


@pytest.mark.parametrize("p", [2, 5, 1009, *LARGE])
@pytest.mark.parametrize("is_special", [True, False])
def test_targets(p, is_special):
    ideal = (qp.SpecialOrder(p) if is_special else far_order(p)).random_ideal(seed=2)
    bits = int(3.5 * p.bit_length()) + 24
    for exponent in math.ceil(bits / math.log2(3)), math.ceil(bits / math.log2(3)) + 1, 5000:
        assert solved(ideal, ell=3, exponent=exponent).norm == 3**exponent
    number = 3 ** (bits // 4) * 7 ** (bits // 5) * 11 * 13**2 * p * HARD
    assert number % solved(ideal, divides=number).norm == 0
    bound = int(bits * math.log(2)) + 8
    assert math.lcm(*range(1, bound + 1)) % solved(ideal, powersmooth=bound).norm == 0


@pytest.mark.parametrize("options", [{"exponent": 561}, {"divides": 6**250}, {"powersmooth": 450}])
def test_targets_by_the_paper(options):
    for order in qp.SpecialOrder(2**61 - 1), far_order(2**61 - 1):
        found = solved(order.random_ideal(seed=1), method="paper", **options)
        assert (6**561 * math.lcm(*range(1, 451))) % found.norm == 0
        assert found.exponent == options.get("exponent")


def test_a_prescribed_prime_norm():
    assert solved(qp.SpecialOrder(2**61 - 1).random_ideal(seed=1), divides=2**521 - 1).norm == 2**521 - 1


@pytest.mark.parametrize("is_special", [True, False])
@pytest.mark.parametrize("method", ["default", "paper"])
@pytest.mark.parametrize(
    ("key", "value"), [("exponent", 200), ("exponent", 5), ("powersmooth", 100), ("divides", 6**70)]
)
def test_a_refusal_names_a_size_that_works(is_special, method, key, value):
    ideal = (qp.SpecialOrder(2**127 - 1) if is_special else far_order(2**127 - 1)).random_ideal(seed=3)
    with pytest.raises(qp.NotFoundError) as refusal:
        qp.solve(ideal, method=method, **{key: value})
    assert ("no solution exists" in str(refusal.value)) == (value == 5)
    size = int(re.search(r"at least (\d+)", str(refusal.value))[1])
    solved(ideal, method=method, **{key: 6 ** math.ceil(size / math.log2(6)) if key == "divides" else size})


def walks_by_length(graph, most):
    """The classes at the ends of the walks of each length that do not backtrack, by Hecke's recursion."""
    matrix = graph.brandt_matrix()
    counts = [[1] + [0] * (len(matrix) - 1), matrix[0]]
    for length in range(2, most + 1):
        onward = [sum(c * row[n] for c, row in zip(counts[-1], matrix, strict=True)) for n in range(len(matrix))]
        counts.append([x - (graph.ell + (length == 2)) * y for x, y in zip(onward, counts[-2], strict=True)])
    return counts


@pytest.mark.parametrize("p", [*primes_below(60), 431, 1009])
def test_enumeration_agrees_with_the_brandt_matrix(p):
    graph = qp.ideal_graph(far_order(p), 3 if p == 2 else 2)
    counts = walks_by_length(graph, 14)
    for index, ideal in enumerate(graph.classes):
        least = next(length for length, row in enumerate(counts) if row[index])
        assert qp.solve(ideal, ell=graph.ell, shortest=True).exponent == least
        for length in range(0, 11, 1 + p // 100):
            if counts[length][index]:
                assert qp.solve(ideal, ell=graph.ell, exponent=length).exponent == length
            else:
                with pytest.raises(qp.NotFoundError, match="no solution exists"):
                    qp.solve(ideal, ell=graph.ell, exponent=length)


def test_shortest_finds_a_hidden_walk_and_refuses_a_large_prime():
    order = qp.SpecialOrder(2**26 - 5)
    ideal = order.random_ideal(ell=2, steps=19, seed=1) * order.quaternion_algebra()("3 + j")
    assert solved(ideal, shortest=True).exponent <= 19
    with pytest.raises(qp.LimitError, match="at most 40 bits"):
        qp.solve(qp.SpecialOrder(2**61 - 1).random_ideal(seed=1), shortest=True)


@pytest.mark.parametrize("options", [{"ell": 3}, {"powersmooth": 100}])
def test_the_path_multiplies_to_the_ideal(options):
    order = far_order(2**31 - 1)
    found = qp.solve(order.random_ideal(seed=1), **options)
    product, orders = order.unit_ideal(), [order]
    for step in found.path():
        assert (step.ideal.left_order(), step.ideal.right_order()) == (orders[-1], step.order)
        assert step.ideal.is_primitive()
        assert step.ideal.norm() == step.degree in primes_below(101)
        product *= step.ideal
        orders.append(step.order)
    assert product == found.ideal
    assert len(set(orders)) == len(orders)


def test_the_same_seed_gives_the_same_result():
    ideal = qp.SpecialOrder(2**61 - 1).random_ideal(seed=1)
    for options in {}, {"method": "paper"}, {"powersmooth": 200}, {"exponent": 900}:
        assert qp.solve(ideal, seed=7, **options) == qp.solve(ideal, seed=7, **options)
    assert qp.solve(ideal, seed=1, method="paper") != qp.solve(ideal, seed=2, method="paper")


def test_a_timeout_gives_the_best_so_far_or_an_error(monkeypatch):
    ideal, ticks = qp.SpecialOrder(P6983).random_ideal(seed=1), itertools.count()
    first = qp.solve(ideal)
    monkeypatch.setattr("quatpath.context.monotonic", lambda: next(ticks))
    assert solved(ideal, effort=24, timeout=5000).exponent < first.exponent
    with pytest.raises(qp.TimedOutError):
        qp.solve(ideal, timeout=1)


@pytest.mark.parametrize("p", LARGE)
@pytest.mark.parametrize("method", ["default", "paper"])
def test_the_public_steps_chain_to_a_solution(p, method):
    order, bits = qp.SpecialOrder(p), p.bit_length()
    prime = qp.equivalent_prime_ideal(order.random_ideal(seed=4), method=method)
    assert_solves(prime.source, prime)
    assert pow(2, prime.norm - 1, prime.norm) == 1
    gamma = qp.represent_integer(order, prime.norm * 3**bits, method=method)
    mu = qp.strong_approximation(
        order, qp.ideal_mod_constraint(prime.ideal, gamma), prime.norm, powersmooth=1000, method=method
    )
    assert gamma * mu in prime.ideal
    assert math.lcm(*range(1, 1001)) % mu.reduced_norm() == 0


@pytest.mark.parametrize("p", [2, 3, 5, 17, 73])
def test_small_integers_are_represented_just_where_they_can_be(p):
    order = qp.SpecialOrder(p)
    norms = {x.reduced_norm() for x in order.short_vectors(60)}
    for n in range(1, 61):
        if n in norms:
            assert qp.represent_integer(order, n).reduced_norm() == n
        else:
            with pytest.raises(qp.NotFoundError):
                qp.represent_integer(order, n)


def test_no_proof_is_claimed_where_divisors_were_left_out():
    order = far_order(2**61 - 1)
    assert solved(order.random_ideal(2 * (2**61 - 1), seed=1), divides=4 * (2**61 - 1)).norm % (2**61 - 1) == 0
    enumeration = Enumeration(order.unit_ideal(), 10**6, Context())
    assert list(enumeration.elements(Divisors(3 * 7, (21,)))) != []
    assert not enumeration.is_complete


def test_the_special_route_starts_from_a_primitive_element():
    ideal = qp.SpecialOrder(PRIMES_BY_Q[3]).unit_ideal()
    route = SpecialRoute(frame_of(ideal.left_order()), ideal, Goal(PrimePower(2), 0, None, Context()))
    assert next(route._starts())[0].value == 1


@pytest.mark.parametrize("ell", [2, 3, 11])
def test_the_characters_that_a_power_may_have(ell):
    primes = 5, 7, 13, 17

    def characters(n):
        return tuple(1 if any((x * x - n) % prime == 0 for x in range(prime)) else -1 for prime in primes)

    patterns = itertools.product((1, -1), repeat=len(primes))
    allowed = {signs for signs in patterns if PrimePower(ell).may_have(dict(zip(primes, signs, strict=True)))}
    assert allowed == {characters(ell**exponent) for exponent in range(6)}


def test_a_pseudoprime_modulus_gives_right_lifts_or_none():
    special, modulus = qp.SpecialOrder(2**61 - 1), 1069 * 2137
    assert pow(2, modulus - 1, modulus) == 1
    congruences = [Congruence(special, {modulus: 1}, (x, 1)) for x in range(1, 300)]
    solvable = [each for each in congruences if each.is_solvable(3**90)]
    lifts = [mu for each in solvable for mu in itertools.islice(each.lifts(3**90, 200, Context()), 1)]
    assert 0 < len(lifts) < len(solvable)
    assert all(mu.reduced_norm() == 3**90 for mu in lifts)
