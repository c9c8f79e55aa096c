"""A draft has one page as the book would have it, and never passes for the book."""

import os

import pytest

from lifecon.cli import main
from lifecon.site.build import is_current
from lifecon.site.draft import draft
from lifecon.surroundings import COURSE, EDITIONS, setting

HEADER = "---\nfile_format: mystnb\nkernelspec: {name: python3}\n---\n\n"
OTHER = """# Survival

$$
a = b
$$ (eq-first)

(sec-force)=
## The force

$$
c = d
$$ (eq-second)

```{code-cell} ipython3
raise RuntimeError("another page's code is not run")
```
"""


def test_a_draft_keeps_the_books_links_and_numbers(small_book):
    root = small_book(HEADER + OTHER)
    toc = (root / "_toc.yml").read_text(encoding="utf-8")
    (root / "_toc.yml").write_text(toc.replace("survival}", "survival}, {file: book/new}"), encoding="utf-8")
    text = "# New\n\nBy {eq}`eq-second` and [the force](#sec-force), it is @{6 * 7}.\n"
    (root / "book" / "new.md").write_text(HEADER + text, encoding="utf-8")

    with pytest.raises(ValueError, match=r"no page old\. It has index, survival, new"):
        draft(["old"], root)
    (built,) = draft(["book/new.md"], root)

    page = built.read_text(encoding="utf-8")
    for piece in ("2. </span>New", ">(1.2)</a>", 'href="survival.html#sec-force"', "it is 42."):
        assert piece in page
    assert "A draft of new." in built.with_name("survival.html").read_text(encoding="utf-8")
    with setting({EDITIONS: "en"}):
        assert not is_current(built.parents[1], root=root)


def test_a_draft_is_of_the_course_that_is_named(tmp_path, monkeypatch):
    courses = []
    monkeypatch.setattr("lifecon.site.draft.draft", lambda pages: courses.append(os.environ.get(COURSE)))
    assert main(["course", "new", str(tmp_path / "spring")]) == 0
    assert main(["draft", "index", "--course", str(tmp_path / "spring")]) == 0
    assert courses == [str(tmp_path / "spring")]
