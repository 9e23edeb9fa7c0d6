"""Holding linear algebra to one thread while resdoc computes inside someone else's program.

Threads share out a sum in an order that depends on their number, and a sampler turns the least
change in rounding into other draws. resdoc's own processes start with one thread.
"""

from contextlib import AbstractContextManager, nullcontext
from functools import cache

from threadpoolctl import ThreadpoolController


@cache
def _libraries() -> ThreadpoolController:
    import scipy.linalg  # noqa: F401  (it brings a BLAS of its own, beside NumPy's)

    return ThreadpoolController().select(user_api="blas")


def one_thread() -> AbstractContextManager[object]:
    """Enter it before starting threads: the limit is usually shared, and one thread controls it."""
    if all(library["num_threads"] == 1 for library in _libraries().info()):
        return nullcontext()
    limit: AbstractContextManager[object] = _libraries().limit(limits=1)
    return limit
