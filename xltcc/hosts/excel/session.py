"""Excel as a button sees it: dialogs, named cells and files.

Only this module and `editing` drive Excel. They keep to calls that xlwings has on both Windows and
a Mac, and to sources/TccServices.bas.
"""

import ctypes
import sys
import tempfile
import uuid
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from xltcc import names
from xltcc.cells.reading.fields import Field
from xltcc.cells.reading.values import Grid, as_grid, is_blank
from xltcc.errors import InputError
from xltcc.hosts.excel import editing, library
from xltcc.sheets.calc.engine import Calculation, calculate
from xltcc.sheets.saved import Saved
from xltcc.sheets.xlsx.addresses import Area, quoted_sheet
from xltcc.sheets.xlsx.package import suffix_of

_TITLE = "xltcc"
_MAC_SANDBOX = "Library/Containers/com.microsoft.Excel/Data"


class CancelledError(Exception):
    """The user backed out. It ends the action without a message."""


class Excel:
    """A running Excel, and the workbook that was active when the button was pressed."""

    def __init__(self, app: Any, addin: str, mac: bool) -> None:
        self.app, self.book, self.mac = app, app.books.active, mac
        self._addin = addin

    @classmethod
    def caller(cls) -> "Excel":
        """The Excel that started this process. Its VBA gives the add-in as the calling book."""
        xw = library.xlwings()
        addin = next(arg[5:] for arg in sys.argv if arg.startswith("--wb="))
        mac = sys.platform == "darwin"
        # On a Mac, add-ins are not among the workbooks that xlwings searches.
        return cls(xw.apps.active if mac else xw.Book.caller().app, addin, mac)

    # Talking to the user

    def tell(self, message: str, trouble: bool = False) -> None:
        self.app.alert(message, _TITLE, mode="critical" if trouble else "info")

    def confirm(self, question: str) -> bool:
        return bool(self.app.alert(question, _TITLE, buttons="yes_no") == "yes")

    def ask(self, field: Field) -> Any:
        """A value read as a cell's would be, so in N and mm. Asks until it is valid."""
        suggested = "" if field.default is None else str(field.default)
        while True:
            try:
                return field.read(self._typed(f"{field.help}\n({field.expected})", suggested))
            except InputError as error:
                self.tell(str(error), trouble=True)

    def choose(self, question: str, options: Sequence[str]) -> str:
        """One of `options`, picked by its number or its name."""
        numbered = {str(i): option for i, option in enumerate(options, 1)}
        listed = "\n".join(f"{i}  {option}" for i, option in numbered.items())
        while True:
            typed = self._typed(f"{question}\n\n{listed}", "1").strip()
            try:
                return numbered.get(typed) or names.look_up(
                    "choice", typed, {o: o for o in options}
                )
            except InputError as error:
                self.tell(str(error), trouble=True)

    def ask_path(self, suggested: str) -> Path:
        """Where to save a file of the suggested name's type. Never over an open workbook."""
        suffix = Path(suggested).suffix
        kind = f"{suffix[1:].upper()} files (*{suffix}),*{suffix}"
        answer = self._service("TccAskPath", suggested, kind)
        if not answer:
            raise CancelledError
        if "://" in answer:
            raise InputError("Choose a folder on this computer; a synchronised one will do.")
        path = Path(answer if answer.lower().endswith(suffix) else answer + suffix)
        if any(book.name.lower() == path.name.lower() for book in self.app.books):
            raise InputError(f"A workbook called {path.name} is open. Choose another name.")
        if path.exists() and not self.confirm(f"{path.name} exists. Replace it?"):
            raise CancelledError
        return path

    def progress(self, text: str) -> None:
        """Show `text` in the status bar. Stops the action if the user is holding Esc."""
        if escape_is_down():
            raise CancelledError
        self.app.status_bar = f"xltcc: {text} (hold Esc to stop)"

    @contextmanager
    def busy(self) -> Iterator[None]:
        self.app.status_bar = "xltcc is working"
        try:
            yield
        finally:
            self.app.status_bar = False

    # The workbook

    @property
    def stem(self) -> str:
        """The workbook's name without its suffix."""
        return Path(self.book.name).stem

    def snapshot(self) -> bytes:
        """The workbook's file as it stands, with unsaved changes, for `xltcc.sheets` to read."""
        path = Path(self._service("TccSnapshot", self.book.name))
        try:
            return path.read_bytes()
        finally:
            path.unlink(missing_ok=True)

    def calculation(self) -> Calculation:
        """The workbook as it stands, calculated as the command line would."""
        return calculate(self.snapshot())

    def results(self) -> Saved | Calculation:
        """The workbook as it stands, with the values that Excel calculates for it. On a Mac, whose
        cells cannot call Python, they are those of `calculation`."""
        if self.mac:
            return self.calculation()
        self.recalculate()
        return Saved(self.snapshot())

    def recalculate(self) -> None:
        """As F9 does, in case calculation is set to manual."""
        self.app.calculate()

    def require_spilling(self) -> None:
        """Refuse an Excel that has no dynamic arrays. Only those with them have `formula2`."""
        try:
            _ = self.book.sheets[0].range("A1").formula2
        except Exception:  # an AttributeError or a COM error, by how pywin32 has bound Excel
            raise InputError(
                "xltcc needs Excel 2021 or Microsoft 365, whose formulas can fill a table. With "
                "this Excel, type the inputs, save, and run 'xltcc calc FILE'."
            ) from None

    def selected(self) -> tuple[Area, object]:
        """The first selected cell, and the value that Excel has for it."""
        cells = self.app.selection
        if cells is None:
            raise InputError("Select a cell first.")
        cell = cells[0, 0]
        return Area.cell(cell.sheet.name, cell.row, cell.column), editing.values(cell)[0][0]

    def read(self, name: str) -> Grid | None:
        """The values of a named range, the active sheet's own first; None if there is none."""
        cells = editing.named_ranges(self.book, [name]).get(name)
        return None if cells is None else editing.values(cells)

    def fill(self, contents: Mapping[str, object], ask: bool = True) -> None:
        """Put a value, or rows of them, into each named range: into all of them or into none.

        Text stays text and None clears. If `ask`, the user agrees before anything is replaced.
        """
        self.require_spilling()
        changes = editing.changes(self.book, {k: as_grid(v) for k, v in contents.items()})
        replaced = sum(not is_blank(change.formula) for change in changes)
        question = f"This replaces {replaced} of the inputs, and cannot be undone. Go on?"
        if ask and replaced and not self.confirm(question):
            raise CancelledError
        with self._editing():
            editing.apply(changes)

    def add_sheet(self, workbook: bytes) -> str:
        """Add the first sheet of an .xlsx file, with its charts, in one step. Returns its name,
        to which Excel adds a number if it is taken."""
        with self._editing(), self._opened(workbook) as source:
            added = source.sheets[0].copy(after=self.book.sheets[-1])
        with suppress(Exception):  # xlwings gives up if another Excel is in front
            added.activate()
        return str(added.name)

    def repair(self) -> editing.Repaired:
        """Enter each formula that calls xltcc again, so that it binds to this add-in."""
        self.require_spilling()
        with self._editing():
            return editing.repair(self.book, self._service)

    # Files

    def open(self, path: Path) -> None:
        """Open a workbook, which becomes the one that the other methods work on."""
        self.book = self.app.books.open(str(path), update_links=False)

    def show(self, workbook: bytes, name: str) -> Path:
        """Open a workbook that is not meant to be kept, from the temporary folder."""
        path = self._scratch(name + suffix_of(workbook))
        path.write_bytes(workbook)
        self.open(path)
        return path

    def save(self) -> None:
        self.book.save()

    def reopen(self, path: Path) -> None:
        """Save and close the workbook, which is at `path`, and open it again."""
        self.save()
        self.book.close()
        self.open(path)

    def pdf(self, workbook: bytes | None = None) -> bytes:
        """The visible sheets of `workbook`, by default of the active one, as they print."""
        if workbook is None:
            self.recalculate()
            return self._printed(self.book)
        with self._opened(workbook) as book:
            return self._printed(book)

    def _printed(self, book: Any) -> bytes:
        path = self._scratch("print.pdf")
        try:
            # xlwings leaves out sheets whose names start with "#"; no name can start with "[".
            book.to_pdf(str(path), exclude_start_string="[")
            return path.read_bytes()
        finally:
            path.unlink(missing_ok=True)

    @contextmanager
    def _opened(self, workbook: bytes) -> Iterator[Any]:
        path = self._scratch("copy" + suffix_of(workbook))
        path.write_bytes(workbook)
        try:
            book = self.app.books.open(str(path), update_links=False)
            try:
                yield book
            finally:
                book.close()
        finally:
            path.unlink(missing_ok=True)

    def _scratch(self, name: str) -> Path:
        """A new path that Excel may use. It cannot open two files of one name."""
        folder = Path.home() / _MAC_SANDBOX / "tmp" if self.mac else Path(tempfile.gettempdir())
        folder.mkdir(parents=True, exist_ok=True)
        return folder / f"{Path(name).stem} {uuid.uuid4().hex[:6]}{Path(name).suffix}"

    @contextmanager
    def _editing(self) -> Iterator[None]:
        """No redrawing or calculating in between, and no stale result after."""
        try:
            # Apart, because xlwings undoes nothing if one of several settings is refused.
            with (
                self.app.properties(calculation="manual"),
                self.app.properties(screen_updating=False),
            ):
                yield
        finally:
            self.recalculate()

    def _typed(self, prompt: str, suggested: str) -> str:
        answer = self._service("TccAskText", prompt, suggested)
        if not answer:
            raise CancelledError
        return str(answer)

    def _service(self, name: str, *args: str) -> Any:
        return self.app.macro(f"{quoted_sheet(self._addin)}!{name}")(*args)


def escape_is_down() -> bool:
    """Asked of the system, because Excel passes on no keys while it waits for Python."""
    if sys.platform == "win32":
        return bool(ctypes.windll.user32.GetAsyncKeyState(0x1B) & 0x8000)
    if sys.platform == "darwin":
        graphics = ctypes.CDLL("/System/Library/Frameworks/CoreGraphics.framework/CoreGraphics")
        return bool(graphics.CGEventSourceKeyState(0, 53) & 0xFF)
    return False
