openapi: 3.1.0
info:
  title: lcdqc station
  version: "1"
  description: |
    The API behind the operator's screen. Later releases add keys and routes, and take none away.

    Sign in with `POST /api/v1/session`. A browser then sends the cookie, and a program
    `Authorization: Bearer TOKEN`. `x-role` is the least role that an operation needs, in the order
    anyone, operator, supervisor, engineer. `x-signer` is the least role of whoever signs.

    Bodies are `application/json`. Lot numbers and work orders in a path are percent-encoded.
    Space around them is ignored, so write the names `.` and `..`, which clients take out of a path,
    as `.%20` and `..%20`. A number may be sent as the text that was typed. Unknown keys are refused.
    Times are UTC, and sentences are English.
security: [{cookie: []}, {bearer: []}]

paths:
  /healthz:
    get:
      summary: Whether the station can store results
      x-role: anyone
      responses:
        "200": {description: It can, content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}}
        "503": {description: It cannot, content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}}
  /metrics:
    get:
      summary: Counters and gauges for Prometheus
      x-role: anyone
      responses:
        "200": {description: The text format, content: {text/plain: {}}}

  /api/v1/setup:
    get:
      summary: Whether the station still has no people
      x-role: anyone
      responses:
        "200":
          description: The answer
          content: {application/json: {schema: {type: object, required: [needed], properties: {needed: {type: boolean}}}}}
    post:
      summary: Make the first engineer, and sign them in
      description: Only once, and only from the station's own computer.
      x-role: anyone
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [name, secret]
              properties:
                name: {type: string}
                secret: {type: string, minLength: 6}
                badge: {type: string}
                language: {$ref: "#/components/schemas/Language"}
                token: {type: boolean}
      responses:
        "200": {$ref: "#/components/responses/Session"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/session:
    post:
      summary: Sign in
      description: A wrong secret is 401 `bad-secret`. Repeated ones are 429 `slowed`.
      x-role: anyone
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [who, secret]
              properties:
                who: {type: string, description: A name or a badge}
                secret: {type: string}
                token: {type: boolean, description: Give a bearer token instead of a cookie}
      responses:
        "200": {$ref: "#/components/responses/Session"}
        default: {$ref: "#/components/responses/Refusal"}
    get:
      summary: Who is signed in, and at which station
      x-role: operator
      responses:
        "200": {$ref: "#/components/responses/Session"}
        default: {$ref: "#/components/responses/Refusal"}
    patch:
      summary: Change one's own language or secret
      x-role: operator
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                language: {$ref: "#/components/schemas/Language"}
                secret: {type: string, description: Ends that person's other sessions}
                old_secret: {type: string, description: Needed with a new one}
      responses:
        "200": {$ref: "#/components/responses/Session"}
        default: {$ref: "#/components/responses/Refusal"}
    delete:
      summary: Sign out
      x-role: operator
      responses:
        "200": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/people:
    get:
      summary: All people
      x-role: engineer
      responses:
        "200":
          description: By name
          content:
            application/json:
              schema:
                type: object
                required: [people]
                properties: {people: {type: array, items: {$ref: "#/components/schemas/Person"}}}
        default: {$ref: "#/components/responses/Refusal"}
    post:
      summary: Add a person
      description: A secret has at least 4 characters for an operator, and 6 for those who sign.
      x-role: engineer
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [name, role, secret]
              properties:
                name: {type: string}
                role: {$ref: "#/components/schemas/Role"}
                secret: {type: string}
                badge: {type: string}
                language: {$ref: "#/components/schemas/Language"}
      responses:
        "200": {$ref: "#/components/responses/Person"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/people/{name}:
    parameters: [{name: name, in: path, required: true, schema: {type: string}}]
    patch:
      summary: Change a person
      description: >-
        Nobody is deleted, and the last engineer stays one. An operator who is promoted needs a new
        secret.
      x-role: engineer
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                role: {$ref: "#/components/schemas/Role"}
                secret: {type: string}
                badge: {type: string, description: Empty takes it away}
                language: {$ref: "#/components/schemas/Language"}
                active: {type: boolean}
      responses:
        "200": {$ref: "#/components/responses/Person"}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/openapi.yaml:
    get:
      summary: This file
      x-role: operator
      responses:
        "200": {description: The file, content: {application/yaml: {}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/events:
    get:
      summary: Server-sent events
      description: |
        Each event carries a whole state, so one that is missed does no harm.

        | event | data | when |
        |---|---|---|
        | `slot` | a Slot | for each slot at the start, and when it changes; of steps in quick succession, only the latest |
        | `stored` | `{"entry": N}`, the audit trail's length | at the start, and when anything is stored, also by the command line |
        | `mes` | `state` (the worst), `sent`, `parked`, `last_error_at` | once there is a destination: at the start, and within a second of a change |
        | `beat` | `{}` | after each 2 s of silence |
        | `signed-out` | `{}` | last, when the session has ended |
      x-role: operator
      responses:
        "200": {description: The stream, content: {text/event-stream: {}}}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/products:
    get:
      summary: All products
      x-role: operator
      responses:
        "200":
          description: Those that load, and why any other does not
          content:
            application/json:
              schema:
                type: object
                required: [products, problems]
                properties:
                  products: {type: array, items: {$ref: "#/components/schemas/ProductBrief"}}
                  problems: {type: array, items: {type: string}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/products/{product}:
    parameters: [{name: product, in: path, required: true, schema: {type: string}}]
    get:
      summary: A product, with its defect table and drawing
      x-role: operator
      parameters:
        - {name: version, in: query, schema: {type: string}, description: A unit's or a lot's `product_version`}
      responses:
        "200": {description: The product, content: {application/json: {schema: {$ref: "#/components/schemas/Product"}}}}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/slots:
    get:
      summary: All slots
      x-role: operator
      responses:
        "200":
          description: In the order of station.yaml
          content:
            application/json:
              schema:
                type: object
                required: [slots]
                properties: {slots: {type: array, items: {$ref: "#/components/schemas/Slot"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/slots/{slot}:
    parameters: [{$ref: "#/components/parameters/slot"}]
    get:
      summary: One slot
      x-role: operator
      responses:
        "200": {$ref: "#/components/responses/Slot"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/slots/{slot}/job:
    parameters: [{$ref: "#/components/parameters/slot"}]
    put:
      summary: Say what the slot tests from now on
      description: Give exactly one of `lot`, `work_order` and `product`. It outlasts a restart.
      x-role: operator
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                lot: {type: string}
                work_order: {type: string}
                product: {type: string}
                numbered: {type: boolean, description: The units bear no serial, so the station numbers them}
      responses:
        "200": {$ref: "#/components/responses/Slot"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/slots/{slot}/start:
    parameters: [{$ref: "#/components/parameters/slot"}]
    post:
      summary: Start a unit
      description: A slot that is not idle, and a serial that is in another slot, are 409 `busy`.
      x-role: operator
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                serial: {type: string, description: Leave it out in a numbered job, for the next number}
                faults: {type: array, items: {type: string}, description: "On the simulator, as `run --fault`"}
      responses:
        "200": {$ref: "#/components/responses/Slot"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/slots/{slot}/answer:
    parameters: [{$ref: "#/components/parameters/slot"}]
    post:
      summary: Answer the prompt
      description: It counts once. Any id but that of the prompt now open is 409 `stale`.
      x-role: operator
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [prompt, answer]
              properties:
                prompt: {type: string}
                answer: {type: string, description: "One of the prompt's `answers`; for `value`, a number"}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/slots/{slot}/findings:
    parameters: [{$ref: "#/components/parameters/slot"}]
    put:
      summary: Replace the findings of the open `examine` prompt
      description: >-
        The prompt gets a new id, so a screen that has not seen these findings cannot answer it.
      x-role: operator
      requestBody: {$ref: "#/components/requestBodies/Findings"}
      responses:
        "200": {$ref: "#/components/responses/Slot"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/slots/{slot}/preview:
    parameters: [{$ref: "#/components/parameters/slot"}]
    post:
      summary: Judge such findings with the unit's others, and change nothing
      description: A finding may be half entered. It then has a `problem`, and is left out of the judgement.
      x-role: operator
      requestBody: {$ref: "#/components/requestBodies/Findings"}
      responses:
        "200":
          description: One entry for each finding that was sent, and the rulings on the whole unit
          content:
            application/json:
              schema:
                type: object
                required: [entries, rulings]
                properties:
                  rulings: {type: array, items: {$ref: "#/components/schemas/Ruling"}}
                  entries:
                    type: array
                    items:
                      type: object
                      required: [finding, fields, problem]
                      properties:
                        finding: {$ref: "#/components/schemas/Finding"}
                        fields:
                          description: Those worth asking for. They can grow as the finding is filled in
                          type: array
                          items: {type: string}
                        problem:
                          type: [object, "null"]
                          required: [field, error]
                          properties: {field: {type: string}, error: {type: string}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/slots/{slot}/abort:
    parameters: [{$ref: "#/components/parameters/slot"}]
    post:
      summary: Abort the unit
      description: What has been found is kept. At the bench, a unit with no finding leaves no record.
      x-role: operator
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [unit]
              properties: {unit: {type: string, description: "The unit's `id`. Any other is 409 `stale`"}}
      responses:
        "200": {$ref: "#/components/responses/Done"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/slots/{slot}/off:
    parameters: [{$ref: "#/components/parameters/slot"}]
    post:
      summary: Switch the fixture off again, which unlocks the slot if that is confirmed
      x-role: operator
      responses:
        "200": {$ref: "#/components/responses/Slot"}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/photos:
    post:
      summary: Store a photo, for a finding to name
      x-role: operator
      requestBody:
        description: At most 8 MiB
        content: {image/jpeg: {}, image/png: {}}
      responses:
        "200":
          description: Its SHA-256
          content: {application/json: {schema: {type: object, required: [photo], properties: {photo: {type: string}}}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/photos/{photo}:
    parameters: [{name: photo, in: path, required: true, schema: {type: string}}]
    get:
      summary: A photo
      x-role: operator
      responses:
        "200": {description: As it was stored, content: {image/jpeg: {}, image/png: {}}}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/lots:
    get:
      summary: Find lots, newest first
      x-role: operator
      parameters:
        - {name: q, in: query, schema: {type: string}, description: "Part of the number, customer, product or work order"}
        - {name: state, in: query, schema: {enum: [open, unsigned]}, description: "Not closed; or closed, with no disposition"}
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/before"}
      responses:
        "200":
          description: Up to 30, without their units
          content:
            application/json:
              schema:
                type: object
                required: [lots, next]
                properties:
                  lots: {type: array, items: {$ref: "#/components/schemas/Lot"}}
                  next: {$ref: "#/components/schemas/Next"}
        default: {$ref: "#/components/responses/Refusal"}
    post:
      summary: Open a lot
      x-role: operator
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [lot, product, size]
              properties:
                lot: {type: string}
                product: {type: string}
                size: {type: [integer, string]}
                customer: {type: string}
                work_order: {type: string}
                date_code: {type: string}
                resubmits: {type: string}
                type: {enum: [single, double, multiple]}
                seed: {type: [integer, string]}
                simulated: {type: boolean, description: Only such a lot takes the simulator's runs}
                room: {$ref: "#/components/schemas/Room"}
      responses:
        "200": {$ref: "#/components/responses/Lot"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}:
    parameters: [{$ref: "#/components/parameters/lot"}]
    get:
      summary: Where a lot stands
      x-role: operator
      responses:
        "200": {$ref: "#/components/responses/Lot"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}/picks:
    parameters: [{$ref: "#/components/parameters/lot"}]
    get:
      summary: The units to pull, in draw order
      x-role: operator
      responses:
        "200":
          description: Up to the stage reached
          content:
            application/json:
              schema:
                type: object
                required: [picks]
                properties:
                  picks:
                    type: array
                    items:
                      type: object
                      required: [position, unit, inspected]
                      properties:
                        position: {type: integer}
                        unit: {type: integer, description: Counted as they are packed}
                        inspected: {type: boolean}
                        serial: {type: string}
                        carton: {type: integer}
                        stack: {type: integer}
                        tray: {type: integer}
                        pocket: {type: integer}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}/close:
    parameters: [{$ref: "#/components/parameters/lot"}]
    post:
      summary: Decide the lot for good
      description: >-
        One that cannot be decided yet is 409 `undecided`, with `missing`. One with a unit still in a
        slot is 409 `busy`.
      x-role: operator
      responses:
        "200": {$ref: "#/components/responses/Lot"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}/pause:
    parameters: [{$ref: "#/components/parameters/lot"}]
    post:
      summary: Stop the lot from taking results
      x-role: operator
      requestBody: {$ref: "#/components/requestBodies/Reason"}
      responses:
        "200": {$ref: "#/components/responses/Lot"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}/resume:
    parameters: [{$ref: "#/components/parameters/lot"}]
    post:
      summary: Let it take results again
      x-role: operator
      requestBody: {$ref: "#/components/requestBodies/Reason"}
      responses:
        "200": {$ref: "#/components/responses/Lot"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}/room:
    parameters: [{$ref: "#/components/parameters/lot"}]
    post:
      summary: Record the room's conditions
      x-role: operator
      requestBody: {content: {application/json: {schema: {$ref: "#/components/schemas/Room"}}}}
      responses:
        "200": {$ref: "#/components/responses/Lot"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}/void:
    parameters: [{$ref: "#/components/parameters/lot"}]
    post:
      summary: Sign a record out of an open lot
      x-role: operator
      x-signer: supervisor
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [record, signature]
              properties:
                record: {type: integer}
                signature: {$ref: "#/components/schemas/Signature"}
      responses:
        "200": {$ref: "#/components/responses/Lot"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}/disposition:
    parameters: [{$ref: "#/components/parameters/lot"}]
    post:
      summary: Sign what becomes of a closed lot
      description: >-
        Whoever signs for a lot to ship also signs for its holds and warnings, and confirms that
        units from the bench had both the lit test and the appearance check.
      x-role: operator
      x-signer: supervisor
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [disposition, signature]
              properties:
                disposition: {$ref: "#/components/schemas/Disposition"}
                concession: {type: string, description: For use-as-is}
                removed: {type: [integer, string], description: Units taken out besides those that failed here}
                signature: {$ref: "#/components/schemas/Signature"}
      responses:
        "200": {$ref: "#/components/responses/Lot"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}/report:
    parameters: [{$ref: "#/components/parameters/lot"}]
    get:
      summary: The lot's report, as a download
      x-role: operator
      parameters:
        - {name: format, in: query, schema: {enum: [html, pdf, json], default: html}}
        - $ref: "#/components/parameters/language"
        - $ref: "#/components/parameters/inline"
      responses:
        "200":
          description: As `lcdqc report` writes it
          content: {text/html: {}, application/pdf: {}, application/json: {}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}/certificate:
    parameters: [{$ref: "#/components/parameters/lot"}]
    get:
      summary: A released lot's certificate of conformance
      x-role: operator
      parameters:
        - $ref: "#/components/parameters/paperFormat"
        - $ref: "#/components/parameters/language"
        - $ref: "#/components/parameters/inline"
      responses:
        "200": {$ref: "#/components/responses/Document"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}/pick-list:
    parameters: [{$ref: "#/components/parameters/lot"}]
    get:
      summary: The units to pull, to tick off
      x-role: operator
      parameters:
        - $ref: "#/components/parameters/paperFormat"
        - $ref: "#/components/parameters/language"
        - $ref: "#/components/parameters/inline"
      responses:
        "200": {$ref: "#/components/responses/Document"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}/findings-sheet:
    parameters: [{$ref: "#/components/parameters/lot"}]
    get:
      summary: A blank sheet for the findings
      x-role: operator
      parameters:
        - $ref: "#/components/parameters/paperFormat"
        - $ref: "#/components/parameters/language"
        - $ref: "#/components/parameters/inline"
      responses:
        "200": {$ref: "#/components/responses/Document"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/lots/{lot}/labels:
    parameters: [{$ref: "#/components/parameters/lot"}]
    get:
      summary: A released or hold label for each carton
      x-role: operator
      parameters:
        - $ref: "#/components/parameters/paperFormat"
        - $ref: "#/components/parameters/language"
        - $ref: "#/components/parameters/inline"
        - {name: cartons, in: query, schema: {type: integer, minimum: 1, maximum: 2500}}
      responses:
        "200": {$ref: "#/components/responses/Document"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/unit-report:
    get:
      summary: A unit's own report
      x-role: operator
      parameters:
        - $ref: "#/components/parameters/paperFormat"
        - $ref: "#/components/parameters/language"
        - $ref: "#/components/parameters/inline"
        - {name: serial, in: query, required: true, schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/Document"}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/switching:
    get:
      summary: The next lot's severity, and the lots behind it
      x-role: operator
      parameters:
        - {name: product, in: query, required: true, schema: {type: string}}
        - {name: customer, in: query, schema: {type: string}}
      responses:
        "200": {$ref: "#/components/responses/Switching"}
        default: {$ref: "#/components/responses/Refusal"}
    post:
      summary: Sign for a change of severity
      x-role: operator
      x-signer: supervisor
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [product, action, signature]
              properties:
                product: {type: string}
                customer: {type: string}
                action: {enum: [approve-reduced, return-to-normal, corrective-action]}
                class: {enum: [major, minor]}
                waive_limit_number: {type: boolean}
                limit_number_checked: {type: boolean}
                signature: {$ref: "#/components/schemas/Signature"}
      responses:
        "200": {$ref: "#/components/responses/Switching"}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/work-orders:
    get:
      summary: The newest 30 work orders, without their units
      x-role: operator
      responses:
        "200":
          description: Newest first
          content:
            application/json:
              schema:
                type: object
                required: [work_orders]
                properties: {work_orders: {type: array, items: {$ref: "#/components/schemas/WorkOrder"}}}
        default: {$ref: "#/components/responses/Refusal"}
    post:
      summary: Open a work order, to test every unit
      x-role: supervisor
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [work_order, product]
              properties:
                work_order: {type: string}
                product: {type: string}
                quantity: {type: [integer, string]}
                retest_limit: {type: [integer, string]}
                simulated: {type: boolean}
      responses:
        "200": {$ref: "#/components/responses/WorkOrder"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/work-orders/{order}:
    parameters: [{$ref: "#/components/parameters/order"}]
    get:
      summary: A work order's yields
      x-role: operator
      responses:
        "200": {$ref: "#/components/responses/WorkOrder"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/work-orders/{order}/permits:
    parameters: [{$ref: "#/components/parameters/order"}]
    post:
      summary: Sign for a test beyond the retest limit
      x-role: operator
      x-signer: supervisor
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [serial, signature]
              properties:
                serial: {type: string}
                signature: {$ref: "#/components/schemas/Signature"}
      responses:
        "200": {$ref: "#/components/responses/WorkOrder"}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/samples:
    get:
      summary: The register of golden and limit samples
      x-role: operator
      responses:
        "200":
          description: By product and ID
          content:
            application/json:
              schema:
                type: object
                required: [samples]
                properties: {samples: {type: array, items: {$ref: "#/components/schemas/Sample"}}}
        default: {$ref: "#/components/responses/Refusal"}
    post:
      summary: Register a sample
      x-role: operator
      x-signer: supervisor
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [id, product, kind, expires, signature]
              properties:
                id: {type: string}
                product: {type: string}
                kind: {enum: [limit, good, bad]}
                item: {type: string}
                customer: {type: string}
                expires: {type: string, description: "Its last day, as 2027-03-31"}
                signature: {$ref: "#/components/schemas/Signature"}
      responses:
        "200": {$ref: "#/components/responses/Sample"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/samples/{sample}/renewal:
    parameters: [{$ref: "#/components/parameters/sample"}]
    post:
      summary: Sign for a new expiry
      x-role: operator
      x-signer: supervisor
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [expires, signature]
              properties:
                expires: {type: string, description: "Its last day, as 2027-03-31"}
                signature: {$ref: "#/components/schemas/Signature"}
      responses:
        "200": {$ref: "#/components/responses/Sample"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/samples/{sample}/withdrawal:
    parameters: [{$ref: "#/components/parameters/sample"}]
    post:
      summary: Sign a sample out of use for good
      x-role: operator
      x-signer: supervisor
      requestBody:
        content:
          application/json:
            schema:
              type: object
              required: [signature]
              properties:
                signature: {$ref: "#/components/schemas/Signature"}
      responses:
        "200": {$ref: "#/components/responses/Sample"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/slots/{slot}/shift-check:
    parameters: [{$ref: "#/components/parameters/slot"}]
    get:
      summary: The check of the slot's fixture, for the product of its job
      x-role: operator
      description: To make the check, start the slot with a golden unit's ID as the serial. Its result then has a `check`, which is one of these `runs`.
      responses:
        "200": {$ref: "#/components/responses/ShiftCheck"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/reliability:
    get:
      summary: The reliability tests
      x-role: operator
      responses:
        "200":
          description: Newest first, as far back as the 20th that has ended
          content:
            application/json:
              schema:
                type: object
                required: [tests]
                properties: {tests: {type: array, items: {$ref: "#/components/schemas/ReliabilityTest"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/reliability/{test}:
    parameters: [{$ref: "#/components/parameters/test"}]
    get:
      summary: Where a reliability test stands
      x-role: operator
      responses:
        "200": {$ref: "#/components/responses/ReliabilityTest"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/reliability/{test}/report:
    parameters: [{$ref: "#/components/parameters/test"}]
    get:
      summary: Its report
      x-role: operator
      parameters:
        - $ref: "#/components/parameters/paperFormat"
        - $ref: "#/components/parameters/language"
        - $ref: "#/components/parameters/inline"
      responses:
        "200": {$ref: "#/components/responses/Document"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/reliability/{test}/in:
    parameters: [{$ref: "#/components/parameters/test"}]
    post:
      summary: Log its units into the chamber
      x-role: operator
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                note: {type: string}
      responses:
        "200": {$ref: "#/components/responses/ReliabilityTest"}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/reliability/{test}/out:
    parameters: [{$ref: "#/components/parameters/test"}]
    post:
      summary: Log its units out of the chamber
      x-role: operator
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                cycles: {type: [integer, string], description: Completed in this stay; thermal shock needs it}
                lost_hours: {type: [number, string], description: For which the units were not at the condition}
                note: {type: string}
      responses:
        "200": {$ref: "#/components/responses/ReliabilityTest"}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/quality/choices:
    get:
      summary: What the quality pages can be filtered by
      x-role: operator
      responses:
        "200":
          description: Products are those with records of that kind, latest first
          content: {application/json: {schema: {$ref: "#/components/schemas/QualityChoices"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/quality/yield:
    get:
      summary: Yields, and the p chart
      x-role: operator
      parameters:
        - {$ref: "#/components/parameters/of_product"}
        - {$ref: "#/components/parameters/of_slot"}
        - {$ref: "#/components/parameters/simulated"}
        - {$ref: "#/components/parameters/quality_from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/operator"}
        - {$ref: "#/components/parameters/sequence"}
        - {$ref: "#/components/parameters/subgroup"}
      responses:
        "200":
          description: As `lcdqc quality yield --json`
          content: {application/json: {schema: {$ref: "#/components/schemas/QualityYield"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/quality/lots:
    get:
      summary: The acceptance rate, and the switching history
      x-role: operator
      parameters:
        - {$ref: "#/components/parameters/of_product"}
        - {$ref: "#/components/parameters/of_slot"}
        - {$ref: "#/components/parameters/simulated"}
        - {$ref: "#/components/parameters/quality_from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/operator"}
        - {$ref: "#/components/parameters/sequence"}
      responses:
        "200":
          description: As `lcdqc quality lots --json`
          content: {application/json: {schema: {$ref: "#/components/schemas/QualityLots"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/quality/defects:
    get:
      summary: The Pareto, and a product's heat map
      x-role: operator
      parameters:
        - {$ref: "#/components/parameters/of_product"}
        - {$ref: "#/components/parameters/of_slot"}
        - {$ref: "#/components/parameters/simulated"}
        - {$ref: "#/components/parameters/quality_from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/operator"}
        - {$ref: "#/components/parameters/sequence"}
      responses:
        "200":
          description: As `lcdqc quality defects --json`
          content: {application/json: {schema: {$ref: "#/components/schemas/QualityDefects"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/quality/capability:
    get:
      summary: Capability of each of a product's measurements
      x-role: operator
      parameters:
        - {$ref: "#/components/parameters/of_product"}
        - {$ref: "#/components/parameters/of_slot"}
        - {$ref: "#/components/parameters/simulated"}
        - {$ref: "#/components/parameters/quality_from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/operator"}
        - {$ref: "#/components/parameters/sequence"}
        - {$ref: "#/components/parameters/newest"}
      responses:
        "200":
          description: As `lcdqc quality capability --json`
          content: {application/json: {schema: {$ref: "#/components/schemas/QualityCapability"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/quality/charts:
    get:
      summary: One measurement's control charts
      x-role: operator
      parameters:
        - {$ref: "#/components/parameters/of_product"}
        - {$ref: "#/components/parameters/of_slot"}
        - {$ref: "#/components/parameters/simulated"}
        - {$ref: "#/components/parameters/quality_from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/operator"}
        - {$ref: "#/components/parameters/sequence"}
        - {$ref: "#/components/parameters/newest"}
        - {$ref: "#/components/parameters/measurement"}
        - {$ref: "#/components/parameters/subgroup"}
      responses:
        "200":
          description: As `lcdqc quality charts --json`
          content: {application/json: {schema: {$ref: "#/components/schemas/QualityCharts"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/quality/drift:
    get:
      summary: What is moving toward a limit, in each slot
      x-role: operator
      parameters:
        - {$ref: "#/components/parameters/of_product"}
        - {$ref: "#/components/parameters/of_slot"}
        - {$ref: "#/components/parameters/simulated"}
      responses:
        "200":
          description: As `lcdqc quality drift --json`
          content: {application/json: {schema: {$ref: "#/components/schemas/QualityDrift"}}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/records:
    get:
      summary: Find records of units, newest first
      x-role: operator
      parameters:
        - {name: q, in: query, schema: {type: string}, description: The start of the serial, in its case}
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
        - {$ref: "#/components/parameters/before"}
      responses:
        "200":
          description: Up to 50
          content:
            application/json:
              schema:
                type: object
                required: [records, next]
                properties:
                  next: {$ref: "#/components/schemas/Next"}
                  records:
                    type: array
                    items:
                      type: object
                      required: [id, serial, product, verdict, simulated, lot, work_order, operator, finished_at, void]
                      properties:
                        id: {type: integer}
                        serial: {type: string}
                        product: {type: string}
                        verdict: {$ref: "#/components/schemas/Verdict"}
                        simulated: {type: boolean}
                        lot: {type: [string, "null"]}
                        work_order: {type: [string, "null"]}
                        purpose: {type: [string, "null"], description: Of a run that is no inspection}
                        operator: {type: string}
                        finished_at: {type: string}
                        void: {type: boolean}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/history:
    get:
      summary: All that is known of a serial
      x-role: operator
      parameters: [{name: serial, in: query, required: true, schema: {type: string}}]
      responses:
        "200":
          description: As `lcdqc history --json`. Each record also has `lot` and `void`
          content:
            application/json:
              schema:
                type: object
                required: [serial, records, lots, permits]
                properties:
                  serial: {type: string}
                  records: {type: array, items: {$ref: "#/components/schemas/Record"}}
                  lots: {type: array, items: {type: object, required: [lot, simulated, decision, disposition, verdict]}}
                  permits: {type: array, items: {type: string}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/export:
    get:
      summary: Records and lots as a download, by lot or else by date and product
      x-role: operator
      parameters:
        - {name: format, in: query, schema: {enum: [xlsx, csv, json], default: xlsx}}
        - {name: table, in: query, schema: {enum: [lots, units, findings, measurements], default: units}, description: For CSV}
        - {name: lot, in: query, schema: {type: string}}
        - {$ref: "#/components/parameters/from"}
        - {$ref: "#/components/parameters/to"}
        - {name: product, in: query, schema: {type: string}}
        - {name: simulated, in: query, schema: {type: boolean}, description: Instead of what is real}
      responses:
        "200":
          description: As `lcdqc export` writes it
          content: {application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}, text/csv: {}, application/json: {}}
        default: {$ref: "#/components/responses/Refusal"}
  /api/v1/mes:
    get:
      summary: How far each destination has got
      x-role: operator
      responses:
        "200": {$ref: "#/components/responses/Mes"}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/mes/push:
    post:
      summary: End every destination's back-off or pause
      description: It answers at once, while the sending goes on.
      x-role: operator
      responses:
        "200": {$ref: "#/components/responses/Mes"}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/mes/parked:
    get:
      summary: The messages that were refused, up to 1,000 for each destination
      x-role: operator
      responses:
        "200": {$ref: "#/components/responses/Parked"}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/mes/parked/{message}:
    get:
      summary: One of them with its body, once for each destination that refused it
      x-role: operator
      parameters:
        - {name: message, in: path, required: true, schema: {type: integer}}
      responses:
        "200": {$ref: "#/components/responses/Parked"}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/mes/retry:
    post:
      summary: Send parked messages again
      x-role: supervisor
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                message: {type: integer, description: "Without it, all"}
                destination_id: {type: integer, description: "Without it, to all"}
      responses:
        "200":
          description: How many are pending again
          content:
            application/json:
              schema: {type: object, required: [released], properties: {released: {type: integer}}}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/mes/asks:
    get:
      summary: What the station asks the MES about
      x-role: operator
      responses:
        "200":
          description: As station.yaml has it
          content:
            application/json:
              schema: {type: object, required: [orders, serials], additionalProperties: {type: boolean}}
        default: {$ref: "#/components/responses/Refusal"}

  /api/v1/mes/order:
    get:
      summary: Look a work order up in the MES
      x-role: operator
      parameters:
        - {name: number, in: query, required: true, schema: {type: string}}
      responses:
        "200":
          description: What the MES left out is null
          content:
            application/json:
              schema: {type: object, required: [product, size, customer, date_code]}
        default: {$ref: "#/components/responses/Refusal"}

components:
  securitySchemes:
    cookie: {type: apiKey, in: cookie, name: lcdqc-PORT}
    bearer: {type: http, scheme: bearer}

  parameters:
    paperFormat: {name: format, in: query, schema: {enum: [pdf, html], default: pdf}}
    language: {name: language, in: query, schema: {enum: [en, zh-TW, both], default: en}}
    inline: {name: inline, in: query, schema: {type: string}, description: Show it instead}
    slot: {name: slot, in: path, required: true, schema: {type: string}}
    lot: {name: lot, in: path, required: true, schema: {type: string}}
    sample: {name: sample, in: path, required: true, schema: {type: string}}
    test: {name: test, in: path, required: true, schema: {type: string}}
    order: {name: order, in: path, required: true, schema: {type: string}}
    from: {name: from, in: query, schema: {type: string}, description: "An ISO 8601 time, or a UTC date. A lot counts by its opening"}
    to: {name: to, in: query, schema: {type: string}, description: "The same: before that time, or through that date"}
    of_product: {name: product, in: query, schema: {type: string}, description: "Needed for capability, charts, drift and the heat map"}
    of_slot: {name: slot, in: query, schema: {type: string}}
    simulated: {name: simulated, in: query, schema: {type: boolean}, description: "Simulated records, and no real ones"}
    quality_from: {name: from, in: query, schema: {type: string}, description: "An ISO 8601 time, or a UTC date. A lot counts by its closing"}
    operator: {name: operator, in: query, schema: {type: string}}
    sequence: {name: sequence, in: query, schema: {enum: [module, backlight]}}
    measurement: {name: measurement, in: query, required: true, schema: {type: string}}
    subgroup: {name: subgroup, in: query, schema: {type: integer}, description: The units in a chart's point}
    newest: {name: newest, in: query, schema: {type: integer, default: 10000}, description: The most units whose readings are taken}
    before: {name: before, in: query, schema: {type: integer}, description: The `next` of the page before}

  requestBodies:
    Reason:
      content: {application/json: {schema: {type: object, properties: {reason: {type: string}}}}}
    Findings:
      content:
        application/json:
          schema:
            type: object
            required: [prompt, findings]
            properties:
              prompt: {type: string}
              findings:
                description: >-
                  With the keys of a Finding, of which only `item` is needed. A gap is derived from
                  the positions unless it is given without `gap_derived`.
                type: array
                maxItems: 200
                items: {type: object}

  responses:
    Mes:
      description: >-
        As `lcdqc mes status --json`. In the totals a message counts once for each destination. With
        no destination, all that is not simulated is pending.
      content:
        application/json:
          schema:
            $ref: "#/components/schemas/MesFigures"
            required: [destinations]
            properties:
              destinations:
                type: array
                items:
                  $ref: "#/components/schemas/MesFigures"
                  required: [id, name, format, address, by_hand, state, last_sent_at]
                  properties:
                    by_hand: {type: boolean, description: Only `mes push --url` sends there}
                    state: {enum: [ok, failing, paused, removed]}
    Parked:
      description: As `lcdqc mes parked --json`
      content:
        application/json:
          schema:
            type: object
            required: [messages]
            properties:
              messages:
                type: array
                items:
                  type: object
                  required: [message, id, type, at, simulated, lot, serial, destination, destination_id, attempts, error]
                  properties:
                    body: {type: string}
    Document:
      description: As `lcdqc print` writes it, as a download
      content: {application/pdf: {}, text/html: {}}
    Done: {description: Done, content: {application/json: {schema: {type: object}}}}
    Lot: {description: The lot, content: {application/json: {schema: {$ref: "#/components/schemas/Lot"}}}}
    Person: {description: The person, content: {application/json: {schema: {$ref: "#/components/schemas/Person"}}}}
    Slot: {description: The slot, content: {application/json: {schema: {$ref: "#/components/schemas/Slot"}}}}
    WorkOrder: {description: The order, content: {application/json: {schema: {$ref: "#/components/schemas/WorkOrder"}}}}
    Sample: {description: The sample, content: {application/json: {schema: {$ref: "#/components/schemas/Sample"}}}}
    ReliabilityTest: {description: The test, content: {application/json: {schema: {$ref: "#/components/schemas/ReliabilityTest"}}}}
    ShiftCheck:
      description: As `lcdqc shift-check show --json`
      content:
        application/json:
          schema:
            type: object
            required: [product, fixture, simulated, compulsory, hours, state, why, until, units, runs]
            properties: {state: {enum: [due, passed, failed]}}
    Switching:
      description: As `lcdqc switching show --json`
      content: {application/json: {schema: {type: object, required: [product, customer, classes]}}}
    Session:
      description: The session
      content:
        application/json:
          schema:
            type: object
            required: [person, station]
            properties:
              person: {$ref: "#/components/schemas/Person"}
              token: {type: string}
              idle_minutes: {type: integer, description: "After this long without a key or a touch, the screen signs this person out. 0 is never"}
              station:
                type: object
                required: [name, company, version, slots]
                properties:
                  name: {type: [string, "null"]}
                  company: {type: [string, "null"]}
                  version: {type: string}
                  slots: {type: array, items: {type: string}}
    Refusal:
      description: Nothing was changed
      content:
        application/json:
          schema:
            type: object
            required: [error, code]
            properties:
              error: {type: string, description: A sentence for a person}
              code:
                description: >-
                  400 malformed; 401 stranger, bad-secret; 403 forbidden, bad-signature, foreign;
                  404 not-found; 405 method; 409 stale, busy, undecided; 413 too-large; 415 media-type;
                  422 refused; 429 slowed; 500 fault; 502 mes-offline; 503 crowded
                type: string
              retry_after: {type: integer, description: Seconds}
              missing: {type: array, items: {type: string}}

  schemas:
    MesFigures:
      type: object
      required: [sent, pending, parked, oldest_at, oldest_age_s, last_error, last_error_at, waiting]
      properties:
        sent: {type: integer}
        pending: {type: integer}
        parked: {type: integer}
        oldest_at: {type: [string, "null"]}
        oldest_age_s: {type: [integer, "null"]}
        last_error: {type: [string, "null"]}
        waiting:
          type: object
          required: [units, decisions, dispositions, voids]
          additionalProperties: {type: integer}
    Health: {type: object, required: [ok], properties: {ok: {type: boolean}, trouble: {enum: [null, disk-full, damaged, unwritable]}, version: {type: string}}}
    QualityChoices:
      type: object
      required: [products, simulated_products, slots, operators]
      additionalProperties: {type: array, items: {type: string}}
    QualityYield:
      type: object
      required: [simulated, filter, tested, passed_first, passed_finally, first_pass_yield, final_yield, retests, undecided_runs, p_chart]
      properties:
        first_pass_yield: {type: [number, "null"], description: In percent}
        final_yield: {type: [number, "null"]}
        p_chart: {$ref: "#/components/schemas/ControlChart"}
    QualityLots:
      type: object
      required: [simulated, filter, closed, accepted, acceptance_rate, resubmitted, lots, next_lot, switching]
      properties:
        acceptance_rate: {type: [number, "null"], description: "In percent, without resubmissions"}
        resubmitted: {type: object, required: [closed, accepted, acceptance_rate]}
        lots: {type: array, maxItems: 60, items: {type: object, required: [lot, product, customer, closed_at, resubmitted, decision, severity]}}
        next_lot: {type: array, maxItems: 20, items: {type: object, required: [product, customer, major, minor]}}
        switching: {type: array, maxItems: 100, items: {type: object, required: [at, product, customer, class, lot, from, to, action, signed_by, reason]}}
    QualityDefects:
      type: object
      required: [simulated, filter, defects, pareto, heat_map]
      properties:
        pareto: {type: array, items: {type: object, required: [table, item, name, class, units, percent, cumulative_percent]}}
        heat_map:
          type: [object, "null"]
          required: [product, product_version, width_mm, height_mm, columns, rows, placed, unplaced, cells]
          properties:
            cells: {type: array, items: {type: object, required: [row, column, findings, defects]}}
    QualityCapability:
      type: object
      required: [simulated, filter, tests, only_newest, measurements]
      properties:
        measurements: {type: array, items: {$ref: "#/components/schemas/Study"}}
    QualityCharts:
      type: object
      description: Without readings, the four properties are null
      required: [simulated, filter, tests, only_newest, measurement, individuals, xbar, range]
      properties:
        measurement: {$ref: "#/components/schemas/Study"}
        individuals: {$ref: "#/components/schemas/ControlChart"}
        xbar: {$ref: "#/components/schemas/ControlChart"}
        range: {$ref: "#/components/schemas/ControlChart"}
    QualityDrift:
      type: object
      required: [simulated, filter, slots, drifts]
      properties:
        slots: {type: array, items: {type: object, required: [slot, units, watched]}}
        drifts: {type: array, items: {type: object, required: [slot, name, unit, places, toward, limit, was, now, percent_used, rules]}}
    Study:
      type: [object, "null"]
      required: [name, unit, places, n, needed, mean, lowest, highest, sigma_within, sigma_overall, min, max, limits_varied, outside, coarse, state, cp, cpk, pp, ppk, histogram]
      properties:
        state: {enum: [known, no-limit, no-room, too-few, no-spread], description: The indices are null unless it is known}
        histogram: {type: object, required: [start, width, counts]}
    ControlChart:
      type: [object, "null"]
      required: [state, subgroup, n, needed, waiting, centre, sigma, lower, upper, zones, signals, points]
      properties:
        state: {enum: [settled, provisional, too-few, no-spread], description: The last two have no limits}
        points: {type: array, maxItems: 150, description: The latest, items: {type: object, required: [value, rules, record, serial, at]}}
    Next: {type: [integer, "null"], description: Null on the last page}
    Language: {enum: [en, zh-TW]}
    Role: {enum: [operator, supervisor, engineer]}
    Verdict: {enum: [pass, fail, review, incomplete, error, aborted]}
    Class: {enum: [critical, major, minor, null]}
    Disposition: {enum: [release, hold, screen, rework, scrap, use-as-is]}
    Wording: {type: [object, "null"], required: [en, zh_tw], properties: {en: {type: string}, zh_tw: {type: [string, "null"]}}}
    Person:
      type: object
      required: [name, role, badge, language, active]
      additionalProperties: false
      properties:
        name: {type: string}
        role: {$ref: "#/components/schemas/Role"}
        badge: {type: [string, "null"]}
        language: {$ref: "#/components/schemas/Language"}
        active: {type: boolean}
    Signature:
      description: >-
        The secret is asked for again, and a supervisor can sign at an operator's screen. A wrong
        secret is 403 `bad-signature`.
      type: object
      required: [secret, reason]
      properties:
        who: {type: string, description: A name or a badge; by default whoever is signed in}
        secret: {type: string}
        reason: {type: string}
    Room:
      type: object
      properties:
        temperature_c: {type: [number, string, "null"]}
        humidity_percent: {type: [number, string, "null"]}
        appearance_lux: {type: [number, string, "null"]}
        lit_test_lux: {type: [number, string, "null"]}

    ProductBrief:
      type: object
      required: [name, maker, version, description, controller, width, height, table, level, aql, carton]
      properties: {description: {$ref: "#/components/schemas/Wording"}}
    Product:
      description: As `lcdqc product show --json`, and more
      allOf: [{$ref: "#/components/schemas/ProductBrief"}]
      required: [items, zones, glass, drawing]
      properties:
        items:
          type: array
          items:
            type: object
            required: [item, class, zones, group, name, criterion, category, rule, waivers, uses]
            properties:
              zones: {type: array, items: {type: string}, description: "Empty: any"}
              category: {enum: [appearance, electrical, both]}
              rule:
                description: "`dot`: only the mean of length and width counts, so one size will do"
                enum: [eye, dot, sized, shape, outline, lot]
              waivers: {type: array, items: {enum: [nd-filter, sample]}}
              uses: {type: integer, description: How often people have recently entered it for this product}
        zones:
          type: array
          items:
            type: object
            required: [zone, name, inside, area]
            properties:
              name: {$ref: "#/components/schemas/Wording"}
              inside: {type: [string, "null"], description: A larger zone whose items cover this one too}
              area: {enum: [active, viewing, glass, module, null], description: A tap is in the zone of the innermost area that holds it}
        glass:
          type: object
          required: [width, height, columns, rows, negative]
          properties:
            columns: {type: integer, description: Of characters, whose gaps no Bitmap holds; 0 on a graphic module}
            negative: {type: boolean, description: Selected dots are bright}
        drawing:
          description: >-
            Nested areas, in mm from the module's top left. They are drawn centred, and the edge of
            the glass is a guess, since product files give neither.
          type: object
          required: [module, glass, viewing, active]
          additionalProperties: {type: object, required: [x, y, width, height]}

    Finding:
      description: The columns of a findings file, and where it was tapped
      type: object
      required: [item, zone, length_mm, width_mm, count, gap_mm, shape, in_view, side_mm, ledge_mm,
                 height_mm, angle_deg, waiver, note, step, x_mm, y_mm, photo, gap_derived]
      properties:
        shape: {enum: [dot, line, null]}
        in_view: {enum: ["yes", "no", null]}
        waiver: {type: [string, "null"], description: "`nd-filter` or `sample:ID`"}
        x_mm: {type: [number, "null"], description: From the module's left edge}
        y_mm: {type: [number, "null"], description: From its top edge}
        photo: {type: [string, "null"]}
        gap_derived: {type: boolean}
    Ruling:
      type: object
      required: [item, outcome, class, reason]
      properties:
        outcome: {enum: [allowed, review, defect, hold]}
        class: {$ref: "#/components/schemas/Class"}
    Step:
      type: object
      required: [name, verdict, note, measurements]
      properties:
        verdict:
          description: Only a unit in a slot has `pending` and `running`
          enum: [pending, running, pass, recorded, flagged, fail, skipped, switched-off, unchecked, not-run, error, aborted]
        measurements: {type: array, items: {type: object, required: [name, value, unit, min, typ, max]}}
        curve: {type: array, items: {type: object, required: [vop, contrast]}}
    Record:
      description: As `lcdqc run --json`
      type: object
      required: [id, serial, product, product_version, verdict, class, simulated, complete, origin, operator,
                 finished_at, reasons, findings, rulings, steps, instruments]
      properties:
        verdict: {$ref: "#/components/schemas/Verdict"}
        class: {$ref: "#/components/schemas/Class"}
        findings: {type: array, items: {$ref: "#/components/schemas/Finding"}}
        rulings: {type: array, items: {$ref: "#/components/schemas/Ruling"}}
        steps: {type: array, items: {$ref: "#/components/schemas/Step"}}
    Lot:
      description: As `lcdqc lot show --json`
      type: object
      required: [lot, decision, hold, closed, simulated, product, product_version, size, classes, holds, missing,
                 warnings, paused, disposition, released, events]
      properties:
        decision: {enum: [open, accept, reject]}
        dispositions: {type: array, items: {$ref: "#/components/schemas/Disposition"}, description: Those that can be signed now}
        classes:
          type: object
          additionalProperties: {type: object, required: [severity, n, ac, re, inspected, nonconforming, decision, stage, stages]}
    WorkOrder:
      description: As `lcdqc production show --json`
      type: object
      required: [work_order, product, simulated, retest_limit, tested, first_pass_yield, final_yield]

    Bitmap:
      type: [object, "null"]
      required: [width, height, dots]
      properties:
        dots: {type: string, description: "Base64. One bit a dot, row after row with no padding, the highest bit first"}
    Sample:
      type: object
      required: [id, product, kind, item, customer, expires, state, at, signed_by, reason]
      properties:
        kind: {enum: [limit, good, bad]}
        state: {enum: [valid, expired, withdrawn]}
    ReliabilityTest:
      description: As `lcdqc reliability show --json`
      type: object
      required: [test, product, simulated, condition, stage, result, why, exposed_s, required_s, cycles,
                 recovered_s, recovery_required_s, stays, units, warnings, not_checked]
      properties:
        stage: {enum: [baseline, ready, in-chamber, interrupted, recovering, final, finished, abandoned]}
        result: {enum: [open, pass, fail, incomplete]}
    Slot:
      type: object
      required: [slot, kind, state, revision, trouble, foot_switch, job, unit, prompt, result]
      properties:
        slot: {type: string}
        kind: {enum: [simulator, fixture, bench]}
        revision: {type: integer, description: Rises with each change, until the daemon restarts}
        state:
          description: >-
            `switching-off` and `locked` (not confirmed off) take no unit. `awaiting-start`: scanned, and
            waiting for the fixture's start button. `storing`: the record cannot be written, so there is
            no verdict yet; the station keeps trying, and starts no unit.
          enum: [idle, awaiting-start, running, storing, switching-off, locked]
        trouble: {type: [string, "null"], description: What the operator must know about the slot or its last unit}
        foot_switch: {type: boolean, description: The fixture's start button would now start the next numbered unit}
        job:
          type: [object, "null"]
          required: [product, lot, work_order, numbered]
        unit:
          description: The unit in the slot
          type: [object, "null"]
          required: [id, serial, product, product_version, lot, work_order, simulated, operator, steps, findings, rulings]
          properties:
            purpose: {enum: [null, shift-check], description: A golden unit is in no lot or work order}
            limit_samples:
              description: Those that may waive its findings. Null while the product has no register, and any ID is taken
              type: [array, "null"]
              items: {$ref: "#/components/schemas/Sample"}
            steps: {type: array, items: {$ref: "#/components/schemas/Step"}}
            findings: {type: array, items: {$ref: "#/components/schemas/Finding"}, description: Those before the open prompt}
            rulings: {type: array, items: {$ref: "#/components/schemas/Ruling"}, description: On those and the prompt's}
        prompt: {oneOf: [{type: "null"}, {$ref: "#/components/schemas/Prompt"}]}
        result:
          description: >-
            The last unit's stored record, with `lot`, and `turned_away` if its lot or work order no
            longer took it. Null while a unit is in the slot.
          oneOf: [{type: "null"}, {$ref: "#/components/schemas/Record"}]
    Prompt:
      description: |
        | kind | asks to | answers | other keys |
        |---|---|---|---|
        | `examine` | look, and enter findings | `ok` | `sight`, `number`, `of`, `expected`, `glass`, `page`, `findings` |
        | `count-dots` | count the dots on the glass | `0` to `9` | `glass`; `again` after a miss |
        | `indicator` | say whether an LED is lit | `yes`, `no` | `name`, `colour`, `simulated_lit` |
        | `key` | hold only this key down, or let go of it | `ok` | `name`, `down` |
        | `probe` | move the photometer's probe | `ok` | `name`; `x` and `y`, 0 to 1 across the active area |
        | `vop` | find the step of best contrast | `higher`, `lower`, `best`, `none` | `number`, `of`, `simulated_contrast` |
        | `value` | type an instrument's reading | a number | `label`, `unit` |
      type: object
      required: [id, kind, answers]
      properties:
        id: {type: string}
        kind: {enum: [examine, count-dots, indicator, key, probe, vop, value]}
        answers: {type: array, items: {type: string}}
        sight:
          description: "`bench` stands for both the unlit check and the lit test"
          enum: [appearance, bench, characters, all-on, all-off, checkerboard, checkerboard-inverse, rows, columns, border, crosstalk]
        expected: {$ref: "#/components/schemas/Bitmap"}
        glass: {$ref: "#/components/schemas/Bitmap", description: What the simulated glass shows; null on a real fixture}
        findings: {type: array, items: {$ref: "#/components/schemas/Finding"}}
        page:
          type: [object, "null"]
          required: [first_code, last_code, columns, rows, unknown]
          properties:
            unknown:
              description: Cells, counted row by row, whose real glyph is not known. `expected` has a stand-in there
              type: array
              items: {type: integer}
