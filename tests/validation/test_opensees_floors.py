"""OpenSees 3.7 frames, combined as CEN/TS 19103 describes: four floors, at three times."""

import udfs
from tests.helpers import block, records
from tests.validation.figures import Figure, assert_all_agree, load

TITLE = "OpenSees: floors"


def figures():
    for case in load("opensees_floors"):
        rows = {(r["check"], r["time"]): r for r in records(udfs.TCC_CHECK(block(case["floor"])))}
        for check, by_time in case["expected"].items():
            for time, theirs in by_time.items():
                yield Figure(f"{check}, {time}", theirs, rows[check, time]["demand"], 0.003)


def test_every_floor():
    assert_all_agree(figures())
