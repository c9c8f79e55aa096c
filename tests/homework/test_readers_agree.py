"""The page's script and Python must give the same verdict on everything."""

import json
import random
from math import isclose

import pytest

from lifecon.homework import catalogue
from lifecon.homework import page as page_view
from lifecon.homework.answers import Answers
from lifecon.homework.marking import mark
from lifecon.homework.parts import Choice, Formula
from lifecon.homework.spelling import CHARACTERS, FRACTIONS, GREEK, SUPERSCRIPTS, UNITS, WORDS
from lifecon.homework.students import clean_id, variant_for
from lifecon.homework.text import fill_formula

MARK = """(cases) => JSON.stringify(JSON.parse(cases).map(([number, index, name, typed]) => {
  const exercise = [...LifeconHomework.chapters.values()].flat().find((one) => one.number === number);
  const part = exercise.variants[index].parts.find((part) => part.name === name);
  const { outcome, message, reading, slip } = LifeconHomework.mark(part, typed);
  return [outcome, slip === undefined ? message : part.slips.findIndex(([text]) => text === slip), reading];
}))"""


@pytest.fixture
def scripts(page, tmp_path):
    """A bare page with the homework script and every chapter's data."""
    (tmp_path / "homework.js").write_text(page_view.script(), encoding="utf-8")
    (tmp_path / "index.html").write_text('<meta charset="utf-8"><script src="homework.js"></script>')
    page.goto((tmp_path / "index.html").as_uri())
    for number in catalogue.chapter_numbers():
        page.add_script_tag(content=page_view.chapter_script(number))
    return page


def marked_on(page, cases):
    # As one string, since Playwright is slow to pass a long list.
    return json.loads(page.evaluate(MARK, json.dumps(cases)))


def disagreements(page, cases):
    """Each case is an exercise's number, an index into its variants, a part's name and the text typed."""
    variants = {exercise.number: exercise.every_variant() for exercise in catalogue.every_exercise()}
    found = []
    for case, (outcome, message, reading) in zip(cases, marked_on(page, cases), strict=True):
        variant = variants[case[0]][case[1]]
        verdict, slips = mark(variant, *case[2:]), list(variant.part(case[2]).slips)
        expected = slips.index(verdict.slip) if verdict.slip in slips else verdict.message
        # The value after "=" is only for show, and each language writes very large ones in its own way.
        if (outcome, message, reading.split(" = ")[0]) != (
            verdict.outcome,
            expected,
            verdict.reading.split(" = ")[0],
        ):
            found.append((case, verdict, outcome, message, reading))
    return found[:5]


def test_on_the_table_of_typed_answers(scripts, typed_answers):
    cases = [[case["exercise"], 0, case["part"], case["typed"]] for case in typed_answers]
    assert [verdict[0] for verdict in marked_on(scripts, cases)] == [
        case["outcome"] for case in typed_answers
    ]
    assert disagreements(scripts, cases) == []


def test_on_every_key_and_slip_of_every_variant(scripts):
    cases = []
    for exercise in catalogue.every_exercise():
        for index, variant in enumerate(exercise.every_variant()):
            for part in variant.problem.parts:
                if isinstance(part, Choice):
                    answers = part.letters
                elif isinstance(part, Formula):
                    answers = [
                        fill_formula(text, variant.values) for text in (part.written, *part.slips.values())
                    ]
                else:
                    answers = [f"{part.key:.2g}", f"{part.key:.4g}", repr(part.key * 1.005)]
                    answers += [f"{slip:.4g}" for slip in part.slips.values()]
                    answers += [
                        repr(slip) for slip in part.slips.values() if isclose(slip, part.key, rel_tol=1e-3)
                    ]
                cases += [[exercise.number, index, part.name, typed] for typed in answers]
    assert disagreements(scripts, cases) == []


def expression(rng, depth):
    if depth == 0:
        return rng.choice(
            [
                "t",
                "60",
                "1",
                "0",
                "0,5",
                "2e1",
                "4/9",
                "e",
                "5%",
                "1 000",
                "0.4444",
                "3万",
                "1e308",
                "4,444",
                "4e -1",
            ]
        )
    forms = [
        "{}+{}",
        "{}-{}",
        "{}*{}",
        "{}/{}",
        "{}^{}",
        "({})({})",
        "({}){}",
        "-{}",
        "({})²",
        "ln({})",
        "exp {}",
    ]
    forms += ["√{}", "min({},{})", "max({};{})", r"\frac{{{}}}{{{}}}", "abs({})", "|{}|", "ln|{}|", "{} {}"]
    return rng.choice(forms).format(*(expression(rng, rng.randrange(depth)) for _ in range(2)))


def test_on_generated_input(scripts):
    rng = random.Random(2)
    rare = [
        *CHARACTERS,
        *SUPERSCRIPTS,
        *FRACTIONS,
        *GREEK,
        *UNITS,
        *WORDS,
        *"=<!…·零元\\_xX😀İ",
        "log10(",
        "——",
        "元²",
        " 10^",
        "P(T>t)=",
        "\0",
        *"|||,;:年负是为每",
        *[
            "答：",
            "元/年",
            "(万元)",
            " a year",
            " million",
            " percent",
            " is ",
            "e -",
            " E ",
            ",123",
            "about ",
        ],
    ]
    common = [*"0123456789" * 2, *".,' ()+-*/^et", "000", "444"]
    typed = [expression(rng, 4) for _ in range(3000)]
    typed += ["".join(rng.choices(common, k=rng.randint(1, 9))) for _ in range(3000)]
    typed += ["".join(rng.choices([*"0159.,' 万亿千零", "000"], k=rng.randint(1, 9))) for _ in range(2000)]
    for text in typed[:4000]:
        at = rng.randint(0, len(text))
        typed.append(text[:at] + rng.choice(rare) + text[at:])
    for piece in [
        *rare,
        *common,
        "1万",
        "1,1",
        "1 ",
        "2^",
        "(1+",
        "ln^",
        "ln^(",
        "√(",
        "-(",
        "2^(",
        "frac(1)(",
    ]:
        typed += [piece * (499 // len(piece)) + "1", piece * 50 + "1" + ")" * 50]
    cases = [[*part, text] for text in typed for part in (("2.3", 0, "mean"), ("1.1", 0, "survival"))]
    assert disagreements(scripts, cases) == []
    outcomes = [mark(catalogue.find("1.1").variant(), "survival", text).outcome for text in typed]
    assert 0.2 < outcomes.count("unreadable") / len(outcomes) < 0.8


def test_on_student_ids(scripts):
    rng = random.Random(3)
    ids = [
        "".join(
            rng.choices("0123456789abXY ０９ｚ\u3000\u200b\u2066\xad–−\ufe0f张é😀ß", k=rng.randint(1, 12))
        )
        for _ in range(1000)
    ]
    script = (
        "(ids) => ids.map(LifeconHomework.cleanId).map((id) => [id, LifeconHomework.variantFor(id, '2.3')])"
    )
    assert scripts.evaluate(script, ids) == [
        [clean_id(one), variant_for(clean_id(one), "2.3")] for one in ids
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "gbk"])
def test_on_files_saved_again_by_notepad(scripts, encoding):
    data = Answers("A1", "学生甲").to_bytes().decode().encode(encoding)
    name = scripts.evaluate(
        "(bytes) => LifeconHomework.parseAnswers(Uint8Array.from(bytes)).name", list(data)
    )
    assert name == "学生甲"


def test_on_damaged_files(scripts, damaged_files):
    script = """(files) => files.map((bytes) => {
      try { LifeconHomework.parseAnswers(Uint8Array.from(bytes, (c) => c.charCodeAt(0))); }
      catch (fault) { return fault.message.slice(0, 3); }
    })"""
    assert scripts.evaluate(script, [data.decode("latin-1") for data in damaged_files]) == ["it "] * len(
        damaged_files
    )
