# From Powertip's specification, version 0. The format is in docs/products.md.
# A figure marked "protective" is the station's own choice, and judges nothing.
name: PG24064-ETA
maker: Powertip Technology
revision: "0"
description:
  en: 240 × 64 dots, blue STN, transmissive, 1/64 duty, 6 o'clock, CCFL
  zh_tw: 240 × 64 點，藍色 STN，全穿透，1/64 duty，6 點鐘視角，冷陰極管背光
table: powertip # with its level and AQLs

controller:
  chip: T6963C
  bus_bits: 8
  font_width: 6
  bias: 9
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
  width: 240
  height: 64
  negative: yes
  transmissive: yes
  dot_size_mm: {width: 0.49, height: 0.49}
  dot_pitch_mm: {width: 0.53, height: 0.53}
  active_area_mm: {width: 127.16, height: 33.88}
  viewing_area_mm: {width: 134.0, height: 40.4}
  outline_mm: # ± 0.3, from the drawing
    length: {min: 179.7, typ: 180.0, max: 180.3}
    width: {min: 64.7, typ: 65.0, max: 65.3}
    height: {max: 9.1}

supply:
  vdd_v: {min: 4.75, typ: 5.0, max: 5.25}
  vdd_absolute_max_v: 7.0
  idd_ma: {typ: 11.7}
  short_ma: 250 # protective

optics:
  vop_v:
    - {celsius: -20, min: 14.3, typ: 14.7, max: 15.1}
    - {celsius: 25, min: 13.2, typ: 13.6, max: 14.0}
    - {celsius: 70, min: 12.0, typ: 12.4, max: 12.8}
  vop_max_v: 15.1 # protective: the highest Vop of the optical table
  sweep_v: {from: 12.0, to: 15.0, step: 0.1}
  settle_ms: 1000 # twice the slowest response at 25 °C
  contrast: {typ: 3}
  rise_ms:
    - {celsius: -20, typ: 2600, max: 3900}
    - {celsius: 25, typ: 140, max: 200}
  fall_ms:
    - {celsius: -20, typ: 6900, max: 10400}
    - {celsius: 25, typ: 300, max: 500}

backlight:
  ccfl:
    tube_ma: {typ: 5, max: 6}
    tube_v: {typ: 250}
    power_w: {max: 1.5}
    start_v: 375
    frequency_khz: 40
    strike_ms: 2000 # protective
    warm_up_ms: 120000 # not printed: a cold lamp takes minutes to reach its brightness
  luminance_cd_m2: {min: 400, typ: 450}
  uniformity_percent: {min: 70}
  chromaticity_x: {min: 0.30, typ: 0.32, max: 0.34}
  chromaticity_y: {min: 0.36, typ: 0.38, max: 0.40}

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
  no-answer: 3d
  missing-line: 3b
  missing-character: 3e
  wrong-picture: 3e
  bus: 3e
  ram: 3e
  key: 3e
  indicator: 3e
  supply-current: 3a
  backlight: 8b
  luminance: 8b
  colour: 8a
  uniformity: 8b
  vop: 3e
  contrast: 3e
  response: 3e

# Limits that the station does not measure.
ratings:
  - {name: Absolute VDD, min: -0.3, max: 7.0, unit: V}
  - {name: Absolute VDD - Vee, min: 0, max: 20, unit: V}
  - {name: Absolute input voltage, min: -0.3, max: 5.3, unit: V, condition: VDD 5.0 V}
  - {name: Input high, min: 2.8, max: 5.0, unit: V, condition: VDD 5.0 V}
  - {name: Input low, min: 0, max: 0.8, unit: V}
  - {name: Output high, min: 4.7, max: 5.0, unit: V, condition: VDD 5.0 V}
  - {name: Output low, min: 0, max: 0.3, unit: V}
  - {name: LCD drive in the DC table, min: 9.9, max: 10.6, unit: V, condition: 25 °C}
  - {name: Operating temperature, min: -20, max: 70, unit: °C}
  - {name: Storage temperature, min: -30, max: 80, unit: °C}
  - {name: Humidity, max: 90, unit: "% RH", condition: no dew}
  - {name: Viewing angle in all four directions, min: 30, unit: °, condition: 25 °C}
  - {name: Frame frequency, typ: 64, unit: Hz}
  - {name: Lamp start voltage, typ: 600, unit: V rms, condition: 0 °C}
  - {name: Output hold, min: 10, max: 50, unit: ns}

open_questions:
  - topic: Two Vop windows
    question: At 25 °C the DC table gives 9.9 to 10.6 V, and the optical table 13.2 to 14.0 V.
    reading: >-
      The optical table applies, interpolated over temperature, and the sweep comes up from below.
      Powertip should confirm it.

  - topic: Ceiling of Vop
    question: The maximum of 20 V is for VDD - Vee. None is given for VDD - Vo.
    reading: No set-point passes 15.1 V, the optical table's highest figure.

  - topic: Pin 9
    question: >-
      The datasheet does not say whether Vee is an input or an output. On the GFE128128A the same
      pin is /RST.
    reading: >-
      On a first sample, power the logic alone and meter the pin. Never drive or ground it if it
      reads negative. Each module needs its own keyed adapter.

  - topic: Range of VDD
    question: The tables are headed 5 V ± 10 %, but the supply row says 4.75 to 5.25 V.
    reading: The narrower range applies, and the test runs at 5.0 V.

  - topic: Fall times
    question: >-
      They are labelled 25 and 70 °C, which would make the glass take 6.9 s at room temperature.
    reading: They belong to -20 and 25 °C, like the rise times.

  - topic: Response between temperatures
    question: >-
      Response is given at two temperatures only, and does not change in a straight line between
      them.
    reading: The limits are interpolated linearly, which is lenient below 25 °C, and held above it.

  - topic: Typical values only
    question: >-
      Supply current (11.7 mA), contrast (3) and tube voltage (250 V) have no minimum or maximum.
    reading: They are recorded without a limit. Reaching the protective 250 mA is a short.

  - topic: Order of the data bits
    question: The pin table calls D0 the most significant bit.
    reading: D7 is, as in the T6963C datasheet.

  - topic: Command table
    question: >-
      The lowest bit is called "bit 9", the character generator modes are "1000XXX" and "1000LXXX",
      and a status read is called a "command read".
    reading: These are bit 0, 10000XXX, 10001XXX and the status read.

  - topic: Missing and damaged sections
    question: >-
      The section on the status byte is missing, and the font table and the address examples are
      garbled. Neither a bus cycle time nor the size of the RAM is given.
    reading: >-
      Toshiba's T6963C datasheet is followed. A cycle is the sum of its printed parts, and the RAM
      is probed.

  - topic: Chromaticity
    question: The cells of the x row are shifted by one column.
    reading: x is 0.30 to 0.34, and y is 0.36 to 0.40.

  - topic: Bare backlight
    question: The datasheet does not say whether the lamp's figures hold before or behind the glass.
    reading: >-
      They are read as for Gi Far: luminance, colour and uniformity judge bare backlights only,
      unless a glass_factor is set.

  - topic: Uniformity
    question: The datasheet does not say where uniformity is measured, or how it is worked out.
    reading: It is the dimmest reading as a share of the brightest.

  - topic: Lamp timing
    question: No time is given for the lamp to strike or to warm up.
    reading: The inverter goes off after 2 s without light, and the optics are read after 2 minutes.

  - topic: Model name
    question: The drawing says PG-24064PRM-ETA, and the optical page "PG 240G4 FRM-ETA-I".
    reading: Both are scanning errors for this module.
