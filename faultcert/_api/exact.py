"""Numbers as users write them, made exact: a float means its decimal text, so 0.1 is one tenth."""

from decimal import Decimal, InvalidOperation
from fractions import Fraction
from numbers import Integral, Rational, Real

from faultcert._model.errors import InputError

Exact = Fraction | int
Number = float | Fraction | Decimal
"""What a user may give. NumPy's numbers work too."""

# Every float lies well within this. Without a limit, "1e999999999" would fill the memory.
MOST_DIGITS = 1_000
_TOO_LARGE = 10**MOST_DIGITS


def exact_number(value: object) -> Exact:
    """The finite number that a number or its text stands for.

    Raises `ValueError`, whose text completes "which is ...".
    """
    if type(value) is int:
        number: Exact = value
    elif isinstance(value, bool) or not isinstance(value, str | Real | Decimal):
        raise ValueError("not a number")
    elif isinstance(value, Integral):
        number = int(value)
    elif isinstance(value, Rational):
        number = Fraction(int(value.numerator), int(value.denominator))
    else:
        number = _of_decimal_text(str(value))
    if abs(number.numerator) >= _TOO_LARGE or number.denominator >= _TOO_LARGE:
        raise ValueError(f"longer than {MOST_DIGITS:,} digits")
    return number


def _of_decimal_text(text: str) -> Exact:
    try:
        decimal = Decimal(text)
    except InvalidOperation:
        raise ValueError("not a number") from None
    if decimal.is_nan() or "_" in text:
        raise ValueError("not a number")
    if decimal.is_infinite():
        raise ValueError("infinite")
    if decimal and max(abs(decimal.adjusted()), len(text)) > MOST_DIGITS:
        raise ValueError(f"longer than {MOST_DIGITS:,} digits")
    numerator, denominator = decimal.as_integer_ratio()
    return numerator if denominator == 1 else Fraction(numerator, denominator)


def checked_stretch(stretch: object) -> Fraction:
    """A user's stretch. As text it may also be a quotient, such as "4/3"."""
    try:
        parts = stretch.split("/", 1) if isinstance(stretch, str) else [stretch]
        factor = Fraction(exact_number(Fraction(*map(exact_number, parts))))
    except ValueError as error:
        raise InputError(f"the stretch must be a number, 1 or more, and is {error}") from None
    except ZeroDivisionError:
        raise InputError("the stretch must be a number, 1 or more, and divides by 0") from None
    if factor < 1:
        raise InputError(f"the stretch must be a number, 1 or more, and is {stretch!s:.60}")
    return factor
