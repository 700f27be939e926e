"""The zip archive of a workbook: its parts, and how they refer to each other."""

import io
import posixpath
import re
import zipfile
import zlib
from pathlib import Path
from typing import IO, NamedTuple, NoReturn
from urllib.parse import unquote
from xml.etree.ElementTree import Element

from defusedxml import ElementTree

from xltcc.errors import InputError

MAX_UNZIPPED = 200_000_000
TRIM_THE_SHEET = (
    "Empty cells count if they are formatted: select all the rows below the last one in use, "
    "delete them, and save"
)
Parts = dict[str, bytes]

_TYPES = "[Content_Types].xml"
_COMPOUND_FILE = bytes.fromhex("d0cf11e0a1b11ae1")
_OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/"
_ENCODING = re.compile(r"""\A<\?xml[^>]*?encoding=["']([\w.-]+)["'][^>]*>""")


class Relationship(NamedTuple):
    id: str
    kind: str
    target: str


def read_parts(source: str | Path | bytes) -> Parts:
    """Every part of the archive, by name."""
    try:
        with io.BytesIO(source) if isinstance(source, bytes) else Path(source).open("rb") as file:
            if not (start := file.read(8)):
                raise InputError("it is empty, so it was damaged in saving or copying")
            if start == _COMPOUND_FILE:
                raise InputError(
                    "it is an old .xls file or is encrypted; save it as .xlsx without a password"
                )
            return _unzipped(file)
    except OSError as error:
        raise InputError(error.strerror or "it is damaged") from None
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, UnicodeError):
        raise InputError("it is damaged, or is not an .xlsx or .xlsm workbook") from None


def _unzipped(file: IO[bytes]) -> Parts:
    with zipfile.ZipFile(file) as archive:
        entries = [entry for entry in archive.infolist() if not entry.is_dir()]
        _refuse_other_formats({entry.filename for entry in entries})
        if (size := sum(entry.file_size for entry in entries)) > MAX_UNZIPPED:
            largest = max(entries, key=lambda entry: entry.file_size).filename
            raise InputError(
                f"it is {size / 1e6:,.0f} MB unzipped; the limit is {MAX_UNZIPPED // 10**6} MB"
                + (f". {TRIM_THE_SHEET}" if "worksheets/" in largest else "")
            )
        parts = {}
        for entry in entries:
            if entry.flag_bits & 1:
                raise InputError("it is encrypted; save it as .xlsx without a password")
            if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(entry) as part:
                # With a size, a part that understates its own is never unpacked beyond it.
                parts[entry.filename] = data = part.read(entry.file_size + 1)
            if entry.filename.endswith((".xml", ".rels")) and b"<!DOCTYPE" in as_utf8(data):
                refuse_entities()
        return parts


def _refuse_other_formats(names: set[str]) -> None:
    if {"mimetype", "content.xml"} <= names:
        raise InputError(
            "it is an OpenDocument file (.ods); in LibreOffice, use Save As and choose .xlsx"
        )
    if "xl/workbook.bin" in names:
        raise InputError("it is a binary workbook (.xlsb); save it as .xlsx or .xlsm")


def refuse_entities(*_: object) -> NoReturn:
    raise InputError("it holds an XML document type or entities, which are not allowed")


def zipped(parts: Parts) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        for name, data in parts.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def suffix_of(workbook: bytes) -> str:
    """Excel opens a workbook only under the suffix that fits it."""
    with zipfile.ZipFile(io.BytesIO(workbook)) as archive:
        types = archive.read(_TYPES) if _TYPES in archive.namelist() else b""
    return ".xlsm" if b"macroEnabled" in types else ".xlsx"


def as_utf8(xml: bytes) -> bytes:
    """An XML part in UTF-8, which nearly all are already."""
    if xml[:2] in (b"\xff\xfe", b"\xfe\xff", b"<\0", b"\0<"):
        encoding = {b"<\0": "utf-16-le", b"\0<": "utf-16-be"}.get(xml[:2], "utf-16")
    else:
        declared = _ENCODING.match(xml[:200].decode("latin-1"))
        encoding = declared[1].lower() if declared else "utf-8"
        if encoding not in ("iso-8859-1", "windows-1252"):
            return xml
    return _ENCODING.sub('<?xml version="1.0" encoding="UTF-8"?>', xml.decode(encoding)).encode()


def parse(xml: bytes) -> Element:
    root: Element = ElementTree.fromstring(xml, forbid_dtd=True)
    return root


def without(xml: bytes, tag: str, holding: bytes = b"") -> bytes:
    """`xml` less its `tag` elements whose text, attributes included, matches `holding`."""
    element = rb"<((?:\w+:)?%b)(?:\s[^>]*?)?(?:/>|>.*?</\1>)" % tag.encode()

    def kept(match: re.Match[bytes]) -> bytes:
        return b"" if re.search(holding, match[0]) else match[0]

    return re.sub(element, kept, as_utf8(xml), flags=re.DOTALL)


def _rels(owner: str) -> str:
    folder, name = posixpath.split(owner)
    return posixpath.join(folder, "_rels", name + ".rels")


def relationships(parts: Parts, owner: str) -> list[Relationship]:
    """The parts that `owner` refers to; `""` is the package itself."""
    found = []
    for element in parse(parts.get(_rels(owner), b"<none/>")):
        path = posixpath.join("/" + posixpath.dirname(owner), unquote(element.attrib["Target"]))
        kind = element.attrib["Type"].rsplit("/", 1)[-1]
        found.append(Relationship(element.attrib["Id"], kind, posixpath.normpath(path).lstrip("/")))
    return found


def remove_parts(parts: Parts, owner: str, kind: str) -> None:
    """Take out the parts of one kind that `owner` refers to, and the references to them."""
    for id_, _, target in (r for r in relationships(parts, owner) if r.kind == kind):
        parts.pop(target, None)
        parts.pop(_rels(target), None)
        rels = parts[_rels(owner)]
        parts[_rels(owner)] = without(
            rels, "Relationship", b"Id=.%b[\"']" % re.escape(id_.encode())
        )
        parts[_TYPES] = without(parts[_TYPES], "Override", re.escape(target.encode()))


def add_part(parts: Parts, owner: str, kind: str, name: str, data: bytes) -> None:
    """Add a spreadsheet part beside `owner`, which refers to it."""
    path = posixpath.join(posixpath.dirname(owner), name)
    parts[path] = data
    content = f"application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"
    for part, entry in (
        (_TYPES, f'Override PartName="/{path}" ContentType="{content}"'),
        (_rels(owner), f'Relationship Id="xltcc{kind}" Type="{_OFFICE}{kind}" Target="{name}"'),
    ):
        closing = re.compile(rb"(?=</(\w+:|)\w+>\s*\Z)")
        parts[part] = closing.sub(rb"<\1%b/>" % entry.encode(), as_utf8(parts[part]), count=1)
