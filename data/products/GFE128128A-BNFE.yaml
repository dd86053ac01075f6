# From Gi Far's specification, version C. The format is in docs/products.md.
# A figure marked "protective" is the station's own choice, and judges nothing.
name: GFE128128A-BNFE
maker: Gi Far Technology
revision: C (2022-12-01)
description:
  en: 128 × 128 dots, blue STN, transmissive, 1/128 duty, 6 o'clock, white LED, DC-DC on board
  zh_tw: 128 × 128 點，藍色 STN，全穿透，1/128 duty，6 點鐘視角，白色 LED 背光，內建 DC-DC
table: gifar-cob # with its level and AQLs

controller:
  chip: RA6963
  bus_bits: 8
  font_width: 8
  bias: 12
  timing_ns:
    cycle: 220 # not printed: set-up, pulse and data hold together
    pulse: 80
    setup: 100
    hold: 10
    data_setup: 80
    data_hold: 40
    access: 150
    read_cycle: 300 # not printed: set-up, access and output hold together
    read_pulse: 150 # /RD stays low until the data is valid

glass:
  width: 128
  height: 128
  negative: yes
  transmissive: yes
  dot_size_mm: {width: 0.50, height: 0.50}
  dot_pitch_mm: {width: 0.55, height: 0.55}
  active_area_mm: {width: 70.35, height: 70.35}
  viewing_area_mm: {width: 73, height: 73}
  outline_mm:
    length: {typ: 92}
    width: {typ: 106}
    height: {typ: 14.3}

supply:
  vdd_v: {min: 4.7, typ: 5.0, max: 5.3}
  vdd_absolute_max_v: 5.0
  short_ma: 250 # protective

optics:
  vop_v:
    - {celsius: 25, typ: 13}
  vop_max_v: 16 # protective
  sweep_v: {from: 10.0, to: 16.0, step: 0.1}
  settle_ms: 1000 # as for the PG24064, since the response times are TBD
  contrast: {min: 2.0}

backlight:
  led:
    test_ma: 180
    vf_v: {min: 2.7, typ: 3.2, max: 3.4}
    compliance_v: 3.7 # protective
    max_ma: 200
    max_mw: 1000
    max_reverse_v: 5
  luminance_cd_m2: {min: 1200, typ: 1400}
  uniformity_percent: {min: 70}
  chromaticity_x: {min: 0.27, typ: 0.31, max: 0.34}
  chromaticity_y: {min: 0.27, typ: 0.31, max: 0.34}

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
  no-answer: 11
  missing-line: 12
  missing-character: 9
  wrong-picture: 16
  bus: 16
  ram: 16
  key: 16
  indicator: 16
  supply-current: 16
  backlight: 16
  luminance: 18
  colour: 18
  uniformity: 17
  vop: 15
  contrast: 15
  response: 15

# Limits that the station does not measure.
ratings:
  - {name: Absolute VDD, min: -0.3, max: 5.0, unit: V}
  - {name: Absolute input voltage, min: -0.3, max: 5.3, unit: V, condition: VDD 5.0 V}
  - {name: Input high, min: 0.8, max: 1, unit: × VDD}
  - {name: Input low, min: 0, max: 0.2, unit: × VDD}
  - {name: Output high, min: 0.8, max: 1, unit: × VDD, condition: -0.1 mA}
  - {name: Output low, min: 0, max: 0.2, unit: × VDD, condition: 0.1 mA}
  - {name: Operating temperature, min: -20, max: 70, unit: °C}
  - {name: Storage temperature, min: -30, max: 80, unit: °C}
  - {name: Warehouse temperature, min: 15, typ: 25, max: 35, unit: °C}
  - {name: Warehouse humidity, max: 65, unit: "% RH"}
  - {name: Viewing angles θ1 and θ2, min: 30, unit: °, condition: contrast 2 or more}
  - {name: Luminous tolerance, max: 20, unit: "%", condition: 180 mA}
  - {name: Address set-up, min: 0, unit: ns}
  - {name: Address hold, min: 0, unit: ns}
  - {name: Output hold, min: 10, max: 50, unit: ns}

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
  - topic: Absolute maximum of VDD
    question: The absolute maximum is 5.0 V, yet the operating range goes up to 5.3 V.
    reading: The module is tested at 5.0 V and never above, until Gi Far says which figure is right.

  - topic: Pin 4
    question: >-
      It is named VEE, but described as frame ground, on a module that makes its own negative
      voltage.
    reading: >-
      Never ground it. On a first sample, power the logic alone and meter pins 1 and 4 with nothing
      connected.

  - topic: Pinout
    question: >-
      Pins 9 and 19 are /RST and the LED anode here, but Vee and FS on the PG24064, which has the
      same 20 pins.
    reading: Each module needs its own keyed adapter.

  - topic: Vop
    question: Only a typical 13 V is given, with no window and no absolute maximum.
    reading: >-
      The optimum is recorded without a limit, and a curve without a peak is flagged. The sweep
      stops at a protective 16 V.

  - topic: Response times
    question: Both are TBD.
    reading: They are recorded without a limit, and the glass gets a second to settle.

  - topic: Supply current
    question: No supply current is given.
    reading: It is recorded without a limit. Reaching the protective 250 mA is a short.

  - topic: Controller
    question: >-
      No RA6963 datasheet is at hand. This one gives neither a bus cycle time nor the size of the
      RAM.
    reading: >-
      The chip is driven as a T6963C. A cycle is the sum of its printed parts, and the RAM is
      probed.

  - topic: Command table
    question: >-
      Command C3 is called a read with increment, like C1, and screen copy is printed as "11401000".
    reading: C3 decrements, and screen copy is E8.

  - topic: Font select
    question: >-
      The datasheet does not say which level of FS gives which font, and its scanned font table is
      garbled.
    reading: Low gives 8 × 8 and high 6 × 8, as on the PG24064. No glyph is taken from the scan.

  - topic: Output low voltage
    question: The electrical table has a symbol "VHL".
    reading: It is VOL.

  - topic: Viewing angle condition
    question: The azimuth is given as 0 °C.
    reading: It is 0°.

  - topic: Bare backlight
    question: >-
      Luminance is specified on the backlight alone, and nothing is given for light that has passed
      the glass.
    reading: >-
      Luminance, colour and uniformity judge bare backlights only. On a module they are recorded
      without a verdict, unless a glass_factor is set.

  - topic: Luminous tolerance
    question: >-
      A "luminous tolerance" of at most 20 % is not defined. As a spread within one backlight it
      would contradict the uniformity of 70 %, and as a band around 1400 cd/m² the minimum of 1200.
    reading: >-
      It is kept as a rating and judges nothing. The minimum luminance and the uniformity apply.

  - topic: Uniformity
    question: The figure of 70 has no unit, and no method.
    reading: It is the dimmest reading as a percentage of the brightest.

  - topic: Reverse current
    question: The row for reverse current at 5 V has no figures.
    reading: No reverse voltage is applied.

  - topic: Backlight resistor
    question: The datasheet does not say whether the module has a series resistor.
    reading: None is assumed. The backlight is driven with a current, under a voltage limit.

  - topic: Outline tolerance
    question: >-
      The drawing is missing from the scan, and the table gives 92 × 106 × 14.3 mm without a
      tolerance.
    reading: >-
      A size without a tolerance cannot be judged from a measurement. Record a wrong one under item
      19 without sizes.
