"""The floor, span table and study workbooks, and Size and Study from the command line."""

import json

import openpyxl
import pytest

import udfs
from tests.helpers import block, records
from tests.sheets.books import built
from tests.validation.figures import load
from xltcc.cli import main
from xltcc.sheets import searches
from xltcc.sheets.calc.engine import calculate
from xltcc.sheets.templates import template


@pytest.fixture
def floor(tmp_path):
    path = tmp_path / "floor.xlsx"
    path.write_bytes(built("floor"))
    return path


@pytest.fixture
def run(capsys):
    def command(*arguments):
        with pytest.raises(SystemExit) as stop:
            main([str(argument) for argument in arguments])
        return stop.value.code, *capsys.readouterr()

    return command


def example(name, case):
    chosen = template(name)
    return calculate(built(name), chosen.inputs(chosen.example(case)))


@pytest.mark.parametrize("case", ["office", "two spans, unpropped", "CLT with notches"])
def test_the_made_up_floors_pass(case):
    assert example("floor", case).verdict == "PASS"


@pytest.mark.parametrize(
    ("case", "key"), [("Manaridis office", "office"), ("Manaridis car park", "car_park")]
)
def test_manaridis_floors_on_the_sheet(case, key):
    rows = {(r["check"], r["time"]): r for r in records(example("floor", case).table("checks"))}
    printed = load("manaridis_2010")[key]["printed"]["short"]
    assert rows["timber tension and bending", "t0"]["demand"] == pytest.approx(
        printed["timber"], rel=0.01
    )
    assert rows["concrete compression", "t0"]["demand"] == pytest.approx(
        printed["sigma_c"], rel=0.01
    )


def test_the_check_table_has_room_for_the_longest_check():
    changes = template("floor").inputs(template("floor").example("CLT with notches")) | {
        "in_layup": "-".join(["20"] * 13), "in_h_N": 10, "in_propped": "no", "in_precamber": 5,
        "in_support_1": 0, "in_support_2": 3000, "in_A_s": 300, "in_t": 60, "in_fire": 30,
    }  # fmt: skip
    assert calculate(built("floor"), changes).verdict == "FAIL"


def test_the_study_workbook_gives_the_recomputed_resistances():
    data = load("syndikus_2023")
    rows = records(calculate(built("study")).table("resistance"))
    ours = {(int(r["steel"][1:]), r["profile"], r["b1"], r["h1"]): r["result"] for r in rows}
    theirs = {(s["f_y"], s["profile"], s["b1"], s["h1"]): s["M_Rd"] for s in data["sections"]}
    assert ours == pytest.approx(theirs, rel=data["tolerance"])


def test_a_span_from_the_workbook_passes_and_the_next_fails():
    values = template("span_table").example().values
    common = {
        k: v
        for k, v in values.items()
        if k not in ("sections", "imposed", "step", "shortest", "longest")
    }
    for row in records(calculate(built("span_table")).table("spans")):
        floor = common | {name: row[name] for name in ("b2", "h2", "h1", "s", "q")}
        assert udfs.TCC_UTILISATION(block(floor, L=row["L"])) <= 1
        assert udfs.TCC_UTILISATION(block(floor, L=row["L"] + values["step"])) > 1


def test_size_fills_a_copy_with_the_design_picked(run, floor):
    before, out = floor.read_bytes(), floor.with_name("sized.xlsx")
    status, printed, _ = run(
        "size",
        floor,
        "--set",
        "unit_h2=cm",
        "--set",
        "h2=28",
        "--objective",
        "weight",
        "--pick",
        2,
        "-o",
        out,
        "--json",
    )
    second, sized = records(json.loads(printed))[1], calculate(out)
    assert status == 0
    assert (sized.value("in_h2"), sized.value("unit_h2")) == (second["h2"], "mm")
    assert sized.utilisation == pytest.approx(second["utilisation"])
    assert floor.read_bytes() == before


def test_size_writes_nothing_if_nothing_passes(run, floor):
    out = floor.with_name("sized.xlsx")
    status, printed, _ = run("size", floor, "--vary", "h2=120;140", "-o", out)
    assert (status, out.exists()) == (1, False)
    assert "no candidate passes" in printed


def test_an_interrupted_run_writes_nothing(run, floor, monkeypatch):
    def interrupt(text):
        raise KeyboardInterrupt

    monkeypatch.setattr("xltcc.cells.functions.study.report", interrupt)
    assert run("study", floor, "-o", floor.with_name("study.xlsx"))[0] not in (0, 1)
    assert list(floor.parent.iterdir()) == [floor]


@pytest.mark.parametrize(
    ("name", "vary"),
    [("floor", "h2=200;320"), ("steel_timber", "q=5;20"), ("connection", "F_Ed=5;900"),
     ("slab", "Q_point=5;90"), ("bonded", "layers.2.h=275;100")],
)  # fmt: skip
def test_study_of_each_design_template(run, tmp_path, name, vary):
    path, out = tmp_path / "design.xlsx", tmp_path / "study.xlsx"
    path.write_bytes(built(name))
    assert run("study", path, "--vary", vary, "-o", out)[0] == 0
    sheet = openpyxl.load_workbook(out).active
    ratings = [row[-3] for row in sheet.iter_rows(min_row=5, values_only=True)]
    assert sorted(rating == "failing" for rating in ratings) == [False, True]
    assert len(sheet._charts) == 1


@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["--set", "L=6"], "mend the inputs first"), (["--vary", "hh2=3"], "Did you mean 'h2'"),
     (["--objective", "wieght"], "Did you mean 'weight'"),
     (["--vary", "h2"], "--vary h2: expected")],
)  # fmt: skip
def test_size_with_bad_input(run, floor, arguments, words):
    status, _, said = run("size", floor, *arguments)
    assert status == 2
    assert words in said


@pytest.mark.slow
def test_size_and_study_pass_on_a_steel_timber_beam_s_loads():
    header = ["type", "value", "x [mm]", "x_end [mm]", "action"]
    loads = [header, ["point", 150, 5000, None, "permanent"], *[[None] * 5] * 7]
    choices = [["profile"], ["IPE 400"], ["IPE 600"]]
    # 150 kN at midspan adds 24 mm even with a rigid joint, to the 17 mm that IPE 400 has: over 33.
    for changes, passing in (({}, ["IPE 400", "IPE 600"]), ({"loads": loads}, ["IPE 600"])):
        sheet = calculate(built("steel_timber"), changes)
        assert [row[0] for row in searches.size(sheet, choices, "depth", 5).table[1:]] == passing
        rows = records(searches.study(sheet, choices))
        assert [row["profile"] for row in rows if row["rating"] != "failing"] == passing


@pytest.mark.slow
def test_a_workbooks_own_study_is_rated_by_the_threshold_given(run, tmp_path):
    path = tmp_path / "study.xlsx"
    path.write_bytes(built("study"))
    cases = ("--set", "cases.1.2=IPE 600", "--json")

    def first_case(*options):
        return records(json.loads(run("study", path, *cases, *options)[1]))[0]

    assert 0.05 < first_case()["utilisation"] < 1
    assert first_case("--economical", 1)["rating"] == "too heavy"
    assert first_case("--economical", 0.05)["rating"] == "economical"
