// The shapes of station/http/openapi.yaml, as far as the screen reads them. This file is not a
// module, which makes its types global, and it is never loaded.

/**
 * @typedef {{tag: string, props: Props, children: (VNode | string)[]}} VNode
 * @typedef {VNode | string | number | false | null | undefined} Leaf
 * @typedef {Leaf | Children} Child
 * @typedef {{[index: number]: Child, length: number}} Children an array of them, to any depth
 * @typedef {Record<string, any>} Props
 * @typedef {'good' | 'bad' | 'caution' | 'active' | 'plain'} Tone
 * @typedef {{page: string, name: string, query: URLSearchParams}} Route
 *
 * @typedef {object} Page
 * @property {(route: Route) => Child} view
 * @property {(text: string, ended: boolean) => void} [onScan] `ended` by Enter or Tab
 * @property {(key: string) => boolean} [onKey] a person's key; returns whether it was used
 */

/**
 * @typedef {'operator' | 'supervisor' | 'engineer'} Role
 * @typedef {{name: string, role: Role, badge: ?string, language: string, active: boolean}} Person
 * @typedef {{name: ?string, company: ?string, version: string, slots: string[]}} Station
 * @typedef {{person: Person, idle_minutes: number, station: Station}} Session
 */

/**
 * @typedef {{en: string, zh_tw: ?string}} Wording
 * @typedef {{x: number, y: number}} Point
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 * @typedef {'module' | 'glass' | 'viewing' | 'active'} Area
 * @typedef {{zone: string, name: Wording, inside: ?string, area: ?Area}} Zone
 * @typedef {{name: string, maker: string, version: string, description: ?Wording}} ProductBrief
 *
 * @typedef {object} Item
 * @property {string} item
 * @property {string} class
 * @property {string[]} zones
 * @property {?Wording} group
 * @property {Wording} name
 * @property {?Wording} criterion
 * @property {'appearance' | 'electrical' | 'both'} category
 * @property {'eye' | 'dot' | 'sized' | 'shape' | 'outline' | 'lot'} rule
 * @property {string[]} waivers
 * @property {number} uses
 *
 * @typedef {{width: number, height: number, columns: number, rows: number, negative: boolean}}
 *   Glass
 * @typedef {ProductBrief & {items: Item[], zones: Zone[], glass: Glass, drawing: Record<Area,
 *   Box>}} Product
 */

/**
 * @typedef {object} Finding
 * @property {string} item
 * @property {?string} zone
 * @property {?number} length_mm
 * @property {?number} width_mm
 * @property {?number} height_mm
 * @property {?number} angle_deg
 * @property {?number} gap_mm
 * @property {number} count
 * @property {?string} waiver
 * @property {?string} note
 * @property {?string} step the step that found it, if no person did
 * @property {?number} x_mm
 * @property {?number} y_mm
 * @property {?string} photo
 * @property {boolean} gap_derived
 */

/**
 * @typedef {{item: string, outcome: string, class: ?string, reason: string}} Ruling
 * @typedef {{finding: Finding, fields: string[], problem: ?{field: string, error: string}}} Entry
 * @typedef {{name: string, value: ?number, unit: string, min: ?number, typ: ?number, max: ?number}}
 *   Measurement
 * @typedef {{vop: number, contrast: number}} CurvePoint
 * @typedef {{name: string, verdict: string, note: ?string, measurements: Measurement[], curve?:
 *   CurvePoint[]}} Step
 *
 * @typedef {object} Tested what a unit in a slot and a stored record have in common
 * @property {string} serial
 * @property {string} product
 * @property {string} product_version
 * @property {?string} lot
 * @property {?string} work_order
 * @property {boolean} simulated
 * @property {?string} purpose
 * @property {string} operator
 * @property {Step[]} steps
 * @property {Finding[]} findings
 * @property {Ruling[]} rulings
 *
 * @typedef {Tested & {id: string, limit_samples: ?Sample[]}} Unit
 * @typedef {Tested & {id: number, verdict: string, class: ?string, complete: boolean, origin:
 *   string,
 *   finished_at: string, reasons: string[], void?: boolean, turned_away?: ?string,
 *   check?: CheckRun}} UnitRecord
 */

/**
 * @typedef {{width: number, height: number, dots: string}} Bitmap
 * @typedef {{first_code: number, last_code: number, columns: number, rows: number, unknown:
 *   number[]}} CharacterPage
 *
 * @typedef {object} Prompt
 * @property {string} id
 * @property {'examine' | 'count-dots' | 'indicator' | 'key' | 'probe' | 'vop' | 'value'} kind
 * @property {string[]} answers
 * @property {string} [sight]
 * @property {number} [number]
 * @property {number} [of]
 * @property {?Bitmap} [expected]
 * @property {?Bitmap} [glass]
 * @property {?CharacterPage} [page]
 * @property {Finding[]} [findings]
 * @property {boolean} [again]
 * @property {string} [name]
 * @property {string} [colour]
 * @property {?boolean} [simulated_lit]
 * @property {?number} [simulated_contrast]
 * @property {boolean} [down]
 * @property {number} [x]
 * @property {number} [y]
 * @property {string} [label]
 * @property {string} [unit]
 */

/**
 * @typedef {{product: string, lot: ?string, work_order: ?string, numbered: boolean}} Job
 *
 * @typedef {object} Slot
 * @property {string} slot
 * @property {'simulator' | 'fixture' | 'bench'} kind
 * @property {number} revision
 * @property {'idle' | 'awaiting-start' | 'running' | 'storing' | 'switching-off' | 'locked'} state
 * @property {?string} trouble
 * @property {boolean} foot_switch
 * @property {?Job} job
 * @property {?Unit} unit
 * @property {?Prompt} prompt
 * @property {?UnitRecord} result
 */

/**
 * @typedef {{n: number, ac: ?number, re: number}} Stage
 * @typedef {Stage & {aql: ?string, severity: ?string, severity_reason: ?string, type: string,
 *   letter: ?string,
 *   stage: number, stages: Stage[], inspect_all: boolean, inspected: number, nonconforming: number,
 *   decision: string}} LotClass
 * @typedef {{position: number, serial: string, verdict: string, class: ?string, counted_as:
 *   ?string,
 *   outside_sample: boolean, decided: boolean}} LotUnit
 * @typedef {{event: string, at: string, login: string, signed_by: ?string, reason: ?string,
 *   record?: number,
 *   concession?: ?string, room?: Record<string, ?number>}} LotEvent
 * @typedef {{position: number, unit: number, inspected: boolean, serial?: string, carton?: number,
 *   stack?: number, tray?: number, pocket?: number}} LotPick
 *
 * @typedef {object} Lot
 * @property {string} lot
 * @property {string} product
 * @property {string} product_version
 * @property {number} size
 * @property {?string} customer
 * @property {?string} work_order
 * @property {?string} date_code
 * @property {?string} resubmits
 * @property {?string} resubmitted_as
 * @property {string} standard
 * @property {string} level
 * @property {number} seed
 * @property {string} opened_at
 * @property {string} opened_by
 * @property {?string} closed_at
 * @property {?string} closed_by
 * @property {string} decision
 * @property {?string} disposition
 * @property {string[]} [dispositions]
 * @property {number} released
 * @property {boolean} hold
 * @property {boolean} closed
 * @property {boolean} paused
 * @property {boolean} simulated
 * @property {Record<string, LotClass>} classes
 * @property {string[]} holds
 * @property {string[]} missing
 * @property {string[]} warnings
 * @property {{lowest: Record<string, ?number>, highest: Record<string, ?number>}} room
 * @property {LotEvent[]} events
 * @property {LotUnit[]} [units]
 */

/**
 * @typedef {{serial: string, tests: number, first: ?string, last: ?string, at_limit: boolean}}
 *   OrderUnit
 * @typedef {{work_order: string, product: string, simulated: boolean, quantity: ?number,
 *   retest_limit: number,
 *   tested: number, passed_first: number, passed_finally: number, undecided: number,
 *   retests: number,
 *   units?: OrderUnit[]}} WorkOrder
 */

/**
 * @typedef {object} Sample
 * @property {string} id
 * @property {string} product
 * @property {'limit' | 'good' | 'bad'} kind
 * @property {?string} item
 * @property {?string} customer
 * @property {string} expires
 * @property {'valid' | 'expired' | 'withdrawn'} state
 *
 * @typedef {{outcome: 'passed' | 'failed' | 'undecided', why: string}} CheckRun
 *
 * @typedef {object} ShiftCheck
 * @property {'due' | 'passed' | 'failed'} state
 * @property {boolean} compulsory
 * @property {boolean} simulated
 * @property {string} why
 * @property {?string} until
 * @property {(Sample & {done: boolean})[]} units
 */

/**
 * @typedef {{verdict: string, value?: number, unit?: string}} AspectSide
 * @typedef {'current' | 'contrast' | 'function' | 'appearance'} Aspect
 * @typedef {{serial: string, result: string, driven_s: number, final_record: ?number} &
 *   Record<Aspect, {before: AspectSide, after: AspectSide}>} TrialUnit
 *
 * @typedef {object} Trial
 * @property {string} test
 * @property {string} product
 * @property {boolean} simulated
 * @property {{name: string, celsius: number, celsius_high: ?number, humidity_percent: ?number,
 *   cycles: number, operating: boolean}} condition
 * @property {string} stage
 * @property {string} result
 * @property {string} why
 * @property {number} exposed_s
 * @property {number} required_s
 * @property {number} cycles
 * @property {number} recovered_s
 * @property {number} recovery_required_s
 * @property {TrialUnit[]} units
 * @property {string[]} warnings
 * @property {string[]} not_checked
 */
