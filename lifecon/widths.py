"""The room that text takes in a terminal, a spreadsheet or a figure."""

from unicodedata import combining, east_asian_width


def text_width(text: str) -> int:
    """A Chinese character takes two places and an accent none."""
    return sum(2 if east_asian_width(c) in "WF" else not combining(c) for c in text)


def padding(text: str, room: int) -> str:
    """The spaces that fill the room.

    >>> padding("age", 5), padding("年龄", 5)
    ('  ', ' ')
    """
    return " " * (room - text_width(text))
