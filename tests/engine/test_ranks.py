import numpy as np
import pytest

from resdoc.inference.ranks import at_ranks


@pytest.mark.parametrize("kind", [np.float32, float])
def test_ranks_are_those_of_a_full_sort(kind):
    rng = np.random.default_rng(1)
    normal = rng.normal(size=20_000)
    rows = [normal, np.exp(9 * normal), 1 + 1e-12 * normal, -np.abs(normal), np.round(normal)]
    rows += [np.sort(normal), 0 * normal, np.maximum(normal, 0), rng.standard_cauchy(20_000)]
    rows += [np.where(normal > 1, odd, normal) for odd in (np.nan, np.inf, -np.inf)]
    values = np.array(rows, kind).reshape(3, 4, -1)
    ranks = np.r_[0, 19_999, 999, 1000, rng.integers(20_000, size=30)]
    np.testing.assert_array_equal(at_ranks(values, ranks), np.sort(values)[..., ranks])
