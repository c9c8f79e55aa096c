"""What the site's build tells the code that it runs, through the environment."""

import os
import sys
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path

SITE = "LIFECON_SITE"
NO_SOLUTIONS = "LIFECON_NO_SOLUTIONS"
COURSE = "LIFECON_COURSE"
SCHEDULE = "LIFECON_SCHEDULE"
LANGUAGE = "LIFECON_LANG"
SYSTEM_LANGUAGE = "LIFECON_SYSTEM_LANG"
COMMAND_LANGUAGE = "LIFECON_COMMAND_LANG"
EDITIONS = "LIFECON_EDITIONS"
DRAFT = "LIFECON_DRAFT"
PROGRAM = "LIFECON_PROGRAM"
LOCALE_DIR = "LIFECON_LOCALE_DIR"
# Our arrays are small, so NumPy's own threads would only spin on the cores that other workers need.
ONE_THREAD = {f"{name}_NUM_THREADS": "1" for name in ("OMP", "OPENBLAS", "MKL")}


def on_page() -> bool:
    """Whether this process is building the site, or running on one of its pages."""
    return os.environ.get(SITE) == "1" or in_browser()


def in_browser() -> bool:
    return sys.platform == "emscripten"


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def chosen_language() -> str:
    return os.environ.get(LANGUAGE, "")


def language() -> str:
    return chosen_language() or os.environ.get(SYSTEM_LANGUAGE) or "en"


def program() -> str:
    """What the user types to start us. In a clone that is run.py, and there is no `lifecon` on their PATH."""
    return os.environ.get(PROGRAM) or "lifecon"


def command_line(*arguments: object) -> str:
    """A command for the user to type next, in the language that they chose."""
    words = [f'"{one}"' if " " in str(one) else str(one) for one in arguments]
    return " ".join([program(), *words, *(["--lang", chosen_language()] if chosen_language() else [])])


def course_folder() -> Path | None:
    """The folder of the course in use."""
    return Path(folder) if (folder := os.environ.get(COURSE)) else None


def drafted() -> list[str]:
    """The names of the pages that a draft has in full. None in a whole book."""
    return os.environ.get(DRAFT, "").split()


@contextmanager
def setting(variables: Mapping[str, str]) -> Iterator[None]:
    """Sets some of these for a while, here and in each process started meanwhile. Empty means unset."""

    def put(values: Mapping[str, str]) -> None:
        for name, value in values.items():
            os.environ.pop(name, None)
            if value:
                os.environ[name] = value

    before = {name: os.environ.get(name, "") for name in variables}
    put(variables)
    try:
        yield
    finally:
        put(before)


def in_the_terminal() -> AbstractContextManager[None]:
    """For a build's own messages, which keep to its user's language whichever edition it is making."""
    return setting({LANGUAGE: os.environ.get(COMMAND_LANGUAGE) or chosen_language()})


def with_solutions() -> bool:
    return os.environ.get(NO_SOLUTIONS, "") in ("", "0")
