import shutil

import pytest

from projects import render, write_project


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A small project that has been rendered. Tests must not change it."""
    root = write_project(
        tmp_path_factory.mktemp("built"), runs={"low": {"priors": {"r": {"median": 0.15}}}}
    )
    render(root)
    return root


@pytest.fixture
def project(built, tmp_path):
    """A copy of it to change, whose analysis is already in the cache."""
    return shutil.copytree(built, tmp_path / "mon été 2")
