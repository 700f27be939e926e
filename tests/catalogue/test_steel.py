import pytest
from structuralcodes.geometry.profiles import HE, IPE

from xltcc.catalogue.steel import profile, profiles, steel
from xltcc.errors import InputError
from xltcc.mechanics.i_section import ISection


@pytest.mark.parametrize("name", profiles())
def test_properties_with_fillets_match_structuralcodes(name):
    p = profile(name)
    theirs = (IPE if name.startswith("IPE") else HE)(name.replace(" ", ""))
    ours = ISection(p.h, p.b, p.t_w, p.t_f, p.b, p.t_f, p.r, fillets=True)
    assert [ours.A, ours.I_y, ours.W_pl] == pytest.approx(
        [theirs.A, theirs.Iy, theirs.Wply], rel=1e-3
    )


@pytest.mark.parametrize(
    ("typed", "name"), [("ipe400", "IPE 400"), ("HE 240 A", "HEA 240"), ("heb-300", "HEB 300")]
)
def test_names_as_people_write_them(typed, name):
    assert profile(typed).name == name


def test_an_unknown_profile_suggests_the_nearest():
    with pytest.raises(InputError, match="Did you mean 'IPE"):
        profile("IPE 410")


def test_thick_plates_are_weaker():
    grade = steel("s 355 J2")
    assert [grade.f_y(t) for t in (10, 40, 40.1, 80)] == [355, 355, 335, 335]
    with pytest.raises(InputError, match="up to 80 mm"):
        grade.f_y(81)
