"""An exercise is a function from its parameters to a `Problem`; `declare` gives it a number and variants."""

import hashlib
import inspect
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from numbers import Real
from pathlib import Path
from typing import Any

from ..locale import _
from ..surroundings import language
from .parts import Number, Part, Problem
from .students import GRADED_VARIANTS, variant_for
from .wording import with_own_words, with_words
from .words import WordsFile, words_beside

NUMBER = re.compile(r"([1-9][0-9]*|[A-Z])\.([1-9][0-9]*)")  # a chapter, or a letter for a lecturer's own set
Life = tuple[int, str]  # an age and a sex
SEXES = ("male", "female")
_SEX_SPELLINGS = {"m": "male", "man": "male", "男": "male", "f": "female", "woman": "female", "女": "female"}


@dataclass(frozen=True, eq=False)
class Variant:
    """An exercise with its numbers chosen. `life` is the student's own age and sex, where it takes them."""

    exercise: "Exercise"
    number: int
    life: Life | None
    problem: Problem
    values: Mapping[str, Any]

    def part(self, name: str) -> Part:
        for part in self.problem.parts:
            if part.name == name:
                return part
        names = ", ".join(repr(part.name) for part in self.problem.parts)
        raise ValueError(
            _(
                "Exercise {number} has no part {name!r}; its parts are {names}.",
                number=self.exercise.number,
                name=name,
                names=names,
            )
        )


@dataclass(eq=False)
class Exercise:
    """A declared exercise. Its variants are worked out when first asked for."""

    number: str
    own_title: str | None  # None where the words are in files beside the Python
    build: Callable[..., Problem]
    choices: Mapping[str, Sequence[Any]]
    where: Callable[..., bool] | None
    ages: range | None
    _variants: dict[tuple[int, Life | None, str], Variant] = field(default_factory=dict, repr=False)
    _words: dict[str, WordsFile] = field(default_factory=dict, repr=False)

    @property
    def chapter(self) -> Any:
        """The chapter's number, or the letter of an exercise such as A.1."""
        chapter = self.number.split(".")[0]
        return int(chapter) if chapter.isdigit() else chapter

    @property
    def title(self) -> str:
        return self._read_words().title if self.own_title is None else self.own_title

    @property
    def file(self) -> Path:
        return Path(inspect.getfile(inspect.unwrap(self.build)))

    @cached_property
    def parameters(self) -> list[dict[str, Any]]:
        """Each variant's parameters: the first of every list, then twenty other combinations."""
        found = [{name: values[0] for name, values in self.choices.items()}]
        if not self.choices:
            return found
        for draw in range(5000):
            # A hash, unlike a random stream, is the same in every version of Python and NumPy.
            numbers = {
                name: values[_hash(f"{self.number}/{name}/{draw}") % len(values)]
                for name, values in self.choices.items()
            }
            if numbers not in found and (self.where is None or self.where(**numbers)):
                found.append(numbers)
            if len(found) > GRADED_VARIANTS:
                return found
        raise ValueError(
            _(
                "Exercise {number} needs {needed} other sets of numbers, and has only {found}; "
                "list more values or loosen where=.",
                number=self.number,
                needed=GRADED_VARIANTS,
                found=len(found) - 1,
            )
        )

    @cached_property
    def part_names(self) -> tuple[str, ...]:
        return tuple(part.name for part in self.variant().problem.parts)

    @property
    def default_life(self) -> Life | None:
        return None if self.ages is None else (self.choices["age"][0], self.choices["sex"][0])

    def graded_variant(self, student_id: str) -> int:
        """The variant that counts for a clean ID. An exercise on the student's own life stays at 0."""
        return variant_for(student_id, self.number) if student_id and self.choices and not self.ages else 0

    def variant(self, number: int = 0, age: Any = None, sex: Any = None) -> Variant:
        count = len(self.parameters)
        if not _whole(number) or not 0 <= number < count:
            asked = {"variant": number, "number": self.number}
            raise ValueError(
                _("variant={variant!r}: exercise {number} has variants 0 to {last}.", last=count - 1, **asked)
                if count > 1
                else _("variant={variant!r}: exercise {number} has only variant 0.", **asked)
            )
        number = int(number)
        numbers = self.parameters[number]
        life = self._life(numbers, age, sex)
        key = number, life, language()
        if key not in self._variants:
            if life:
                numbers = numbers | {"age": life[0], "sex": life[1]}
            self._variants[key] = self.worked_on(numbers, number, life)
        return self._variants[key]

    def worked_on(self, numbers: Mapping[str, Any], number: int = 0, life: Life | None = None) -> Variant:
        """The exercise with any values of its parameters, which need not be a listed variant's."""
        problem = self.build(**numbers)
        keys = {part.name: part.key for part in problem.parts if isinstance(part, Number)}
        values = {**keys, **numbers, **problem.values}
        if self.own_title is None:
            words = self._read_words()
            problem = with_words(problem, words, values, self.number, self._every_problem())
            values = words.shown(values)
        else:
            problem = with_own_words(problem, self.number)
        return Variant(self, number, life, problem, values)

    def every_variant(self) -> list[Variant]:
        """All that a student can meet: each variant, then variant 0 at each other age and sex."""
        lives = [(age, sex) for age in self.ages or () for sex in SEXES if (age, sex) != self.default_life]
        return [self.variant(k) for k in range(len(self.parameters))] + [
            self.variant(0, *life) for life in lives
        ]

    def _read_words(self) -> WordsFile:
        if language() not in self._words:
            self._words[language()] = words_beside(self.file, language())
        return self._words[language()]

    def _every_problem(self) -> Iterator[Problem]:
        """Each variant without its words, worked out only as far as the caller reads."""
        yield from (self.build(**numbers) for numbers in self.parameters)
        yield from (self.build(age=age, sex=sex) for age in self.ages or () for sex in SEXES)

    def _life(self, numbers: dict[str, Any], age: Any, sex: Any) -> Life | None:
        if self.ages is None:
            if age is not None or sex is not None:
                raise ValueError(
                    _(
                        "Exercise {number} does not take your own age or sex; leave them out.",
                        number=self.number,
                    )
                )
            return None
        age = numbers["age"] if age is None else age
        spelled = numbers["sex"] if sex is None else str(sex).strip().lower()
        spelled = _SEX_SPELLINGS.get(spelled, spelled)
        if not _whole(age) or age not in self.ages:
            raise ValueError(
                _(
                    "age={age!r}: give a whole number from {first} to {last}.",
                    age=age,
                    first=self.ages[0],
                    last=self.ages[-1],
                )
            )
        if spelled not in SEXES:
            raise ValueError(_("sex={sex!r}: the tables are for 'male' and 'female'.", sex=sex))
        return int(age), spelled


def declare(
    number: str,
    title: str | None = None,
    /,
    *,
    where: Callable[..., bool] | None = None,
    own_ages: range | None = None,
    **choices: Sequence[Any],
) -> Callable[[Callable[..., Problem]], Exercise]:
    """Declare an exercise. Each keyword lists a parameter's values, of which the first is variant 0's.

    With no `title`, the words are read from Markdown beside the function's file: `gift.en.md` for `gift.py`.
    With one, they are all given to `Problem` and its parts.

    `where` takes the parameters and rules out combinations that make a poor exercise. With `own_ages`,
    the student gives `age` and `sex`, and the listed values serve as the default and for practice.
    """
    if not isinstance(number, str) or not NUMBER.fullmatch(number):
        raise ValueError(
            _("An exercise's number is like '2.3' or 'A.1', in quotes, not {number!r}.", number=number)
        )
    for name, values in choices.items():
        if isinstance(values, str | Real) or not len(values):
            raise ValueError(
                _(
                    "In exercise {number}, {name}= must list its values. A list of one needs its comma, "
                    "as in i=(0.05,).",
                    number=number,
                    name=name,
                )
            )
    if own_ages is not None and set(choices) != {"age", "sex"}:
        raise ValueError(
            _("Exercise {number} has own_ages=, so its parameters must be age and sex.", number=number)
        )
    return lambda build: Exercise(number, title, build, choices, where, own_ages)


def _hash(text: str) -> int:
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:8], "big")


def _whole(value: Any) -> bool:
    return type(value) is int or (isinstance(value, Real) and not isinstance(value, bool) and value % 1 == 0)
