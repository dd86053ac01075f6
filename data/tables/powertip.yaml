# Powertip's outgoing inspection specification, from the end of the PG24064 datasheet. An item's
# code is its group's number and its row's letter. The format is in docs/products.md.
name: powertip
title: {en: Powertip outgoing inspection, zh_tw: 久正出貨檢驗規範}

sampling:
  standard: MIL-STD-105E
  level: II
  aql: {major: 1.0, minor: 2.5}

# Sizes are in mm, and A is the mean of length and width. The table rejects what is greater than a
# figure, so the figure itself passes. A finding takes the first row that it fits; one that fits
# none is a defect.
symbols: {size: A}
rules:
  missing-dot:
    reason: Row 3c rejects more than half the dot size, which the product file gives.
    rows:
      - {size_up_to: dot/2, allow: any}

  particle:
    reason: As printed in row 4e, which limits the size and not the number.
    rows:
      - {size_up_to: 0.4, allow: any}

  fibre:
    reason: >-
      Row 4f goes by length for widths above 0.01 and up to 0.05, so anything thinner is never
      rejected. A wider one is measured "by area", which is taken to be the rule of row 4e.
    rows:
      - {width_up_to: 0.01, allow: any}
      - {width_up_to: 0.05, length_up_to: 3.0, allow: any}
      - {width_up_to: 0.05, allow: 0}
      - {size_up_to: 0.4, allow: any}

  bare-patch:
    reason: Rows 5b and 7b print the same size.
    rows:
      - {size_up_to: 1.0, allow: any}

  tin-balls:
    reason: >-
      Rows 5f and 5g are two bands of one rule. Which of the codes an inspector picks must not
      change the verdict, so both use it and count together.
    shared_allowance: yes
    rows:
      - {size_up_to: 0.2, allow: any}
      - {size_up_to: 0.4, allow: 4}

  epoxy:
    reason: Row 6c rejects on either measurement, so the one that looks excessive is enough.
    symbols: {length: diameter}
    one_is_enough: yes
    rows:
      - {length_up_to: 20, height_up_to: 2.5, allow: any}

  pin-hole:
    reason: As printed in row 6d. Only a hole that reaches the IC is recorded.
    rows:
      - {size_up_to: 0.2, allow: any}

  tab-angle:
    reason: Row 7a prints 45° + 10°, which is read as a nominal angle and its tolerance.
    rows:
      - {angle_up_to: 55, allow: any}

  pin-height:
    reason: As printed in row 8e.
    rows:
      - {height_up_to: 1.5, allow: any}

  part-lift:
    reason: As printed in row 10b.
    rows:
      - {height_up_to: 0.7, allow: any}

# An item without a rule is judged by eye, and is a defect whenever it is recorded. The table has no
# zones and no categories; an item is electrical here if it takes power to see it.
groups:
  - name: {en: Part number, zh_tw: 料號}
    items:
      - code: 1
        name: {en: Part number, zh_tw: 料號不符}
        criterion:
          en: The part number is not the one on the production flow chart.
          zh_tw: 料號與生產流程單所載不同。
        class: major
        category: appearance

  - name: {en: Quantity, zh_tw: 數量}
    items:
      - code: 2
        name: {en: Quantity, zh_tw: 數量不符}
        criterion:
          en: The count of the lot is not the one on the production flow chart.
          zh_tw: 該批數量與生產流程單所載不同。
        class: major
        category: appearance
        rule: holds-lot # no unit is at fault, so a supervisor decides

  - name: {en: Electronic characteristics, zh_tw: 電氣特性}
    items:
      - code: 3a
        name: {en: Display short, zh_tw: 顯示短路}
        criterion:
          en: Rows, columns or the supply are shorted together.
          zh_tw: 列、行或電源之間短路。
        class: major
        category: electrical

      - code: 3b
        name: {en: Missing line, zh_tw: 缺線}
        criterion:
          en: A row or a column of dots is missing.
          zh_tw: 有整列或整行的點未顯示。
        class: major
        category: electrical

      - code: 3c
        name: {en: Dot missing, zh_tw: 缺點}
        criterion:
          en: Part of a dot stays unlit. Measure the length and width of that part.
          zh_tw: 顯示點有一部分不顯示。量測該部分的長與寬。
        class: major
        category: electrical
        rule: missing-dot

      - code: 3d
        name: {en: No function, zh_tw: 無功能}
        criterion:
          en: The module does not answer, or shows nothing.
          zh_tw: 模組沒有回應或沒有顯示。
        class: major
        category: electrical

      - code: 3e
        name: {en: Output data error, zh_tw: 輸出資料錯誤}
        criterion:
          en: What is shown or read back is not what was written.
          zh_tw: 顯示或讀回的內容與寫入的不同。
        class: major
        category: electrical

  - name: {en: Appearance, zh_tw: 外觀}
    items:
      - code: 4a
        name: {en: Wrong material, zh_tw: 材料不符}
        criterion:
          en: A material is not the one on the production flow chart.
          zh_tw: 所用材料與生產流程單所載不同。
        class: major
        category: appearance

      - code: 4b
        name: {en: LCD reversed, zh_tw: LCD 裝反}
        criterion:
          en: The glass is fitted the wrong way round.
          zh_tw: 玻璃的安裝方向相反。
        class: major
        category: appearance

      - code: 4c
        name: {en: Bezel reversed, zh_tw: 鐵框裝反}
        criterion:
          en: The bezel is fitted the wrong way round.
          zh_tw: 鐵框的安裝方向相反。
        class: major
        category: appearance

      - code: 4d
        name: {en: Shadow, zh_tw: 陰影}
        criterion:
          en: A shadow lies in the viewing area, or within 1.0 mm of it.
          zh_tw: 可視區內或其外 1.0 mm 內有陰影。
        class: major
        category: appearance

      - code: 4e
        name: {en: Particle, zh_tw: 點狀異物}
        criterion:
          en: A speck, short scratch or bubble. Measure its length and width.
          zh_tw: 髒點、短刮痕或氣泡。量測其長與寬。
        class: minor
        category: appearance
        rule: particle

      - code: 4f
        name: {en: Fibre, zh_tw: 線狀異物}
        criterion:
          en: A fibre or long scratch. Measure its length and width.
          zh_tw: 纖維或長刮痕。量測其長與寬。
        class: minor
        category: appearance
        rule: fibre

      - code: 4g
        name: {en: No protective film, zh_tw: 無保護膜}
        criterion:
          en: The protective film is missing.
          zh_tw: 未貼保護膜。
        class: minor
        category: appearance

      - code: 4h
        name: {en: Conductive rubber over bezel, zh_tw: 導電膠條外露}
        criterion:
          en: The conductive rubber sticks out past the bezel.
          zh_tw: 導電膠條突出鐵框之外。
        class: minor
        category: appearance

  - name: {en: PCB appearance, zh_tw: 電路板外觀}
    items:
      - code: 5a
        name: {en: Burned PCB, zh_tw: 電路板燒焦}
        criterion:
          en: The board is scorched.
          zh_tw: 電路板有燒灼痕跡。
        class: major
        category: appearance

      - code: 5b
        name: {en: Bare circuit, zh_tw: 綠漆剝落}
        criterion:
          en: Lost solder mask, not just finish coat, bares a track. Measure the patch.
          zh_tw: 防焊漆（不含面漆）脫落而露出線路。量測其長與寬。
        class: minor
        category: appearance
        rule: bare-patch

      - code: 5c
        name: {en: Particle across circuit, zh_tw: 異物跨線}
        criterion:
          en: Foreign matter bridges tracks.
          zh_tw: 有異物橫跨線路。
        class: minor
        category: appearance

      - code: 5d
        name: {en: Circuit split, zh_tw: 線路缺口}
        criterion:
          en: A nick takes more than half of a track's width.
          zh_tw: 缺口超過線寬的一半。
        class: minor
        category: appearance

      - code: 5e
        name: {en: Circuit risen, zh_tw: 線路翹起}
        criterion:
          en: A track has lifted from the board.
          zh_tw: 線路自板面剝離。
        class: minor
        category: appearance

      - code: 5f
        name: {en: Tin balls, zh_tw: 錫珠}
        criterion:
          en: Small solder balls. Measure and count them.
          zh_tw: 小錫珠。量測尺寸並計數。
        class: minor
        category: appearance
        rule: tin-balls

      - code: 5g
        name: {en: Large tin ball, zh_tw: 大錫珠}
        criterion:
          en: A large solder ball. Measure its length and width.
          zh_tw: 大錫珠。量測其長與寬。
        class: minor
        category: appearance
        rule: tin-balls

  - name: {en: Moulding appearance, zh_tw: 封膠外觀}
    items:
      - code: 6a
        name: {en: Soft epoxy, zh_tw: 封膠過軟}
        criterion:
          en: The epoxy gives way under a touch.
          zh_tw: 封膠一碰即變形。
        class: major
        category: appearance

      - code: 6b
        name: {en: Insufficient epoxy, zh_tw: 封膠不足}
        criterion:
          en: The IC or one of its pads shows through.
          zh_tw: 可看見 IC 或其焊墊。
        class: minor
        category: appearance

      - code: 6c
        name: {en: Excessive epoxy, zh_tw: 封膠過多}
        criterion:
          en: The blob is too large. Enter its diameter as the length, its height, or both.
          zh_tw: 膠體過大。輸入直徑（填於長度）、高度或兩者。
        class: minor
        category: appearance
        rule: epoxy

      - code: 6d
        name: {en: Pin hole, zh_tw: 封膠針孔}
        criterion:
          en: A hole in the epoxy reaches the IC. Measure its length and width.
          zh_tw: 封膠的孔洞深及 IC。量測其長與寬。
        class: minor
        category: appearance
        rule: pin-hole

  - name: {en: Bezel appearance, zh_tw: 鐵框外觀}
    items:
      - code: 7a
        name: {en: Tab angle, zh_tw: 扭腳角度}
        criterion:
          en: A tab is twisted too far. Measure its angle to the frame.
          zh_tw: 固定腳扭轉過度。量測其與框體的夾角。
        class: minor
        category: appearance
        rule: tab-angle

      - code: 7b
        name: {en: Plating stripped, zh_tw: 電鍍剝落}
        criterion:
          en: Plating is missing, seen from the top. Measure the patch.
          zh_tw: 由正面可見鍍層脫落。量測其長與寬。
        class: minor
        category: appearance
        rule: bare-patch

      - code: 7c
        name: {en: Rust, zh_tw: 生鏽}
        criterion:
          en: Rust shows, seen from the top.
          zh_tw: 由正面可見鏽斑。
        class: minor
        category: appearance

      - code: 7d
        name: {en: Crack, zh_tw: 裂痕}
        criterion:
          en: The bezel is cracked.
          zh_tw: 鐵框裂開。
        class: minor
        category: appearance

  - name: {en: Backlight electric characteristics, zh_tw: 背光電氣特性}
    items:
      - code: 8a
        name: {en: Wrong backlight colour, zh_tw: 背光顏色錯誤}
        criterion:
          en: The light is not of the specified colour.
          zh_tw: 發光顏色與規格不同。
        class: major
        category: electrical

      - code: 8b
        name: {en: Backlight no function, zh_tw: 背光無功能}
        criterion:
          en: The backlight stays dark, or misses its limits.
          zh_tw: 背光不亮或未達規格。
        class: major
        category: electrical

      - code: 8c
        name: {en: LED not lit, zh_tw: LED 不亮}
        criterion:
          en: One or more LEDs of the backlight stay dark.
          zh_tw: 背光中有任何一顆 LED 不亮。
        class: major
        category: electrical

      - code: 8d
        name: {en: Pin without tin, zh_tw: 接腳缺錫}
        criterion:
          en: More than half of a backlight pin's pad has no solder.
          zh_tw: 背光接腳的焊墊有一半以上沒有錫。
        class: minor
        category: appearance

      - code: 8e
        name: {en: Pin height, zh_tw: 接腳過高}
        criterion:
          en: A soldered pin stands too high. Measure its height.
          zh_tw: 焊接後的接腳太高。量測其高度。
        class: minor
        category: appearance
        rule: pin-height

  - name: {en: LCD appearance, zh_tw: LCD 外觀}
    items:
      - code: 9a
        name: {en: Polariser lifted, zh_tw: 偏光片翹起}
        criterion:
          en: The polariser has lifted as far as the viewing area.
          zh_tw: 偏光片剝離至可視區。
        class: minor
        category: appearance

      - code: 9b
        name: {en: Rainbow, zh_tw: 彩虹紋}
        criterion:
          en: Colour fringes cover more than a third of the bezel's window.
          zh_tw: 彩色干涉紋超過鐵框視窗的三分之一。
        class: minor
        category: appearance

  - name: {en: Assembly parts, zh_tw: 組裝零件}
    items:
      - code: 10a
        name: {en: Unclear marking, zh_tw: 零件標示不清}
        criterion:
          en: A component's marking cannot be read.
          zh_tw: 零件上的標示無法辨識。
        class: minor
        category: appearance

      - code: 10b
        name: {en: Part lifted, zh_tw: 零件浮高}
        criterion:
          en: A component stands off the board. Measure the gap as its height.
          zh_tw: 零件未貼平板面。量測間隙（填於高度）。
        class: minor
        category: appearance
        rule: part-lift

      - code: 10c
        name: {en: Part off centre, zh_tw: 零件偏移}
        criterion:
          en: A component is displaced by more than half its width.
          zh_tw: 零件偏離中心超過其寬度的一半。
        class: minor
        category: appearance

      - code: 10d
        name: {en: Too little solder, zh_tw: 吃錫不足}
        criterion:
          en: A joint's bare area is more than twice its soldered area.
          zh_tw: 焊點未上錫的面積超過已上錫面積的兩倍。
        class: minor
        category: appearance

      - code: 10e
        name: {en: Flux residue, zh_tw: 助焊劑殘留}
        criterion:
          en: Flux covers more than a third of the soldered area.
          zh_tw: 助焊劑覆蓋超過焊接面積的三分之一。
        class: minor
        category: appearance

      - code: 10f
        name: {en: Component broken, zh_tw: 零件破損}
        criterion:
          en: A component is chipped or cracked.
          zh_tw: 零件有缺角或裂開。
        class: minor
        category: appearance

open_questions:
  - topic: A is not an area
    question: The table calls A an area in places, but defines it as (L + W) ÷ 2, in mm.
    reading: >-
      A is that mean length. Rows that compare it with a share of a pad or a window (8d, 9b and
      10e) are judged by eye.

  - topic: Wide and thin fibres
    question: >-
      Row 4f sends anything wider than 0.05 mm to be measured "by area" without giving a figure,
      and says nothing of widths up to 0.01 mm.
    reading: A wide fibre fails above A = 0.4 mm, as a particle does. A thin one never fails.

  - topic: Tin balls
    question: Rows 5f and 5g describe one kind of fault in two sizes.
    reading: They are one rule, and balls recorded under either code count together.

  - topic: Tab angle
    question: Row 7a prints "45° + 10°", and gives no least angle.
    reading: More than 55° fails. No angle is too small.

  - topic: Quantity
    question: Item 2 is a major defect, but belongs to no unit that could be counted in a sample.
    reading: It holds the lot for a supervisor, and leaves the counts alone.

  - topic: Rows without their drawing or figure
    question: >-
      The drawing for D and W in row 10c is missing, and row 4d's "V/A + 1.0 mm" does not say
      whether the margin is on each side.
    reading: D is the offset and W the component's width. The margin runs all round. Both go by eye.

  - topic: Failures that have no row
    question: No row names supply current, luminance, uniformity, Vop, contrast or response time.
    reading: The product's failure map counts them under the nearest rows, all of which are major.

  - topic: Sampling and room
    question: >-
      Powertip's AQLs of 1.0 and 2.5 are looser than Gi Far's 0.40 and 0.65, and its table sets no
      conditions for the room.
    reading: Each maker's table is followed as printed. The room is recorded without limits.
