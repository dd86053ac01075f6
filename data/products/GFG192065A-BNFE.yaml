# From Gi Far's specification, version B. The format is in docs/products.md.
# A figure marked "protective" is the station's own choice, and judges nothing.
name: GFG192065A-BNFE
maker: Gi Far Technology
revision: B (2022-12-21)
description:
  en: 192 × 65 dots, chip on glass, blue STN, transmissive, 1/65 duty, 6 o'clock, white LED, SPI
  zh_tw: 192 × 65 點，COG，藍色 STN，全穿透，1/65 duty，6 點鐘視角，白色 LED 背光，SPI 介面
table: gifar-cog # with its level and AQLs

controller:
  chip: UC1604C
  bus_bits: 1
  bias: 9
  timing_ns: # for a VDD of 2.5 to 3.6 V
    cycle: 70
    pulse: 20
    setup: 5
    hold: 10
    data_setup: 20
    data_hold: 10
    access: 80
    read_cycle: 190
    read_pulse: 80

glass:
  width: 192
  height: 65
  negative: yes
  transmissive: yes
  dot_size_mm: {width: 0.193, height: 0.195}
  dot_pitch_mm: {width: 0.213, height: 0.215}
  active_area_mm: {width: 40.876, height: 13.955}
  viewing_area_mm: {width: 43.28, height: 18.0}
  outline_mm: # ± 0.3, from note 9 of the drawing
    length: {min: 56.4, typ: 56.7, max: 57.0}
    width: {min: 21.5, typ: 21.8, max: 22.1}
    height: {min: 3.2, typ: 3.5, max: 3.8}

supply:
  vdd_v: {min: 2.4, typ: 3.3, max: 3.6}
  vdd_absolute_max_v: 4.0
  idd_ma: {max: 2}
  short_ma: 50 # protective

optics:
  vop_v:
    - {celsius: 25, min: 9.7, typ: 10.0, max: 10.3}
  vop_max_v: 11.5 # the top of the chip's output range
  sweep_v: {from: 9.0, to: 11.0, step: 0.05}
  settle_ms: 400 # twice the slowest response
  contrast: {min: 2.0}
  rise_ms:
    - {celsius: 25, typ: 80, max: 160}
  fall_ms:
    - {celsius: 25, typ: 100, max: 200}

backlight:
  led:
    test_ma: 30
    vf_v: {min: 2.7, typ: 3.0, max: 3.3}
    compliance_v: 3.6 # protective
    max_ma: 70
    max_mw: 231
    max_reverse_v: 5
  luminance_cd_m2: {min: 1500, typ: 2000}
  uniformity_percent: {min: 70}
  chromaticity_x: {min: 0.27, max: 0.31}
  chromaticity_y: {min: 0.27, max: 0.31}

sequences:
  module:
    - appearance
    - power-up
    - bus
    - ram
    - supply-current
    - backlight
    - patterns
    - character-set
    - vop-sweep
    - contrast
    - response
    - backlight-optics
  backlight: [backlight, backlight-optics]

patterns: [all-on, all-off, checkerboard, checkerboard-inverse, rows, columns, border, crosstalk]

# The item of the table under which each failed test counts.
failures:
  no-answer: 10
  missing-line: 11
  missing-character: 8
  wrong-picture: 15
  bus: 15
  ram: 15
  key: 15
  indicator: 15
  supply-current: 15
  backlight: 15
  luminance: 17
  colour: 17
  uniformity: 16
  vop: 14
  contrast: 14
  response: 14

packing: {per_tray: 30, trays_per_stack: 10, stacks_per_carton: 3}

# Limits that the station does not measure.
ratings:
  - {name: Absolute VDD, min: -0.3, max: 4.0, unit: V}
  - {name: Absolute VLCD, min: -0.3, max: 13.2, unit: V}
  - {name: VLCD output range, min: 4.8, max: 11.5, unit: V}
  - {name: Input high, min: 0.9, max: 1, unit: × VDD}
  - {name: Input low, min: 0, max: 0.1, unit: × VDD}
  - {name: Output high, min: 0.8, unit: × VDD, condition: -0.1 mA}
  - {name: Output low, max: 0.2, unit: × VDD, condition: 0.1 mA}
  - {name: Operating temperature, min: -20, max: 70, unit: °C}
  - {name: Storage temperature, min: -30, max: 80, unit: °C}
  - {name: Warehouse temperature, min: 15, typ: 25, max: 35, unit: °C}
  - {name: Warehouse humidity, max: 65, unit: "% RH"}
  - {name: Viewing angle at Φ = 0°, min: 35, unit: °, condition: contrast 2 or more}
  - {name: Viewing angle at Φ = 180°, min: 35, unit: °, condition: contrast 2 or more}
  - {name: Viewing angle at Φ = 90°, min: 15, unit: °, condition: contrast 2 or more}
  - {name: Viewing angle at Φ = 270°, min: 40, unit: °, condition: contrast 2 or more}
  - {name: Reset pulse, min: 3, unit: µs}
  - {name: Wait after reset, min: 6, unit: ms}
  - {name: Signal rise and fall, max: 15, unit: ns}
  - {name: Chip select hold, min: 5, unit: ns}
  - {name: Output disable, max: 30, unit: ns}
  # The slower bus of a low supply.
  - {name: Write cycle, min: 110, unit: ns, condition: VDD under 2.5 V}
  - {name: Write pulse, min: 40, unit: ns, condition: VDD under 2.5 V}
  - {name: Read cycle, min: 230, unit: ns, condition: VDD under 2.5 V}
  - {name: Read pulse, min: 100, unit: ns, condition: VDD under 2.5 V}
  - {name: Chip select set-up and hold, min: 10, unit: ns, condition: VDD under 2.5 V}
  - {name: Data set-up, min: 24, unit: ns, condition: VDD under 2.5 V}
  - {name: Read access, max: 100, unit: ns, condition: VDD under 2.5 V}
  - {name: Output disable, max: 60, unit: ns, condition: VDD under 2.5 V}

reliability:
  recovery_hours: 4
  tests:
    - {name: High temperature storage, celsius: 80, hours: 120}
    - {name: Low temperature storage, celsius: -30, hours: 120}
    - {name: Damp heat storage, celsius: 40, humidity_percent: 90, hours: 120}
    - {name: High temperature operation, celsius: 70, hours: 120, operating: yes}
    - {name: Low temperature operation, celsius: -20, hours: 120, operating: yes}
    - {name: Thermal shock, celsius: -20, celsius_high: 70, hours: 0.5, cycles: 10}

open_questions:
  - topic: Units in a tray
    question: The packing table says 30, and the illustration below it 20.
    reading: 30, which agrees with 300 in a stack and 900 in a carton.

  - topic: Ceiling of VLCD
    question: The absolute maximum is 13.2 V, but the chip is specified to put out 11.5 V at most.
    reading: No set-point passes 11.5 V.

  - topic: Setting VLCD
    question: >-
      No formula leads from the potentiometer to VLCD, and no UC1604C datasheet is at hand. Each
      chip also has a factory offset.
    reading: The sibling UC1609C's formula chooses the setting, and VLCD is measured at pin 12.

  - topic: External parts
    question: >-
      The bias capacitors are printed as "2.2 mF", and the bleeder as "3.3M~10M W". The module
      carries neither.
    reading: They are 2.2 µF and 3.3 to 10 MΩ, and belong on the adapter with 330 nF on VLCD.

  - topic: Notes of the drawing
    question: The scan reads "1/6SDUTY", "VDP", "CDG+FPCC" and the model "GF6192065A".
    reading: These are 1/65 duty, Vop, COG with an FPC, and this module.

  - topic: Row 65
    question: >-
      The glass has 65 rows, but the COM end register stops at 63, and the place of the last row is
      not given.
    reading: >-
      It is bit 0 of page 8, and is tested with the rest. Whether it lies at the top or the bottom
      has not been confirmed.

  - topic: Serial status
    question: The serial status command shows one byte of reply, where the parallel one shows two.
    reading: There are two, as on the UC1609C.

  - topic: Reset
    question: The datasheet does not say which registers the reset command restores.
    reading: The reset pin is used.

  - topic: Chromaticity
    question: The coordinates are given in "nm".
    reading: They have no unit.

  - topic: Bare backlight
    question: >-
      Luminance is specified on the backlight alone, and nothing is given for light that has passed
      the glass.
    reading: >-
      Luminance, colour and uniformity judge bare backlights only. On a module they are recorded
      without a verdict, unless a glass_factor is set.

  - topic: Uniformity
    question: The datasheet does not say where uniformity is measured, or how it is worked out.
    reading: It is the dimmest reading as a share of the brightest.

  - topic: Reverse current
    question: The row for reverse current at 5 V has no figures.
    reading: No reverse voltage is applied.

  - topic: Backlight resistor
    question: The datasheet does not say whether the module has a series resistor.
    reading: None is assumed. The backlight is driven with a current, under a voltage limit.

  - topic: Outline tolerance
    question: >-
      The drawing gives ± 0.3 mm for sizes without a tolerance of their own, but its figures are
      missing from the scan.
    reading: ± 0.3 mm applies to length, width and thickness.
