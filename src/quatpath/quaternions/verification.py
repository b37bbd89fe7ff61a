"""The exact check of a solution. It uses lattice arithmetic alone, and none of the search."""

from quatpath.arithmetic.hermite import hermite_form, in_lowest_terms
from quatpath.errors import VerificationError
from quatpath.quaternions.element import Quaternion
from quatpath.quaternions.ideal import LeftIdeal


def checked_equivalent(ideal: LeftIdeal, beta: Quaternion) -> tuple[LeftIdeal, int]:
    """I·β̄/Nrd(I) and its norm, with proof that β is in I and that the result is integral and primitive."""
    multiply, order = ideal._algebra._multiply, ideal._order
    if not beta or beta not in ideal:
        raise VerificationError("beta is not a nonzero element of the ideal")
    norm, cofactor = ideal._value(beta), ideal._cofactor(beta)
    image, denominator = in_lowest_terms(
        [multiply(row, cofactor._vector) for row in ideal._rows], ideal._denominator * cofactor._denominator
    )
    # An integral ideal holds its norm times the order, and so this multiple of ℤ⁴.
    basis = hermite_form(image, norm * denominator * order._determinant())
    found = LeftIdeal._trusted(ideal, _rows=basis, _denominator=denominator, _order=order)
    # I·β̄/Nrd(I) has the index norm² in the order, so a lattice of that index which holds it is equal to it.
    has_index = found._covolume() == norm**2 * order._covolume()
    if not (has_index and all(found._solve(row, denominator) for row in image)):
        raise VerificationError("the resulting ideal is not I·conj(beta)/Nrd(I)")
    if not found.is_primitive():
        raise VerificationError("the resulting ideal is not primitive")
    return found, norm
