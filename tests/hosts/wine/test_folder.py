"""The Windows folder as a user meets it, with xlwings' real DLL and COM server, under Wine."""

import json
import re

import pytest

from tests.hosts.examples import assert_expected
from tests.sheets.books import built as workbook
from xltcc import __version__
from xltcc.cells.registry import functions
from xltcc.sheets.calc.engine import calculate

pytestmark = pytest.mark.slow
VALUE_ERROR = 2015
VERSION = ("TCC_VERSION", [])


def test_doctor_new_and_calc(folder):
    status, said = folder.click("Doctor")
    assert (status, "FAULT" in said) == (0, False), said
    report = (folder.path / "xltcc-report.txt").read_text("utf-8-sig")
    assert "Büro Süd" in report
    assert "win-amd64" in report
    assert re.search(r"pywin32: \d", report)

    assert folder.click("xltcc", "new", "floor", "Étage 2.xlsx")[0] == 0
    status, said = folder.click("xltcc", "calc", "Étage 2.xlsx", "--values", "-o", "values.xlsx")
    assert status == 0, said
    assert f"PASS  utilisation {calculate(workbook('floor')).utilisation:.3f}" in said
    assert "ψ table" in said
    assert folder.click("xltcc", "calc", "Étage 2.xlsx", "--set", "L=9000")[0] == 1


def test_every_function_gives_its_example(folder):
    ran = folder.in_excel(*((name, f.example.args) for name, f in functions().items()))
    assert ran["xltcc"].startswith("C:\\Büro Süd\\xltcc\\program-")
    for function, answer in zip(functions().values(), ran["answers"], strict=True):
        assert "value" in answer, (function.name, answer, ran["told"])
        assert_expected(function, answer["value"])
    assert (len(set(ran["starts"])), ran["told"]) == (1, [])
    print(f"{len(ran['answers'])} functions through {ran['starts'][0]}")


def test_the_floor_check_gives_the_templates_utilisation(folder):
    template = calculate(workbook("floor"))
    inputs = [template.table(name) for name in ("floor", "loads", "connectors")]
    [answer] = folder.in_excel(("TCC_CHECK", inputs))["answers"]
    header, *rows = answer["value"]
    ratios = [row[header.index("utilisation")] for row in rows]
    highest = max(ratio for ratio in ratios if isinstance(ratio, float))
    assert highest == pytest.approx(template.utilisation, rel=1e-9)
    assert "FAIL" not in [row[header.index("verdict")] for row in rows]
    print(f"The floor check gives {highest:.3f}")


def test_a_blank_and_an_error_cell(folder):
    blank = [[None]]
    default, *refused = folder.in_excel(
        ("TCC_NUMBER", [5, "mm", blank]),
        ("TCC_NUMBER", [blank, "mm"]),
        ("TCC_NUMBER", [5, "mm", "#N/A"]),
        ("TCC_FIT", [[["x", "y"], [1, "#DIV/0!"]], 1]),
        ("TCC_NUMBER", ["Secret tower", "mm"]),
    )["answers"]
    assert default["value"] == 5
    for answer, reason in zip(refused, ["is blank", "#N/A", "#DIV/0!", "Secret"], strict=True):
        assert (answer["error"], reason in answer["refusal"]) == (VALUE_ERROR, True), answer
    logs = list(folder.drive.rglob("xlwings-xltcc-*.log"))
    assert logs
    assert not any(b"Secret" in log.read_bytes() for log in logs)


def test_a_button_starts_python(folder):
    [answer] = folder.in_excel(("On_about", []))["answers"]
    assert "xltcc cannot reach Excel" in answer["refusal"]  # there is none under Wine
    assert "double-click Doctor" in answer["refusal"]


@pytest.mark.parametrize(
    ("missing", "reason"),
    [
        ("packages/win32/win32api.pyd", "pywin32"),
        ("packages/numpy", "numpy"),
        ("python312.zip", "encodings"),
        ("python.exe", "Python was not found"),
    ],
)
def test_a_python_that_cannot_start_fails_within_seconds_and_says_why(
    unzipped, second, missing, reason
):
    assert second.click("Install")[0] == 0
    path = second.program / missing
    hidden = path.rename(second.path / "hidden")
    try:
        ran = second.in_excel(*[VERSION] * 20, using=unzipped)
        status, said = unzipped.click("xltcc", "doctor")
    finally:
        hidden.rename(path)
    assert [answer["error"] for answer in ran["answers"]] == [VALUE_ERROR] * 20
    assert len(ran["starts"]) <= 1
    # Not a measure of speed: the DLL gives up by itself after 120 s, for each cell.
    assert sum(answer["seconds"] for answer in ran["answers"]) < 30
    [told] = ran["told"]
    assert reason in told
    assert (status, "FAULT  The interpreter" in said) == (1, True), said
    print(f"After {ran['answers'][0]['seconds']:.1f} s: {told}")


def test_doctor_reads_defenders_rule_from_the_registry(folder):
    key = r"HKLM\SOFTWARE\Policies\Microsoft\Windows Defender"
    rules = key + r"\Windows Defender Exploit Guard\ASR\Rules"
    rule = "d4f940ab-401b-4efc-aadc-ad5f3c50688a"
    assert folder.start("reg", "add", rules, "/v", rule, "/d", "1", "/f")[0] == 0
    try:
        status, said = folder.click("xltcc", "doctor")
    finally:
        folder.start("reg", "delete", key, "/f")
    assert (status, "Office may not start other programs" in said) == (1, True), said


def test_a_newer_folder_over_an_older_one_and_then_uninstall(second):
    newer = second.program
    older = newer.rename(second.path / "program-00000000")
    for file in second.path.glob("*.cmd"):
        file.write_bytes(file.read_bytes().replace(newer.name.encode(), older.name.encode()))
    # Another version, with a button that the newer one has dropped.
    package = older / "packages/xltcc"
    source = (package / "__init__.py").read_text("utf-8")
    (package / "__init__.py").write_text(source.replace(json.dumps(__version__), '"0.0"'), "utf-8")
    (package / "hosts/excel/buttons/gone.py").write_text(
        "from xltcc.hosts.excel.ribbon import button\n"
        "button('gone', 'Gone', group='Help', icon='Info', tip='')(print)\n"
    )
    assert second.click("Install")[0] == 0
    assert second.in_excel(VERSION)["answers"][0]["value"] == "0.0"

    second.unzip()
    assert second.click("Doctor")[0] == 1
    assert second.click("Install")[0] == second.click("Doctor")[0] == 0
    assert second.in_excel(VERSION)["answers"][0]["value"] == __version__
    assert list(second.path.glob("program-*")) == [newer]

    assert second.click("Uninstall")[0] == 0
    assert [*second.drive.rglob("xltcc.xlam"), *second.drive.rglob("xltcc.conf")] == []
