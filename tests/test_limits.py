"""The stated limits, reached and passed, in a process with a cap on its memory."""

import subprocess
import sys
from pathlib import Path

import pytest

CAP = """
import os, resource
os.environ["OPENBLAS_NUM_THREADS"] = "1"  # each thread reserves address space
resource.setrlimit(resource.RLIMIT_AS, (1 << 30, 1 << 30))
import pytest, udfs
from tests.helpers import block, column
from xltcc import InputError
BEAM = dict(b1=910, h1=60, E1=30000, b2=160, h2=220, E2=10000, K=0.1, s=1.25, L=250_000)
SPANS = list(range(0, 250_001, 5000))
LOADS = [["type", "value", "x"], *(["point", 1, 125 * i + 60] for i in range(2000))]
"""
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the cap is Linux's RLIMIT_AS")


def run(code):
    root = Path(__file__).parents[1]
    done = subprocess.run(
        [sys.executable, "-c", CAP + code], cwd=root, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr


def test_every_limit_at_once():
    run("""
R = column(udfs.TCC_REACTIONS(block(BEAM, support=SPANS), LOADS, "discrete"), "R")
assert sum(R) == pytest.approx(2000)
assert R[25] == pytest.approx(40, rel=1e-6)  # far from the ends, each span's 40 loads
""")


def test_a_floor_of_fifty_spans():
    run("""
floor = dict(L=250_000, rib_spacing=750, h1=80, concrete="C30", b2=160, h2=320, timber="GL24h",
             s=120, K_ser=15, F_Rk=20, q=3, Q_point=0, cracking="no", support=SPANS)
assert 0 < udfs.TCC_UTILISATION(block(floor)) < 1
""")


def test_beyond_the_limits():
    run("""
for beam, loads in (
    (block(BEAM, s=0.001), 5),
    (block(BEAM, support=[*SPANS, 2500]), 5),
    (block(BEAM), [*LOADS, LOADS[1]]),
):
    with pytest.raises(InputError, match="the limit is"):
        udfs.TCC_DISCRETE_N(beam, loads, 100)
""")
