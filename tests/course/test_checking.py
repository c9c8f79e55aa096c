import math
import os
import re
import subprocess
import sys
import tomllib
from datetime import UTC, datetime

import pytest
from running import marked_language

import lifecon_core
from lifecon.cli import main
from lifecon.course.opening import opened
from lifecon.folders import book_root
from lifecon.homework import catalogue
from lifecon.homework.text import fill
from lifecon.site import layout
from lifecon.surroundings import PROGRAM

CODE, WORDS = "exercises/example.py", "exercises/example.md"


@pytest.fixture
def check(course, capsys):
    def run(status=1):
        assert main(["course", "check", str(course)]) == status
        return capsys.readouterr().out.splitlines()

    return run


@pytest.mark.parametrize("translated", [False, True])
def test_a_new_course_works_as_it_stands(tmp_path, monkeypatch, capsys, translated):
    if translated:
        marked_language(tmp_path, monkeypatch)
    folder = tmp_path / "a" / "b"
    assert main(["course", "new", str(folder)]) == main(["course", "check", str(folder)]) == 0
    said = capsys.readouterr().out
    assert "A.1: 21 variants tried" in said and "Note" not in said
    assert "A.1" in tomllib.loads((folder / "course.toml").read_text("utf-8"))["assignment"][0]["exercises"]
    files = [path for path in folder.rglob("*") if path.is_file()]
    assert [("⟦" in path.read_text("utf-8")) for path in files] == [translated] * 3


def test_a_second_new_changes_nothing(course):
    (course / CODE).unlink()
    assert main(["course", "new", str(course)]) == 1
    assert "Spring" in (course / "course.toml").read_text("utf-8") and not (course / CODE).exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gbk"])
def test_the_values(course, edit, encoding):
    edit("course.toml", "Spring", "寿险精算 <b>")
    edit("course.toml", "due = ", "due\u3000=\u3000")
    path = course / "course.toml"
    path.write_bytes(path.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    with opened(course) as read:
        third, fourth = read.assignments
    assert (read.title, third.exercises, fourth.title) == ("寿险精算 <b>", ("2.3", "A.1"), "week-4")
    assert third.due == datetime(2027, 3, 19, 15, 59, tzinfo=UTC)
    assert fourth.due == datetime(2027, 3, 26, 15, 59, 59, 999_000, tzinfo=UTC)


@pytest.mark.parametrize(
    ("file", "old", "new", "cure"),
    [
        ("course.toml", '"2.3"', '"2.99"', "that chapter has 2.1"),
        ("course.toml", '"A.1"', '"A.2"', "that chapter has A.1"),
        ("course.toml", '"3.2"', '"3.99"', "Correct the number"),
        ("course.toml", '"2.3"', "2.3", "its own quotes"),
        ("course.toml", '"2.3"', '"A.1"', "listed twice"),
        ("course.toml", '"2.3", "A.1"]', '"2.3"，"A.1"]', "English keyboard"),
        ("course.toml", '"A.1"]', '"A.1"', "English keyboard"),
        ("course.toml", '"Spring"', "“Spring”", "English keyboard"),
        ("course.toml", "exercises", "excercises", "If you mean exercises"),
        ("course.toml", "due", "deadline", "If you mean due"),
        ("course.toml", 'title = "Insurance"', "colour = 1", "id, title, exercises, due"),
        ("course.toml", 'title = "Insurance"', 'roster = "a.csv"', "Move it above"),
        ("course.toml", 'title = "Insurance"', 'id = "b"', "already set on line 5"),
        ("course.toml", 'title = "Insurance"', "see me", "begin it with #"),
        ("course.toml", "[[assignment]]", "[assignment]", "[[assignment]]"),
        ("course.toml", "[[assignment]]", "[[assignments]]", "[[assignment]]"),
        ("course.toml", '[[assignment]]\nid = "week-3"', "[[assignment]]", "id is missing"),
        ("course.toml", "2027-03-19T", "2027-02-30T", "a day that exists"),
        ("course.toml", "2027-03-19T23:59:00", '"next Friday"', "due = 2027"),
        ("course.toml", "2027-03-19T23:59:00", "23:59:00", "due = 2027"),
        ("course.toml", "Asia/Shanghai", "Asia/Beijing", '"Asia/Shanghai"'),
        ("course.toml", "Asia/Shanghai", "london", '"Europe/London"'),
        ("course.toml", "week-3", "../index", "cannot name a page"),
        ("course.toml", "week-4", "Week-3", "already used on line 5"),
        ("course.toml", "timezone", 'language = "tlh"\ntimezone', "Choose one of: en"),
        ("course.toml", "timezone", 'roster = "none.csv"\ntimezone', "Put the class list there"),
        ("course.toml", "timezone", 'roster = "C:\\Users\\a.csv"\ntimezone', "backslash"),
        (CODE, "i=(0.05, 0.03, 0.04)", "i=(0.05)", "needs its comma"),
        (CODE, "n=(10, 5, 15, 20, 25)", "n=(10,)", "list more values"),
        (CODE, "premium * (1 + i)", "premium", "'year_short' equals the key"),
        (CODE, "premium * (1 + i)", "premium * n / 15", "with n=15"),
        (CODE, "premium * (1 + i)", "1 / (n - 15)", "It happens with n=15"),
        (CODE, "= ConstantForce(mu)", "= ConstantFroce(mu)", "spelling"),
        (CODE, "life.p(0, n)", "table.p(0, n)", "gives table a value"),
        (CODE, "life, interest =", "life，interest =", "Chinese keyboard"),
        (CODE, '"A.1", n=', '"A.1", term=', "same names"),
        (CODE, "v**n", "v^n", "two stars"),
        (CODE, "life.p(0, n)", "exp(-mu * n)", "from math import exp"),
        (CODE, "[Number(", "[Formula(", "from lifecon.homework.authoring import Formula"),
        (CODE, "premium * (1 + i)", "Basis(life, interest).pv(annuity(), x=0) * 2.5", "pv(...).mean"),
        (CODE, "0.03, 0.04))", "3%, 4%))", "0.05"),
        (CODE, "    premium =", "\tpremium =", "four spaces"),
        (WORDS, "[[alive]]", "[[living]]", "has no value"),
    ],
)
def test_a_mistake_is_named_once_with_its_line_and_cure(edit, check, file, old, new, cure):
    line = edit(file, old, new)
    mistake, count = check()
    assert f"{file.split('/')[-1]}, line {line}: " in mistake and cure in mistake
    assert count.startswith("1 mistake.")


SHORT = """\
from lifecon.homework.authoring import Formula, Problem, declare

@declare("A.2", "Doubling", n=range(2, 30))
def first(n):
    part = Formula("x", "Twice", lambda t: n * t, of={"t": (0, 1)},
                   written="[[n]]t",
                   slips={"That is a sum.": "[[n]]+t"})
    return Problem(statement=r"Take $\\beta = [[n]]$.", parts=[part], solution="So.")

@declare("A.3", "Again")
def second():
    return Problem(statement="Again.", parts=[Formula("x", "t", lambda t: t, of={"t": (0, 1)}, written="t")])
"""


@pytest.mark.parametrize(
    ("old", "new", "cure"),
    [
        ('"[[n]]t"', '"2t"', "Make written= and key= agree"),
        ("[[n]]+t", "t+(", "a student could type"),
        ("[[n]]+t", "t*[[n]]", "equals the key"),
        ('r"Take', '"Take', "Put an r before"),
        ("= [[n]]$", "= [[m]]$", "[[m]] is not a parameter"),
        ("return Problem", "Problem", "must end with"),
        ("parts=[part]", "parts=part", "square brackets"),
        ("def second", "def first", "already used on line 4"),
    ],
)
def test_a_mistake_in_the_short_form(course, edit, check, old, new, cure):
    (course / "exercises" / "short.py").write_text(SHORT, encoding="utf-8")
    line = edit("exercises/short.py", old, new)
    mistake, _count = check()
    assert f"short.py, line {line}: " in mistake and cure in mistake


def test_tex_that_would_not_be_set_is_named_in_every_language(course, edit, check):
    (course / "exercises" / "short.py").write_text(SHORT, encoding="utf-8")
    (course / "exercises" / "example.zh.md").write_bytes((course / WORDS).read_bytes())
    expected = []
    for file, old, new, said in [
        (WORDS, r"\mu", r"\mew", r"The TeX command \mew is unknown"),
        (WORDS, r"$$1000 \times", "$$1000\n\\tim", r"The TeX command \tim is unknown"),
        (WORDS, "[[n]]} = [[alive]]", "[[n]] = [[alive]]", "The formula $e^{-[[mu]]"),
        (WORDS, "net single", r"\(\bar A\)", r"\bar is outside a formula"),
        ("exercises/example.zh.md", "net single", r"$A\term{x}$", r"The formula $A\term{x}$ cannot"),
        ("exercises/example.zh.md", "the chance", r"$\Prb$", r"The TeX command \Prb is unknown"),
        ("exercises/short.py", r"\beta", r"\adue \betta", r"The TeX command \betta is unknown"),
    ]:
        line = edit(file, old, new) + new.count("\n")
        expected.append(f"{file.split('/')[-1]}, line {line}: {said}")
    said = check()
    assert [one for one in expected if not any(one in line for line in said)] == []
    assert said[-1].startswith("7 mistakes.")


def test_a_value_is_raised_or_lowered_whole():
    assert fill("a_[[n]] $v^[[n]] {}_[[n]]p^{[[n]]}$", {"n": 10}) == "a_10 $v^{10} {}_{10}p^{10}$"


def test_one_run_finds_them_all(edit, check):
    lines = [
        edit("course.toml", "timezone", "timezon"),
        edit("course.toml", '"2.3"', '"2.99"'),
        edit("course.toml", "2027-03-19T", "19/3/2027 "),
        edit("course.toml", "week-4", "week 4"),
        edit(CODE, " i=(0.05, 0.03, 0.04)", "\n    i=(0.05)") + 1,
    ]
    assert [int(said.split(", line ")[1].split(":")[0]) for said in check()[:-1]] == lines


def test_a_time_that_the_clocks_skip(edit, check):
    edit("course.toml", "Asia/Shanghai", "Europe/London")
    edit("course.toml", "2027-03-19T23:59", "2027-03-28T01:30")
    assert "clocks change" in check()[0]


def test_a_single_variant_is_pointed_out(edit, check):
    single = next(one.number for one in catalogue.every_exercise() if not one.choices)
    edit("course.toml", "2.3", single)
    assert f"line 7: Exercise {single} has a single variant" in check(0)[0]


@pytest.mark.parametrize("typed", ["[n]", "10"])
def test_a_question_must_show_what_its_answer_depends_on(edit, check, typed):
    edit(WORDS, "[[n]]", typed)
    mistake, _count = check()
    assert "depends on n," in mistake and "Write [[n]]" in mistake
    edit(CODE, '"alive":', '"months": 12 * n, "alive":')
    edit(WORDS, f"in {typed} years", "in [[months]] months")
    check(0)


def test_check_shows_an_answer_to_compare(check):
    assert f"n=10, mu=0.02, i=0.05. Answers: premium={1000 * math.exp(-0.2) / 1.05**10:.7g}." in check(0)[-2]


@pytest.mark.parametrize(
    ("code", "words", "number", "note"),
    [
        ("b.py.txt", "b.md.txt", "A.2", "Rename it b.py."),
        ("_b.py", "b.md", "A.2", "no .py file has the same name"),
        ("b.py", "b.md", "A.2", "No assignment sets exercise A.2"),
        ("b.py", "b.md", "1.1", "takes the place of the book's"),
    ],
)
def test_a_second_exercise_that_would_not_show_as_meant(course, check, code, words, number, note):
    for name, source in ((code, CODE), (words, WORDS)):
        text = (course / source).read_text("utf-8").replace("A.1", number)
        (course / "exercises" / name).write_text(text, encoding="utf-8")
    assert any(note in line for line in check(0))


def test_a_rate_in_percent_and_a_past_deadline_are_pointed_out(edit, check):
    edit(CODE, "0.03, 0.04))", "0.03, 4))")
    edit(CODE, "(10, 5, 15, 20, 25)", "(2, 3, 4, 5, 6)")
    edit("course.toml", "2027-03-19", "2020-03-19")
    said = check(0)
    assert "example.py, line" in said[0] and "400%" in said[0] and "That has passed" in said[2]


def test_the_next_command_is_one_that_works_in_a_clone(tmp_path, monkeypatch, capsys):
    monkeypatch.setenv(PROGRAM, "python run.py")
    monkeypatch.chdir(tmp_path)
    assert main(["course", "new", "my course", "--lang", "en"]) == 0
    assert capsys.readouterr().out.endswith('python run.py course check "my course" --lang en\n')


@pytest.mark.parametrize("page", ["teachers.md", "zh/teachers.md"])
def test_the_recipes_for_teachers_compute_what_they_say(page):
    text = (book_root() / "book" / page).read_text("utf-8")
    names, answers = vars(lifecon_core) | {"x": 40, "n": 10, "i": 0.03}, []
    for line in re.findall(r"`((?:basis|answer) = .*?)`", text):
        exec(line, names)
        answers.append(names.get("answer"))
    life, v = names["basis"].life, 1 / 1.03

    def due(x, n):
        return sum(v**k * life.p(x, k) for k in range(n))

    term = 1 - (1 - v) * due(40, 10) - v**10 * life.p(40, 10)
    known = [term, due(40, 66), 1 / due(40, 10) - (1 - v), 1 - due(45, 61) / due(40, 66)]
    assert answers[1:] == pytest.approx([1000 * one for one in known])


def test_a_copied_exercise_needs_its_own_number(course, check):
    for name in (CODE, WORDS):
        (course / name.replace("example", "second")).write_bytes((course / name).read_bytes())
    assert "declared twice" in check()[0]


def test_a_mended_file_is_read_again_and_may_replace_the_books(course, edit, check):
    edit(CODE, '"A.1"', '"2.3"')
    assert "A.1" in check()[0]
    edit("course.toml", ', "A.1"', "")
    check(0)
    with opened(course):
        assert catalogue.find("2.3").part_names == ("premium",)
    assert "mean" in catalogue.find("2.3").part_names
    assert not list(course.rglob("__pycache__"))


def test_the_course_reaches_a_child_process_with_no_zones_of_the_system(course):
    code = "from lifecon.homework import catalogue; print(catalogue.chapter_numbers()[-1])"
    code += "; from lifecon.cli import main; import sys; sys.exit(main(['course', 'check', sys.argv[1]]))"
    with opened(course):
        environment = os.environ | {"PYTHONTZPATH": ""}
        said = subprocess.check_output(
            [sys.executable, "-c", code, course], env=environment, encoding="utf-8"
        )
    assert said.startswith("A\n") and "2027-03-19 23:59 (Asia/Shanghai)" in said
    assert "A" not in catalogue.chapter_numbers()


def test_the_fingerprints_cover_the_course(course, edit):
    def fingerprints():
        with opened(course):
            return layout.engine_fingerprint(), layout.site_fingerprint(book_root(), True)

    first = fingerprints()
    edit("course.toml", "03-26", "03-27")
    second = fingerprints()
    edit(WORDS, "A gift", "A present")
    assert second[0] == first[0] != layout.engine_fingerprint() and second[1] != first[1]
    assert not set(fingerprints()) & set(second)
