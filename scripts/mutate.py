"""Do the tests notice a wrong rule in codes/ and design/? See docs/mutation.md.

The tests are collected once. Each mutant lives in a forked process, so no file is changed.
"""

import argparse
import gc
import importlib
import json
import os
import random
import re
import signal
import sys
import types
from collections import Counter
from dataclasses import asdict
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import Any

import pytest

from scripts.covering import SOURCES, trace
from scripts.mutants import Mutant, mutants

TESTS = [f"tests/{folder}" for folder in ("codes", "design", "validation", "cells")]
QUIETLY = ["-x", "-p", "no:terminal", "-p", "no:cacheprovider", "-o", "addopts=", "--assert=plain"]
_LOADED_LATE = ("scipy.linalg", "scipy.optimize", "scipy.special", "scipy.sparse.linalg")


def sample(size: int, seed: int) -> list[Mutant]:
    """`size` mutants of each folder."""
    chosen = []
    for folder in SOURCES:
        every = [mutant for file in sorted(Path(folder).rglob("*.py")) for mutant in mutants(file)]
        print(f"{folder} has {len(every)} mutants")
        random.Random(seed).shuffle(every)
        chosen += every[:size]
    return chosen


def quickest(mutant: Mutant, traced: dict[str, Any], seconds: float) -> list[str]:
    """The tests that run its line, for as long as they fit in `seconds`; at least one.

    A constant is run by the lines that name it. Tests with many cases take turns with the others.
    """
    lines = traced["lines"]
    found = set(lines.get(mutant.file, {}).get(str(mutant.line), ()))
    if mutant.defines:
        name = re.compile(rf"\b({'|'.join(re.findall(r'[A-Za-z_0-9]+', mutant.defines))})\b")
        for file, covered in lines.items():
            for number, text in enumerate(Path(file).read_text(encoding="utf-8").split("\n"), 1):
                if str(number) in covered and name.search(text):
                    found.update(covered[str(number)])
        found = found or {i for tests in lines.get(mutant.file, {}).values() for i in tests}
    spent: dict[str, float] = {}
    turns = []
    for cost, test in sorted((traced["seconds"][i], traced["tests"][i]) for i in found):
        function = test.partition("[")[0]
        spent[function] = spent.get(function, 0.0) + cost
        turns.append((spent[function], cost, test))
    chosen: list[str] = []
    for _, cost, test in sorted(turns):
        if not chosen or cost <= seconds:
            chosen.append(test)
            seconds -= cost
    return chosen


def _swap_functions(code: types.CodeType, functions: list[types.FunctionType]) -> None:
    """Give the functions that are already imported their mutated code."""
    for inner in code.co_consts:
        if isinstance(inner, types.CodeType) and inner.co_name != "<lambda>":
            for function in functions:
                old = function.__code__
                if (old.co_qualname, old.co_firstlineno) == (
                    inner.co_qualname,
                    inner.co_firstlineno,
                ):
                    function.__code__ = inner
            _swap_functions(inner, functions)


def passes_afresh(code: types.CodeType, tests: list[str]) -> bool:
    """Import the project again with `code` for one module, as a changed constant needs."""
    for name in [name for name in sys.modules if name.split(".")[0] in ("xltcc", "udfs", "tests")]:
        del sys.modules[name]
    usual = SourceFileLoader.get_code

    def get_code(self: Any, fullname: str) -> types.CodeType | None:
        return code if self.path == code.co_filename else usual(self, fullname)

    SourceFileLoader.get_code = get_code  # type: ignore[method-assign]
    return pytest.main([*QUIETLY, *tests]) == pytest.ExitCode.OK


class Runner:
    """A pytest plugin that, in place of the tests, runs the mutants that `results` has alive."""

    def __init__(self, results: list[dict[str, Any]], traced: dict[str, Any], seconds: float):
        self.results, self.traced, self.seconds = results, traced, seconds

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        for name in _LOADED_LATE:
            importlib.import_module(name)
        self.items = {item.nodeid: item for item in session.items}
        self.functions = [one for one in gc.get_objects() if type(one) is types.FunctionType]
        gc.freeze()
        for result in self.results:
            if result["fate"] not in ("caught", "timed out"):
                mutant = Mutant(**result["mutant"])
                result["fate"] = self._fate(mutant, quickest(mutant, self.traced, self.seconds))
                print(f"{result['fate']}: {mutant.file}:{mutant.line}: {mutant.edit}", flush=True)
        return True

    def _fate(self, mutant: Mutant, tests: list[str]) -> str:
        if not tests:
            return "survived"
        if (child := os.fork()) == 0:
            passed = False
            try:
                signal.setitimer(signal.ITIMER_PROF, 4 + 3 * self.seconds)
                passed = self._passes(mutant, tests)
            finally:
                os._exit(0 if passed else 1)
        return {0: "survived", 1: "caught"}.get(
            os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), "timed out"
        )

    def _passes(self, mutant: Mutant, tests: list[str]) -> bool:
        path = str(Path(mutant.file).resolve())
        code = compile(mutant.tree(), path, "exec")
        if mutant.defines:
            return passes_afresh(code, tests)
        _swap_functions(code, [one for one in self.functions if one.__code__.co_filename == path])
        for item in map(self.items.__getitem__, tests):
            item.ihook.pytest_runtest_protocol(item=item, nextitem=None)
            if item.session.testsfailed:
                return False
        return True


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("results", type=Path, help="a JSON file; if it exists, its survivors run")
    parser.add_argument("tests", nargs="*", default=TESTS)
    parser.add_argument("--sample", type=int, default=200, help="mutants of each folder")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--seconds", type=float, default=1.5, help="of tests for each mutant")
    parser.add_argument("--trace", type=Path, help="a file that keeps the tests of each line")
    given = parser.parse_args()

    covering = given.trace or given.results.with_suffix(".trace")
    if not (given.trace and covering.exists()):
        if (child := os.fork()) == 0:  # so that no mutant meets a cached result
            trace(["-m", "not slow", *given.tests], covering)
            os._exit(0)
        os.waitpid(child, 0)
    if given.results.exists():
        results = json.loads(given.results.read_text())
    else:
        results = [
            {"mutant": asdict(m), "fate": "not run"} for m in sample(given.sample, given.seed)
        ]
    runner = Runner(results, json.loads(covering.read_text()), given.seconds)
    pytest.main([*QUIETLY, "-s", *given.tests], plugins=[runner])
    given.results.write_text(json.dumps(results, indent=1))
    for folder in SOURCES:
        fates = Counter(one["fate"] for one in results if one["mutant"]["file"].startswith(folder))
        print(folder, dict(fates))


if __name__ == "__main__":
    main()
