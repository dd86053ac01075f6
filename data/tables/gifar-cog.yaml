# Gi Far's shipping inspection standard for chip-on-glass modules, from the appendix of the
# GFG192065A datasheet. The format is in docs/products.md.
name: gifar-cog
title: {en: "Gi Far shipping inspection, COG", zh_tw: 晶發出貨檢驗標準（COG）}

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
  - {code: A, area: active, name: {en: Active area, zh_tw: 顯示區}}
  - {code: B, area: glass, name: {en: Glass around the active area, zh_tw: 顯示區周圍的玻璃}}
  - {code: C, area: module, name: {en: Ledge and FPC, zh_tw: 玻璃端子區與 FPC}}
  # No item lists it, so only those that take any zone accept it.
  - {code: AA, name: {en: Active area as the COB table names it, zh_tw: 顯示區（COB 表的稱法）}}

# Sizes are in mm, and φ is the mean of length and width. A finding takes the first row that it
# fits; one that fits none is a defect.
symbols: {size: φ}
rules:
  dots:
    reason: >-
      As printed for item 1. One set of bands stands beside both zones, so A and B count together.
      Each band has its own allowance, and ignored dots play no part in the gap.
    min_gap_mm: 5
    rows:
      - {size_up_to: 0.1, allow: any}
      - {size_up_to: 0.25, allow: 3}
      - {size_up_to: 0.3, allow: 1}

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

  edge-damage:
    reason: >-
      The printed rows both accept Y ≤ 1.0 and reject damage in the viewing area. What the user
      would see decides, so the rejection comes first. Damage that no row accepts fails.
    symbols: {length: X, width: Y}
    fails_in_view: yes
    rows:
      - {width_up_to: 1.0, allow: any}
      - {length_up_to: side/8, allow: any}

  corner-chips:
    reason: >-
      As printed for item 20. A chip between D/3 and D wide that is longer than an eighth of the
      side is in no printed row, so it fails.
    symbols: {length: X, width: Y, ledge: D}
    rows:
      - {width_up_to: ledge/3, allow: any}
      - {width_up_to: ledge, length_up_to: side/8, allow: any}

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
    rule: dots

  - code: 2
    name: {en: Dot (2), zh_tw: 點類(二)}
    criterion:
      en: A bubble, bump or pit. Measure its length and width.
      zh_tw: 氣泡、凸起或凹陷。量測其長與寬。
    class: minor
    category: appearance
    zones: [A, B]
    rule: bubbles

  - code: 3
    name: {en: Line, zh_tw: 線類}
    criterion:
      en: A long, thin mark, such as a scratch or a fibre. Measure its length and width.
      zh_tw: 刮痕或纖維等細長瑕疵。量測其長與寬。
    class: minor
    category: appearance
    zones: [A, B]
    rule: lines

  - code: 4
    name: {en: Background colour, zh_tw: 底色}
    criterion:
      en: The unlit glass visibly differs in tint from the rest of the shipment.
      zh_tw: 未點亮時，玻璃色調明顯異於同批其他產品。
    class: minor
    category: appearance
    zones: [B]
    waivers: [sample]

  - code: 5
    name: {en: FPC appearance, zh_tw: FPC 外觀}
    criterion:
      en: The FPC is sharply creased or torn, or a puncture or dirt interrupts a track.
      zh_tw: FPC 有死折或裂開，或因破孔、髒污而斷路。
    class: major
    category: appearance
    zones: [C]

  - code: 6
    name: {en: "Dot, line (3)", zh_tw: 點、線類(三)}
    criterion:
      en: A patch or streak on the all-on or all-off picture, unless a 2 % ND filter hides it.
      zh_tw: 全亮或全暗畫面上有斑塊或條痕；隔著 2% ND 濾鏡看不見者不計。
    class: minor
    category: electrical
    zones: [A]
    waivers: [nd-filter]

  - code: 7
    name: {en: "Dot, line (4)", zh_tw: 點、線類(四)}
    criterion:
      en: A dark, bright or off-colour dot or line in the picture. Give its shape and size.
      zh_tw: 畫面中有暗、亮或顏色不同的點或線。記錄其形狀與尺寸。
    class: minor
    category: electrical
    zones: [A]
    rule_by_shape: {dot: dots, line: lines} # the rows of items 1 and 3, with its own counts

  - code: 8
    name: {en: Lack of characters, zh_tw: 缺字}
    criterion:
      en: A character, or a part of one, does not appear.
      zh_tw: 有字元整個或局部未顯示。
    class: major
    category: electrical
    zones: [A]

  - code: 9
    name: {en: No reaction, zh_tw: 無動作}
    criterion:
      en: The first picture stays, whatever is sent to the module.
      zh_tw: 不論送出什麼指令，都停在第一個畫面。
    class: major
    category: electrical
    zones: [A]

  - code: 10
    name: {en: No display, zh_tw: 無畫面}
    criterion:
      en: The powered module shows nothing.
      zh_tw: 模組已供電，卻沒有顯示。
    class: major
    category: electrical
    zones: [A]

  - code: 11
    name: {en: Broken line, zh_tw: 斷線}
    criterion:
      en: A row or a column of dots is missing.
      zh_tw: 有整列或整行的點未顯示。
    class: major
    category: electrical
    zones: [A]

  - code: 12
    name: {en: Crosstalk, zh_tw: 串擾}
    criterion:
      en: Stripes or ghosts trail from what is drawn.
      zh_tw: 圖形旁帶有條紋或殘影。
    class: minor
    category: electrical
    zones: [A]
    waivers: [sample]

  - code: 13
    name: {en: Icon, zh_tw: 圖示}
    criterion:
      en: An icon, or a part of one, does not appear.
      zh_tw: 有圖示整個或局部未顯示。
    class: major
    category: electrical
    zones: [A]

  - code: 14
    name: {en: Colour difference, zh_tw: 深淺不一}
    criterion:
      en: The picture is plainly paler or darker than on other units at the specified Vop.
      zh_tw: 在規格的 Vop 下，畫面明顯比其他產品淡或濃。
    class: minor
    category: electrical
    zones: [A]
    waivers: [sample]

  - code: 15
    name: {en: Abnormal screen, zh_tw: 畫面異常}
    criterion:
      en: An electrical fault that no other item describes.
      zh_tw: 其他項目未涵蓋的電性故障。
    class: major
    category: electrical
    zones: [A]

  - code: 16
    name: {en: Uneven backlight, zh_tw: 背光色不均}
    criterion:
      en: The lit backlight misses its uniformity limit, or its tint varies across the area.
      zh_tw: 背光均勻度未達規格，或各處色調不同。
    class: minor
    category: electrical
    zones: [A]

  - code: 17
    name: {en: Lack of brightness, zh_tw: 亮度不足}
    criterion:
      en: The backlight's luminance, wavelength or chromaticity is outside its limits.
      zh_tw: 背光的輝度、波長或色度超出規格。
    class: major
    category: electrical
    zones: [A]

  - code: 18
    name: {en: Backlight foot post, zh_tw: 背光腳柱}
    criterion:
      en: A post of the backlight is broken, or the posts differ in length.
      zh_tw: 背光的定位柱折斷，或各柱長短不同。
    class: minor
    category: appearance

  - code: 19
    name: {en: Damaged glass, zh_tw: 破損}
    criterion:
      en: A chip along an edge. Say whether it reaches the viewing area; if not, measure it.
      zh_tw: 玻璃邊緣缺損。註明是否進入可視區；未進入者量測其尺寸。
    class: minor
    category: appearance
    zones: [B]
    rule: edge-damage

  - code: 20
    name: {en: Corner collapse, zh_tw: 角崩}
    criterion:
      en: A chipped corner of the ledge. Measure it, and the depth D of the ledge.
      zh_tw: 端子區的角缺損。量測其尺寸與端子區寬度 D。
    class: minor
    category: appearance
    zones: [C]
    rule: corner-chips

  - code: 21
    name: {en: Size measurement, zh_tw: 尺寸量測}
    criterion:
      en: A size departs from the drawing. Enter the outline as measured, or record it as wrong.
      zh_tw: 尺寸偏離圖面。可輸入實測外形尺寸，或直接記為不符。
    class: major
    category: appearance
    rule: outline

  - code: 22
    name: {en: Other, zh_tw: 其他}
    criterion:
      en: A fault that no item describes, unless a limit sample agreed with the customer covers it.
      zh_tw: 各項目皆未涵蓋的瑕疵；在客戶同意的限度樣品範圍內者不計。
    class: minor
    category: both
    waivers: [sample]

open_questions:
  - topic: Zone drawings
    question: The drawings that define the zones are missing from the scanned datasheet.
    reading: A is the active area, B the glass around it, and C the ledge and the FPC.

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

  - topic: Narrow damage in the viewing area
    question: Item 19 accepts any damage with Y ≤ 1.0, and rejects any that enters the viewing area.
    reading: Damage in the viewing area fails, however narrow.

  - topic: D in item 20
    question: >-
      The drawing that defines D is missing, and no row covers a chip with D/3 < Y ≤ D that is
      longer than an eighth of the side.
    reading: D is the depth of the contact ledge, entered as ledge_mm. Such a chip fails.

  - topic: Zone of background colour
    question: Item 4 lists zone B, where the COB table lists the viewing area.
    reading: Zone B, as printed.

  - topic: Class of low brightness
    question: Lack of brightness is major here (item 17), but minor in Gi Far's COB table (item 18).
    reading: Each table is followed as printed.
