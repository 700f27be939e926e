import multiprocessing
import tempfile
from concurrent.futures import ProcessPoolExecutor

import pytest

from tests.hosts import windows
from tests.hosts.model import ModelDesk
from tests.hosts.stand_in import Desk
from tests.hosts.workbooks import empty
from tests.sheets.books import built as workbook
from xltcc.hosts.excel import addin, session


@pytest.fixture(scope="session")
def on_windows():
    """Runs a function of `windows` in the process that has xlwings' Windows code."""
    context = multiprocessing.get_context("spawn")
    with ProcessPoolExecutor(1, context, initializer=windows.start) as process:
        yield lambda function, *args: process.submit(function, *args).result()


@pytest.fixture(scope="session")
def xlam(tmp_path_factory):
    path = tmp_path_factory.mktemp("addin") / "xltcc.xlam"
    path.write_bytes(addin.build())
    return path


@pytest.fixture(scope="session")
def built(xlam):
    """The add-in's modules and ribbon, read back from the file."""
    return addin.contents(xlam.read_bytes())


@pytest.fixture
def desk_with(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    monkeypatch.setattr(session.Path, "home", lambda: tmp_path)
    return lambda data, mac=False: Desk(tmp_path, data, mac)


@pytest.fixture
def model_with(desk_with, tmp_path, built, monkeypatch):
    return lambda data: ModelDesk(tmp_path, data, built, monkeypatch)


@pytest.fixture(params=["stand-in", "model"])
def windows_with(request):
    """Opens a workbook in each of the two Excels for Windows."""
    return request.getfixturevalue("model_with" if request.param == "model" else "desk_with")


@pytest.fixture(params=["windows", "mac", "model"])
def any_with(request, desk_with):
    if request.param == "model":
        return request.getfixturevalue("model_with")
    return lambda data: desk_with(data, request.param == "mac")


@pytest.fixture(params=[False, True], ids=["windows", "mac"])
def mac(request):
    return request.param


@pytest.fixture
def desk(any_with):
    return any_with(workbook("beam"))


@pytest.fixture
def blank(windows_with):
    return windows_with(empty())


@pytest.fixture
def stand_in(desk_with, mac):
    """For failing halfway, printing and copying a chart, which the model cannot do."""
    return desk_with(workbook("beam"), mac)
