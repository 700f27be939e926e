"""The rules that one design relies on and that no source at hand confirms, or only one."""

from collections.abc import Iterator, Sequence

from xltcc.design.basis import DeflectionPart
from xltcc.design.checks import Check, CheckKind
from xltcc.design.connection import Approved, ConnectionCheck, Dowel, Notch, Rod, Screw
from xltcc.design.floor.derived import Derived
from xltcc.design.floor.inputs import TS_ROUTE
from xltcc.design.floor.kinds import FloorCheck
from xltcc.design.register import Remark
from xltcc.design.vibration import DRAFT, HAMM, VibrationCheck

MEMORY, ONE_SOURCE, OURS = "from memory", "one second-hand source", "our own"

Rule = tuple[object, str, str]
"""Whether the design relies on it, the rule, and how well it is confirmed."""


def relied_on(d: Derived, checks: Sequence[Check]) -> list[tuple[str, str]]:
    """Each such rule, and how well it is confirmed."""
    made = {check.kind for check in checks if check.demand is not None}
    rules = (
        *_loads(d), *_materials(d, made), *_section(d, made), *_connection(d),
        *_service(d, made), *_fire(d, made),
    )  # fmt: skip
    national = [(c.governs, "see TCC_ANNEX") for c in checks if c.kind is Remark.ANNEX]
    return [(rule, confirmed) for applies, rule, confirmed in rules if applies] + national


def _loads(d: Derived) -> Iterator[Rule]:
    floor, use = d.floor, d.basis.use
    national = bool(d.basis.annex.evidence)  # an annex marks its own values
    point = f"The point load of category {use.name} is {use.Q_k / 1e3:g} kN"
    yield floor.Q_point is None and not national, point, MEMORY
    yield floor.k_mod is None, f"Imposed load in category {use.name} is {use.duration}", MEMORY
    yield (
        floor.combination != "6.10" and not national,
        "Expressions 6.10a and 6.10b, with ξ",
        MEMORY,
    )
    yield d.is_slab and d.Q_rib, "The point load spreads over 1 m of a timber slab", OURS
    strains = "Moisture and temperature strains take the factor 1.35"
    yield d.eps_climate and not floor.given("gamma_T"), strains, MEMORY
    yield d.eps_climate and floor.delta_T, "Thermal expansion: 10e-6 and 5e-6 per K", MEMORY
    relaxed = "Creep may pass part of the unpropped timber's stress to the composite section"
    yield not floor.propped, f"{relaxed}; both cases are checked", OURS


def _materials(d: Derived, made: set[CheckKind | None]) -> Iterator[Rule]:
    floor, timber = d.floor, d.timber
    national = bool(d.basis.annex.evidence)
    yield floor.k_cr is None and not national, f"k_cr = {d.k_cr:.3g} in shear", MEMORY
    size = "The size factor in tension is that of the larger side, or of LVL's length"
    yield floor.f_t0d is None and not d.is_slab, size, MEMORY
    squared = "Compression with bending: (σ_c/f_c0d)² + σ_m/f_md"
    yield FloorCheck.COMPRESSION in made, squared, MEMORY
    yield timber.kind == "LVL", f"The properties of {timber.name}: confirm with its maker", MEMORY
    yield timber.kind == "hardwood", "Hardwood takes γ_M and k_fi of solid softwood", MEMORY
    yield timber.kind == "hardwood" and floor.k_c90 is None, "k_c90 = 1 for hardwood", ONE_SOURCE
    light = "Lightweight concrete: its modulus, strengths, creep and shrinkage"
    yield floor.concrete.lightweight, light, MEMORY
    yield d.cross and floor.f_vrd is None, f"Rolling shear strength {timber.f_rk:g} N/mm²", MEMORY
    yield d.cross and not floor.given("G_R"), "Rolling shear modulus 50 N/mm²", MEMORY
    yield d.cross and floor.k_def is None, f"CLT creeps as plywood: k_def = {d.k_def:g}", MEMORY
    if floor.route == TS_ROUTE:
        yield True, "ψ_conc at 3 to 7 years", ONE_SOURCE
        outside = not (2.5 <= d.phi <= 3.5 and 0.6 <= d.k_def <= 0.8)
        yield outside, "Outside the ψ table, its nearest row holds", OURS


def _section(d: Derived, made: set[CheckKind | None]) -> Iterator[Rule]:
    floor, hogs = d.floor, bool(d.geometry.hogging)
    flange = "Longitudinal shear: no bars up to 0.4·f_ctd; cot θ from 1 to 2, or 1.25 in tension"
    yield FloorCheck.SLAB_SHEAR in made, flange, MEMORY
    cracks = "Each combination's cracked depth is that at its greatest sagging moment, throughout"
    yield floor.cracking, cracks, OURS
    spans = "Equivalent spans for the effective width: 0.85·L, 0.70·L and twice an overhang"
    yield hogs and floor.b1 is None, spans, MEMORY
    yield hogs, "The slab is cracked through over 15 % of the span beside a support", MEMORY
    yield hogs, "That zone is lengthened until the slab beyond it stays within f_ctm", OURS
    buckles = "The lower edge can buckle sideways over the longest hogging length"
    yield FloorCheck.BUCKLING in made, buckles, OURS
    apart = d.geometry.method == "discrete" and d.geometry.s_max > d.h2
    yield apart, "Between connectors further apart than its depth, the timber takes the shear", OURS
    effective = d.geometry.method in ("gamma", "girhammar")
    zones = "Zones of connectors count as s_ef = 0.75·s_min + 0.25·s_max"
    yield effective and floor.zones, zones, MEMORY
    yield (
        effective and (d.eps_cs or d.eps_climate),
        "Section forces from shrinkage by Annex B",
        MEMORY,
    )
    yield floor.k_old < 1, "k_old lowers a fastener's whole resistance", OURS


def _connection(d: Derived) -> Iterator[Rule]:
    connection = d.connection
    own_K, own_F = connection.K_ser is None, connection.F_Rd is None
    if isinstance(connection, Notch):
        yield own_K, "A notch's stiffness is interpolated between 20 and 30 mm of depth", MEMORY
        yield True, "The timber between notches is at least 12.5·h_N long", MEMORY
        yield True, "The notches' depth is taken off the timber over the whole length", OURS
    elif isinstance(connection, Dowel):
        glued = isinstance(connection, Rod)
        yield own_F, "Johansen's modes as EN 1995-1-1 writes them", MEMORY
        yield True, "A dowel's spacings, and its edge and end distances", MEMORY
        yield own_K and d.floor.t, "Through boards a dowel keeps 70 % of K_ser", MEMORY
        yield own_K and glued, "A glued-in rod has K_ser = 0.10·E2·d", MEMORY
        yield own_F and glued, "A glued-in rod is taken as no stronger than a dowel", OURS
        yield own_F and d.floor.t, "The interlayer is a gap in Johansen's modes", OURS
    elif isinstance(connection, Screw):
        yield own_F, "A screw is anchored in the concrete as a headed anchor or a ribbed bar", OURS
        yield own_K, "A screw's axial stiffness is 13.3·d·l_timber", OURS
        yield connection.one_way, "A single screw's resistance against its lean", OURS
        yield True, "A screw's steel resistance, spacings and edge distances", ONE_SOURCE
        yield True, "A screw needs 6·d of thread in the timber", MEMORY
    elif isinstance(connection, Approved):
        yield True, f"The listed values of {connection.name}: its approval governs", ONE_SOURCE


def _service(d: Derived, made: set[CheckKind | None]) -> Iterator[Rule]:
    floor, vibrates = d.floor, VibrationCheck.FREQUENCY in made
    draft = floor.vibration_method == DRAFT
    yield vibrates and draft, "The draft's levels, widths, velocity and acceleration", ONE_SOURCE
    yield vibrates and draft, "Where accounts of the draft differ, the stricter is taken", OURS
    yield vibrates and floor.vibration_method == HAMM, "Hamm's classes and their limits", ONE_SOURCE
    hamm = "Hamm's acceleration, 0.4·exp(−0.4·f1)·700/(2·ζ·M*), and its limit"
    yield VibrationCheck.ACCELERATION in made and not draft, hamm, MEMORY
    spreads = vibrates and not draft and (d.is_slab or floor.given("floor_width"))
    yield spreads, "1 kN spreads over Hamm's width, L/1.1·(EI_b/EI_l)^0.25", ONE_SOURCE
    added = "The added deflection leaves out the initial one of the uncracked floor"
    yield DeflectionPart.ADDED in made, added, OURS
    yield ConnectionCheck.REVERSAL in made, "Screws change their lean where the shear does", OURS


def _fire(d: Derived, made: set[CheckKind | None]) -> Iterator[Rule]:
    floor = d.floor
    if not floor.fire:
        return
    falling = "After a charred layer of CLT falls off, the next chars twice as fast for 25 mm"
    yield d.cross and floor.fall_off, falling, MEMORY
    yield d.cross and floor.d_0 is None, "CLT's layer without strength, d_0", ONE_SOURCE
    counted, notch = FloorCheck.FIRE_CONNECTOR in made, isinstance(d.connection, Notch)
    calculated = counted and (floor.F_Rd_fi is None or floor.K_fi is None)
    yield calculated and notch, "In fire a notch counts with the width that is left", MEMORY
    cover = "In fire a fastener keeps a share of its strength and stiffness, by its cover"
    yield calculated and not notch, cover, MEMORY
