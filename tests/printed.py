from decimal import Decimal

import pytest


def printed(text):
    """Matches a value that rounds to the digits that a source prints."""
    return pytest.approx(float(text), abs=0.5 * 10.0 ** Decimal(text).as_tuple().exponent, rel=0)
