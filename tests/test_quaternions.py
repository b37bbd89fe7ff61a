import pickle
from dataclasses import FrozenInstanceError
from fractions import Fraction
from itertools import islice, product

import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from oracle import PRIMES_BY_Q, primes_below

import quatpath as qp
from quatpath.arithmetic.hermite import hermite_form
from quatpath.klpt.short_vectors import ideal_vectors
from quatpath.quaternions import verification

rationals = st.fractions(-30, 30, max_denominator=6)
algebras = st.builds(qp.QuaternionAlgebra, rationals.filter(bool), rationals.filter(bool))
rows = st.lists(rationals, min_size=4, max_size=4)
bases = st.lists(rows, min_size=4, max_size=4).filter(oracle.determinant)
seeds = st.integers(0, 2**32)
orders = st.builds(
    lambda p, seed: qp.SpecialOrder(p).random_ideal(seed=seed).right_order(),
    st.sampled_from([2, 3, 5, 17, 73, *PRIMES_BY_Q.values()]),
    seeds,
)


@given(algebras, rows, rows, rows)
def test_ring_laws(algebra, u, v, w):
    x, y, z = map(algebra, (u, v, w))
    assert list(x * y) == oracle.multiply(u, v, *algebra.invariants())
    assert (x * y) * z == x * (y * z)
    assert x * (y - z) == x * y - x * z
    assert (x * y).conjugate() == y.conjugate() * x.conjugate()
    assert x * x - x * x.reduced_trace() + x.reduced_norm() == 0
    assert algebra(repr(x)) == x
    if x.reduced_norm():
        assert x**-2 * x * x == 1 == (1 / x) * x


@given(algebras, bases, bases, rows)
def test_lattice_laws(algebra, first, second, row):
    a, b = algebra.lattice(first), algebra.lattice(second)
    assert oracle.spans(first, a.basis_matrix())
    assert oracle.spans(a.basis_matrix(), first)
    assert (row in a) == oracle.spans(first, [row])
    assert a.index_in(b) == abs(oracle.determinant(first) / oracle.determinant(second))
    assert a.intersection(b) <= a <= a + b
    assert a.intersection(b) <= b
    assert a.intersection(b).index_in(a) == b.index_in(a + b)
    assert (a * b).conjugate() == b.conjugate() * a.conjugate()
    assert a.left_order() * a == a == a * a.right_order()
    assert algebra.quaternion_order(a.left_order().basis()) == a.left_order()


@given(orders, seeds, rows.filter(any))
def test_ideal_laws(order, seed, row):
    algebra = order.quaternion_algebra()
    ideal, x = order.random_ideal(7 * 11**2, seed=seed), algebra(row)
    following = ideal.right_order().random_ideal(ell=13, steps=2, seed=seed)
    assert ideal.index_in(order) == 847**2
    assert ideal.is_primitive()
    assert ideal * ideal.conjugate() == order * 847
    assert (ideal * following).norm() == 847 * 169
    assert ideal.right_order() == algebra.lattice(ideal.basis()).right_order()
    assert algebra.ideal(ideal.basis()).left_order() == order
    assert algebra.lattice(ideal.reduced_basis()) == ideal
    assert qp.connecting_ideal(order, ideal.right_order()) == ideal
    assert (ideal * Fraction(3, 10)).primitive_part() == ideal
    assert order.left_ideal((ideal * x).gens_two()) == ideal * x
    equivalent, alpha = (ideal * x).is_left_equivalent(ideal, certificate=True)
    assert equivalent
    assert ideal * alpha == ideal * x
    assert (order * x).is_principal()
    assert algebra.lattice(ideal.basis()) * ideal.right_order() == ideal == order * ideal
    assert (x * ideal).left_order() == algebra.lattice((x * ideal).basis()).left_order()
    assert (2 * ideal).norm() == (847 * order + order * ideal.gens_two()[1]).norm() * 4


@pytest.mark.parametrize("p", [*primes_below(300), *PRIMES_BY_Q.values()])
def test_the_special_order_is_maximal_and_holds_r_and_j(p):
    order = qp.SpecialOrder(p)
    algebra = order.quaternion_algebra()
    a, b = algebra.invariants()
    assert 4 * a * b * abs(oracle.determinant([list(row) for row in order.basis_matrix()])) == p
    assert algebra.ramified_primes() == [p]
    assert order.is_maximal()
    assert order.omega in order
    assert algebra("j") in order
    assert (3 + 5 * order.omega).reduced_norm() == 9 + 15 * order.form[1] + 25 * order.form[2]
    assert algebra.special_order() == order


def test_the_standard_presentations():
    assert {qp.SpecialOrder(p).q: p for p in PRIMES_BY_Q.values()} == PRIMES_BY_Q
    algebra = qp.QuaternionAlgebra(-1, -103)
    assert qp.SpecialOrder(103) == algebra.lattice(["1", "i", "(i + j)/2", "(1 + k)/2"])
    assert [len(qp.SpecialOrder(p).units()) for p in (2, 3, 5, 13, 17, 103)] == [24, 12, 6, 2, 6, 4]


@pytest.mark.parametrize("p", primes_below(140))
def test_class_number_and_mass(p):
    graph = qp.ideal_graph(qp.SpecialOrder(p), 3 if p == 2 else 2)
    assert len(graph.classes) == oracle.class_number(p)
    assert sum(Fraction(1, len(ideal.right_order().units())) for ideal in graph.classes) == Fraction(p - 1, 24)
    for first in graph.classes:
        assert [first.is_left_equivalent(second) for second in graph.classes].count(True) == 1


@pytest.mark.parametrize(
    ("p", "ell", "eigenvalues"),
    # ℓ + 1, and the coefficients a_ℓ of the elliptic curves 11a, 17a, 19a, 37a and 37b.
    [
        (11, 2, [3, -2]),
        (11, 3, [4, -1]),
        (11, 7, [8, -2]),
        (17, 2, [3, -1]),
        (19, 3, [4, -2]),
        (37, 2, [3, -2, 0]),
        (37, 3, [4, -3, 1]),
    ],
)
def test_brandt_matrices_have_the_hecke_eigenvalues(p, ell, eigenvalues):
    matrix = qp.ideal_graph(qp.SpecialOrder(p), ell).brandt_matrix()
    assert len(matrix) == len(eigenvalues)
    for value in eigenvalues:
        shifted = [[entry - value * (m == n) for n, entry in enumerate(row)] for m, row in enumerate(matrix)]
        assert oracle.determinant(shifted) == 0


def test_short_vectors_of_the_hurwitz_order_count_odd_divisors():
    norms = [x.reduced_norm() for x in qp.SpecialOrder(2).short_vectors(12)]
    for n in range(1, 13):
        assert 2 * norms.count(n) == 24 * sum(d for d in range(1, n + 1, 2) if n % d == 0)


@given(algebras)
def test_a_maximal_order_has_the_discriminant_of_its_algebra(algebra):
    order = algebra.maximal_order()
    assert algebra.quaternion_order(order.basis()).discriminant() == algebra.discriminant()
    assert order.is_maximal()


def test_orders_that_are_not_maximal():
    order = qp.QuaternionAlgebra(-1, -7).quaternion_order(["1", "i", "j", "k"])
    assert (order.discriminant(), order.is_maximal()) == (28, False)
    special = qp.SpecialOrder(7)
    eichler = special.intersection(special.random_ideal(3, seed=1).right_order())
    assert not special.quaternion_algebra().quaternion_order(eichler.basis()).is_maximal()
    with pytest.raises(qp.InvalidInputError, match="not maximal"):
        order.left_ideal([1])


def test_random_ideals_reach_every_ideal_of_their_norm():
    order = qp.SpecialOrder(103)
    assert len({order.random_ideal(12, seed=seed) for seed in range(300)}) == 24
    assert order.random_ideal(seed=5) == order.random_ideal(seed=5) != order.random_ideal(seed=6)
    assert order.random_ideal(103 * 2).norm() == 206


def test_values_are_immutable_hashable_and_picklable():
    order = qp.SpecialOrder(73)
    ideal = order.random_ideal(seed=1)
    values = [order.quaternion_algebra(), order.omega, order, ideal, qp.solve(ideal), order.standard_isomorphism()]
    for value in [*values, qp.ideal_graph(order), qp.curve(ideal.right_order())]:
        assert {pickle.loads(pickle.dumps(value))} == {value}
        with pytest.raises(FrozenInstanceError):
            value._algebra = None
    assert hash(order.quaternion_algebra()(Fraction(3, 2))) == hash(Fraction(3, 2))


def test_long_numbers_print():
    algebra = qp.QuaternionAlgebra(-1, -(10**5000))
    assert repr(algebra([0, Fraction(1, 10**5000), 0, 0])) == "1/1" + "0" * 5000 + "*i"
    assert "0" * 5000 in repr(algebra)


def test_latex():
    algebra = qp.QuaternionAlgebra(-1, -7)
    assert algebra("-1/2 + 3i - k")._repr_latex_() == r"$-\frac{1}{2} + 3 i - k$"
    assert algebra.lattice(algebra.basis())._repr_latex_() == r"$\left\langle 1,\ i,\ j,\ k \right\rangle$"


@pytest.mark.parametrize(
    "call",
    [
        lambda: qp.QuaternionAlgebra(0, 1),
        lambda: qp.QuaternionAlgebra(-1.0, -3),
        lambda: qp.QuaternionAlgebra.ramified_at(15),
        lambda: qp.QuaternionAlgebra(-1, -3)([1, 2, 3]),
        lambda: qp.QuaternionAlgebra(-1, -3)("1 + x"),
        lambda: qp.QuaternionAlgebra(-1, -3)("i") * qp.QuaternionAlgebra(-1, -7)("i"),
        lambda: qp.QuaternionAlgebra(-1, -3).lattice(["1", "i", "j"]),
        lambda: qp.QuaternionAlgebra(-3, -10).special_order(),
        lambda: qp.SpecialOrder(7).left_ideal([0]),
        lambda: qp.SpecialOrder(7).random_ideal(49),
        lambda: qp.SpecialOrder(7).random_ideal(ell=7, steps=2),
        lambda: qp.solve(qp.SpecialOrder(7)),
        lambda: qp.solve(qp.SpecialOrder(7).unit_ideal(), method="fast"),
        lambda: qp.solve(qp.SpecialOrder(7).unit_ideal(), timeout=0),
        lambda: qp.curve(qp.SpecialOrder(7).unit_ideal()),
    ],
)
def test_bad_arguments(call):
    with pytest.raises(qp.InvalidInputError):
        call()


@pytest.mark.parametrize(
    "p", [2**61 - 1, 2**64 - 59, 2**62 + 169, PRIMES_BY_Q[7], 10273, 2**1279 - 1], ids=int.bit_length
)
def test_short_vectors_over_r_have_the_values_of_those_over_z(p):
    for seed in range(12):
        ideal = qp.SpecialOrder(p).random_ideal(seed=seed)
        short = ideal_vectors(ideal)
        listed = [(value, short.element(key)) for value, key in islice(short.ascending(), 60)]
        assert all(x in ideal and x.reduced_norm() == value * ideal.norm() for value, x in listed)
        shortest = listed[0][1]
        # Multiples of the shortest element by R may be left out.
        expected = [x for x in ideal.short_vectors((listed[-1][0] - 1) * ideal.norm()) if any(list(x / shortest)[2:])]
        assert {x.reduced_norm() for x in expected} <= {x.reduced_norm() for _, x in listed}
        assert shortest.reduced_norm() == ideal.minimal_element().reduced_norm()


@pytest.mark.parametrize("p", [2, 3, 5, 17, 73, *PRIMES_BY_Q.values()])
@pytest.mark.parametrize("steps", [0, 2, 40])
def test_left_ideals_are_told_from_modules_over_a_suborder(p, steps):
    order = qp.SpecialOrder(p).random_ideal(ell=7, steps=steps, seed=1).right_order()
    algebra, basis = order.quaternion_algebra(), order.reduced_basis()
    assert order._has_left_ideal(order.random_ideal(seed=1))
    for x, y in product(basis, repeat=2):
        lattice = algebra.lattice([1, x, y, x * y, *(6 * each for each in basis)])
        assert order._has_left_ideal(lattice) == (lattice == order)


@pytest.mark.parametrize(
    "damage", [lambda rows: (*rows[:3], (0, 0, 0, 2 * rows[3][3])), lambda rows: ((*rows[0][:3], 0), *rows[1:])]
)
def test_the_check_notices_a_wrong_basis(monkeypatch, damage):
    ideal = qp.SpecialOrder(2**61 - 1).random_ideal(seed=1)
    monkeypatch.setattr(verification, "hermite_form", lambda *arguments: damage(hermite_form(*arguments)))
    with pytest.raises(qp.VerificationError, match="resulting ideal is not I"):
        qp.solve(ideal)
