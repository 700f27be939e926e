"""Run every benchmark, check that the answers agree, and print the ratios as Markdown."""

import math
import os
import platform
import subprocess
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import median
from typing import Any

import udfs
from benchmarks import floor_edit, frames, schedule, steel_timber, work
from xltcc.cells import analyses
from xltcc.cells.examples import HUBER_DEIX_LOAD, HUBER_DEIX_X
from xltcc.sheets.calc.engine import Workbook, calculate

FLOOR = Path(__file__).parents[1] / "workbooks" / "floor.xlsx"
Job = Callable[[], Any]


def clock() -> float:
    """Processor time, with that of finished child processes. Windows counts it too coarsely."""
    if sys.platform == "win32":
        return time.perf_counter()
    children = os.times()
    return time.process_time() + children.children_user + children.children_system


def took(job: Job) -> float:
    analyses.forget()  # no job may find its floor already analysed
    start = clock()
    job()
    return clock() - start


def fastest(*jobs: Job, seconds: float = 2.0) -> list[float]:
    """The best time of each job. They take turns, so that a busy machine slows all alike."""
    best, end = [math.inf] * len(jobs), time.perf_counter() + seconds
    turns = 0
    while turns < 3 or time.perf_counter() < end:
        for i, job in enumerate(jobs):
            spent = 0.0
            while spent < 0.02:
                once = took(job)
                best[i], spent = min(best[i], once), spent + once
        turns += 1
    return best


def in_single_spans(job: Job, turns: int = 9) -> tuple[float, float]:
    """The median time of a `job`, and its median ratio to the checks of one span that follow it.

    A best time would flatter the single span, which is short enough to fit into a quiet moment.
    """
    single = partial(udfs.TCC_CHECK, work.OFFICE)
    times, ratios = [], []
    for _ in range(turns):
        times.append(took(job))
        ratios.append(times[-1] / median(took(single) for _ in range(9)))
    return median(times), median(ratios)


def megabytes(job: Job) -> float:
    analyses.forget()
    tracemalloc.start()
    job()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def shown(seconds: float) -> str:
    return f"{seconds:.2g} s" if seconds >= 0.1 else f"{seconds * 1e3:.3g} ms"


def versus(name: str, ours: Job, peer_name: str, peer: Job, agree: bool = True) -> str:
    if agree and not math.isclose(ours(), peer(), rel_tol=1e-3):
        raise SystemExit(f"{name}: xltcc gives {ours()}, but {peer_name} gives {peer()}")
    own, theirs = fastest(ours, peer)
    return f"| {name} | {shown(own)} | {peer_name} | {shown(theirs)} | {theirs / own:.3g} |"


def discrete(count: int) -> Job:
    return partial(udfs.TCC_DISCRETE_N, work.huber_deix(count), HUBER_DEIX_LOAD, HUBER_DEIX_X)


def against_peers() -> Iterator[str]:
    yield "| Work | xltcc | Peer | Peer's time | Times faster |\n|---|---|---|---|---|"
    for count in (46, 460):
        for arms, frame in ((True, "stiff arms"), (False, "link elements")):
            yield versus(
                f"Huber & Deix, {count} connectors",
                discrete(count),
                f"OpenSeesPy, {frame}",
                partial(frames.two_chords, count, 40.0, HUBER_DEIX_X, arms),
            )
    yield versus("STC_MRD", steel_timber.ours, "structuralcodes", steel_timber.peer)
    yield versus(
        "STC_M_ETA, 21 points", steel_timber.curve, "its one point", steel_timber.peer, False
    )


def scaling() -> Iterator[str]:
    yield "| Connectors | Time | Memory |\n|---|---|---|"
    jobs = discrete(10_000), discrete(100_000)
    times, memory = fastest(*jobs), [megabytes(job) for job in jobs]
    for count, seconds, used in zip(("10,000", "100,000"), times, memory, strict=True):
        yield f"| {count} | {shown(seconds)} | {used:.3g} MB |"
    yield f"| ratio | {times[1] / times[0]:.3g} | {memory[1] / memory[0]:.3g} |"


def continuous_floors() -> Iterator[str]:
    yield "| Spans | Time | In single spans | Memory |\n|---|---|---|---|"
    floors = {str(n): work.continuous(n) for n in (3, 10, 20, 50)}
    floors |= {f"{n} unequal": work.continuous(n, work.UNEQUAL) for n in (3, 10, 20)}
    floors |= {f"{n}, long and short": work.continuous(n, (6000, 2200)) for n in (3, 10)}
    floors |= {f"{n}, `Q_point` 12 kN": work.continuous(n, Q_point=12) for n in (3, 10, 20)}
    for name, floor in {"1": work.OFFICE, **floors}.items():
        job = partial(udfs.TCC_CHECK, floor)
        seconds, ratio = in_single_spans(job)
        yield f"| {name} | {shown(seconds)} | {ratio:.3g} | {megabytes(job):.3g} MB |"


def studies() -> Iterator[str]:
    yield "| 5,000 single spans | Time | Each, in single spans |\n|---|---|---|"
    for name, cases in work.STUDIES.items():
        job = partial(udfs.TCC_STUDY, "TCC_CHECK", cases, work.OFFICE)
        seconds, ratio = in_single_spans(job, turns=1)
        yield f"| {name} | {shown(seconds)} | {ratio / (len(cases) - 1):.2f} |"


def _command(*arguments: str) -> Job:
    return partial(subprocess.run, [sys.executable, *arguments], check=True, capture_output=True)


def without_a_peer() -> Iterator[str]:
    """No open program does this work, so one OpenSeesPy frame is the yardstick."""
    yield "| Work | Time | Times the OpenSees frame of 46 connectors | Memory |\n|---|---|---|---|"
    size = udfs.TCC_SIZE
    jobs: dict[str, Job] = {
        "TCC_GAMMA_EI, 100,000 rows": partial(udfs.TCC_GAMMA_EI, *work.columns(100_000)),
        "Floor template, recalculated": partial(calculate, Workbook(FLOOR)),
        "TCC_SCHEDULE, 100 floors": schedule.hundred_floors,
        "TCC_SIZE, Manaridis' Table 5.1": partial(size, work.PANEL, work.TABLE_5_1, "cost"),
        "TCC_SIZE, 100,000 candidates": partial(size, work.PANEL, work.LARGE_GRID, "depth"),
        "The same, none passing": partial(
            size, work.changed(work.PANEL, L=16_000), work.LARGE_GRID
        ),
        "STC_CHECK, a beam that yields": steel_timber.check,
        "STC_SIZE, 1,000 candidates": steel_timber.size,
        "xltcc calc floor.xlsx, whole process": _command("-m", "xltcc", "calc", str(FLOOR)),
        "xltcc --help, whole process": _command("-m", "xltcc", "--help"),
    }
    frame = partial(frames.two_chords, 46, 40.0, HUBER_DEIX_X, True)
    for name, job in jobs.items():
        seconds, yardstick = fastest(job, frame)
        memory = "" if "process" in name else f"{megabytes(job):.3g} MB"
        yield f"| {name} | {shown(seconds)} | {seconds / yardstick:.3g} | {memory} |"


def one_edit() -> Iterator[str]:
    if (found := floor_edit.times()) is None:
        yield "One edit on the floor sheet: not timed, as it needs the repository's history"
        return
    own, released = found
    yield "| Work | Time | The first release's sheet | Ratio |\n|---|---|---|---|"
    yield f"| One edit | {shown(own)} | {shown(released)} | {own / released:.2f} |"


def main() -> None:
    print(f"Python {platform.python_version()} on {platform.system()} {platform.machine()}")
    for table in (against_peers, scaling, continuous_floors, without_a_peer, one_edit, studies):
        print()
        for line in table():
            print(line, flush=True)


if __name__ == "__main__":
    main()
