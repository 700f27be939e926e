"""Published cases, as cell values, that several functions' examples share."""

from typing import Any


def block(**values: object) -> list[list[Any]]:
    return [[name, value] for name, value in values.items()]


_HUBER_DEIX = {
    "b1": 910, "h1": 60, "E1": 30000, "b2": 160, "h2": 220, "E2": 10000, "t": 24,
    "s": 5000 / 45, "L": 5000, "x_1": 0,
}  # fmt: skip
HUBER_DEIX = block(**_HUBER_DEIX, K=11.1)
HUBER_DEIX_SERVICE = block(**_HUBER_DEIX, K=16.6)
HUBER_DEIX_X = 5000 * 36.5 / 45
HUBER_DEIX_LOAD = [["type", "value", "x"], ["point", 40, HUBER_DEIX_X]]

# The first of the OpenSees floors in the validation page.
FRAME_FLOOR = block(
    L=5500, rib_spacing=750, h1=70, concrete="C30/37", b2=180, h2=280, timber="GL24h", s=120,
    K_ser=15, F_Rd=30, g=2.2, q=3, Q_point=0, psi_2=0.6, phi=3.5, k_def=0.8, eps_cs=0.0004,
    f_md=15.36, f_t0d=12.29, cracking="no",
)  # fmt: skip
