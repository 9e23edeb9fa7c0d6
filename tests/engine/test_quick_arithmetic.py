"""What the sampler does by hand, for speed, equals what the libraries do."""

import numpy as np
import pytest

from resdoc.inference.convergence import ess_of_copies
from resdoc.inference.normals import standard_normal
from resdoc.inference.target import generator
from resdoc.models.production import solving


def test_normal_draws_are_numpys_and_leave_the_generator_as_it_does():
    ours, theirs = generator(1, "normals"), generator(1, "normals")
    draws = standard_normal(ours, (3000, 100))
    np.testing.assert_allclose(draws, theirs.standard_normal((3000, 100)), rtol=1e-14)
    assert draws.min() < -4 < 4 < draws.max()  # the tails have a method of their own
    assert ours.random() == theirs.random()


def test_the_exponential_of_a_small_number():
    small = np.linspace(-solving._SMALL, solving._SMALL, 201)
    found = list(map(solving._small_exp.py_func, small))
    np.testing.assert_allclose(found, np.exp(small), rtol=1e-15)


def test_the_effective_size_of_copies_is_that_of_the_worst_column():
    rng = np.random.default_rng(1)
    copies = rng.geometric(0.5, 500)
    columns = np.c_[rng.normal(size=500), copies**3, np.ones(500)].astype(np.float32)
    squares = (copies**3 - np.average(copies**3, weights=copies)) ** 2
    expected = copies.sum() * (copies @ squares) / (copies**2 @ squares)
    assert expected < copies.sum() ** 2 / (copies @ copies)
    assert ess_of_copies(columns, copies) == pytest.approx(expected)
