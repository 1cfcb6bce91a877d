#!/usr/bin/env python3
"""A pretend tester: prints a chip's top speed in MHz, with fresh noise at every run. Chip 13 does not start."""

import random
import sys


def true_speed(chip: str) -> float:
    return random.Random(chip).gauss(3000, 100)


if __name__ == "__main__":
    if sys.argv[1] == "chip-13":
        sys.exit("no response from the socket")
    print(round(true_speed(sys.argv[1]) + random.gauss(0, 15), 1))
