"""Holding linear algebra to one thread while resdoc computes inside someone else's program.

Threads share out a sum in an order that depends on their number, and a sampler turns the least
change in rounding into other draws. resdoc's own processes start with one thread.
"""

import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cache

from threadpoolctl import ThreadpoolController

# The limit is the whole process's, so the first to come sets it and the last to leave lifts it.
_lock, _limit, _holders = threading.Lock(), ExitStack(), 0


@cache
def _libraries() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  (it brings a BLAS of its own, beside NumPy's)

    return ThreadpoolController()


@contextmanager
def one_thread() -> Iterator[None]:
    global _holders
    with _lock:
        if not _holders:
            _limit.enter_context(_libraries().limit(limits=1, user_api="blas"))
        _holders += 1
    try:
        yield
    finally:
        with _lock:
            _holders -= 1
            if not _holders:
                _limit.close()
