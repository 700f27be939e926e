"""Passing over load cases must not change the envelope of a continuous floor."""

import random
from collections import defaultdict
from dataclasses import replace
from itertools import accumulate

import numpy as np
import pytest

from tests.design.continuous import SCREW, seeded
from tests.design.floors import CLT, FLOOR, LOADS
from tests.helpers import block
from xltcc.cells.inputs.beam import read_connectors
from xltcc.cells.inputs.floor import FLOOR as FLOOR_BLOCK
from xltcc.cells.inputs.floor import floor_from, read_extra_loads
from xltcc.design import basis
from xltcc.design.floor import cases, diagrams, envelope, fire, shortlist
from xltcc.design.floor.apart import groups_of_fields
from xltcc.design.floor.check import models_of
from xltcc.design.floor.combinations import SLS, ULS, combinations, fire_combinations
from xltcc.design.floor.cracking import uncracked_depths
from xltcc.design.floor.derived import derive
from xltcc.design.floor.envelope import worst_cases
from xltcc.design.floor.geometry import Geometry
from xltcc.design.floor.hogging import Hogging
from xltcc.design.floor.kinds import FloorCheck

pytestmark = pytest.mark.slow


def derived(floor, loads=None, zones=None):
    tables = loads and read_extra_loads(loads), zones and read_connectors(zones)
    d = derive(floor_from(FLOOR_BLOCK.read(floor), *tables))
    return replace(d, unbraced=Hogging(d).unbraced)


def even(count, **changes):
    spans = {"L": 6000 * count, "support": [6000 * i for i in range(count + 1)]}
    return derived(block(FLOOR | spans | {"Q_point": 4.5, "A_s": 400} | changes))


def by_check(d, listed, depth, **how):
    return {
        shortlist.key_of(worst, worst.combination): worst.utilisation or worst.demand
        for worst in worst_cases(d, listed, depth, **how)
        if worst.demand > 1e-6
    }


def assert_as_exhaustive(d, listed):
    given = d, listed, uncracked_depths(d, listed)
    assert by_check(*given) == pytest.approx(by_check(*given, exhaustive=True), rel=1e-6)


@pytest.mark.parametrize("seed", range(40))
def test_seeded_floors(seed):
    """Each takes a few of its combinations, so that those which seldom govern are tried too."""
    d, draw = derived(*seeded(seed)), random.Random(seed)
    state = draw.choice((ULS, ULS, SLS)), draw.choice(("t0", "final"))
    listed = [c for c in combinations(d) if (c.limit, c.time) == state and c.imposed]
    assert_as_exhaustive(d, draw.sample(listed, min(len(listed), 6)))


def test_uplift_from_a_point_load_beyond_a_short_span():
    """The load that lifts the support at 18 m stands two fields from it, as far as the next one of
    the same probe."""
    d = derived(*seeded(1103, counts=(2, 2, 3, 3, 4, 5, 6, 8, 9, 10)))
    listed = [c for c in combinations(d) if (c.imposed, c.time, c.G) == ("Q", "final", 1)]
    listed = [c for c in listed if c.limit == ULS and not (c.shrinkage or c.cracked)]
    found = by_check(d, listed, uncracked_depths(d, listed))
    assert (FloorCheck.UPLIFT, None, ULS, "final", True) in found
    assert_as_exhaustive(d, listed)


@pytest.mark.parametrize(
    ("supports", "changes"),
    [
        ([2263, 3780, 4134, 5760, 6683], {"L": 8111, "h1": 116, "h2": 187, "s": 65, "K_ser": 40}),
        ([2330, 2945, 3565, 4650], {"L": 6680, "h1": 60, "h2": 160, "s": 300, "K_ser": 300}),
        (
            [0, 5670, 6114, 6565, 6849, 13_033],
            {"L": 13_033, "h1": 78, "h2": 400, "s": 470, "K_ser": 336, "A_s": 400}
            | {"g_2": 0, "b2": 160, "Q_point": 5.1},
        ),
    ],
)
def test_a_point_load_far_off_governs_short_spans(supports, changes):
    """From a tip, in the first two. In the last, the slab's tension counts where it just hogs."""
    light = {"g": None, "g_2": 1.8, "q": 0.5, "Q_point": 6, "A_s": 0, "b2": 140, "eps_cs": 0.0005}
    plain = {"method": "exact", "route": "effective modulus", "cracking": "no"}
    d = derived(block(FLOOR | light | plain | changes, support=supports))
    assert_as_exhaustive(d, [c for c in combinations(d) if c.imposed == "Q"])


@pytest.mark.parametrize(
    ("lengths", "groups"),
    [
        ([0, *[6000] * 6, 0], [0, 1, 2, 3, 0, 1]),
        ([0, 6000, 6000, 2000, 6000, 6000, 6000, 0], [0, 1, 2, 3, 4, 0]),
        ([1500, *[6000] * 5, 0], [0, 1, 2, 3, 4, 1]),
        ([150, *[6000] * 5, 0], [0, 1, 2, 3, 0, 1]),
    ],
)
def test_loads_share_a_probe_only_with_three_full_spans_between(lengths, groups):
    *supports, L = accumulate(lengths)
    assert groups_of_fields(even(1, L=L, support=supports).geometry, 4).tolist() == groups


@pytest.mark.parametrize("seed", [1007, 1048, 1070, 1141, 1320])
def test_estimates_of_a_stiff_joint_beside_a_cracked_zone_keep_their_margin(seed):
    d = derived(*seeded(seed, counts=(2, 2, 3, 3, 4, 5, 6, 8, 9, 10), symmetric=seed % 3 == 0))
    listed = [c for c in combinations(d) if (c.limit, c.imposed, c.time) == (ULS, "Q", "t0")][:2]
    depth = uncracked_depths(d, listed)
    at = cases.Stations(d, envelope.FINE[1], beside_edges=True)
    estimates = shortlist.Shortlist(d, at, listed, depth).at_most
    for worst in worst_cases(d, listed, depth, exhaustive=True):
        if worst.kind is FloorCheck.SLAB_SHEAR:
            assert estimates[shortlist.key_of(worst, worst.combination)].max() > 1.05 * worst.demand


@pytest.mark.parametrize("seed", range(200, 206))
def test_the_point_load_on_long_seeded_floors(seed):
    d = derived(*seeded(seed, counts=(14, 17)))
    listed = [c for c in combinations(d) if c.imposed == "Q"]
    assert_as_exhaustive(d, random.Random(seed).sample(listed, 2))


@pytest.mark.parametrize("seed", range(100, 108))
def test_seeded_floors_in_fire(seed):
    floor, *tables = seeded(seed)
    d = derived([row for row in floor if row[0] != "fire"] + [["fire", 30]], *tables)
    reduced, through = fire.burnt(d)
    assert not through
    assert_as_exhaustive(replace(reduced, K_u=d.K_u / 3), fire_combinations(reduced))
    bare = fire.unconnected(reduced)
    assert_as_exhaustive(bare, fire_combinations(bare, bare=True))


@pytest.mark.parametrize(("count", "Q_point"), [(3, 4.5), (3, 20), (8, 4.5)])
def test_every_combination_of_equal_spans(count, Q_point):
    d = even(count, Q_point=Q_point)
    assert_as_exhaustive(d, combinations(d))


def test_a_point_load_that_governs_on_many_equal_spans():
    d = even(16, Q_point=20)
    assert_as_exhaustive(d, [c for c in combinations(d) if c.imposed == "Q" and c.time == "t0"])


@pytest.mark.parametrize("seed", range(300, 312))
def test_support_moments_from_fewer_nodes_are_the_same(monkeypatch, seed):
    d = derived(*seeded(seed, counts=(2, 3)))
    listed = random.Random(seed).sample(combinations(d), 6)
    depth = uncracked_depths(d, listed)
    quick = [worst.demand for worst in worst_cases(d, listed, depth)]
    monkeypatch.setattr(cases.Stations, "skeleton", None)
    expected = [worst.demand for worst in worst_cases(d, listed, depth)]
    assert quick == pytest.approx(expected, rel=1e-6, abs=1e-4)


@pytest.mark.parametrize("seed", [2044, 2077, *range(400, 406)])
def test_alternating_patterns_find_the_worst_of_all_patterns(monkeypatch, seed):
    """Compression counts only above a threshold, which in the first two another pattern just
    passes. The timber's worse row, in tension or in compression, is the same."""

    def by_kind():
        found = {}
        for worst in worst_cases(d, listed, depth, exhaustive=True):
            kind = FloorCheck.TENSION if worst.kind is FloorCheck.COMPRESSION else worst.kind
            found[kind] = max(found.get(kind, 0), worst.utilisation or worst.demand)
        return found

    d = derived(*seeded(seed, counts=(5, 5, 6, 7)))
    listed = [c for c in combinations(d) if (c.limit, c.time, c.imposed) == (ULS, "final", "q")]
    listed = random.Random(seed).sample(listed, 2)
    depth = uncracked_depths(d, listed)
    alternating = by_kind()
    monkeypatch.setattr(basis, "ALL_PATTERNS", 9)
    assert alternating == pytest.approx(by_kind(), rel=1e-3)


def test_estimates_that_prove_too_low_bring_back_every_case(monkeypatch):
    monkeypatch.setattr(shortlist, "ROUGH", shortlist.ROUGH._replace(heavier=-0.2))
    d = even(2, Q_point=30)
    assert_as_exhaustive(d, [c for c in combinations(d) if c.imposed == "Q"])


def test_probes_find_the_same_cracks_as_every_pattern(monkeypatch):
    d = derived(*seeded(3, counts=(12,)))
    listed = [c for c in combinations(d) if c.time == "t0" and c.imposed == "q"]
    depth = uncracked_depths(d, listed)
    monkeypatch.setattr(cases, "FEW_FIELDS", 100)
    assert np.min(depth) < d.h1
    assert depth == pytest.approx(uncracked_depths(d, listed), rel=1e-6)


@pytest.mark.parametrize("changes", [{}, {"s": 700}, {"method": "gamma"}, SCREW, CLT | {"L": 6000}])
def test_a_symmetric_span_needs_the_point_load_on_one_half_only(monkeypatch, changes):
    d = derived(block(FLOOR | {"Q_point": 20} | changes))
    listed = [c for c in combinations(d) if c.imposed == "Q"]
    depth = uncracked_depths(d, listed)
    assert d.geometry.is_symmetric
    half = [worst.demand for worst in worst_cases(d, listed, depth)]
    monkeypatch.setattr(Geometry, "is_symmetric", False)
    assert half == pytest.approx([worst.demand for worst in worst_cases(d, listed, depth)])


@pytest.mark.parametrize("seed", range(500, 516))
def test_a_symmetric_floor_needs_half_of_the_places(monkeypatch, seed):
    d = derived(*seeded(seed, counts=(1, 2, 3, 4, 5), symmetric=True))
    listed = random.Random(seed).sample([c for c in combinations(d) if c.imposed == "Q"], 4)
    depth = uncracked_depths(d, listed)
    assert d.geometry.is_symmetric
    half = by_check(d, listed, depth)
    monkeypatch.setattr(Geometry, "is_symmetric", False)
    assert half == pytest.approx(by_check(d, listed, depth, exhaustive=True), rel=1e-6)


@pytest.mark.parametrize("seed", range(500, 504))
def test_the_diagrams_of_a_symmetric_floor_are_whole(monkeypatch, seed):
    floor, *_ = seeded(seed, counts=(2, 3), symmetric=True)
    models = models_of(derive(floor_from(FLOOR_BLOCK.read(floor))))

    def lines():
        found = defaultdict(list)
        for name, line in diagrams._whole(models[0]):
            found[name].append(line)
        return found

    half = lines()
    monkeypatch.setattr(Geometry, "is_symmetric", False)
    for name, group in lines().items():
        x, _ = group[-1]  # the stations under the point load, which come last
        ours, whole = (diagrams._values({name: each}, x)[name] for each in (half[name], group))
        assert ours == pytest.approx(whole, abs=1e-5 * np.abs(whole).max()), name


def test_what_makes_a_floor_unsymmetric():
    geometry = even(3).geometry
    assert geometry.is_symmetric
    assert not geometry.cracked_over([(5000, 7000), (11_000, 13_001)]).is_symmetric
    assert geometry.cracked_over([(5000, 7001), (10_999, 13_000)]).is_symmetric
    assert not even(3, support=[0, 6000, 12_001, 18_000]).geometry.is_symmetric
    assert not even(3, support=[1, 6000, 12_000, 18_000]).geometry.is_symmetric
    floor = block(FLOOR, L=12_000, support=[0, 6000, 12_000])
    assert not derived(floor, [LOADS, ["point", 5, 1000, None, "permanent"]]).geometry.is_symmetric


def test_the_work_grows_as_the_spans_do(monkeypatch):
    """Counted in values solved for. Taking every case, twice the spans need four times as many."""
    solved, under = [], envelope.Rib.under

    def counted(rib, some):
        solved[-1] += len(rib.at.mesh.x) * len(rib.states) * len(some.labels)
        return under(rib, some)

    monkeypatch.setattr(envelope.Rib, "under", counted)
    for d in (even(10), even(20)):
        solved.append(0)
        listed = combinations(d)
        worst_cases(d, listed, uncracked_depths(d, listed))
    assert solved[1] < 2.3 * solved[0]
