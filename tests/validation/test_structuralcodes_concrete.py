"""structuralcodes (fib), its EN 1992-1-1:2004 module: creep and shrinkage over a grid."""

from itertools import product

from structuralcodes.codes import ec2_2004 as ec2

from tests.validation.figures import Figure, assert_all_agree
from xltcc.cells.registry import functions

TITLE = "structuralcodes"
GRID = list(
    product(
        (12, 25, 27, 30, 50, 90), (50, 150, 250, 400, 1200), (20, 50, 80, 99), (1, 7, 90), "SNR"
    )
)
AGES = (100, 18250)


def their_creep(f_ck, h_0, RH, t_0, t, cement):
    f_cm = f_ck + 8
    phi_RH = ec2.phi_RH(h_0, f_cm, RH, ec2.alpha_1(f_cm), ec2.alpha_2(f_cm))
    beta_t0 = ec2.beta_t0(ec2.t0_adj(t_0, ec2.alpha_cement(cement)))
    beta_c = ec2.beta_c(t_0, t, ec2.beta_H(h_0, f_cm, RH, ec2.alpha_3(f_cm)))
    return float(ec2.phi(ec2.phi_0(phi_RH, ec2.beta_fcm(f_cm), beta_t0), beta_c))


def their_shrinkage(f_ck, h_0, RH, t_s, t, cement):
    basic = ec2.eps_cd_0(ec2.alpha_ds1(cement), ec2.alpha_ds2(cement), f_ck + 8, ec2.beta_RH(RH))
    drying = ec2.eps_cd(ec2.beta_ds(t, t_s, h_0), ec2.k_h(h_0), basic)
    return float(ec2.eps_cs(drying, ec2.eps_ca(ec2.beta_as(t), ec2.eps_ca_inf(f_ck))))


def figures():
    for (*first, cement), t in product(GRID, AGES):
        args = (*first, t, cement)
        creep, shrinkage = functions()["TCC_CREEP"](*args), functions()["TCC_SHRINKAGE"](*args)
        yield Figure("creep coefficient", their_creep(*args), creep, rel=1e-9)
        yield Figure("shrinkage [µm/m]", 1e6 * their_shrinkage(*args), 1e6 * shrinkage, rel=1e-9)


def test_creep_and_shrinkage():
    assert_all_agree(figures())
