"""The same standard normal draws as numpy's, about three times sooner.

numpy calls its generator through a pointer for each draw, and branches on the draw's sign. This is
its ziggurat (Marsaglia and Tsang 2000) with the SFC64 generator set in place.
"""

import math

import numpy as np
from numba.np.random import _constants as tables

from resdoc._compiled import helper, lean

_U = np.uint64
_State = tuple[np.uint64, np.uint64, np.uint64, np.uint64]
_WIDTHS = np.r_[tables.wi_double, -tables.wi_double]  # by the bits of layer and sign
_INSIDE, _HEIGHTS = tables.ki_double, tables.fi_double
_EDGE, _PER_EDGE = tables.ziggurat_nor_r, tables.ziggurat_nor_inv_r


def standard_normal(rng: np.random.Generator, shape: tuple[int, ...]) -> np.ndarray:
    """`rng` comes from `generator`, and moves on as it would by itself."""
    state, draws = dict(rng.bit_generator.state), np.empty(shape)
    assert state["bit_generator"] == "SFC64"
    _fill(state["state"]["state"], draws.reshape(-1))
    rng.bit_generator.state = state
    return draws


@helper
def _next(state: _State) -> tuple[np.uint64, _State]:
    a, b, c, counter = state
    bits = a + b + counter
    turned = c << _U(24) | c >> _U(40)
    return bits, (b ^ b >> _U(11), c + (c << _U(3)), turned + bits, counter + _U(1))


@helper
def _uniform(state: _State) -> tuple[float, _State]:
    bits, state = _next(state)
    return float(bits >> _U(11)) * 2.0**-53, state


@lean
def _fill(words: np.ndarray, draws: np.ndarray) -> None:
    state, at = (words[0], words[1], words[2], words[3]), 0
    while at < len(draws):
        bits, state = _next(state)
        layer, size = bits & _U(255), bits >> _U(9) & _U(2**52 - 1)
        draws[at] = x = np.int64(size) * _WIDTHS[bits & _U(511)]
        if size < _INSIDE[layer]:
            at += 1
        elif layer:
            share, state = _uniform(state)
            above, below = _HEIGHTS[layer - _U(1)], _HEIGHTS[layer]
            at += (above - below) * share + below < math.exp(-0.5 * x * x)
        else:
            beyond = height = 0.0
            while not 2 * height > beyond * beyond:
                first, state = _uniform(state)
                second, state = _uniform(state)
                beyond, height = -_PER_EDGE * math.log1p(-first), -math.log1p(-second)
            draws[at] = (_EDGE + beyond) * (-1 if size >> _U(8) & _U(1) else 1)
            at += 1
    words[0], words[1], words[2], words[3] = state
