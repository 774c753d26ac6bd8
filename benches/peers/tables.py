"""Peers that read a table of numbers into an array."""

import numpy as np
import polars

from work import Work


def loadtxt(path: str) -> Work:
    return lambda: np.loadtxt(path, delimiter=",").flat


def read_csv(path: str) -> Work:
    return lambda: polars.read_csv(path, has_header=False).to_numpy().flat
