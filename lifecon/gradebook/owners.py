"""Which files are one student's, and which student of the class list that is."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from ..course.model import Student
from ..homework.students import clean_id
from ..locale import _
from .arrivals import Arrival
from .grading import Paper

Group = list[Paper]  # the files under one ID and one name, newest first


@dataclass(eq=False)
class Owner:
    """A row of the gradebook. `doubts` are for the lecturer to settle."""

    id: str
    name: str
    papers: Group
    doubts: list[str] = field(default_factory=list)
    in_class: bool = True
    listed: bool = False  # whether the class list says that the ID is theirs


def owners(papers: list[Paper], roster: list[Student] | None, refused: list[Arrival]) -> list[Owner]:
    """The class in its list's order, then whoever else handed in, by ID."""
    by_id: dict[object, Group] = {}
    for paper in sorted(papers, key=lambda paper: paper.newest, reverse=True):
        # With no ID, only an identical file is the same student's.
        by_id.setdefault(paper.id or (paper.name, *paper.tries()), []).append(paper)
    if roster is None:
        return sorted((one for same in by_id.values() for one in _unlisted(same)), key=_order)
    names = {_squeezed(student.name) for student in roster}
    padded = _by_digits(by_id.keys() - {student.id for student in roster})
    listed = _by_digits(student.id for student in roster)
    rows: list[Owner] = []
    others: list[Owner] = []
    for student in roster:
        owner, digits = Owner(*student, [], listed=True), student.id.lstrip("0")
        typed = student.id
        if typed not in by_id and len(padded.get(digits, [])) == len(listed.get(digits, [])) == 1:
            typed = padded[digits][0]
            owner.doubts.append(_("matched to the ID {id}, which differs in its leading zeros", id=typed))
        others += _settle(owner, by_id.pop(typed, []), names)
        rows.append(owner)
    for same in by_id.values():
        for other in _unlisted(same):
            other.doubts.insert(0, _("matches nobody on the class list"))
            other.in_class = False
            others.append(other)
    _suggest([owner for owner in rows if not owner.papers], others, refused)
    return rows + sorted(others, key=_order)


def _order(owner: Owner) -> tuple[str, str]:
    return owner.id, owner.name


def _by_digits(ids: Iterable[object]) -> dict[str, list[str]]:
    """A spreadsheet drops an ID's leading zeros, and so may a student."""
    found: dict[str, list[str]] = {}
    for one in ids:
        if isinstance(one, str) and one.isdecimal():
            found.setdefault(one.lstrip("0"), []).append(one)
    return found


def _unlisted(papers: Group) -> Iterator[Owner]:
    """With nobody to say whose the ID is, each name has its own row."""
    groups = _by_name(papers)
    if len(groups) == 2 and "" in groups:
        groups = {"": papers}
    for group in groups.values():
        owner = Owner(group[0].id, _name(group), group)
        if len(groups) > 1:
            others = [_name(other) or "—" for other in list(groups.values())[:6] if other is not group]
            owner.doubts.append(
                _(
                    "the same ID was handed in under a different name ({names}), and is marked apart; check "
                    "whose it is",
                    names=", ".join(others),
                )
            )
        yield owner


def _settle(owner: Owner, papers: Group, names: set[str]) -> Iterator[Owner]:
    """Give a listed student their own files. The rest, under the same ID, get rows of their own."""
    groups = _by_name(papers)
    if not owner.name and len(groups.keys() - {""}) > 1:
        owner.doubts.append(_("several names were handed in under this ID; their rows are below"))
    elif not owner.name:
        owner.name, owner.papers, groups = _name(papers), papers, {}
    else:
        own = [key for key, group in groups.items() if not key or _key(owner.name) & _key(_name(group))]
        if not own and len(groups) == 1 and _may_be(owner.name, _name(papers), names):
            own = list(groups)
            owner.doubts.append(
                _("the file has the name {name}; check that it is theirs", name=_name(papers))
            )
        kept = {paper for key in own for paper in groups.pop(key)}
        owner.papers = [paper for paper in papers if paper in kept]
    for group in groups.values():
        name = _name(group)
        owner.doubts.append(
            _(
                "not counted: {file}, which has this ID but the name {name}",
                file=group[0].file,
                name=name or "—",
            )
        )
        doubt = _(
            "handed in under the ID {id}, which the class list gives to {name}",
            id=owner.id,
            name=owner.name or "—",
        )
        # The ID stays out of its column, where a look-up or an import could take this row for the owner's.
        yield Owner("", name, group, [doubt], in_class=False)


def _by_name(papers: Group) -> dict[str, Group]:
    """A file with no name goes with the one name whose files hold some of the same tries."""
    if len(papers) == 1:
        return {_squeezed(papers[0].name): papers}
    spellings: dict[str, str] = {}
    keys: dict[Paper, str] = {}
    holders: dict[tuple[str, int], set[str]] = {}
    for paper in papers:
        if forms := _key(paper.name):
            keys[paper] = next(
                (spellings[form] for form in sorted(forms) if form in spellings), _squeezed(paper.name)
            )
            spellings |= dict.fromkeys(forms, keys[paper])
            for one in paper.tries():
                holders.setdefault(one, set()).add(keys[paper])
    groups: dict[str, Group] = {}
    for paper in papers:
        if paper not in keys:
            shared = {key for one in paper.tries() for key in holders.get(one, ())}
            keys[paper] = shared.pop() if len(shared) == 1 else ""
        groups.setdefault(keys[paper], []).append(paper)
    return groups


def _name(papers: Group) -> str:
    return next((paper.name for paper in papers if paper.name.strip()), "")


def _words(name: str) -> list[str]:
    return re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", name).casefold())


def _squeezed(name: str) -> str:
    return "".join(_words(name)) or name.strip()


def _key(name: str) -> set[str]:
    """Two names are one if these meet: spaces, case and punctuation aside, the family name first or last."""
    words = _words(name)
    turned = {"".join(words[1:] + words[:1]), "".join(words[-1:] + words[:-1])} if name.isascii() else set()
    return {_squeezed(name), *turned} - {""}


def _may_be(listed: str, given: str, names: set[str]) -> bool:
    """Whether a name that is no classmate's could be the student's: in pinyin, in part, or mistyped."""
    listed, given = _squeezed(listed), _squeezed(given)
    return given not in names and (
        listed.isascii() != given.isascii()
        or listed in given
        or given in listed
        or SequenceMatcher(None, listed, given).ratio() > 0.66
    )


def _suggest(missing: list[Owner], others: list[Owner], refused: list[Arrival]) -> None:
    """Point from a student with no file to the likeliest one that bears their name or ID."""
    files = [({clean_id(other.name)}, other.papers[0].file) for other in others]
    files += [(one.words(), one.name) for one in sorted(refused, key=lambda one: one.is_attachment)]
    ranks: dict[str, tuple[int, str]] = {}
    for rank, (words, file) in enumerate(files):
        for word in words - {""}:
            ranks.setdefault(word, (rank, file))
    for owner in missing:
        if found := [ranks[word] for word in (owner.id, clean_id(owner.name)) if word in ranks]:
            owner.doubts.append(_("{file} may be theirs, but was not counted", file=min(found)[1]))
