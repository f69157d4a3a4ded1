# A steel block of flats in Mashhad, from a worked example of allowable-stress design dated 1385.
# Only the sections of its corner members are known. They are used throughout, so this frame is too light and fails.
name: ساختمان مسکونی پنج طبقه، مشهد
site: {A: 0.30, soil: I, snow_zone: 4, wind: 90 km/h}
system: {x: steel-moment-intermediate, y: steel-braced-ordinary}
use: residential
infill: false
designed_to: ir-1388

grid:
  x: {1: 0.1 m, 3: 5 m, 5: 10 m, 7: 15 m, 9: 19.9 m}
  y: {F: 0.1 m, E: 4.7 m, D: 8.1 m, C: 12 m, B: 15.4 m, A: 19.9 m}
  extra:
    x: {4: 8 m, 6: 12 m}            # the stair well, assumed to be central
    y: {A': 20.9 m}                 # the balcony's edge
storeys:                            # the penthouse is a load on the roof
  - {name: STORY1, height: 3 m}
  - {name: STORY2, height: 3.2 m}
  - {name: STORY3, height: 3.2 m}
  - {name: STORY4, height: 3.2 m}
  - {name: ROOF, height: 3.2 m}

materials:
  ST37: {type: steel, Fy: 2400 kgf/cm2, Fu: 3600 kgf/cm2, E: 2.1e6 kgf/cm2, weight: 7850 kgf/m3}
  C25: {type: concrete, fc: 250 kgf/cm2, E: 2.5e9 kgf/m2, weight: 2400 kgf/m3}
sections:
  C1: 3IPE180 c/c91                 # touching
  C2: 2IPE180 c/c180                # battened
  G1: IPE240+2PL100x12
  BR: 2UPA100 F2F gap12             # toe to toe, either side of the gusset

members:
  - {columns: all, section: C2}
  - {columns: all, storeys: STORY1, section: C1}
  - {beams: all, direction: x, section: IPE270}
  - {beams: [all, D4-C6], direction: y, section: G1, ends: pinned}
  - {braces: [E1-B1, E9-B9], section: BR}       # the bays are assumed
  - {beams: A-A', direction: y, storeys: STORY1-STORY4, section: G1}
  - {beams: A', storeys: STORY1-STORY4, section: none}
supports: fixed

floors:                             # a slab on composite IPE160 joists, whose weight is in the dead load
  - {bays: all, span: x, thickness: 10 cm}
  - {bays: A-A', storeys: STORY1-STORY4, span: x, thickness: 10 cm}
  - {bays: D4-C6, remove: true}

loads:                              # as the example took them; with the slab, 452.4 on floors and 475.2 on the roof
  - {bays: all, storeys: STORY1-STORY4, dead: 212.4 kgf/m2, live: 200 kgf/m2}
  - {bays: A-A', live: 300 kgf/m2}
  - {beams: A', live: 250 kgf/m}
  - {bays: all, storeys: ROOF, dead: 235.2 kgf/m2, roof_live: 150 kgf/m2, snow: 150 kgf/m2, mass: 36 kgf/m2}
  # Party walls and façades. At the roof: the parapet, and half the wall below.
  - {beams: [F1-A1, F9-A9], dead: 857 kgf/m}
  - {beams: [A, F], dead: 621 kgf/m}
  - {beams: [F1-A1, F9-A9], storeys: ROOF, dead: 307 kgf/m, mass: 429 kgf/m}
  - {beams: [A, F], storeys: ROOF, dead: 307 kgf/m, mass: 311 kgf/m}
  # Round the well: its walls, with the stair on lines C and D. At the roof: the penthouse, and half the stair.
  - {beams: [4, 6], dead: 719 kgf/m}
  - {beams: [C4-C6, D4-D6], dead: 1384 kgf/m, live: 567 kgf/m}
  - {beams: [4, 6, C4-C6, D4-D6], storeys: ROOF, roof_live: 152 kgf/m, snow: 152 kgf/m, mass: 360 kgf/m}
  - {beams: [4, 6], storeys: ROOF, dead: 1033 kgf/m}
  - {beams: [C4-C6, D4-D6], storeys: ROOF, dead: 1365 kgf/m, live: 284 kgf/m}

analysis:
  earthquakes:
    - {direction: x, C: 0.0917}     # the example's figure, which is that of soil II; soil I gives 0.0788
    - {direction: y, C: 0.125}

reinforcement:
  floors: [{mesh: Φ8@250}]          # the slab's, as under J1 below

steel_floors:                       # the model draws neither the joists nor the stair
  joists:
    - name: J1
      section: IPE160
      span: 4.9 m
      spacing: 112.5 cm
      dead: 265 kgf/m2
      live: 200 kgf/m2
      slab: 10 cm
      fc: 250 kgf/cm2
      formwork: 35 kgf/m2
      connectors: {channel: 6 cm, length: 6 cm, spacing: 30 cm}
      mesh: {bars: Φ8@250, Fy: 3000 kgf/cm2}
  stringers:
    - name: ST1
      section: IPE160
      width: 1.2 m
      live: 350 kgf/m2
      parts:                        # the lengths are assumed
        - {length: 1.2 m, dead: 338.4 kgf/m2}
        - {length: 1.5 m, dead: 511.5 kgf/m2}
        - {length: 1.2 m, dead: 338.4 kgf/m2}

steel_members:                      # as drawn for the corner members, and used throughout
  - sections: C2
    battens: {spacing: 30 cm, height: 10 cm, length: 20 cm, thickness: 1 cm, weld: 5 mm, lap: 5.5 cm}
  - {sections: BR, stitches: 70 cm}
  - {sections: G1, cover_plates: {length: 3.3 m, weld: 7 mm, welded_across: true}}

connections:                        # as drawn for the corner members, and used throughout
  - name: G1
    type: gusset
    weld: {leg: 6 mm, length: 20 cm, count: 4}
    gusset: {thickness: 12 mm, along_beam: 40 cm, along_column: 35 cm, weld: 6 mm, free_length: 35.17 cm}
  - name: G2
    type: centre-plate
    weld: {leg: 6 mm, length: 30 cm, count: 4}
    gusset: {thickness: 12 mm, width: 20 cm}
  - name: M1                        # no web plate and no continuity plates were drawn
    type: flange-plates
    sections: IPE270
    top_plate: {width: 9 cm, thickness: 1 cm, length: 30 cm, weld: {leg: 7 mm, length: 20 cm}}
    bottom_plate: {width: 16 cm, thickness: 1 cm, length: 21 cm, weld: {leg: 7 mm, length: 19 cm}}
  - name: S1
    type: stiffened-seat
    sections: G1
    ends: pinned
    seat: {projection: 15 cm, width: 15 cm, thickness: 1 cm, height: 15 cm, stiffener: 1 cm, weld: 7 mm}
