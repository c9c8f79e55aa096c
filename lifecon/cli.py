"""The `lifecon` command. Each subcommand imports what it needs, so that a second start is quick."""

import argparse
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any, NoReturn

from .causes import cause
from .console import prepare_streams
from .locale import N_, _, explain
from .locale.system import languages, system_language
from .surroundings import EDITIONS, LANGUAGE, SYSTEM_LANGUAGE, program, setting

INTERRUPTED = 130
# argparse passes its own words through gettext. These are the ones that our commands can show.
_ARGPARSE_WORDS = (
    N_("usage: "),
    N_("options"),
    N_("positional arguments"),
    N_("show this help message and exit"),
    N_("argument %(argument_name)s: %(message)s"),
    N_("invalid choice: %(value)r (choose from %(choices)s)"),
    N_("ambiguous option: %(option)s could match %(matches)s"),
    N_("ignored explicit argument %r"),
    N_("expected one argument"),
    N_("the following arguments are required: %s"),
    N_("unrecognized arguments: %s"),
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, _("{command}: {fault}. See {command} --help.", command=self.prog, fault=message) + "\n")


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(_("{text} is not a port number from 0 to 65535", text=repr(text)))
    return int(text)


def _condition(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise argparse.ArgumentTypeError(
            _("{text} should have the form K=V, as in Sex=Male", text=repr(text))
        )
    return key.strip(), value.strip()


def _column(text: str) -> int | str:
    return int(text) if text.isdecimal() else text


def _add_server_options(parser: argparse.ArgumentParser, port_help: str) -> None:
    # Suppressed defaults let these stand before or after a subcommand.
    absent = argparse.SUPPRESS
    parser.add_argument("--port", type=_port, default=absent, help=port_help)
    parser.add_argument("--no-browser", action="store_true", default=absent, help=_("only print the address"))


def _add_course_option(parser: argparse.ArgumentParser, words: str = "") -> None:
    words = words or _("add the assignments and exercises of this course")
    parser.add_argument("--course", type=Path, default=argparse.SUPPRESS, metavar="DIR", help=words)


def _add_language_option(parser: argparse.ArgumentParser) -> None:
    words = _("the language; a build makes only that edition (default: the course's, or the system's)")
    parser.add_argument("--lang", choices=languages(), default=argparse.SUPPRESS, help=words)


def _chosen_language(arguments: Sequence[str] | None) -> dict[str, str]:
    """Read ahead of the other arguments, since the help and their faults are in that language."""
    parser = argparse.ArgumentParser(add_help=False, exit_on_error=False)
    _add_language_option(parser)
    with suppress(argparse.ArgumentError):
        if "lang" in (args := parser.parse_known_args(arguments)[0]):
            return {LANGUAGE: args.lang, EDITIONS: args.lang}
    return {}


def _parser() -> argparse.ArgumentParser:
    vars(argparse)["_"] = lambda words: _(words) if words in _ARGPARSE_WORDS else words
    parser = _Parser(
        prog=program(),
        description=_(
            "Life Contingencies, an interactive textbook. With no command: build the book if it "
            "has changed, serve it on this computer and open it in a browser."
        ),
    )
    parser.add_argument(
        "--version",
        action="version",
        version=f"lifecon {version('lifecon')}",
        help=_("show the version and exit"),
    )
    _add_server_options(parser, _("the port on 127.0.0.1 (default: 8000)"))
    _add_course_option(parser)
    parser.set_defaults(run=_serve)
    commands = parser.add_subparsers(title=_("commands"), metavar="COMMAND")

    build = commands.add_parser("build", help=_("write the static site"))
    build.add_argument(
        "--out",
        type=Path,
        default="_build/html",
        metavar="DIR",
        help=_("the folder for the site (default: _build/html)"),
    )
    build.add_argument("--no-solutions", action="store_true", help=_("leave out the exercises' solutions"))
    _add_course_option(build)
    build.set_defaults(run=_build)

    draft = commands.add_parser("draft", help=_("build only the pages that you are writing"))
    draft.add_argument("pages", nargs="+", metavar="PAGE", help=_("a page's name, such as survival"))
    _add_course_option(draft)
    draft.set_defaults(run=_draft)

    lab = commands.add_parser("lab", help=_("write the chapters as notebooks and open JupyterLab"))
    lab.add_argument(
        "folder",
        type=Path,
        nargs="?",
        default="notebooks",
        metavar="DIR",
        help=_("the folder for the notebooks (default: notebooks)"),
    )
    lab.add_argument("--write-only", action="store_true", help=_("write the notebooks and stop"))
    _add_server_options(lab, _("the port on 127.0.0.1 (default: the first free one from 8888)"))
    _add_course_option(lab)
    lab.set_defaults(run=_lab)

    course = commands.add_parser("course", help=_("start or check a course of your own"))
    actions = course.add_subparsers(title=_("commands"), metavar="COMMAND", required=True)
    for name, run, words in (
        ("new", _course_new, _("write a working course to edit")),
        ("check", _course_check, _("find the mistakes in a course, and try its exercises")),
    ):
        action = actions.add_parser(name, help=words)
        action.add_argument("folder", type=Path, metavar="DIR", help=_("the course's folder"))
        action.set_defaults(run=run)
        _add_language_option(action)

    mark = commands.add_parser("mark", help=_("mark a class's answer files"))
    mark.add_argument(
        "paths",
        type=Path,
        nargs="+",
        metavar="FILE_OR_DIR",
        help=_("answer files, or folders or zips of them"),
    )
    mark.add_argument(
        "-o",
        "--output",
        type=Path,
        default="grades.csv",
        help=_("the gradebook, .csv or .xlsx (default: grades.csv)"),
    )
    _add_course_option(mark, _("mark by this course's assignments, deadlines and class list"))
    mark.add_argument("--assignment", metavar="ID", help=_("mark only this assignment of the course"))
    mark.set_defaults(run=_mark)

    table = commands.add_parser("table", help=_("show what is read from a life-table file"))
    table.add_argument("path", type=Path, metavar="FILE", help=_("a CSV, text, Excel or XTbML file"))
    table.add_argument(
        "--column", type=_column, metavar="C", help=_("a number from 1, or words of its header")
    )
    table.add_argument("--sheet", metavar="S", help=_("the sheet of a workbook"))
    table.add_argument(
        "--where",
        type=_condition,
        action="append",
        metavar="K=V",
        help=_("pick a stacked table; may be repeated"),
    )
    table.add_argument(
        "--holds", choices=["qx", "lx", "mx"], help=_("what it holds, if the file does not say")
    )
    table.add_argument(
        "--per", type=int, metavar="N", help=_("its scale, such as 1000, if the file does not say")
    )
    table.add_argument("--csv", action="store_true", help=_("print age,qx"))
    table.set_defaults(run=_table)
    for command in (parser, build, draft, lab, mark, table):
        _add_language_option(command)
    return parser


@contextmanager
def _course(args: argparse.Namespace) -> Iterator[Any]:
    """The course, if there is one. The site opens in its language."""
    if "course" not in args:
        yield None
        return
    from .course.opening import opened

    with opened(args.course) as course:
        order = dict.fromkeys([course.language or "en", *languages()])
        with setting({} if "lang" in args else {EDITIONS: ",".join(order)}):
            yield course


def _serve(args: argparse.Namespace) -> int:
    from .site.serve import DEFAULT_PORT, serve

    with _course(args):
        serve(getattr(args, "port", DEFAULT_PORT), browser="no_browser" not in args)
    return 0


def _build(args: argparse.Namespace) -> int:
    from .site.build import build, refuse_to_publish

    with _course(args) as course:
        if course:
            refuse_to_publish([course.folder / "exercises", course.roster], args.out)
        build(args.out, solutions=not args.no_solutions)
    return 0


def _draft(args: argparse.Namespace) -> int:
    from .site.draft import draft

    with _course(args):
        draft(args.pages)
    return 0


def _lab(args: argparse.Namespace) -> int:
    from .site.lab import open_lab
    from .site.notebook_folder import write_notebooks
    from .site.serve import checked_port

    port = checked_port(args.port) if "port" in args else None
    with _course(args):
        front = write_notebooks(args.folder)
        if not args.write_only:
            open_lab(args.folder, port, browser="no_browser" not in args, front=front)
    return 0


def _course_new(args: argparse.Namespace) -> int:
    from .course.command import new_command

    return new_command(args.folder)


def _course_check(args: argparse.Namespace) -> int:
    from .course.command import check_command

    return check_command(args.folder)


def _mark(args: argparse.Namespace) -> int:
    from .gradebook.command import mark_command

    return mark_command(args.paths, args.output, getattr(args, "course", None), args.assignment)


def _table(args: argparse.Namespace) -> int:
    from .tablefiles.command import table_command

    where = dict(args.where) if args.where else None
    return table_command(args.path, args.column, args.sheet, where, args.csv, args.holds, args.per)


def main(arguments: Sequence[str] | None = None) -> int:
    prepare_streams()
    with setting({SYSTEM_LANGUAGE: system_language()} | _chosen_language(arguments)):
        return _run(arguments)


def _run(arguments: Sequence[str] | None) -> int:
    try:
        args = _parser().parse_args(arguments)
        status: int = args.run(args)
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        print(_("Stopped."), file=sys.stderr)
        return INTERRUPTED
    except BrokenPipeError:
        # As under `| head`: the reader has what it wanted, and Python must not try to flush again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        print(
            f"lifecon: {error.filename}: {cause(error)}." if error.filename else f"lifecon: {cause(error)}.",
            file=sys.stderr,
        )
        return 1
    except ValueError as error:
        print(f"lifecon: {explain(error)}", file=sys.stderr)
        return 1


if __name__ == "__main__":
    sys.exit(main())
