"""The flag of every command that prints or draws."""

import argparse

from engine.presentation.units import UNIT_SYSTEMS


def add_units_flag(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--units", choices=UNIT_SYSTEMS, default="metric", help="of what is printed or drawn; JSON is always metric"
    )
