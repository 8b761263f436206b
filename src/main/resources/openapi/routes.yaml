openapi: 3.1.0
info:
  title: Skipfree
  version: "1"
  description: |
    Finds certified optimal policies for Markov decision processes. To use it without JSON, open [the workbench](/app/).

    To try it here, open **POST /v1/jobs**, press **Try it out**, choose an example and press **Execute**. The answer is
    under `result`, and `links.report` is a page for people.

    Every error is an RFC 9457 problem document that says what to fix.
servers:
  - {url: /, description: This service.}
security:
  - {}
  - bearer: []
tags:
  - {name: Jobs, description: Solve a model and follow the job.}
  - {name: Results, description: Read what a job found.}
  - {name: Models, description: Write and check a model.}

paths:
  /v1/jobs:
    post:
      operationId: submitJob
      # Generated Java then takes a builder, and not a long list of nulls.
      x-group-parameters: true
      tags: [Jobs]
      summary: Solve a model
      description: Checks the request, stores it and queues it. A request that is refused creates no job.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody: {$ref: "#/components/requestBodies/Request"}
      responses: &submitted
        "200":
          description: The job has finished. Its `status` says how.
          headers: &location
            Location: {description: The job's path., schema: {type: string}}
          content: &job
            application/json:
              schema: {$ref: "#/components/schemas/Job"}
        "202":
          description: The job is stored, and is queued or running.
          headers: *location
          content: *job
        "400": {$ref: "#/components/responses/Unreadable"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Busy"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      operationId: listJobs
      tags: [Jobs]
      summary: List jobs
      description: Your jobs, newest first.
      parameters:
        - name: status
          in: query
          description: Only jobs with this status.
          schema: {type: string, enum: [queued, running, succeeded, failed, cancelled]}
        - name: limit
          in: query
          description: The most jobs to return.
          schema: {type: integer, minimum: 1, maximum: 100, default: 20}
        - name: cursor
          in: query
          description: The `nextCursor` of the page before.
          schema: {type: string}
      responses:
        "200":
          description: A page of jobs.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/JobList"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/upload:
    post:
      operationId: uploadJob
      x-group-parameters: true
      tags: [Jobs]
      summary: Solve a model that is in a file
      description: The same as `POST /v1/jobs` with a form. It is for generated clients, which send one type of body to a route.
      parameters:
        - $ref: "#/components/parameters/Prefer"
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema: {$ref: "#/components/schemas/OneFileForm"}
      responses: *submitted

  /v1/jobs/{id}:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getJob
      tags: [Jobs]
      summary: Get a job
      description: The job's status and progress, and then its result or its error.
      parameters:
        - $ref: "#/components/parameters/Prefer"
      responses:
        "200": {description: The job., content: *job}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      operationId: deleteJob
      tags: [Jobs]
      summary: Delete a job
      description: Removes the job with its model, results and idempotency key. A running job is stopped.
      responses:
        "204": {description: The job is gone.}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/cancel:
    parameters:
      - $ref: "#/components/parameters/id"
    post:
      operationId: cancelJob
      tags: [Jobs]
      summary: Cancel a job
      description: Stops a queued or running job. Cancelling it again changes nothing.
      responses:
        "200": {description: The cancelled job., content: *job}
        "404": {$ref: "#/components/responses/NotFound"}
        "409":
          description: The job has already succeeded or failed.
          content: &problem
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/states:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getStates
      x-group-parameters: true
      tags: [Results]
      summary: Get each state's action, value and probability
      description: In the model's order. JSON comes in pages, and a file holds every state unless you set `limit`.
      parameters:
        - name: offset
          in: query
          description: How many states to skip.
          schema: {type: integer, minimum: 0, default: 0}
        - name: limit
          in: query
          description: The most states to return. For JSON it is 1,000 unless set, and at most 10,000.
          schema: {type: integer, minimum: 1}
        - name: state
          in: query
          description: The exact name of the one state to return.
          schema: {type: string}
        - $ref: "#/components/parameters/stage"
        - name: format
          in: query
          description: Overrides the Accept header, for links and spreadsheets that cannot set it.
          schema: {type: string, enum: [json, csv, xlsx]}
        - $ref: "#/components/parameters/whichPolicy"
        - name: find
          in: query
          description: Keeps the rows whose state or action has this text in its name, in either case. Pages are then of those.
          schema: {type: string}
      responses:
        "200":
          description: The states.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/StatePage"}
            text/csv:
              schema: {type: string, description: "UTF-8, with the columns state, action, value and probability, then gain if it depends on the start, mix under limits, and advice if that differs from the optimum."}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema: {type: string, format: binary, description: "The same columns as a workbook, with advice second."}
        "404": {description: "There is no such job, or no such state.", content: *problem}
        "409": {description: "The job has not succeeded, is approximate, or has no such policy.", content: *problem}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/states.{extension}:
    get:
      operationId: downloadStates
      tags: [Results]
      summary: Download every state as a file
      description: The same as the states route with `format`. It is for generated clients, which read that one as JSON.
      parameters:
        - $ref: "#/components/parameters/id"
        - name: extension
          in: path
          required: true
          description: The type of file.
          schema: {type: string, enum: [csv, xlsx]}
        - $ref: "#/components/parameters/stage"
        - $ref: "#/components/parameters/whichPolicy"
      responses:
        "200":
          description: The file.
          content:
            text/csv: &file
              schema: {type: string, format: binary}
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: *file
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {description: "The job has not succeeded, is approximate, or has no such policy.", content: *problem}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/convergence:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getConvergence
      tags: [Results]
      summary: Get the solve's passes
      description: The bounds on the optimum after each pass. It can be read during the solve and after.
      responses:
        "200":
          description: The passes so far.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/History"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/report:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getReport
      tags: [Results]
      summary: Get a page for people
      description: The policy, the saving, the certificate, the measures and charts, as one file that can be saved.
      responses:
        "200":
          description: The report. It shows progress while the job runs, and the cause if it failed.
          content:
            text/html:
              schema: {type: string, format: binary, description: A whole page.}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/model:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getModel
      tags: [Models]
      summary: Download a job's model
      description: The job's request with its model written out state by state, ready to edit and submit again.
      responses:
        "200":
          description: A request with an explicit model.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Request"}
        "404": {$ref: "#/components/responses/NotFound"}
        "429": {$ref: "#/components/responses/Busy"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/request:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getRequest
      tags: [Models]
      summary: Download a job's request as it was sent
      description: The body or the form's file, without gzip. To run it again, send it with the job's parameters.
      responses:
        "200":
          description: The bytes, under the type that they were sent with if that is JSON, CSV or a workbook.
          content:
            "*/*": *file
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/jobs/{id}/parameters:
    parameters:
      - $ref: "#/components/parameters/id"
    get:
      operationId: getParameters
      tags: [Models]
      summary: Get the parameters that came with a job's request
      description: Its query string and form fields. Two files are kept as one body, in which `amountsAt`, `arrivalsAt` or `recordsAt` says where the second begins.
      responses:
        "200":
          description: The parameters by name.
          content:
            application/json:
              schema: {type: object, additionalProperties: {type: string}}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/models/validate:
    post:
      operationId: validateModel
      x-group-parameters: true
      tags: [Models]
      summary: Check a model
      description: Takes the same request as a job and makes the same checks. It solves and stores nothing.
      requestBody: {$ref: "#/components/requestBodies/Request"}
      responses:
        "200":
          description: The request is valid.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Validation"}
        "400": {$ref: "#/components/responses/Unreadable"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "422": {$ref: "#/components/responses/Invalid"}
        "429": {$ref: "#/components/responses/Busy"}
        default: {$ref: "#/components/responses/Problem"}

  /v1/templates:
    get:
      operationId: listTemplates
      tags: [Models]
      summary: List the templates
      description: Models that you state by a few rates and costs, each with its schema and an example that runs.
      responses:
        "200":
          description: The templates.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Catalog"}
        default: {$ref: "#/components/responses/Problem"}

components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      bearerFormat: JWT
      description: Needed where the operator has set an issuer. Jobs then belong to the token's subject.

  parameters:
    id:
      name: id
      in: path
      required: true
      description: The job's `id`.
      schema: {type: string}
    Prefer:
      name: Prefer
      in: header
      description: >-
        `wait=N` holds the reply until the job finishes, for at most N seconds. A wait past the service's limit is
        shortened, and the reply's `Preference-Applied` header gives the one used. If too many are waiting, the reply
        comes at once, without that header.
      schema: {type: string}
      example: wait=30
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: Makes a retry safe. The same key and request return the first job or batch; with another request it is a 422.
      schema: {type: string, minLength: 1, maxLength: 255}
    stage:
      name: stage
      in: query
      description: With a horizon, the number of steps gone, from 0 to one less than the horizon.
      schema: {type: integer, minimum: 0, default: 0}

  requestBodies:
    Request:
      required: true
      description: A JSON request, a CSV table or a workbook, as the body or as a file. Any of them may be gzipped.
      content:
        application/json:
          schema: {$ref: "#/components/schemas/Request"}
        text/csv:
          schema:
            type: string
            description: >-
              One transition a row, in the columns state, action, next, probability or rate, and cost or reward.
        application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
          schema: {type: string, format: binary, description: A workbook with the same columns.}
        multipart/form-data:
          schema: {$ref: "#/components/schemas/ModelForm"}

  responses:
    Unreadable: {description: "The body is not JSON, CSV or a workbook, or a parameter is malformed.", content: *problem}
    Invalid: {description: The request was read but is wrong. `errors` lists up to 50 faults., content: *problem}
    TooLarge: {description: "The request is past a limit, which the problem names.", content: *problem}
    NotFound: {description: You have no such job., content: *problem}
    Busy:
      description: The queue is full, other models are using the memory, or too many files are in transit.
      headers:
        Retry-After: {description: Seconds to wait before trying again., schema: {type: integer}}
      content: *problem
    Problem:
      description: Any other problem, such as 401 without a valid token or 503 while the database is down.
      content: *problem
