"""The values at a few ranks of many draws, without sorting them all."""

import numpy as np

from resdoc._compiled import compiled

_BINS = 4096
_WORTH_IT = 100_000  # values


def at_ranks(values: np.ndarray, ranks: np.ndarray) -> np.ndarray:
    """Exactly `np.sort(values)[..., ranks]`, in double precision."""
    if values.size < _WORTH_IT:
        return np.sort(values)[..., ranks].astype(float)
    rows = values.reshape(-1, values.shape[-1])
    found, ranks = np.empty((len(rows), len(ranks))), ranks.astype(np.int64)
    for row, out in zip(rows, found, strict=True):
        exact = np.array(row, float)
        low, high = exact.min(), exact.max()
        if not np.isfinite([low, high]).all() or max(-low, high) > 1e38:
            out[:] = np.sort(exact)[ranks]
        elif low == high:
            out[:] = low
        else:
            _select(exact, row.astype(np.float32).view(np.int32), ranks, out)
    return found.reshape(*values.shape[:-1], len(ranks))


@compiled
def _select(values: np.ndarray, bits: np.ndarray, ranks: np.ndarray, out: np.ndarray) -> None:
    """Bin the values by their leading bits, then search only the bin that holds each rank."""
    low, high = 2**31, -(2**31)
    for i in range(len(bits)):
        bits[i] = -(bits[i] & 0x7FFFFFFF) if bits[i] < 0 else bits[i]  # in the values' order
        low, high = min(low, bits[i]), max(high, bits[i])
    shift = 0
    while (high - low) >> shift >= _BINS:
        shift += 1
    ends = np.zeros(_BINS + 1, np.int64)
    for i in range(len(bits)):
        bits[i] = (bits[i] - low) >> shift
        ends[bits[i] + 1] += 1
    for at in range(_BINS):
        ends[at + 1] += ends[at]
    inside, gathered, count = np.empty(len(values)), -1, 0
    for wanted in range(len(ranks)):
        at = 0
        while ends[at + 1] <= ranks[wanted]:
            at += 1
        if at != gathered:
            gathered, count = at, 0
            for i in range(len(bits)):
                if bits[i] == at:
                    inside[count] = values[i]
                    count += 1
        out[wanted] = _nth(inside, count, ranks[wanted] - ends[at])


@compiled
def _nth(values: np.ndarray, count: int, rank: int) -> float:
    """Hoare's selection among the first `count` values, which it rearranges."""
    first, last = 0, count - 1
    while first < last:
        pivot, i, j = values[(first + last) // 2], first, last
        while i <= j:
            while values[i] < pivot:
                i += 1
            while values[j] > pivot:
                j -= 1
            if i <= j:
                values[i], values[j] = values[j], values[i]
                i, j = i + 1, j - 1
        if j < rank:
            first = i
        if rank < i:
            last = j
    return values[rank]
