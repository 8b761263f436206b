tags:
  - {name: Batches, description: Ask one question of a whole catalogue.}

paths:
  /v1/batches:
    post:
      operationId: submitBatch
      x-group-parameters: true
      tags: [Batches]
      summary: Solve many cases of one request
      description: >-
        Each case is certified by itself, and one that fails spoils no other. A fault in the shared request that would
        fail every case refuses the batch, with pointers under `/request`.
      parameters: &submitting
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody: &batchBody
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/BatchRequest"}
            example:
              request:
                model: {type: periodic-inventory, shortage: backlog, holdingCost: 1, shortageCost: 9, setupCost: 64}
              cases:
                - {name: bolts, request: {model: {demand: {mean: 10}}}}
                - {name: nuts, request: {model: {demand: {mean: 21}}}}
          multipart/form-data: &batchForm
            schema: {$ref: "#/components/schemas/BatchForm"}
      responses: &submitted
        "200":
          description: The batch has ended.
          headers: &location
            Location: {description: The batch's path., schema: {type: string}}
          content: &batch
            application/json:
              schema: {$ref: "#/components/schemas/Batch"}
        "202":
          description: Every case is stored, and the batch is queued or running.
          headers: *location
          content: *batch
        "400": {$ref: "#/components/responses/Unreadable"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Busy"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listBatches
      tags: [Batches]
      summary: List batches
      description: Your batches, newest first.
      parameters:
        - name: status
          in: query
          description: Only batches with this status.
          schema: {type: string, enum: [queued, running, finished, cancelled]}
        - name: limit
          in: query
          description: The most batches to return.
          schema: {type: integer, minimum: 1, maximum: 100, default: 20}
        - name: cursor
          in: query
          description: The `nextCursor` of the page before.
          schema: {type: string}
      responses:
        "200":
          description: A page of batches.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/BatchList"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/batches/upload:
    post:
      operationId: uploadBatch
      x-group-parameters: true
      tags: [Batches]
      summary: Solve every item in a file
      description: The same as `POST /v1/batches` with a form. It is for generated clients, which send one type of body to a route.
      parameters: *submitting
      requestBody:
        required: true
        content:
          multipart/form-data: *batchForm
      responses: *submitted

  /v1/batches/validate:
    post:
      operationId: validateBatch
      tags: [Batches]
      summary: See how a batch is read
      description: Reads the batch as a submission would, and stores and solves nothing. The refusal of a table has `warnings`, `preview` and `suggestions` too.
      requestBody: *batchBody
      responses:
        "200":
          description: What was read.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/BatchReading"}
        "400": {$ref: "#/components/responses/Unreadable"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "422": {$ref: "#/components/responses/Invalid"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/batches/{id}:
    parameters: &id
      - $ref: "#/components/parameters/batchId"
    get:
      operationId: getBatch
      tags: [Batches]
      summary: Get a batch
      description: Its status, and how many cases have succeeded and failed so far.
      parameters:
        - $ref: "#/components/parameters/Prefer"
      responses:
        "200": {description: The batch., content: *batch}
        "404": &notFound
          description: You have no such batch.
          content: &problem
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteBatch
      tags: [Batches]
      summary: Delete a batch
      description: Removes the batch with its cases and idempotency key. A running batch is stopped.
      responses:
        "204": {description: The batch is gone.}
        "404": *notFound
        default: {$ref: "#/components/responses/Problem"}

  /v1/batches/{id}/cancel:
    parameters: *id
    post:
      operationId: cancelBatch
      tags: [Batches]
      summary: Cancel a batch
      description: Stops a queued or running batch, and keeps the cases that have finished. Cancelling it again changes nothing.
      responses:
        "200": {description: The cancelled batch., content: *batch}
        "404": *notFound
        "409": {description: The batch has already finished., content: *problem}
        default: {$ref: "#/components/responses/Problem"}

  /v1/batches/{id}/cases:
    parameters: *id
    get:
      operationId: getCases
      x-group-parameters: true
      tags: [Batches]
      summary: Get each case's result or error
      description: In the order sent, at any time. JSON comes in pages, and a file holds every case unless you set `limit`.
      parameters:
        - name: offset
          in: query
          description: How many cases to skip.
          schema: {type: integer, minimum: 0, default: 0}
        - name: limit
          in: query
          description: The most cases to return. For JSON it is 1,000 unless set, and at most 10,000.
          schema: {type: integer, minimum: 1}
        - name: status
          in: query
          description: Only cases with this status.
          schema: {type: string, enum: [succeeded, failed]}
        - name: format
          in: query
          description: Overrides the Accept header, for links and spreadsheets that cannot set it.
          schema: {type: string, enum: [json, csv, xlsx]}
      responses:
        "200":
          description: The cases.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/CasePage"}
            text/csv:
              schema: {type: string, description: "UTF-8, a row for each case: name, status, the rule's numbers, gain or value, policy, measures, error and warnings."}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema: {type: string, format: binary, description: The same columns as a workbook.}
        "404": *notFound
        default: {$ref: "#/components/responses/Problem"}

  /v1/batches/{id}/cases.{extension}:
    get:
      operationId: downloadCases
      tags: [Batches]
      summary: Download every case as a file
      description: The same as the cases route with `format`. It is for generated clients, which read that one as JSON.
      parameters:
        - $ref: "#/components/parameters/batchId"
        - name: extension
          in: path
          required: true
          description: The type of file.
          schema: {type: string, enum: [csv, xlsx]}
      responses:
        "200":
          description: The file.
          content:
            text/csv: &file
              schema: {type: string, format: binary}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: *file
        "404": *notFound
        default: {$ref: "#/components/responses/Problem"}

components:
  parameters:
    batchId:
      name: id
      in: path
      required: true
      description: The batch's `id`.
      schema: {type: string}

  schemas:
    BatchRequest:
      type: object
      description: One request, and what each case changes in it.
      required: [cases]
      # True anyway. The client generator imports a form's schema, but writes it only if something else refers to it.
      not: {$ref: "#/components/schemas/BatchForm"}
      additionalProperties: false
      properties:
        request:
          type: object
          additionalProperties: true
          description: What the cases share. It has the fields of a job's request, and may be incomplete.
        cases:
          type: array
          minItems: 1
          description: Up to `skipfree.batches.cases`, which is 200,000 unless set.
          items: {$ref: "#/components/schemas/CaseRequest"}

    CaseRequest:
      type: object
      description: One case.
      additionalProperties: false
      properties:
        name: {type: string, description: "The item. By default, its position from 1."}
        request:
          type: object
          additionalProperties: true
          description: A JSON merge patch (RFC 7396) on the shared request. Objects merge, `null` removes, and anything else replaces.

    BatchForm:
      type: object
      description: A shared request and a table of items.
      required: [request, cases]
      properties:
        request:
          type: string
          description: The shared request as JSON, which names the template.
          examples: ['{"model": {"type": "periodic-inventory", "shortage": "backlog", "holdingCost": 1, "shortageCost": 9}}']
        cases:
          type: string
          format: binary
          description: >-
            A CSV file or a workbook. Its columns are the item and parameters by name; or the item, any parameters and a
            column for each period; or item, date and quantity.
        period: {type: string, enum: [day, week, month], description: What to sum a row for each sale by. Weeks start on Monday.}
        dateOrder: {type: string, enum: [dmy, mdy, ymd], description: "How to read 01/02/2024, where the file leaves it open."}
        decimal: {type: string, enum: [point, comma], description: "The decimal mark, where a number such as 1,234 leaves it open."}
        itemColumn: {type: string, examples: [""], description: "The header of the item's column, where that is unclear."}
        dateColumn: {type: string, examples: [""], description: "The header of the date's column, where that is unclear."}
        quantityColumn: {type: string, examples: [""], description: "The header of the quantity's column, where that is unclear."}
        sheet: {type: string, examples: [""], description: "The workbook's sheet. By default, the first with a fitting header."}
        charset: {type: string, examples: [""], description: "The text's encoding, such as windows-1251. By default it is detected."}

    BatchSummary:
      type: object
      description: What a batch holds, and how it was read.
      required: [total, warnings]
      properties: &summary
        name: {type: string, description: The shared request's name.}
        total: {type: integer, description: The number of cases.}
        layout: {type: string, description: "Of a file: `parameters`, `wide` or `long`."}
        columns:
          type: array
          description: How a file's columns were read.
          items: {$ref: "#/components/schemas/CaseColumn"}
        period: {type: string, description: "What a history is counted in: `day`, `week` or `month`."}
        sheets: {type: array, items: {type: string}, description: A workbook's sheets.}
        warnings: {type: array, items: {type: string}, description: "What was left out, netted or assumed."}
        request:
          type: object
          additionalProperties: true
          description: "The shared request, unless it is larger than 64 KB."
        fields:
          type: object
          additionalProperties: {type: string, description: The field's value.}
          description: The form fields that said how to read the file.
        fileName: {type: string, description: The name of that file.}

    BatchReading:
      type: object
      description: How a batch would be read.
      required: [total, warnings]
      properties:
        <<: *summary
        preview: {$ref: "#/components/schemas/Preview"}
        itemsPreview: {$ref: "#/components/schemas/Preview"}
        suggestions: {type: array, items: {$ref: "#/components/schemas/Suggestion"}, description: Form fields that would answer its warnings.}

    CaseColumn:
      type: object
      description: One column of a file.
      required: [name, readAs]
      properties:
        name: {type: string, description: Its header.}
        readAs: {type: string, description: "`item`, `date`, `quantity`, `period`, `ignored`, or a parameter such as `demand.mean`."}

    Batch:
      type: object
      description: A batch as it stands.
      required: [id, status, total, succeeded, failed, createdAt, warnings, links]
      properties:
        <<: *summary
        id: {type: string, description: Names the batch in paths.}
        status:
          type: string
          enum: [queued, running, finished, cancelled]
          description: "`finished` means that every case has succeeded or failed."
        succeeded: {type: integer, description: Cases with a result so far.}
        failed: {type: integer, description: Cases with an error so far.}
        createdAt: {type: string, format: date-time, description: When it was accepted.}
        startedAt: {type: string, format: date-time, description: When its first case started.}
        finishedAt: {type: string, format: date-time, description: When it finished or was cancelled.}
        links: {$ref: "#/components/schemas/BatchLinks"}

    BatchLinks:
      type: object
      description: Paths that lead on from a batch.
      required: [self, cases]
      properties:
        self: {type: string, description: The batch.}
        cases: {type: string, description: Its cases.}
        cancel: {type: string, description: "Where to post to cancel it, until it has ended."}

    BatchList:
      type: object
      description: A page of batches.
      required: [batches]
      properties:
        batches: {type: array, description: Newest first., items: {$ref: "#/components/schemas/Batch"}}
        nextCursor: {type: string, description: Gives the next page. Absent on the last.}

    CasePage:
      type: object
      description: A page of cases.
      required: [total, cases]
      properties:
        total: {type: integer, description: "The cases on all pages."}
        cases: {type: array, description: In the order sent., items: {$ref: "#/components/schemas/BatchCase"}}

    BatchCase:
      type: object
      description: One case as it stands.
      required: [name, status]
      properties:
        name: {type: string, description: The item.}
        status:
          type: string
          enum: [queued, succeeded, failed, cancelled]
          description: A case is `queued` until its outcome is stored.
        result: {$ref: "#/components/schemas/Result"}
        error: {$ref: "#/components/schemas/Problem"}
        warnings: {type: array, items: {type: string}, description: About this case alone.}
