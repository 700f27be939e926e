import multiprocessing
from concurrent.futures import ProcessPoolExecutor

import pytest

from tests.hosts import windows
from xltcc.hosts.excel import addin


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
