"""Exact numbers as text and in JSON."""

import sys
from decimal import Decimal
from fractions import Fraction


def exact_text(number: Fraction) -> str:
    """As in "3", "1.1" or "4/3": decimal where that is exact."""
    # 2^a 5^b divides 10^max(a, b), and neither exponent exceeds its number of bits.
    places = number.denominator.bit_length()
    scaled = number * 10**places
    if scaled.denominator > 1:  # Decimal prints any number of digits, which `str` refuses
        return f"{Decimal(number.numerator)}/{Decimal(number.denominator)}"
    digits = str(Decimal(scaled.numerator)).zfill(places + 1)
    return f"{digits[:-places]}.{digits[-places:]}".rstrip("0").rstrip(".")


def json_number(number: Fraction) -> int | float:
    """The number if it is whole, or else the nearest float. None exceeds the largest float."""
    if number > sys.float_info.max:
        return sys.float_info.max
    return number.numerator if number.denominator == 1 else float(number)
