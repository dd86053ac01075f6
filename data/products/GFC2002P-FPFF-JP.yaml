# From Gi Far's specification, version E. The format is in docs/products.md.
# A figure marked "protective" is the station's own choice, and judges nothing.
name: GFC2002P-FPFF-JP
maker: Gi Far Technology
revision: E (2022-11-16)
description:
  en: 20 × 2 characters, FSTN, transflective, 1/16 duty, 12 o'clock, white LED, 4 keys, 3 lamps
  zh_tw: 20 × 2 字元，FSTN，半穿透，1/16 duty，12 點鐘視角，白色 LED 背光，4 個按鍵，3 顆指示燈
table: gifar-cob # with its level and AQLs

controller:
  chip: ST7066U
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
  dot_size_mm: {width: 0.35, height: 0.52}
  dot_pitch_mm: {width: 0.4, height: 0.57}
  active_area_mm: {width: 49.45, height: 9.85}
  viewing_area_mm: {width: 54, height: 15}
  outline_mm:
    length: {typ: 72}
    width: {typ: 32}
    height: {max: 11.5}

supply:
  vdd_v: {min: 4.5, typ: 5.0, max: 5.5}
  vdd_absolute_max_v: 5.0
  idd_ma: {typ: 0.05, max: 1}
  short_ma: 50 # protective

optics:
  vop_v:
    - {celsius: 25, min: 4.1, typ: 4.4, max: 4.7}
  vop_max_v: 5.0 # protective: VO at ground
  sweep_v: {from: 3.7, to: 5.0, step: 0.05}
  settle_ms: 400 # twice the slowest response
  contrast: {min: 3.0}
  rise_ms:
    - {celsius: 25, typ: 80, max: 160}
  fall_ms:
    - {celsius: 25, typ: 100, max: 200}

backlight:
  led:
    test_ma: 60
    vf_v: {min: 2.8, typ: 3.1, max: 3.4}
    compliance_v: 3.7 # protective
    max_ma: 80
    max_mw: 198
    max_reverse_v: 5
    reverse_test_v: 5
    reverse_ua: {typ: 10}
  luminance_cd_m2: {min: 1100, typ: 1600}
  uniformity_percent: {min: 70}
  chromaticity_x: {min: 0.26, max: 0.32}
  chromaticity_y: {min: 0.26, max: 0.32}

key_lines: [KAP1, KAP2, KAP3, KAP4]
keys:
  S1: [KAP1, KAP4]
  S2: [KAP1, KAP2]
  S3: [KAP2, KAP3]
  S4: [KAP3, KAP4]

indicators:
  D1:
    colour: yellow-green
    test_ma: 20
    vf_v: {typ: 2.1, max: 2.6}
    compliance_v: 2.9 # protective
    max_ma: 30
    max_mw: 78
    max_reverse_v: 5
    reverse_test_v: 5
    reverse_ua: {max: 100}
  # Reversing either half of D2 lights the other, so neither has a reverse test.
  D2-green:
    colour: yellow-green
    test_ma: 20
    vf_v: {typ: 2.1, max: 2.6}
    compliance_v: 2.9 # protective
    max_ma: 30
    max_mw: 78
    max_reverse_v: 5
    reverse_ua: {max: 100}
  D2-amber:
    colour: amber
    test_ma: 20
    vf_v: {typ: 2.1, max: 2.6}
    compliance_v: 2.9 # protective
    max_ma: 30
    max_mw: 78
    max_reverse_v: 5
    reverse_ua: {max: 100}
  D3:
    colour: green
    has_pin: no
    test_ma: 20
    vf_v: {typ: 3.2, max: 4.0}
    compliance_v: 4.3 # protective
    max_ma: 30
    max_mw: 120
    max_reverse_v: 5
    reverse_ua: {max: 50}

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
    - keys
    - indicators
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

packing: {per_tray: 24, trays_per_stack: 6, stacks_per_carton: 3}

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
  - {name: Character width, typ: 1.95, unit: mm}
  - {name: Character height, typ: 4.51, unit: mm}
  - {name: Character pitch across, typ: 2.5, unit: mm}
  - {name: Character pitch down, typ: 5.34, unit: mm}
  # The bus, as this datasheet prints it.
  - {name: E cycle, min: 1200, unit: ns}
  - {name: E pulse, min: 140, unit: ns}
  - {name: E rise and fall, max: 25, unit: ns}
  - {name: Address set-up, min: 0, unit: ns}
  - {name: Address hold, min: 10, unit: ns}
  - {name: Data set-up, min: 40, unit: ns, condition: write}
  - {name: Data hold, min: 10, unit: ns}
  - {name: Data output delay, max: 100, unit: ns, condition: read}
  - {name: Clear and home, typ: 1.52, unit: ms, condition: 270 kHz}
  - {name: Other commands and RAM access, typ: 37, unit: µs, condition: 270 kHz}
  # The indicators.
  - {name: D1 intensity, min: 20, typ: 40, unit: mcd, condition: 20 mA}
  - {name: D1 peak wavelength, typ: 567, unit: nm, condition: 20 mA}
  - {name: D1 dominant wavelength, typ: 572, unit: nm, condition: 20 mA}
  - {name: D1 spectral half-width, typ: 30, unit: nm, condition: 20 mA}
  - {name: D1 viewing angle, typ: 35, unit: °, condition: 20 mA}
  - {name: D2-green intensity, min: 2, typ: 5, unit: mcd, condition: 20 mA}
  - {name: D2-green peak wavelength, typ: 567, unit: nm, condition: 20 mA}
  - {name: D2-green dominant wavelength, typ: 572, unit: nm, condition: 20 mA}
  - {name: D2-green spectral half-width, typ: 30, unit: nm, condition: 20 mA}
  - {name: D2-green viewing angle, typ: 50, unit: °, condition: 20 mA}
  - {name: D2-amber intensity, min: 2, typ: 5, unit: mcd, condition: 20 mA}
  - {name: D2-amber peak wavelength, typ: 610, unit: nm, condition: 20 mA}
  - {name: D2-amber dominant wavelength, typ: 605, unit: nm, condition: 20 mA}
  - {name: D2-amber spectral half-width, typ: 35, unit: nm, condition: 20 mA}
  - {name: D2-amber viewing angle, typ: 50, unit: °, condition: 20 mA}
  - {name: D3 intensity, min: 2750, typ: 5000, unit: mcd, condition: 20 mA}
  - {name: D3 dominant wavelength, typ: 525, unit: nm, condition: 20 mA}
  - {name: D3 spectral half-width, typ: 35, unit: nm, condition: 20 mA}
  - {name: D3 viewing angle, typ: 30, unit: °, condition: 20 mA}
  - {name: D3 electrostatic discharge, max: 1000, unit: V}
  - {name: Indicator peak current, max: 100, unit: mA, condition: 0.1 ms at 1/10 duty}
  - {name: Indicator operating temperature, min: -25, max: 85, unit: °C}
  - {name: Indicator storage temperature, min: -40, max: 100, unit: °C}
  - {name: Indicator dip soldering, max: 260, unit: °C, condition: 5 s}
  - {name: D1 and D3 hand soldering, max: 350, unit: °C, condition: 3 s}
  - {name: Indicator size tolerance, min: -0.25, max: 0.25, unit: mm}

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
    question: The absolute maximum is 5.0 V, yet the operating range goes up to 5.5 V.
    reading: The module is tested at 5.0 V and never above, until Gi Far says which figure is right.

  - topic: Bus timing
    question: >-
      The GFC2002B datasheet asks for an E cycle of 500 ns and a pulse of 230 ns. The GFC2002P
      datasheet, for a compatible chip, asks for 1200 and 140 ns. Each allows a substitute chip.
    reading: >-
      The stricter figure is used throughout. What this datasheet prints is kept under ratings.

  - topic: Read timing
    question: The read table gives a "data setup time" of at most 100 ns.
    reading: It is the delay until the output is valid.

  - topic: Command table and font
    question: >-
      The first six commands have eleven bits where there are ten lines, and the scanned font table
      is garbled.
    reading: The standard 7066U commands are used, and no glyph is taken from the scan.

  - topic: Character FF
    question: The font table leaves code FF empty, where the GFC2002B's has a solid block.
    reading: The block was lost in scanning, and FF is solid.

  - topic: Output low voltage
    question: The electrical table has a symbol "VHL".
    reading: It is VOL.

  - topic: Viewing angle condition
    question: The azimuth is given as 0 °C.
    reading: It is 0°.

  - topic: Negative VO
    question: >-
      At the lowest VDD, the top of the Vop window needs VO at -0.2 V, which the potentiometer
      circuit shown cannot give.
    reading: The sweep runs at VDD 5.0 V and ends at 5.0 V, where VO is at ground.

  - topic: Backlight power
    question: >-
      At the test current of 60 mA, a Vf between 3.3 and 3.4 V is within its limit but exceeds the
      rating of 198 mW.
    reading: Vf is measured with a short pulse, and steady power stays within 198 mW.

  - topic: Reverse current of the backlight
    question: Only a typical 10 µA is given, at the absolute maximum of 5 V.
    reading: It is recorded without a limit.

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

  - topic: Anode of D1
    question: Only its cathode has a pin (23).
    reading: The anode is taken to be on VDD. This has not been confirmed on a module.

  - topic: Leakage of D2
    question: >-
      Its two halves share pins 21 and 24 in opposite directions, so the specified reverse current
      cannot be measured on the module.
    reading: Each half is tested forwards only.

  - topic: Pin of D3
    question: D3 is specified, but no pin leads to it; pin 22 is not connected.
    reading: It is neither driven nor measured, only looked at.

  - topic: Keys
    question: >-
      The four keys form a ring on four lines, so three pressed keys look like four. No contact
      resistance is given.
    reading: Keys are tested one at a time, for closing and opening only.

  - topic: Outline tolerance
    question: >-
      The drawing is missing from the scan. The table gives 72 × 32 mm without a tolerance, and a
      greatest thickness of 11.5 mm.
    reading: >-
      A size without a tolerance cannot be judged from a measurement. Record a wrong one under item
      19 without sizes.
