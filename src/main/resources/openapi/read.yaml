paths:
  /v1/read/numbers:
    post:
      operationId: readNumbers
      x-group-parameters: true
      tags: [Models]
      summary: Read typed or pasted numbers
      description: >-
        For forms. Reads numbers as a file's cells are read, with either decimal mark, grouped thousands, and percent and
        currency signs. Where the text has several readings, the reply is a question.
      parameters:
        - name: list
          in: query
          description: Whether the text is a list, typed on a line or pasted as a row, a column or a table.
          schema: {type: boolean, default: false}
        - name: whole
          in: query
          description: Whether only whole numbers will do, which settles that 1,200 is in thousands.
          schema: {type: boolean, default: false}
        - name: gaps
          in: query
          description: Whether a number may be unknown and still hold its place. It is typed as `?`, and read as null.
          schema: {type: boolean, default: false}
      requestBody:
        required: true
        content:
          text/plain:
            schema: {type: string, description: Up to 512 KB of UTF-8.}
            example: "1 210"
      responses:
        "200":
          description: The numbers, a question or the faults.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/NumbersRead"}
        "413": {$ref: "#/components/responses/TooLarge"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/read/request:
    post:
      operationId: readRequest
      tags: [Models]
      summary: Read a request's file as plain JSON
      description: >-
        For forms. Reads JSON in any encoding and with any liberty that a job allows, and gives its fields back. It
        refuses a key that is given twice, and checks nothing else.
      requestBody:
        required: true
        content:
          # Generated clients take the first, and Java cannot send the second.
          text/plain:
            schema: {type: string, description: The file's text.}
          application/octet-stream:
            schema: {type: string, format: binary, description: The file.}
      responses:
        "200":
          description: What the file holds.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/RequestOutline"}
        "422": {$ref: "#/components/responses/Invalid"}
        default: {$ref: "#/components/responses/Problem"}

components:
  schemas:
    NumbersRead:
      type: object
      description: What a text says. It has one of `numbers`, `question` and `faults`.
      properties:
        numbers: {type: array, items: {type: [number, "null"]}, description: "The numbers in order, with null for a gap."}
        lines: {type: array, items: {type: integer}, description: "The line of each number, where the text is a column."}
        notes: {type: array, items: {type: string}, description: "What was left out, or looks odd."}
        question: {$ref: "#/components/schemas/NumbersQuestion"}
        faults: {type: array, items: {type: string}, description: What is not a number.}

    NumbersQuestion:
      type: object
      description: What is unclear in a text.
      required: [text, answers]
      properties:
        text: {type: string, description: The question in words.}
        answers: {type: array, items: {$ref: "#/components/schemas/NumbersAnswer"}, description: The readings.}

    NumbersAnswer:
      type: object
      description: One reading of a text.
      required: [label, text]
      properties:
        label: {type: string, description: The reading in words.}
        text: {type: string, description: The text written again so that this point is settled. Send it in place of the first.}

    RequestOutline:
      type: object
      description: A request's file as plain JSON.
      required: [tooLarge]
      properties:
        request: {type: object, additionalProperties: true, description: "Its fields. Absent if the file is no JSON object, or is malformed."}
        tooLarge: {type: array, items: {type: string}, description: "The fields left out because the whole would pass 200,000 values, such as a listed model."}
