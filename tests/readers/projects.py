"""Small projects for the readers' tests."""

import re

import pytest

from ostovar.errors import InputError
from ostovar.readers import bundle, load
from tests.reference import ROOT

MANUAL = "".join((ROOT / "docs" / page).read_text(encoding="utf-8") for page in ("project-file.md", "grid.md"))
STOREYS = "storeys: [{height: 3 m, weight: 100 tonf}]\n"
MODEL = b"""$ File model.e2k
$ PROGRAM INFORMATION
  PROGRAM "ETABS" VERSION "19.0.0"
  UNITS "N" "M" "C"
  STORY "Story1" HEIGHT 3
  STORY "Base" ELEV 0
  MATERIAL "S" TYPE "Steel" WEIGHTPERVOLUME 77000
  MATERIAL "S" SYMTYPE "Isotropic" E 2E11 U 0.3 A 1E-5
  MATERIAL "S" FY 2.4E8 FU 3.7E8
  FRAMESECTION "BOX" MATERIAL "S" SHAPE "Steel Tube" D 0.2 B 0.2 TF 0.01 TW 0.01
  POINT "1" 0 0
  LINE "C1" COLUMN "1" "1" 1
  POINTASSIGN "1" "Base" RESTRAINT "UX UY UZ RX RY RZ"
  LINEASSIGN "C1" "Story1" SECTION "BOX"
  LOADPATTERN "Dead" TYPE "Dead" SELFWEIGHT 1
  END
$ END OF MODEL FILE
"""


def manual_example(containing):
    return next(block for block in re.findall(r"```\w+\n(.*?)```", MANUAL, re.DOTALL) if containing in block)


def project(text):
    return load(bundle({"p.yaml": text.encode()}))


def refusal(action, *arguments):
    with pytest.raises(InputError) as raised:
        action(*arguments)
    return str(raised.value)
