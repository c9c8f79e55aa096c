"""What a teaching platform exports, and what students put into it."""

import io
import json
import zipfile

import pytest

from lifecon.cli import main
from lifecon.gradebook import arrivals
from lifecon.homework.answers import Answers

WORK = Answers("A").to_bytes()


def zipped(members, encoding="", method=zipfile.ZIP_DEFLATED):
    """With an encoding, the names are in it and not flagged, as Windows and a Mac write them."""

    class Info(zipfile.ZipInfo):
        def _encodeFilenameFlags(self):
            return self.filename.encode(encoding), self.flag_bits & ~0x800

    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in members.items():
            archive.writestr(Info(name) if encoding else name, content, method)
    return data.getvalue()


@pytest.fixture
def found(tmp_path):
    def read(data, name="class.zip"):
        (tmp_path / name).write_bytes(data)
        listed = list(arrivals.arrivals([tmp_path / name], lambda path: False))
        assert [path.name for path in tmp_path.iterdir()] == [name]
        return {one.name.removeprefix(f"{name}/"): one.fault or one.data for one in listed}

    return read


@pytest.mark.parametrize("encoding", ["", "gbk", "utf-8"])
def test_a_platforms_export(found, encoding):
    mac = {"作业/": b"", "作业/答案.json": WORK, "__MACOSX/作业/._答案.json": b"\0\5", "作业/.DS_Store": b""}
    members = {
        "精算1班/张三.zip": zipped(mac, "utf-8"),
        "精算1班\\李四\\a.txt": WORK,
        "../王五.json": WORK,
        "照片.JPG": b"\xff\xd8",
        "报告.docx": zipped({"word/document.xml": b"<w/>"}),
        "赵六.rar": b"Rar!\x1a\x07",
        "钱七.zip": b"7z\xbc\xaf\x27\x1c",
        "孙八.zip": zipped({"a.json": WORK})[:-30],
        "Thumbs.db": b"",
    }
    files = found(zipped(members, encoding))
    for name in ("精算1班/张三.zip/作业/答案.json", "精算1班/李四/a.txt", "../王五.json"):
        assert files.pop(name) == WORK
    assert files.pop("照片.JPG") == files.pop("报告.docx") == "it is not an answer file"
    assert "a .rar archive; unpack it" in files.pop("赵六.rar") and "a .7z archive" in files.pop("钱七.zip")
    assert "damaged" in files.pop("孙八.zip") and not files


@pytest.mark.parametrize(("name", "encoding"), [("1-钱一.json", "gbk"), ("1-José.json", "utf-8")])
def test_a_name_that_reads_in_both_encodings(found, name, encoding):
    assert list(found(zipped({name: WORK}, encoding))) == [name]


def test_a_cover_sheet_for_each_student_does_not_bury_the_rest(tmp_path, capsys):
    members = {f"S{k}/a.json": Answers(f"S{k}").to_bytes() for k in range(11)}
    (tmp_path / "class.zip").write_bytes(zipped(members | {f"S{k}/cover.doc": b"" for k in range(12)}))
    assert main(["mark", str(tmp_path / "class.zip"), "-o", str(tmp_path / "g.csv")]) == 0
    said = capsys.readouterr().out
    assert "Passed over 11" in said and said.count("cover.doc") == said.count("S11/cover.doc") == 1
    assert (tmp_path / "g-report.html").read_text("utf-8").count("cover.doc") == 12


def test_pasted_text_in_a_zip_is_marked(tmp_path):
    rest = json.dumps(json.loads(WORK), separators=(",", ":"))[1:]
    pasted = f'老师好：\r\n{{"copy":{len(rest)},{rest[:30]}\r\n{rest[30:]}\r\n谢谢'.encode("gbk")
    (tmp_path / "class.zip").write_bytes(zipped({"张三.txt": pasted}, "gbk"))
    assert main(["mark", str(tmp_path / "class.zip"), "-o", str(tmp_path / "g.csv")]) == 0
    row = (tmp_path / "g.csv").read_text("utf-8-sig").splitlines()[1]
    assert row.startswith("A,") and "class.zip/张三.txt" in row


def test_depth(found):
    data = WORK
    for depth in range(arrivals.MAX_DEPTH):
        data = zipped({"a.zip" if depth else "a.json": data})
    assert list(found(data).values()) == [WORK]
    assert "only 4 deep" in found(zipped({"a.zip": data}))["a.zip/a.zip/a.zip/a.zip"]


def test_one_students_oversized_zip_is_refused_unread_and_the_rest_are_read(found, monkeypatch):
    swollen = zipped({f"{k}.json": b" " * 4_000_000 for k in range(8)})
    data = zipped({"a.zip": swollen, "b.json": b" " * 5_000_001, "c.json": WORK})
    read, unpacked = [], arrivals._unpacked
    monkeypatch.setattr(
        arrivals, "_unpacked", lambda zip, info: read.append(info.filename) or unpacked(zip, info)
    )
    files = found(data)
    assert "100 times its size" in files["a.zip"] and "over 5 MB" in files["b.json"]
    assert read == ["a.zip", "c.json"] and files["c.json"] == WORK


def test_zips_inside_a_zip_share_its_limit(found):
    inner = zipped({f"{k}.json": b" " * 4_000_000 for k in range(3)})
    files = found(zipped({f"{k}.zip": inner for k in range(3)}))
    assert "0.zip/0.json" in files and "100 times" in files["2.zip"]


def test_too_many_files_are_refused_before_their_list_is_read(found, monkeypatch):
    monkeypatch.setattr(
        zipfile, "ZIP_FILECOUNT_LIMIT", 2
    )  # so that a small zip has the record of a large one
    monkeypatch.setattr(arrivals, "MAX_ENTRIES", 3)
    three, four = (zipped({f"{k}.json": WORK for k in range(count)}) for count in (3, 4))
    assert len(found(three)) == 3
    assert "over 3 files" in found(zipped({"a.zip": three}))["a.zip"]
    monkeypatch.setattr(zipfile, "ZipFile", None)
    assert "over 3 files" in found(four)["class.zip"]


def test_members_that_cannot_be_read_are_named(found):
    stored = zipped({"a.json": WORK, "b.json": b"{}"}, method=zipfile.ZIP_STORED)
    files = found(stored.replace(b"lifecon", b"LIFECON"))
    assert "damaged" in files["a.json"] and files["b.json"] == b"{}"
    locked = bytearray(stored)
    locked[stored.index(b"PK\1\2") + 8] |= 1
    assert "password" in found(locked)["a.json"]
    assert "unusual way" in found(zipped({"a.json": WORK}, method=zipfile.ZIP_BZIP2))["a.json"]
    assert "empty" in found(zipped({}))["class.zip"]
