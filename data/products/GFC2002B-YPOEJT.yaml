# From Gi Far's specification, version B. The format is in docs/products.md.
# A figure marked "protective" is the station's own choice, and judges nothing.
name: GFC2002B-YPOEJT
maker: Gi Far Technology
revision: B (2022-11-15)
description:
  en: 20 × 2 characters, yellow-green STN, transflective, 1/16 duty, 6 o'clock, yellow-green LED
  zh_tw: 20 × 2 字元，黃綠 STN，半穿透，1/16 duty，6 點鐘視角，黃綠色 LED 背光
table: gifar-cob # with its level and AQLs

controller:
  chip: NT7066U
  bus_bits: 8
  bias: 5
  # The stricter figure of the GFC2002B and GFC2002P datasheets, so that either chip passes.
  timing_ns:
    cycle: 1200
    pulse: 230
    setup: 40
    hold: 10
    data_setup: 60
    data_hold: 10
    access: 120

glass:
  columns: 20
  rows: 2
  negative: no
  transmissive: no
  dot_size_mm: {width: 0.6, height: 0.65}
  dot_pitch_mm: {width: 0.65, height: 0.7}
  active_area_mm: {width: 73.5, height: 11.5}
  viewing_area_mm: {width: 83, height: 18.5}
  outline_mm:
    length: {typ: 115}
    width: {typ: 36}
    height: {max: 15}

supply:
  vdd_v: {min: 4.7, typ: 5.0, max: 5.3}
  vdd_absolute_max_v: 5.0
  short_ma: 250 # protective

optics:
  vop_v:
    - {celsius: 25, min: 4.2, typ: 4.5, max: 4.8}
  vop_max_v: 5.0 # protective: VO at ground
  sweep_v: {from: 3.7, to: 5.0, step: 0.05}
  settle_ms: 500 # twice the slowest response
  contrast: {min: 2.0}
  rise_ms:
    - {celsius: 25, typ: 49.2, max: 250}
  fall_ms:
    - {celsius: 25, typ: 103.4, max: 250}

backlight:
  led:
    test_ma: 168
    vf_v: {min: 3.9, typ: 4.2, max: 4.5}
    compliance_v: 4.8 # protective
    max_ma: 280
    max_mw: 1232
    max_reverse_v: 10
    reverse_test_v: 10
    reverse_ua: {max: 140}
  luminance_cd_m2: {min: 150, typ: 200}
  uniformity_percent: {min: 70}
  peak_nm: {min: 569, typ: 572, max: 575}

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

packing: {per_tray: 16, trays_per_stack: 7, stacks_per_carton: 2}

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
  # The bus, as this datasheet prints it.
  - {name: E cycle, min: 500, unit: ns}
  - {name: E pulse, min: 230, unit: ns}
  - {name: E rise and fall, max: 20, unit: ns}
  - {name: R/W and RS set-up, min: 40, unit: ns}
  - {name: R/W and RS hold, min: 10, unit: ns}
  - {name: Data set-up, min: 60, unit: ns, condition: write}
  - {name: Data output delay, max: 120, unit: ns, condition: read}
  - {name: Data hold, min: 5, unit: ns, condition: read}
  - {name: Clear and home, typ: 1.52, unit: ms, condition: 270 kHz}
  - {name: Other commands, typ: 37, unit: µs, condition: 270 kHz}
  - {name: RAM access, typ: 43, unit: µs, condition: 270 kHz}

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

  - topic: Bus timing
    question: >-
      The GFC2002B datasheet asks for an E cycle of 500 ns and a pulse of 230 ns. The GFC2002P
      datasheet, for a compatible chip, asks for 1200 and 140 ns. Each allows a substitute chip.
    reading: >-
      The stricter figure is used throughout. What this datasheet prints is kept under ratings.

  - topic: Write data hold
    question: The timing table has no data hold time for a write.
    reading: The GFC2002P datasheet's 10 ns is used.

  - topic: Controller
    question: The chip is an NT7066U "or compatible", and no datasheet of its own is at hand.
    reading: It is driven as an ST7066U.

  - topic: Command table and font
    question: >-
      The first six commands have eleven bits where there are ten lines, and the scanned font table
      is garbled.
    reading: The standard 7066U commands are used, and no glyph is taken from the scan.

  - topic: Output low voltage
    question: The electrical table has a symbol "VHL".
    reading: It is VOL.

  - topic: Viewing angle condition
    question: The azimuth is given as 0 °C.
    reading: It is 0°.

  - topic: Supply current
    question: No supply current is given.
    reading: It is recorded without a limit. Reaching the protective 250 mA is a short.

  - topic: Negative VO
    question: >-
      At the lowest VDD, the top of the Vop window needs VO at -0.1 V, which the potentiometer
      circuit shown cannot give.
    reading: The sweep runs at VDD 5.0 V and ends at 5.0 V, where VO is at ground.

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

  - topic: Backlight resistor
    question: The datasheet does not say whether the module has a series resistor.
    reading: None is assumed. The backlight is driven with a current, under a voltage limit.

  - topic: Reverse test
    question: Reverse current is specified at 10 V, which is also the absolute maximum.
    reading: It is measured at 10 V and never above.

  - topic: Outline tolerance
    question: >-
      The drawing is missing from the scan. The table gives 115 × 36 × 15 mm, with "Max" after the
      thickness only.
    reading: >-
      A size without a tolerance cannot be judged from a measurement. Record a wrong one under item
      19 without sizes.
