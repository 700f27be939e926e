"""Manaridis, Lund University TVBK-5187, 2010, section 5.5: the office and the car park."""

import pytest

import udfs
from tests.helpers import block, records
from tests.validation.figures import Figure, assert_all_agree, load

TITLE = "Manaridis 2010: floors"
DATA = load("manaridis_2010")
ERRATA = [
    "Office: EI0 is 4599 kNm², not 4562, and the final deflection is 30.97 mm, which misses the "
    "L/300 that the thesis claims.",
    "Car park: φ leaves out α1 and α2 (1.654, not 1.797). The point load's deflection is in kN "
    "where the rest is in N; it governs, with 16.2 mm at first and 28.0 mm finally.",
    "The point load stays at midspan for shear too. xltcc moves it, so the car park's connector "
    "force is higher: 15.5 kN, not 10.05.",
    "18.5 kN is a test mean used as a design resistance; shrinkage and cracking are ignored.",
]


def checks(name, **changes):
    case = DATA[name]
    floor = {
        **case["beam"],
        **{key: case[key] for key in ("K_ser", "K_u", "F_Rd", "k_def", "f_t0d", "f_md", "g", "q")},
        "Q_point": case["Q_point"],
        "psi_2": case["psi_2"],
        "phi": case["printed"]["phi"],
        "rib_spacing": 600,
        "concrete": f"C{case['creep']['f_ck']}",
        "timber": "GL32h",
        "route": "effective modulus",
        "method": "girhammar",
        "cracking": "no",
    }
    rows = records(udfs.TCC_CHECK(block(floor, **changes)))
    return {(row["check"], row["time"]): row["demand"] for row in rows}


def stiffnesses(name):
    case = DATA[name]
    b, creep = case["beam"], 1 + case["k_def"]
    for E1, E2, K in (
        (b["E1"], b["E2"], case["K_u"]),
        (b["E1"], b["E2"], case["K_ser"]),
        (b["E1"] / (1 + case["printed"]["phi"]), b["E2"] / creep, case["K_ser"] / creep),
    ):
        yield E1, b["b1"], b["h1"], E2, b["b2"], b["h2"], K, b["s"], b["L"], b["t"]


def figures():
    rel = DATA["tolerance"]
    for name in ("office", "car_park"):
        case, label = DATA[name], name.replace("_", " ")
        printed, again = case["printed"], case["recomputed"]
        for theirs, args in zip(again.get("EI", printed["EI"]), stiffnesses(name), strict=True):
            yield Figure(f"{label}: EI, γ-method [kNm²]", theirs, udfs.TCC_GAMMA_EI(*args), rel)
            yield Figure(
                f"{label}: EI, Girhammar [kNm²]", theirs, udfs.TCC_GIRHAMMAR_EI(*args), rel
            )
        phi = udfs.TCC_CREEP(*case["creep"].values())
        yield Figure(f"{label}: φ", again.get("phi", printed["phi"]), phi, rel)
        ours = checks(name)
        w = {
            "short": again.get("w_short", printed["short"]["w"]),
            "long": again.get("w_long") or again["w_long_with_printed_phi"],
        }
        for term, time in (("short", "t0"), ("long", "final")):
            theirs = printed[term]
            compared = {
                "concrete compression": theirs["sigma_c"],
                "timber tension and bending": theirs["timber"],
                "deflection": w[term],
            } | ({"connector": theirs["connector"]} if name == "office" else {})
            for check, value in compared.items():
                yield Figure(f"{label}: {check}, {time}", value, ours[check, time], rel)


def test_both_floors():
    assert_all_agree(figures())


def test_car_park_connector_with_the_point_load_at_the_support():
    # The thesis has V = 13.88 kN with the 15 kN at midspan; beside the support it adds 7.5 kN more.
    printed = DATA["car_park"]["printed"]
    moved = printed["short"]["connector"] * (printed["V_Ed"] + 7.5) / printed["V_Ed"]
    assert checks("car_park")["connector", "t0"] == pytest.approx(moved, rel=DATA["tolerance"])
