paths:
  /v1/batches/{id}/table:
    get:
      operationId: getBatchTable
      x-group-parameters: true
      tags: [Batches]
      summary: Get the batch as a table for people
      description: A row for each item with its advice, under headings in words, and the totals of the whole batch.
      parameters:
        - $ref: "#/components/parameters/batchId"
        - {name: search, in: query, description: Only rows with this text., schema: {type: string}}
        - {name: sort, in: query, description: "The `key` of the column to sort by, such as `orderValue`.", schema: {type: string}}
        - {name: order, in: query, description: Of the sort., schema: {type: string, enum: [asc, desc], default: asc}}
        - {name: limit, in: query, description: "The most rows. For JSON it is 1,000 unless set, and at most 10,000.", schema: {type: integer, minimum: 1}}
      responses:
        "200":
          description: The table.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/BatchTable"}
        default: {$ref: "#/components/responses/Problem"}
  /v1/batches/{id}/table.{extension}:
    get:
      operationId: downloadBatchTable
      x-group-parameters: true
      tags: [Batches]
      summary: Download that table
      description: The workbook has the totals at the top, and the shared inputs on a second sheet.
      parameters:
        - $ref: "#/components/parameters/batchId"
        - {name: extension, in: path, required: true, description: The type of file., schema: {type: string, enum: [csv, xlsx]}}
        - {name: search, in: query, description: Only rows with this text., schema: {type: string}}
        - {name: sort, in: query, description: The `key` of the column to sort by., schema: {type: string}}
        - {name: order, in: query, description: Of the sort., schema: {type: string, enum: [asc, desc], default: asc}}
      responses:
        "200":
          description: The file.
          content:
            text/csv:
              schema: {type: string, format: binary}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema: {type: string, format: binary}
        default: {$ref: "#/components/responses/Problem"}
components:
  schemas:
    BatchForm:
      properties:
        # Not binary, since generated Java fails on a file that is left out.
        items:
          type: string
          examples: ['']
          description: A second table, as a file or as CSV text, joined by item and place. It has parameters, and the stock on hand, on order and owed.
        firstRow: {type: string, examples: [''], description: "The line of the first row of data, for a layout that cannot be guessed."}
        columns: {type: string, examples: [''], description: "JSON from roles to headers or letters. The roles are item, location, date, year, month, quantity, history, ignored and any parameter."}
        locationColumn: {type: string, examples: [''], description: "The column of places, for a case for each item and place."}
        where: {type: string, examples: [''], description: "Keeps only the rows with `column=value`. It may be repeated."}
        sign: {type: string, enum: [positive, negative], description: "With `negative`, the sales are the negative quantities, as in a stock ledger."}
        blanks: {type: string, enum: [unobserved, zero], description: "What an empty quantity is."}
        start: {type: string, enum: [file, first-sale], description: "Where an item's history begins."}
        from: {type: string, examples: [''], description: "The first day to keep, such as 2024-01-01."}
        to: {type: string, examples: [''], description: "The last day to keep."}
        year: {type: string, examples: [''], description: "The year of the earliest date, where dates have none."}
        swappedDates: {type: string, enum: ['yes', 'no'], description: "Whether a spreadsheet has swapped days and months, where that is unclear."}
        fileName: {type: string, examples: [''], description: "The name of the file, to show with the batch."}
        itemsFileName: {type: string, examples: [''], description: "As `fileName`, for the file of items."}
        itemsSheet: {type: string, examples: [''], description: "As `sheet`, for the file of items."}
        itemsFirstRow: {type: string, examples: [''], description: "As `firstRow`, for the file of items."}
        itemsColumns: {type: string, examples: [''], description: "As `columns`, for the file of items."}
        itemsDecimal: {type: string, examples: [''], description: "As `decimal`, for the file of items."}
        itemsCharset: {type: string, examples: [''], description: "As `charset`, for the file of items."}
    BatchTable:
      type: object
      description: A batch for people. Its columns may change between releases, so programs should read the cases.
      required: [columns, totals, total, rows]
      properties:
        columns:
          type: array
          description: In their order.
          items:
            type: object
            required: [key, heading]
            properties:
              key: {type: string, description: What `sort` calls it.}
              heading: {type: string, description: Its name for people.}
        totals:
          type: array
          description: Over every item that has been solved.
          items:
            type: object
            required: [heading, value]
            properties:
              heading: {type: string, description: What is summed.}
              value: {type: number, description: The sum.}
        total: {type: integer, description: The rows that match.}
        rows: {type: array, items: {type: array, items: {}}, description: "Each has a text, a number or null for every column."}
    Preview:
      type: object
      description: The top of a file, and the role that each column was given.
      required: [sheets, firstRow, columns, rows, roles]
      properties:
        sheet: {type: string, description: The sheet that was read.}
        sheets: {type: array, items: {type: string}, description: All of a workbook's sheets.}
        firstRow: {type: integer, description: The line of the first row of data.}
        columns:
          type: array
          description: From the left.
          items:
            type: object
            required: [letter, name, readAs]
            properties:
              letter: {type: string, description: As a spreadsheet names it.}
              name: {type: string, description: Its header.}
              readAs: {type: string, description: Its role.}
        rows:
          type: array
          description: "The header, and the first rows of data."
          items:
            type: object
            required: [line, cells]
            properties:
              line: {type: integer, description: Its number.}
              cells: {type: array, items: {type: string}, description: Long ones are cut short.}
        roles:
          type: array
          description: What the form field `columns` can make a column.
          items:
            type: object
            required: [role, label]
            properties:
              role: {type: string, description: As that field names it.}
              label: {type: string, description: Its name for people.}
        layout: {type: string, description: "`parameters`, `wide` or `long`, if the whole file could be read."}
        period: {type: string, description: "What it counts in, if that is known."}
        total: {type: integer, description: "The number of cases, if the whole file could be read."}
    Suggestion:
      type: object
      description: Form fields that would answer a warning or a refusal.
      required: [about, label, fields]
      properties:
        about: {type: string, description: The text of that warning or refusal.}
        label: {type: string, description: What sending the fields does.}
        fields: {type: object, additionalProperties: {type: string, description: The whole value.}, description: By name.}
