"""A wheel, and pip's install from a git URL, each work from an empty folder.

The new environment borrows this one's dependencies, so only the build tool is downloaded.
"""

import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from xltcc.sheets.templates import template_names

ROOT = Path(__file__).parents[2]


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture
def repository(tmp_path):
    """The source as git would hold it, so that a data file which it ignores is missed here too."""
    if not shutil.which("git"):
        pytest.skip("needs git")
    copy = tmp_path / "repository"
    shutil.copytree(ROOT / "xltcc", copy / "xltcc")
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore", "udfs.py"):
        shutil.copy(ROOT / name, copy)
    git = ("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    run(*git, "init", cwd=copy)
    run(*git, "add", ".", cwd=copy)
    run(*git, "commit", "--no-gpg-sign", "-m", "The source", cwd=copy)
    return copy


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_package_works_from_an_empty_folder(source, repository, tmp_path, xlam):
    pip, environment, empty = (sys.executable, "-m", "pip"), tmp_path / "env", tmp_path / "empty"
    empty.mkdir()
    venv.create(environment)
    paths = sysconfig.get_paths("venv", {"base": environment, "platbase": environment})
    python = shutil.which("python", path=paths["scripts"])
    package = f"git+{repository.as_uri()}"
    if source == "wheel":
        run(*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, repository, cwd=empty)
        [package] = tmp_path.glob("xltcc-*-py3-none-any.whl")
    run(*pip, "--python", python, "install", "--no-deps", package, cwd=empty)
    # A folder named in a .pth file has its own .pth files ignored: the editable xltcc is not seen.
    Path(paths["purelib"], "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    shutil.rmtree(repository, ignore_errors=True)

    where = run(python, "-c", "import udfs, xltcc; print(udfs.__file__, xltcc.__file__)", cwd=empty)
    assert where.count(paths["purelib"]) == 2
    xltcc = shutil.which("xltcc", path=paths["scripts"])
    for name in template_names():
        run(xltcc, "new", name, f"{name}.xlsx", cwd=empty)
        done = subprocess.run([xltcc, "calc", f"{name}.xlsx"], cwd=empty, capture_output=True)
        verdict = re.findall(rb"(?m)^(PASS|FAIL|CALCULATED)\b", done.stdout)[-1:]
        assert verdict, done
        assert done.returncode == (verdict == [b"FAIL"])
    run(xltcc, "addin", "xltcc.xlam", cwd=empty)
    assert (empty / "xltcc.xlam").read_bytes() == xlam.read_bytes()
