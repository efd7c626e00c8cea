"""The published measurements, as cross sections in nb. docs/data.md says how they follow."""

import csv
import math
from dataclasses import dataclass

from validation.program import ROOT

# B(B+ -> J/psi K+). It cancels, but for the digits, in a ratio to B+ times a B+ cross section.
B_PLUS_TO_JPSI_K = 1.019e-3
# B(Bc -> J/psi mu nu) = 0.0150(11)(10)(3), from HPQCD, arXiv:2007.06957
BC_TO_JPSI_MU_NU = 0.0150
SEMILEPTONIC_ERROR = math.hypot(11, 10, 3) / 150
# J/psi pi over J/psi mu nu = 0.0469(28)(46), from LHCb, arXiv:1407.2126
BC_TO_JPSI_PI = 0.0469 * BC_TO_JPSI_MU_NU
BRANCHING_ERROR = math.hypot(SEMILEPTONIC_ERROR, 28 / 469, 46 / 469)
# LHCb's B+ cross section at 7 TeV is 43.0 +- 0.2 +- 2.5 microbarn, arXiv:1710.04921
LHCB_B_PLUS_ERROR = math.hypot(0.2, 2.5) / 43.0


@dataclass(frozen=True)
class Bin:
    """Both charges. The error leaves out those above, which all bins of a set share."""

    pt: tuple[float, float]
    y: tuple[float, float]
    both_sides: bool = False
    nb: float = 0
    error: float = 0


def table_rows(name: str) -> list[dict[str, float]]:
    with (ROOT / "tests/reference/bc_production.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row.pop("set") == name]
    return [{key: float(value) for key, value in row.items()} for row in rows]


def bin_of(row: dict[str, float]) -> Bin:
    pt, y = (row["pt_low"], row["pt_high"]), (row["y_low"], row["y_high"])
    return Bin(pt, y, bool(row["both_sides"]), row["bc_nb"], row["bc_error_nb"])


LHCB_PT, LHCB_Y, LHCB_PT_Y, (LHCB_TOTAL,), (CMS_TOTAL,) = (
    [bin_of(row) for row in table_rows(name)]
    for name in ("lhcb_pt", "lhcb_y", "lhcb_pt_y", "lhcb_total", "cms_total")
)

# CDF's J/psi mu nu over J/psi K is 0.211 +- 0.012 +- 0.021 at 1.96 TeV, for pT > 6 GeV and
# |y| < 0.6 (Phys. Rev. D 93, 052001). It is taken to hold for CDF's B+ cross section at 1.8 TeV,
# 3.6 +- 0.6 microbarn for one charge, pT > 6 GeV and |y| < 1 (hep-ex/0111359).
CDF_NB = 0.211 * 2 * 3600 * B_PLUS_TO_JPSI_K / BC_TO_JPSI_MU_NU
CDF_ERROR = math.hypot(12 / 211, 21 / 211, 0.6 / 3.6)
CDF_TOTAL = Bin((6, math.inf), (0, 1), True, CDF_NB, CDF_ERROR * CDF_NB)
