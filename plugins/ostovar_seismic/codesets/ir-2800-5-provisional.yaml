# Standard 2800's 5th edition, as far as secondary sources give it. It is for trial runs: no building passes under it.
name: ir-2800-5-provisional
extends: ir-1401
editions:
  seismic: "2800-5"
