"""A schedule of floors, against TCC_CHECK on each floor's own block."""

import datetime
import json

import pytest

import udfs
from tests.sheets.books import built, named, opened, saved
from xltcc import InputError
from xltcc.cli import main
from xltcc.sheets.calc.engine import calculate
from xltcc.sheets.schedules import Schedule, file_name

COMMON = {
    "rib_spacing": 750, "h1": 80, "concrete": "C30/37", "b2": 140, "h2": 280, "timber": "GL24h",
    "s": 150, "K_ser": 16.6, "F_Rk": 14, "q": 3,
}  # fmt: skip
DOWEL = {"connector": "dowel", "d_fastener": 12, "l_timber": 120, "l_concrete": 50, "f_uk": 400}


def block(values):
    return [list(row) for row in values.items()]


def schedule(*floors, common=COMMON):
    header = list(dict.fromkeys(name for floor in floors for name in floor))
    table = [header, *([floor.get(name) for name in header] for floor in floors)]
    header, *rows = udfs.TCC_SCHEDULE(table, common and block(common))
    return [dict(zip(header, row, strict=True)) for row in rows]


def alone(values, *more):
    return pytest.approx(udfs.TCC_UTILISATION([*block(values), *more]))


def test_a_row_wins_over_the_common_block_and_a_blank_takes_it():
    short, long = schedule({"id": "A", "L [m]": 5, "h2": 240}, {"id": 2, "L [m]": 9})
    assert (short["id"], short["verdict"], long["id"], long["verdict"]) == (
        "A",
        "PASS",
        "2",
        "FAIL",
    )
    assert short["utilisation"] == alone(COMMON | {"L": 5000, "h2": 240})
    assert long["utilisation"] == alone(COMMON | {"L": 9000})
    checks = udfs.TCC_CHECK(block(COMMON | {"L": 9000}))
    assert long["not checked"] == sum("NOT CHECKED" in row for row in checks) > 0


def test_without_a_common_block():
    [floor] = schedule({"id": "A", "L": 5000, **COMMON}, common=None)
    assert floor["utilisation"] == alone(COMMON | {"L": 5000})


@pytest.mark.parametrize(
    ("bad", "words"),
    [
        ({"L": 5}, "L is 5"),
        ({"L": None, "h2": 200}, "L is blank"),
        ({"L": "#N/A"}, "#N/A"),
        ({"timber": "oak-ish"}, "oak-ish"),
        ({"connector": "notch"}, "notch needs"),
        ({"id": None}, "id is blank"),
        ({"support": "0;6000"}, "support"),
        ({"annex": "XX"}, "XX"),
    ],
)
def test_a_bad_row_leaves_the_others_alone(bad, words):
    first, wrong, last = schedule(
        {"id": "A", "L": 5000}, {"id": "B", "L": 5000} | bad, {"id": "C", "L": 5000}
    )
    assert (wrong["verdict"], wrong["utilisation"]) == ("INPUT ERROR", 99)
    assert words in wrong["message"]
    assert first["utilisation"] == last["utilisation"] == alone(COMMON | {"L": 5000})


def test_two_floors_of_one_name_are_refused():
    verdicts = [row["verdict"] for row in schedule(*({"id": id, "L": 5000} for id in "AaB"))]
    assert verdicts == ["INPUT ERROR", "INPUT ERROR", "PASS"]


@pytest.mark.parametrize(
    ("table", "words"),
    [
        ([["id", "Lenght"], ["A", 1]], "Lenght"),
        ([["L", "q"], [5000, 2]], "id"),
        ([["id", "L"]], "no floor"),
    ],
)
def test_a_bad_table_is_refused_whole(table, words):
    with pytest.raises(InputError, match=words):
        udfs.TCC_SCHEDULE(table, block(COMMON))


@pytest.mark.parametrize(
    ("override", "own"),
    [({"F_Rd": 12}, {"F_Rk": 5}), ({"g": 2.5}, {"g_2": 8}), ({"K_u": 2}, {"K_ser": 40})],
)
def test_a_common_override_does_not_win_over_a_rows_own_value(override, own):
    floor, other = schedule(
        {"id": "A", "L": 6000, **own}, {"id": "B", "L": 6000, "F_Rk": 14}, common=COMMON | override
    )
    assert floor["utilisation"] == alone(COMMON | own | {"L": 6000})
    assert f"{next(iter(override))}: common, but not for this floor" in floor["message"]
    assert other["utilisation"] == alone(COMMON | override | {"L": 6000})


@pytest.mark.slow
@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({(0, 16): "g_2", (1, 16): 20}, "column just right"),
        ({(110, 0): "Hall", (110, 1): 9000}, "further below"),
        ({(0, 17): "notes", (1, 17): 20, (110, 0): "ask the architect"}, None),
    ],
)
def test_what_is_typed_around_the_floors_is_not_passed_over(cells, words):
    workbook = opened(built("schedule"))
    for place, value in cells.items():
        named(workbook, "floors")[0][0].offset(*place).value = value
    found = calculate(saved(workbook))
    assert found.value("verdict") == found.verdict == ("INPUT ERROR" if words else "PASS")
    assert not words or words in found.problems[0].message


def test_another_connector_does_not_borrow_the_common_resistance():
    [floor] = schedule({"id": "A", "L": 5000, **DOWEL})
    bare = {name: value for name, value in COMMON.items() if name not in ("K_ser", "F_Rk")}
    assert floor["utilisation"] == alone(bare | DOWEL | {"L": 5000})
    assert "K_ser, F_Rk: common, but not for this floor" in floor["message"]


@pytest.mark.slow
def test_supports_in_one_cell():
    [floor] = schedule({"id": "A", "L": 8000, "support": "0; 4 m;8000", "A_s": 400})
    supports = (["support", x] for x in (0, 4000, 8000))
    assert floor["utilisation"] == alone(COMMON | {"L": 8000, "A_s": 400}, *supports)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("span", "status", "verdict"), [(3600, 0, "PASS"), (9000, 1, "FAIL"), (9, 2, "INPUT ERROR")]
)
def test_calc_exits_with_the_overall_verdict(tmp_path, capsys, span, status, verdict):
    (tmp_path / "s.xlsx").write_bytes(built("schedule"))
    with pytest.raises(SystemExit) as stopped:
        main(["calc", str(tmp_path / "s.xlsx"), "--set", f"floors.2.2={span}", "--json"])
    found = json.loads(capsys.readouterr().out)
    assert (stopped.value.code, found["verdict"]) == (status, verdict)
    assert [row[1] for row in found["tables"][0]["rows"][1:]] == ["PASS", verdict, "PASS", "PASS"]
    if status == 2:
        assert found["problems"][0]["message"].startswith("Corridor: L is 9")
    else:
        assert found["not_checked"] == sum(row[4] for row in found["tables"][0]["rows"][1:])


@pytest.mark.slow
def test_a_rows_floor_sheet_has_its_result_with_the_offices_annex_and_products():
    stud = [["name", "F_Rk", "K_ser"], ["Stud", 30, 20]]
    office = [["name", "value"], ["annex", "DE"], ["gamma_Q", 2.5]]
    floors = [
        ["id", "L [m]", "b2", "h2", "s", "connector", "annex"],
        ["1/A", 4, 120, 240, 200, "Stud", "DE"],
    ]
    typed = {"floors": floors, "products": stud, "annex_table": office, "project": "North"}
    whole = calculate(built("schedule"), typed | {"checked_by": "AB"})
    sheet = calculate(Schedule(whole).floor_sheet("1/a"))
    assert (sheet.template, sheet.verdict) == ("floor", whole.verdict)
    assert sheet.utilisation == pytest.approx(whole.utilisation)
    assert any("2.5 q" in row[-1] for row in sheet.table("checks"))
    title = [sheet.value(f"in_{name}") for name in ("project", "member", "checked_by")]
    assert title == ["North", "1/A", None]
    with pytest.raises(InputError, match="Did you mean '1/A'"):
        Schedule(whole).floor_sheet("1/B")


@pytest.mark.slow
def test_a_rows_floor_sheet_has_the_schedules_date():
    workbook = opened(built("schedule"))
    named(workbook, "in_date").value = datetime.date(2026, 3, 4)
    named(workbook, "in_date").number_format = "dd.mm.yyyy"
    sheet = calculate(Schedule(calculate(saved(workbook))).floor_sheet("Flat"))
    assert sheet.value("in_date") == "2026-03-04"


def test_an_id_cannot_steer_the_file_name():
    assert file_name("plan", "../1/A: east") == "plan-1-A-east.xlsx"
