"""SageMath objects, in and out. SageMath is imported only by `to_sage`."""

from fractions import Fraction
from typing import Any

from quatpath.curves.results import Curve, CurvePath, CurveSolution, Isogeny
from quatpath.errors import InvalidInputError, MissingExtraError
from quatpath.klpt.solution import Solution
from quatpath.quaternions.algebra import QuaternionAlgebra
from quatpath.quaternions.element import Quaternion
from quatpath.quaternions.ideal import LeftIdeal
from quatpath.quaternions.lattice import Lattice
from quatpath.quaternions.order import QuaternionOrder


def _sage_kind(value: Any) -> str:
    if not type(value).__module__.startswith("sage."):
        return ""
    kinds = "QuaternionAlgebraElement", "QuaternionAlgebra", "QuaternionOrder", "QuaternionFractionalIdeal"
    return next((kind for kind in kinds if type(value).__name__.startswith(kind)), "")


def from_sage(value: Any) -> Any:
    """A quaternion algebra, element, order or ideal of SageMath over ℚ, as one of quatpath.

    The functions of quatpath call this themselves, so it is needed only for the methods of its classes.
    """
    kind = _sage_kind(value)
    if kind == "QuaternionAlgebra":
        if str(value.base_ring()) != "Rational Field":
            raise InvalidInputError("the algebra must be over QQ")
        a, b = value.invariants()
        return QuaternionAlgebra(a, b, value.variable_names())
    if kind == "QuaternionAlgebraElement":
        return from_sage(value.parent())(value.coefficient_tuple())
    if not kind:
        raise InvalidInputError(f"a {type(value).__name__} is not a quaternion object of SageMath")
    algebra, rows = from_sage(value.quaternion_algebra()), [x.coefficient_tuple() for x in value.basis()]
    return algebra.quaternion_order(rows) if kind == "QuaternionOrder" else algebra.ideal(rows)


def as_ideal(value: Any) -> LeftIdeal:
    ideal = from_sage(value) if _sage_kind(value) else value
    if not isinstance(ideal, LeftIdeal):
        raise InvalidInputError(
            f"a left ideal is needed, such as O.left_ideal([N, alpha]), not a {type(value).__name__}"
        )
    return ideal


def as_order(value: Any) -> QuaternionOrder:
    order = from_sage(value) if _sage_kind(value) else value
    if not isinstance(order, QuaternionOrder):
        raise InvalidInputError(f"an order is needed, such as B.special_order(), not a {type(value).__name__}")
    return order


def as_element(algebra: QuaternionAlgebra, value: Any) -> Quaternion:
    return algebra(from_sage(value) if _sage_kind(value) else value)


def to_sage(value: Any) -> Any:
    """An algebra, element, order, ideal, curve, isogeny or result of quatpath, as an object of SageMath.

    A value that came from SageMath goes back into the user's own algebra. A `Solution` gives its ideal,
    a `CurveSolution` its curve, and a `CurvePath` its list of j-invariants.
    """
    try:
        import sage.all as sage
    except ImportError:
        raise MissingExtraError("to_sage needs SageMath: run inside it, or pip install passagemath-standard") from None
    if isinstance(value, Solution):
        return to_sage(value.ideal)
    if isinstance(value, QuaternionAlgebra | Quaternion | Lattice):
        return _quaternions_to_sage(sage, value)
    if isinstance(value, Curve | CurvePath | CurveSolution | Isogeny):
        return _curves_to_sage(sage, value.curve if isinstance(value, CurveSolution) else value)
    raise InvalidInputError(f"a {type(value).__name__} has no counterpart in SageMath")


def _quaternions_to_sage(sage: Any, value: QuaternionAlgebra | Quaternion | Lattice) -> Any:
    def number(x: int | Fraction) -> Any:
        return sage.ZZ(x.numerator) / sage.ZZ(x.denominator)

    if isinstance(value, QuaternionAlgebra):  # SageMath makes each algebra once, so this is the user's own.
        return sage.QuaternionAlgebra(sage.QQ, *map(number, value.invariants()), names=value._names)
    algebra = to_sage(value._algebra)
    if isinstance(value, Quaternion):
        return algebra([number(x) for x in value])
    if any(x.denominator != 1 for x in value._algebra.invariants()):
        raise InvalidInputError(
            "SageMath has orders and ideals only where a and b are integers; use an isomorphism first"
        )
    basis = [to_sage(x) for x in value.basis()]
    if isinstance(value, QuaternionOrder):
        return algebra.quaternion_order(basis)
    return algebra.ideal(basis, left_order=to_sage(value._order) if isinstance(value, LeftIdeal) else None)


def _curves_to_sage(sage: Any, value: Curve | CurvePath | Isogeny) -> Any:
    if isinstance(value, Isogeny):
        domain = to_sage(value.domain)
        field = domain.base_ring()
        kernel = sage.PolynomialRing(field, "x")([field(list(pair)) for pair in value.kernel_polynomial])
        return domain.isogeny(kernel, check=False)
    field = sage.GF((value.p, 2), "t", modulus=[*value.field, 1], proof=False)
    elements = [field(list(pair)) for pair in (value.coefficients if isinstance(value, Curve) else value.j_path)]
    return sage.EllipticCurve(field, elements) if isinstance(value, Curve) else elements
