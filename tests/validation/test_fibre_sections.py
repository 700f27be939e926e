"""Eight steel-timber sections by a model of 8000 fibres."""

import udfs
from tests.helpers import block
from tests.validation.figures import Figure, assert_all_agree, load

TITLE = "Fibre sections"


def figures():
    for case in load("fibre_sections"):
        section = block(case["section"])
        yield Figure("M_Rd, full connection", case["M_full"], udfs.STC_MRD(section), 5e-4)
        yield Figure("joint force, full connection", case["N_full"], udfs.STC_NFULL(section), 5e-4)
        for N_c, M in zip(case["N_c"], case["M"], strict=True):
            yield Figure("M_Rd, partial or no connection", M, udfs.STC_MRD(section, N_c), 5e-4)


def test_fibre_sections():
    assert_all_agree(figures())
