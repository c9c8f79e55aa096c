"""What was handed in: files, folders, zips and zips inside zips. Nothing is unpacked to the disk."""

import io
import re
import stat
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple

from ..causes import cause
from ..homework.answers import MAX_BYTES
from ..homework.students import clean_id
from ..locale import _

MAX_DEPTH = 4
MAX_ENTRIES = 50_000
MAX_INNER_BYTES = 200_000_000  # a zip inside a zip is held in memory
MAX_UNPACKED = 4_000_000_000
# Answer files pack to about a twentieth. What packs far tighter is not homework.
MAX_RATIO, ANY_RATIO_BELOW = 100, 20_000_000
_ENTRY_COST = 2_000  # in bytes, so that empty files count too

_ZIP = (b"PK\x03\x04", b"PK\x05\x06")
_OTHER_ARCHIVES = {b"Rar!\x1a": ".rar", b"7z\xbc\xaf": ".7z", b"\x1f\x8b": ".gz"}
_PACKED = {*_OTHER_ARCHIVES.values(), ".tar", ".tgz"}
_ATTACHMENT = re.compile(r"\.(pdf|jpe?g|png|gif|bmp|heic|webp|(doc|xls|ppt)x?|od[tsp]|wps|pages|mp[34]|mov)")
_CLUTTER = re.compile(r"\.[^.].*|__MACOSX|Thumbs\.db|desktop\.ini|~\$.*", re.I | re.S)


class Arrival(NamedTuple):
    """A file's content, or the reason why there is none."""

    place: str  # its whole path, through any archives
    name: str  # likewise, without the folders on the disk
    data: bytes = b""
    fault: str = ""

    def refused(self, fault: str) -> "Arrival":
        return self._replace(data=b"", fault=fault)

    @property
    def is_attachment(self) -> bool:
        """A picture or a document, as a student's working or a platform's cover sheet would be."""
        return bool(_ATTACHMENT.fullmatch(_suffix(self.name)))

    def words(self) -> set[str]:
        """What in its path could be a student's ID or name."""
        return set(map(clean_id, re.findall(r"[A-Za-z0-9]+|[^\W\dA-Za-z_]+", self.place)))


@dataclass
class _Allowance:
    """What an archive may still unpack. It draws on that of the archive around it too."""

    size: int
    entries: int
    outer: "_Allowance | None"

    def spend(self, size: int, entries: int) -> None:
        if entries > self.entries:
            raise _too_many()
        if size > self.size:
            raise ValueError(
                _(
                    "it unpacks to over {ratio} times its size or over {size} GB, which are the limits; "
                    "unpack the answer files yourself, and give their folder",
                    ratio=MAX_RATIO,
                    size=MAX_UNPACKED // 10**9,
                )
            )
        if self.outer:
            self.outer.spend(size, entries)
        self.size -= size
        self.entries -= entries


def arrivals(paths: Iterable[Path], is_ours: Callable[[Path], bool]) -> Iterator[Arrival]:
    """Every file once, whatever its name, so that a student who handed in the wrong thing is noticed."""
    seen: set[Path] = set()
    for path in paths:
        inside = sorted(path.rglob("*")) if path.is_dir() else None
        for file in [path] if inside is None else inside:
            wanted = inside is None or (_is_file(file) and not _is_clutter(file.relative_to(path).parts))
            if wanted and (real := file.resolve()) not in seen and not is_ours(real):
                seen.add(real)
                yield from _on_disk(file)


def _is_file(path: Path) -> bool:
    """One that cannot be reached counts, as when its path is too long for Windows, so that it is reported."""
    try:
        return stat.S_ISREG(path.stat().st_mode)
    except OSError:
        return True


def _is_clutter(parts: Iterable[str]) -> bool:
    return any(map(_CLUTTER.fullmatch, parts))


def _on_disk(path: Path) -> Iterator[Arrival]:
    arrival = Arrival(str(path), path.name)
    try:
        with path.open("rb") as file:
            yield from _opened(arrival, file, 0, None)
    except OSError as error:
        yield arrival.refused(_("it cannot be opened ({cause})", cause=cause(error)))


def _opened(arrival: Arrival, file: IO[bytes], depth: int, outer: _Allowance | None) -> Iterator[Arrival]:
    data, suffix = file.read(MAX_BYTES + 1), _suffix(arrival.name)
    packed = next((kind for start, kind in _OTHER_ARCHIVES.items() if data.startswith(start)), "")
    if packed or suffix in _PACKED:
        yield arrival.refused(_other_archive(packed or suffix))
    elif data.startswith(_ZIP) and not _ATTACHMENT.fullmatch(suffix):  # Word's files are zips too
        yield from _archive(arrival, file, depth + 1, outer)
    elif suffix == ".zip" and b"lifecon-answers" not in data:
        yield arrival.refused(_damaged())
    else:
        yield arrival._replace(data=data)


def _archive(arrival: Arrival, file: IO[bytes], depth: int, outer: _Allowance | None) -> Iterator[Arrival]:
    """Past a limit the archive is refused by its list of contents, before any of them is read."""
    size = file.seek(0, io.SEEK_END)
    allowance = _Allowance(min(MAX_UNPACKED, ANY_RATIO_BELOW + MAX_RATIO * size), MAX_ENTRIES, outer)
    try:
        if depth > MAX_DEPTH:
            raise ValueError(
                _("zips are opened only {depth} deep; unpack this one yourself", depth=MAX_DEPTH)
            )
        archive = _listed(file, size)
        members = [
            (info, Arrival(f"{arrival.place}/{name}", f"{arrival.name}/{name}", fault=_unread(info, name)))
            for info, name in zip(archive.infolist(), _names(archive), strict=True)
            if not name.endswith("/") and not _is_clutter(name.split("/"))
        ]
        cost = sum(_ENTRY_COST + (0 if member.fault else info.file_size) for info, member in members)
        allowance.spend(cost, len(archive.infolist()))
        if not members:
            raise ValueError(_("it is an empty archive"))
    except ValueError as fault:
        yield arrival.refused(str(fault))
        return
    for info, member in members:
        if member.fault:
            yield member
        elif (data := _unpacked(archive, info)) is None:
            yield member.refused(_damaged())
        else:
            yield from _opened(member, io.BytesIO(data), depth, allowance)


def _listed(file: IO[bytes], size: int) -> zipfile.ZipFile:
    # A list of millions takes long even to read. From 65,535 on, their number is in this record.
    file.seek(max(0, size - 66_000))
    record = re.search(rb"PK\x06\x06.{28}(.{8}).{16}PK\x06\x07.{16}PK\x05\x06", file.read(), re.S)
    if record and int.from_bytes(record[1], "little") > MAX_ENTRIES:
        raise _too_many()
    try:
        return zipfile.ZipFile(file)
    except Exception:  # A damaged archive fails in a dozen unrelated ways.
        raise ValueError(_damaged()) from None


def _unpacked(archive: zipfile.ZipFile, info: zipfile.ZipInfo) -> bytes | None:
    with suppress(Exception), archive.open(info) as member:
        return member.read(info.file_size + 1)  # With no size it would unpack first, and cut afterwards.
    return None


def _unread(info: zipfile.ZipInfo, name: str) -> str:
    """Why a member is not worth unpacking, if it is not."""
    suffix = _suffix(name)
    if suffix in _PACKED:
        return _other_archive(suffix)
    if _ATTACHMENT.fullmatch(suffix):
        return _("it is not an answer file")
    if info.flag_bits & 1:
        return _("it has a password; unpack the zip yourself, and give its folder")
    # Python cannot bound the memory that the other methods take.
    if info.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        return _("it is packed in an unusual way; unpack the zip yourself, and give its folder")
    if suffix == ".zip" and info.file_size > MAX_INNER_BYTES:
        return _(
            "it is a zip of over {size} MB inside another; unpack the outer one",
            size=MAX_INNER_BYTES // 10**6,
        )
    if suffix != ".zip" and info.file_size > MAX_BYTES:
        return _("it is over {size} MB, too large for an answer file", size=MAX_BYTES // 10**6)
    return ""


def _names(archive: zipfile.ZipFile) -> list[str]:
    """A Mac writes UTF-8 without saying so, and Chinese Windows writes GBK. zipfile takes both for cp437."""
    names = {info: info.orig_filename for info in archive.infolist()}
    unsure = {info: name.encode("cp437") for info, name in names.items() if not info.flag_bits & 0x800}
    is_gbk = _only_passes_for_utf8(b"/".join(unsure.values()))
    for encoding in ["gb18030"] if is_gbk else ["utf-8", "gb18030"]:
        with suppress(UnicodeDecodeError):
            names |= {info: name.decode(encoding) for info, name in unsure.items()}
            break
    return [names[info].replace("\\", "/") for info in archive.infolist()]


def _only_passes_for_utf8(data: bytes) -> bool:
    """钱一 in GBK is also Ǯһ in UTF-8. A real accent stands beside a plain letter."""
    try:
        data.decode("gb2312")  # the common characters
        text = data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return not re.search("[\u0800-\U0010ffff]|[A-Za-z][\x80-\u07ff]|[\x80-\u07ff][A-Za-z]", text)


def _suffix(name: str) -> str:
    return PurePosixPath(name).suffix.lower()


def _other_archive(kind: str) -> str:
    return _(
        "it is a {kind} archive; unpack it with 7-Zip or WinRAR and give its folder, or ask for a .zip",
        kind=kind,
    )


def _damaged() -> str:
    return _("it is in a damaged zip, or is one; download it again")


def _too_many() -> ValueError:
    return ValueError(
        _("it holds over {count:,} files, which is the limit; give them in smaller zips", count=MAX_ENTRIES)
    )
