// The quality pages' shapes in station/http/openapi.yaml. Like core/types.js, it is never loaded.

/**
 * @typedef {object} QualityChoices
 * @property {string[]} products
 * @property {string[]} simulated_products
 * @property {string[]} slots
 * @property {string[]} operators
 *
 * @typedef {object} QualityScope what the page is filtered by
 * @property {?string} product
 * @property {boolean} simulated
 * @property {string[]} products those with records to show
 * @property {URLSearchParams} query
 * @property {(page: string, more?: Record<string, ?string>) => string} route of the API
 * @property {(changes: Record<string, ?string>) => string} href of the page, with these changed
 */

/**
 * @typedef {{value: number, rules: number[], serial: string, at: string}} ChartPoint
 *
 * @typedef {object} ControlChart
 * @property {'settled' | 'provisional' | 'too-few' | 'no-spread'} state
 * @property {number} subgroup
 * @property {number} n
 * @property {number} needed
 * @property {number} waiting
 * @property {?number} centre
 * @property {?number} sigma
 * @property {?number} lower
 * @property {?number} upper
 * @property {boolean} zones
 * @property {number} signals
 * @property {ChartPoint[]} points
 *
 * @typedef {object} Study
 * @property {string} name
 * @property {string} unit
 * @property {number} places
 * @property {number} n
 * @property {number} needed
 * @property {number} mean
 * @property {?number} sigma_within
 * @property {?number} sigma_overall
 * @property {?number} min
 * @property {?number} max
 * @property {boolean} limits_varied
 * @property {number} outside
 * @property {boolean} coarse
 * @property {'known' | 'no-limit' | 'no-room' | 'too-few' | 'no-spread'} state
 * @property {?number} cp
 * @property {?number} cpk
 * @property {?number} pp
 * @property {?number} ppk
 * @property {{start: number, width: number, counts: number[]}} histogram
 */

/**
 * @typedef {object} ParetoBar
 * @property {string} table
 * @property {string} item
 * @property {Wording} name
 * @property {string} class
 * @property {number} units
 * @property {number} cumulative_percent
 *
 * @typedef {object} HeatMap
 * @property {string} product
 * @property {string} product_version
 * @property {number} width_mm
 * @property {number} height_mm
 * @property {number} columns
 * @property {number} rows
 * @property {number} placed
 * @property {number} unplaced
 * @property {{row: number, column: number, findings: number, defects: number}[]} cells
 */

/**
 * @typedef {{lot: string, decision: string, severity: Record<string, string>}} ClosedLot
 * @typedef {{product: string, customer: ?string, major: string, minor: string}} NextLot
 *
 * @typedef {object} SwitchingStep
 * @property {string} at
 * @property {string} product
 * @property {?string} customer
 * @property {string} class
 * @property {?string} lot
 * @property {?string} from
 * @property {?string} to
 * @property {?string} action
 * @property {?string} signed_by
 * @property {?string} reason
 *
 * @typedef {object} Drift
 * @property {string} name
 * @property {string} unit
 * @property {number} places
 * @property {'min' | 'max'} toward
 * @property {number} limit
 * @property {number} was
 * @property {number} now
 */
