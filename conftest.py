"""Settings for every test. Docstring examples run as if after `from lifecon_core import *`."""

import os

import numpy as np
import pytest

import lifecon_core
from lifecon.surroundings import ONE_THREAD

SLOW_FIXTURES = {"browser", "site", "small_book", "project_copy"}
# These need none of them, but simulate, start processes or run the whole book's cells.
SLOW_FILES = """
    course/test_checking course/test_marking engine/test_against_brute_force engine/test_decrements
    engine/test_edges engine/test_identities engine/test_multi_state engine/test_ordinary_inputs
    engine/test_random_interest engine/test_research_models engine/test_short_road engine/test_two_lives
    explorers/test_saving homework/test_gradebook homework/test_solutions homework/test_whose_kernels
    homework/test_whose_sequences homework/test_worked_solutions live/test_fetching released/test_code
    site/test_commands site/test_package site/test_rerun site/test_run_py systems/test_code_pages
""".split()  # noqa: SIM905


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out the browser, builds and slow tests")


def pytest_ignore_collect(collection_path, config):
    slow = f"{collection_path.parent.name}/{collection_path.stem}" in SLOW_FILES
    return (slow and config.getoption("quick")) or None


def pytest_collection_modifyitems(config, items):
    if config.getoption("quick"):
        items[:] = [item for item in items if not SLOW_FIXTURES & set(item.fixturenames)]
    # One worker starts on the site at once, and the others have work that need not wait for it.
    items.sort(key=lambda item: "site" in item.fixturenames)
    if items and "site" in items[-1].fixturenames:
        items.insert(0, items.pop())


def pytest_configure():
    # The workers and the commands that they start fill the cores already, so BLAS threads would only spin.
    for name, count in ONE_THREAD.items():
        os.environ.setdefault(name, count)


@pytest.fixture(autouse=True)
def _engine_names(doctest_namespace):
    doctest_namespace.update({name: getattr(lifecon_core, name) for name in lifecon_core.__all__}, np=np)
