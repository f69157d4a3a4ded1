# A four-storey concrete block of flats in Qaemshahr, from a worked example of design to Standard 2800 (3rd edition).
# These are its final sizes. Its first ones had 35 cm members in STORY3, which drifted too far.
name: ساختمان مسکونی چهار طبقه، قائم‌شهر
site: {A: 0.30, soil: III, snow_zone: 4}
system: rc-moment-intermediate
use: residential
infill: false
designed_to: ir-1388

grid:
  x: {A: 0 m, B: 4 m, C: 6.8 m, D: 10.8 m, E: 14.8 m}
  y: {4: 0 m, 3: 4.5 m, 2: 8.5 m, 1: 12.5 m}
  extra:
    x: {A': -1 m, E': 16.21 m}      # cantilever tips; the east one is curved, and here a rectangle of its area
    y: {3': 3.3 m}                  # the edge of the floor landing
storeys:
  - {name: STORY1, height: 3.1 m}
  - {name: STORY2, height: 3.2 m}
  - {name: STORY3, height: 3.2 m}
  - {name: ROOF, height: 3.2 m}
  - {name: PENT, height: 2.5 m}

materials:
  # The example designs with E = 2.18e9 kgf/m2, but its displacements were run with this one.
  C21: {type: concrete, fc: 210 kgf/cm2, E: 2.3e9 kgf/m2, weight: 2400 kgf/m3}
  AIII: {type: rebar, Fy: 4000 kgf/cm2}
sections:
  C40: {shape: rectangle, depth: 40 cm, width: 40 cm, cover: 4 cm}
  C35: {shape: rectangle, depth: 35 cm, width: 35 cm, cover: 4 cm}
  C30: {shape: rectangle, depth: 30 cm, width: 30 cm, cover: 4 cm}
  B40: {shape: rectangle, depth: 40 cm, width: 40 cm, cover: 4 cm}
  B35: {shape: rectangle, depth: 35 cm, width: 35 cm, cover: 4 cm}
  B30: {shape: rectangle, depth: 30 cm, width: 30 cm, cover: 4 cm}
reinforcement:
  columns:                          # the example's schedule is lost but for this column; the others are designed
    - {members: STORY1/A1, bars: 16Φ20, cover: 4 cm, ties: 3Φ10@150, end_ties: 3Φ10@100, end_zone: 60 cm}

members:
  - {columns: all, storeys: STORY1-STORY3, section: C40}
  - {columns: all, storeys: ROOF, section: C35}
  - {columns: B4-C3, storeys: PENT, section: C30}
  - {beams: [all, A'3-A2], storeys: STORY1-STORY3, section: B40}
  - {beams: [all, A'3-A2], storeys: ROOF, section: B35}
  - {beams: B4-C3, storeys: PENT, section: B30}
  # The stair: a beam at half height in place of B4-C4, and one at the floor landing.
  - {beams: B4-C4, storeys: STORY1-ROOF, remove: true}
  - {mid_beams: B4-C4, storeys: STORY1-ROOF, section: B30, modifiers: {I33: 0.35}}
  - {beams: B3'-C3', storeys: STORY1-ROOF, section: B30}
  # Edges of the cantilevers that only carry walls.
  - {beams: [A'3-A'2, E3-E'3, E'3-E'2, E2-E'2], storeys: STORY1-ROOF, section: none}
  - {columns: all, modifiers: {I22: 0.7, I33: 0.7}}
  - {beams: all, modifiers: {I33: 0.35}}
supports: fixed

floors:
  - {bays: [all, A'3-A2], storeys: STORY1-ROOF, span: chessboard, thickness: 5 cm}
  - {bays: B4-C3, storeys: PENT, span: x, thickness: 5 cm}
  - {bays: all, ribs: {depth: 20 cm, width: 10 cm, spacing: 50 cm}}
  - {bays: B4-C3', storeys: STORY1-ROOF, remove: true}
  - {bays: [A'3-A2, B3'-C3], storeys: STORY1-ROOF, span: y}
  - {bays: E3-E'2, storeys: STORY1-ROOF, span: x, thickness: 15 cm, cantilever: true}

loads:
  - {bays: all, storeys: STORY1-STORY3, dead: 440 kgf/m2, live: 200 kgf/m2}     # 130 of it is partitions
  - {bays: A'-A, storeys: STORY1-STORY3, dead: 310 kgf/m2, live: 300 kgf/m2}
  - {bays: E-E', storeys: STORY1-STORY3, dead: 150 kgf/m2, live: 300 kgf/m2}
  - {bays: all, storeys: ROOF-PENT, dead: 375 kgf/m2, roof_live: 150 kgf/m2}
  - {bays: E-E', storeys: ROOF, dead: 200 kgf/m2}
  - {bays: A-E, storeys: ROOF, mass: 65 kgf/m2}                                 # half the partitions below
  - {bays: B3'-C3, storeys: STORY1-ROOF, dead: 310 kgf/m2, live: 350 kgf/m2, roof_live: 0, mass: 0}
  # Outer walls, which follow the cantilevers. At the roof: the parapet, and half the wall below.
  - {beams: [1, 4], storeys: STORY1-STORY3, dead: 735 kgf/m}
  - {beams: [1, 4], storeys: ROOF, dead: 305 kgf/m, mass: 370 kgf/m}
  - {beams: [A'-A, E-E'], storeys: STORY1-STORY3, dead: 870 kgf/m}
  - {beams: [A'-A, E-E'], storeys: STORY1-STORY3, direction: x, dead: 875 kgf/m}
  - {beams: [A'-A, E-E'], storeys: ROOF, dead: 351 kgf/m, mass: 435 kgf/m}
  - {beams: [A3-A2, E3-E2], dead: 0, mass: 0}
  # The stair's walls, flights and half landing.
  - {beams: [B4-B3, C4-C3, B3-C3], storeys: STORY1-ROOF, dead: 728 kgf/m}
  - {beams: B3'-C3', dead: 1005 kgf/m, live: 370 kgf/m}
  - {mid_beams: B4-C4, dead: 2455 kgf/m, live: 1155 kgf/m}
  - {mid_beams: B4-C4, storeys: ROOF, dead: 2720 kgf/m}

analysis:
  earthquakes: {C: 0.118, eccentricity: 5%, storeys: STORY1-ROOF}
  p_delta: {dead: 1, live: 1, roof_live: 1, mass: 1}

# The example gives only the soil's bearing pressure, and designs no footing. These strips are assumed.
foundation:
  soil: {bearing: 1.5 kgf/cm2, subgrade: 1.8 kgf/cm3, friction: 0.4, fill: 30 cm}
  strips: {width: 1.5 m, depth: 80 cm}
