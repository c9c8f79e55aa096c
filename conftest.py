"""Settings for every test. Docstring examples run as if after `from lifecon_core import *`."""

import os

import numpy as np
import pytest

import lifecon_core

SLOW_FIXTURES = {"browser", "site", "small_book", "project_copy"}


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the browser, builds and slow tests")


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        slow = {i for i in items if SLOW_FIXTURES & set(i.fixturenames) or i.get_closest_marker("slow")}
        config.hook.pytest_deselected(items=list(slow))
        items[:] = [item for item in items if item not in slow]


def pytest_configure():
    # The workers and the commands that they start fill the cores already, so BLAS threads would only spin.
    for library in ("OMP", "OPENBLAS", "MKL"):
        os.environ.setdefault(f"{library}_NUM_THREADS", "1")


@pytest.fixture(autouse=True)
def _engine_names(doctest_namespace):
    doctest_namespace.update({name: getattr(lifecon_core, name) for name in lifecon_core.__all__}, np=np)
