# Gi Far's shipping inspection standard for chip-on-board modules, from the appendix of the
# GFC2002B, GFC2002P and GFE128128A datasheets. The format is in docs/products.md.
name: gifar-cob
title: {en: "Gi Far shipping inspection, COB", zh_tw: 晶發出貨檢驗標準（COB）}

sampling:
  standard: ANSI/ASQ Z1.4
  level: II
  aql: {major: 0.40, minor: 0.65}

room:
  temperature_c: {min: 20, typ: 23, max: 26}
  humidity_percent: {max: 70}
  appearance_lux: {min: 304, typ: 380, max: 456} # 380 lux ± 20 %
  lit_test_lux: {min: 5, max: 300}

zones:
  - {code: A, area: viewing, name: {en: Viewing area, zh_tw: 可視區}}
  - {code: AA, area: active, name: {en: Active area, zh_tw: 顯示區}, inside: A}
  - {code: B, area: glass, name: {en: Glass outside the viewing area, zh_tw: 可視區以外的玻璃}}
  - {code: C, area: module, name: {en: Board and bezel, zh_tw: 電路板與鐵框}}

# Sizes are in mm, and φ is the mean of length and width. A finding takes the first row that it
# fits; one that fits none is a defect.
symbols: {size: φ}
rules:
  dots:
    reason: >-
      As printed for item 1 in zone A. Each band has its own allowance, since the table gives each
      its own quantity. Ignored dots play no part in the gap.
    min_gap_mm: 5
    rows:
      - {size_up_to: 0.1, allow: any}
      - {size_up_to: 0.25, allow: 3}
      - {size_up_to: 0.3, allow: 1}

  side-dots:
    reason: >-
      As printed for item 1 in zone B. It is a table of its own, so its dots count apart from those
      of zone A, and no gap is printed beside it.
    rows:
      - {size_up_to: 0.3, allow: any}
      - {size_up_to: 0.5, allow: 3}
      - {size_up_to: 1, allow: 1}

  bubbles:
    reason: As printed for item 2, with allowances and gaps read as for item 1.
    min_gap_mm: 5
    rows:
      - {size_up_to: 0.2, allow: any}
      - {size_up_to: 0.5, allow: 2}

  lines:
    reason: >-
      The printed rows overlap, and leave out lines such as 4 × 0.04 mm. A line takes the first
      row that fits. One that no row accepts has not been accepted, so it fails.
    rows:
      - {width_up_to: 0.02, allow: any}
      - {width_up_to: 0.03, length_up_to: 5, allow: 3}
      - {width_up_to: 0.05, length_up_to: 3, allow: 2}

# An item without a rule is a defect whenever it is recorded. One without zones takes any.
items:
  - code: 1
    name: {en: Dot (1), zh_tw: 點類(一)}
    criterion:
      en: A round mark, such as a black speck or a dent. Measure its length and width.
      zh_tw: 黑點或壓痕等圓形瑕疵。量測其長與寬。
    class: minor
    category: appearance
    zones: [A, B]
    rule_by_zone: {A: dots, B: side-dots}

  - code: 2
    name: {en: Dot (2), zh_tw: 點類(二)}
    criterion:
      en: A bubble, bump or pit. Measure its length and width.
      zh_tw: 氣泡、凸起或凹陷。量測其長與寬。
    class: minor
    category: appearance
    zones: [A]
    rule: bubbles

  - code: 3
    name: {en: Line, zh_tw: 線類}
    criterion:
      en: A long, thin mark, such as a scratch or a fibre. Measure its length and width.
      zh_tw: 刮痕或纖維等細長瑕疵。量測其長與寬。
    class: minor
    category: appearance
    zones: [A]
    rule: lines

  - code: 4
    name: {en: Background colour, zh_tw: 底色}
    criterion:
      en: The unlit glass visibly differs in tint from the rest of the shipment.
      zh_tw: 未點亮時，玻璃色調明顯異於同批其他產品。
    class: minor
    category: appearance
    zones: [A]
    waivers: [sample]

  - code: 5
    name: {en: Parts position, zh_tw: 零件位置}
    criterion:
      en: A part is not where the bill of materials puts it.
      zh_tw: 零件的位置與物料清單不同。
    class: major
    category: appearance
    zones: [C]

  - code: 6
    name: {en: Board cleanliness, zh_tw: 板面潔淨}
    criterion:
      en: Dross, solder balls or excess flux remain on the solder side.
      zh_tw: 焊錫面殘留錫渣、錫珠或過量助焊劑。
    class: minor
    category: appearance
    zones: [C]

  - code: 7
    name: {en: "Dot, line (3)", zh_tw: 點、線類(三)}
    criterion:
      en: A patch or streak on the all-on or all-off picture, unless a 2 % ND filter hides it.
      zh_tw: 全亮或全暗畫面上有斑塊或條痕；隔著 2% ND 濾鏡看不見者不計。
    class: minor
    category: electrical
    zones: [AA]
    waivers: [nd-filter]

  - code: 8
    name: {en: "Dot, line (4)", zh_tw: 點、線類(四)}
    criterion:
      en: A dark, bright or off-colour dot or line in the picture. Give its shape and size.
      zh_tw: 畫面中有暗、亮或顏色不同的點或線。記錄其形狀與尺寸。
    class: minor
    category: electrical
    zones: [AA]
    rule_by_shape: {dot: dots, line: lines} # the rows of items 1 and 3, with its own counts

  - code: 9
    name: {en: Lack of characters, zh_tw: 缺字}
    criterion:
      en: A character, or a part of one, does not appear.
      zh_tw: 有字元整個或局部未顯示。
    class: major
    category: electrical
    zones: [AA]

  - code: 10
    name: {en: No reaction, zh_tw: 無動作}
    criterion:
      en: The first picture stays, whatever is sent to the module.
      zh_tw: 不論送出什麼指令，都停在第一個畫面。
    class: major
    category: electrical
    zones: [AA]

  - code: 11
    name: {en: No display, zh_tw: 無畫面}
    criterion:
      en: The powered module shows nothing.
      zh_tw: 模組已供電，卻沒有顯示。
    class: major
    category: electrical
    zones: [AA]

  - code: 12
    name: {en: Broken line, zh_tw: 斷線}
    criterion:
      en: A row or a column of dots is missing.
      zh_tw: 有整列或整行的點未顯示。
    class: major
    category: electrical
    zones: [AA]

  - code: 13
    name: {en: Crosstalk, zh_tw: 串擾}
    criterion:
      en: Stripes or ghosts trail from what is drawn.
      zh_tw: 圖形旁帶有條紋或殘影。
    class: minor
    category: electrical
    zones: [AA]
    waivers: [sample]

  - code: 14
    name: {en: Icon, zh_tw: 圖示}
    criterion:
      en: An icon, or a part of one, does not appear.
      zh_tw: 有圖示整個或局部未顯示。
    class: major
    category: electrical
    zones: [AA]

  - code: 15
    name: {en: Colour difference, zh_tw: 深淺不一}
    criterion:
      en: The picture is plainly paler or darker than on other units at the specified Vop.
      zh_tw: 在規格的 Vop 下，畫面明顯比其他產品淡或濃。
    class: minor
    category: electrical
    zones: [AA]
    waivers: [sample]

  - code: 16
    name: {en: Abnormal screen, zh_tw: 畫面異常}
    criterion:
      en: An electrical fault that no other item describes.
      zh_tw: 其他項目未涵蓋的電性故障。
    class: major
    category: electrical
    zones: [AA]

  - code: 17
    name: {en: Uneven backlight, zh_tw: 背光色不均}
    criterion:
      en: The lit backlight misses its uniformity limit, or its tint varies across the area.
      zh_tw: 背光均勻度未達規格，或各處色調不同。
    class: minor
    category: electrical
    zones: [A]

  - code: 18
    name: {en: Lack of brightness, zh_tw: 亮度不足}
    criterion:
      en: The backlight's luminance, wavelength or chromaticity is outside its limits.
      zh_tw: 背光的輝度、波長或色度超出規格。
    class: minor
    category: electrical
    zones: [A]

  - code: 19
    name: {en: Size measurement, zh_tw: 尺寸量測}
    criterion:
      en: A size departs from the drawing. Enter the outline as measured, or record it as wrong.
      zh_tw: 尺寸偏離圖面。可輸入實測外形尺寸，或直接記為不符。
    class: major
    category: appearance
    rule: outline

  - code: 20
    name: {en: Other, zh_tw: 其他}
    criterion:
      en: A fault that no item describes, unless a limit sample agreed with the customer covers it.
      zh_tw: 各項目皆未涵蓋的瑕疵；在客戶同意的限度樣品範圍內者不計。
    class: minor
    category: both
    waivers: [sample]

open_questions:
  - topic: Zone drawings
    question: The drawings that define the zones are missing from the scanned datasheets.
    reading: >-
      AA is the active area, A the viewing area including AA, B the glass outside it, and C the
      board and bezel. An item that lists A also covers AA.

  - topic: Dots in zone B
    question: Item 1 calls a dot at the side acceptable, and then prints bands for it.
    reading: The bands apply, counted apart from zone A and without the 5 mm gap.

  - topic: Allowances
    question: The table does not say whether its bands may all be used up on one unit.
    reading: Each band has its own allowance, on each unit and under each item.

  - topic: Distance between dots
    question: >-
      The Chinese text wants more than 5 mm, the English at least 5 mm. Neither says whether
      ignored dots count.
    reading: >-
      Exactly 5 mm passes, and only counted dots matter. A unit on which two or more of them have
      no gap recorded goes to review.

  - topic: Lines outside the rows
    question: >-
      The last row rejects L > 5 with W > 0.05. Lines such as 4 × 0.04, 6 × 0.025 and 1 × 0.06 mm
      are neither accepted nor rejected.
    reading: They fail.

  - topic: Room
    question: >-
      Humidity is "below" 70 % in English, and up to 70 % in Chinese. The lit test's 5 to 300 lux
      carries a further ± 3 %, and starts at 60 lux for a module without a backlight.
    reading: 70 % passes. The lit test uses 5 to 300 lux, without the 3 %.

  - topic: Class of low brightness
    question: Lack of brightness is minor here (item 18), but major in Gi Far's COG table (item 17).
    reading: Each table is followed as printed.
