openapi: 3.1.0
info:
  title: Skipfree
  version: '1'
  description: |
    Finds certified optimal policies for Markov decision processes. To use it without JSON, open [the workbench](/app/).

    To try it here, open **POST /v1/jobs**, press **Try it out**, choose an example and press **Execute**. The answer is
    under `result`, and `links.report` is a page for people.

    Every error is an RFC 9457 problem document that says what to fix.
servers:
- url: /
  description: This service.
security:
- {}
- bearer: []
tags:
- name: Jobs
  description: Solve a model and follow the job.
- name: Results
  description: Read what a job found.
- name: Models
  description: Write and check a model.
- name: Batches
  description: Ask one question of a whole catalogue.
- name: Policies
  description: Keep a job's policy in service under a name.
paths:
  /v1/jobs:
    post:
      operationId: submitJob
      x-group-parameters: true
      tags:
      - Jobs
      summary: Solve a model
      description: Checks the request, stores it and queues it. A request that is refused creates no job.
      parameters:
      - $ref: '#/components/parameters/Prefer'
      - $ref: '#/components/parameters/IdempotencyKey'
      - $ref: '#/components/parameters/criterion'
      - $ref: '#/components/parameters/factor'
      - $ref: '#/components/parameters/rate'
      - $ref: '#/components/parameters/root'
      - $ref: '#/components/parameters/name'
      - $ref: '#/components/parameters/timeLimitSeconds'
      - $ref: '#/components/parameters/horizon'
      - $ref: '#/components/parameters/method'
      - $ref: '#/components/parameters/referenceState'
      - $ref: '#/components/parameters/timeUnit'
      - $ref: '#/components/parameters/moneyUnit'
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/amountsSheet'
      - $ref: '#/components/parameters/charset'
      - $ref: '#/components/parameters/fileName'
      - $ref: '#/components/parameters/amountsFileName'
      - $ref: '#/components/parameters/omit'
      requestBody:
        $ref: '#/components/requestBodies/Request'
      responses:
        '200':
          description: The job has finished. Its `status` says how.
          headers:
            Location:
              description: The job's path.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The job is stored, and is queued or running.
          headers:
            Location:
              description: The job's path.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Unreadable'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/Busy'
        default:
          $ref: '#/components/responses/Problem'
    get:
      operationId: listJobs
      tags:
      - Jobs
      summary: List jobs
      description: Your jobs, newest first.
      parameters:
      - name: status
        in: query
        description: Only jobs with this status.
        schema:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
      - name: limit
        in: query
        description: The most jobs to return.
        schema:
          type: integer
          minimum: 1
          maximum: 100
          default: 20
      - name: cursor
        in: query
        description: The `nextCursor` of the page before.
        schema:
          type: string
      responses:
        '200':
          description: A page of jobs.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/JobList'
        default:
          $ref: '#/components/responses/Problem'
  /v1/jobs/upload:
    post:
      operationId: uploadJob
      x-group-parameters: true
      tags:
      - Jobs
      summary: Solve a model that is in a file
      description: The same as `POST /v1/jobs` with a form. It is for generated clients, which send one type of
        body to a route.
      parameters:
      - $ref: '#/components/parameters/Prefer'
      - $ref: '#/components/parameters/IdempotencyKey'
      - $ref: '#/components/parameters/criterion'
      - $ref: '#/components/parameters/factor'
      - $ref: '#/components/parameters/rate'
      - $ref: '#/components/parameters/root'
      - $ref: '#/components/parameters/name'
      - $ref: '#/components/parameters/timeLimitSeconds'
      - $ref: '#/components/parameters/horizon'
      - $ref: '#/components/parameters/method'
      - $ref: '#/components/parameters/referenceState'
      - $ref: '#/components/parameters/timeUnit'
      - $ref: '#/components/parameters/moneyUnit'
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/amountsSheet'
      - $ref: '#/components/parameters/charset'
      - $ref: '#/components/parameters/fileName'
      - $ref: '#/components/parameters/amountsFileName'
      - $ref: '#/components/parameters/omit'
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/OneFileForm'
      responses:
        '200':
          description: The job has finished. Its `status` says how.
          headers:
            Location:
              description: The job's path.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '202':
          description: The job is stored, and is queued or running.
          headers:
            Location:
              description: The job's path.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '400':
          $ref: '#/components/responses/Unreadable'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/Busy'
        default:
          $ref: '#/components/responses/Problem'
  /v1/jobs/{id}:
    parameters:
    - $ref: '#/components/parameters/id'
    get:
      operationId: getJob
      tags:
      - Jobs
      summary: Get a job
      description: The job's status and progress, and then its result or its error.
      parameters:
      - $ref: '#/components/parameters/Prefer'
      responses:
        '200':
          description: The job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '404':
          $ref: '#/components/responses/NotFound'
        default:
          $ref: '#/components/responses/Problem'
    delete:
      operationId: deleteJob
      tags:
      - Jobs
      summary: Delete a job
      description: Removes the job with its model, results and idempotency key. A running job is stopped.
      responses:
        '204':
          description: The job is gone.
        '404':
          $ref: '#/components/responses/NotFound'
        default:
          $ref: '#/components/responses/Problem'
  /v1/jobs/{id}/cancel:
    parameters:
    - $ref: '#/components/parameters/id'
    post:
      operationId: cancelJob
      tags:
      - Jobs
      summary: Cancel a job
      description: Stops a queued or running job. Cancelling it again changes nothing.
      responses:
        '200':
          description: The cancelled job.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Job'
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          description: The job has already succeeded or failed.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
  /v1/jobs/{id}/states:
    parameters:
    - $ref: '#/components/parameters/id'
    get:
      operationId: getStates
      x-group-parameters: true
      tags:
      - Results
      summary: Get each state's action, value and probability
      description: In the model's order. JSON comes in pages, and a file holds every state unless you set `limit`.
      parameters:
      - name: offset
        in: query
        description: How many states to skip.
        schema:
          type: integer
          minimum: 0
          default: 0
      - name: limit
        in: query
        description: The most states to return. For JSON it is 1,000 unless set, and at most 10,000.
        schema:
          type: integer
          minimum: 1
      - name: state
        in: query
        description: The exact name of the one state to return.
        schema:
          type: string
      - $ref: '#/components/parameters/stage'
      - name: format
        in: query
        description: Overrides the Accept header, for links and spreadsheets that cannot set it.
        schema:
          type: string
          enum:
          - json
          - csv
          - xlsx
      - $ref: '#/components/parameters/whichPolicy'
      - name: find
        in: query
        description: Keeps the rows whose state or action has this text in its name, in either case. Pages are then
          of those.
        schema:
          type: string
      - $ref: '#/components/parameters/allStages'
      responses:
        '200':
          description: The states.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/StatePage'
            text/csv:
              schema:
                type: string
                description: UTF-8, with the columns state, action, value and probability, then gain if it depends
                  on the start, mix under limits, and advice if that differs from the optimum.
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
                description: The same columns as a workbook, with advice second.
        '404':
          description: There is no such job, or no such state.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job has not succeeded, is approximate, or has no such policy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
  /v1/jobs/{id}/states.{extension}:
    get:
      operationId: downloadStates
      tags:
      - Results
      summary: Download every state as a file
      description: The same as the states route with `format`. It is for generated clients, which read that one
        as JSON.
      parameters:
      - $ref: '#/components/parameters/id'
      - name: extension
        in: path
        required: true
        description: The type of file.
        schema:
          type: string
          enum:
          - csv
          - xlsx
      - $ref: '#/components/parameters/stage'
      - $ref: '#/components/parameters/whichPolicy'
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '404':
          $ref: '#/components/responses/NotFound'
        '409':
          description: The job has not succeeded, is approximate, or has no such policy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
  /v1/jobs/{id}/convergence:
    parameters:
    - $ref: '#/components/parameters/id'
    get:
      operationId: getConvergence
      tags:
      - Results
      summary: Get the solve's passes
      description: The bounds on the optimum after each pass. It can be read during the solve and after.
      responses:
        '200':
          description: The passes so far.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/History'
        '404':
          $ref: '#/components/responses/NotFound'
        default:
          $ref: '#/components/responses/Problem'
  /v1/jobs/{id}/report:
    parameters:
    - $ref: '#/components/parameters/id'
    get:
      operationId: getReport
      tags:
      - Results
      summary: Get a page for people
      description: The policy, the saving, the certificate, the measures and charts, as one file that can be saved.
      responses:
        '200':
          description: The report. It shows progress while the job runs, and the cause if it failed.
          content:
            text/html:
              schema:
                type: string
                format: binary
                description: A whole page.
        '404':
          $ref: '#/components/responses/NotFound'
        default:
          $ref: '#/components/responses/Problem'
  /v1/jobs/{id}/model:
    parameters:
    - $ref: '#/components/parameters/id'
    get:
      operationId: getModel
      tags:
      - Models
      summary: Download a job's model
      description: The job's request with its model written out state by state, ready to edit and submit again.
      responses:
        '200':
          description: A request with an explicit model.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Request'
        '404':
          $ref: '#/components/responses/NotFound'
        '429':
          $ref: '#/components/responses/Busy'
        default:
          $ref: '#/components/responses/Problem'
  /v1/jobs/{id}/request:
    parameters:
    - $ref: '#/components/parameters/id'
    get:
      operationId: getRequest
      tags:
      - Models
      summary: Download a job's request as it was sent
      description: The body or the form's file, without gzip. To run it again, send it with the job's parameters.
      responses:
        '200':
          description: The bytes, under the type that they were sent with if that is JSON, CSV or a workbook.
          content:
            '*/*':
              schema:
                type: string
                format: binary
        '404':
          $ref: '#/components/responses/NotFound'
        default:
          $ref: '#/components/responses/Problem'
  /v1/jobs/{id}/parameters:
    parameters:
    - $ref: '#/components/parameters/id'
    get:
      operationId: getParameters
      tags:
      - Models
      summary: Get the parameters that came with a job's request
      description: Its query string and form fields. Two files are kept as one body, in which `amountsAt`, `arrivalsAt`
        or `recordsAt` says where the second begins.
      responses:
        '200':
          description: The parameters by name.
          content:
            application/json:
              schema:
                type: object
                additionalProperties:
                  type: string
        '404':
          $ref: '#/components/responses/NotFound'
        default:
          $ref: '#/components/responses/Problem'
  /v1/models/validate:
    post:
      operationId: validateModel
      x-group-parameters: true
      tags:
      - Models
      summary: Check a model
      description: Takes the same request as a job and makes the same checks. It solves and stores nothing.
      requestBody:
        $ref: '#/components/requestBodies/Request'
      responses:
        '200':
          description: The request is valid.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Validation'
        '400':
          $ref: '#/components/responses/Unreadable'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/Busy'
        default:
          $ref: '#/components/responses/Problem'
      parameters:
      - $ref: '#/components/parameters/criterion'
      - $ref: '#/components/parameters/factor'
      - $ref: '#/components/parameters/rate'
      - $ref: '#/components/parameters/root'
      - $ref: '#/components/parameters/name'
      - $ref: '#/components/parameters/timeLimitSeconds'
      - $ref: '#/components/parameters/horizon'
      - $ref: '#/components/parameters/method'
      - $ref: '#/components/parameters/referenceState'
      - $ref: '#/components/parameters/timeUnit'
      - $ref: '#/components/parameters/moneyUnit'
      - $ref: '#/components/parameters/sheet'
      - $ref: '#/components/parameters/amountsSheet'
      - $ref: '#/components/parameters/charset'
      - $ref: '#/components/parameters/fileName'
      - $ref: '#/components/parameters/amountsFileName'
      - $ref: '#/components/parameters/omit'
  /v1/templates:
    get:
      operationId: listTemplates
      tags:
      - Models
      summary: List the templates
      description: Models that you state by a few rates and costs, each with its schema and an example that runs.
      responses:
        '200':
          description: The templates.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Catalog'
        default:
          $ref: '#/components/responses/Problem'
  /v1/batches:
    post:
      operationId: submitBatch
      x-group-parameters: true
      tags:
      - Batches
      summary: Solve many cases of one request
      description: Each case is certified by itself, and one that fails spoils no other. A fault in the shared request
        that would fail every case refuses the batch, with pointers under `/request`.
      parameters:
      - $ref: '#/components/parameters/Prefer'
      - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BatchRequest'
            example:
              request:
                model:
                  type: periodic-inventory
                  shortage: backlog
                  holdingCost: 1
                  shortageCost: 9
                  setupCost: 64
              cases:
              - name: bolts
                request:
                  model:
                    demand:
                      mean: 10
              - name: nuts
                request:
                  model:
                    demand:
                      mean: 21
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/BatchForm'
      responses:
        '200':
          description: The batch has ended.
          headers:
            Location:
              description: The batch's path.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
        '202':
          description: Every case is stored, and the batch is queued or running.
          headers:
            Location:
              description: The batch's path.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
        '400':
          $ref: '#/components/responses/Unreadable'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/Busy'
        default:
          $ref: '#/components/responses/Problem'
    get:
      operationId: listBatches
      tags:
      - Batches
      summary: List batches
      description: Your batches, newest first.
      parameters:
      - name: status
        in: query
        description: Only batches with this status.
        schema:
          type: string
          enum:
          - queued
          - running
          - finished
          - cancelled
      - name: limit
        in: query
        description: The most batches to return.
        schema:
          type: integer
          minimum: 1
          maximum: 100
          default: 20
      - name: cursor
        in: query
        description: The `nextCursor` of the page before.
        schema:
          type: string
      responses:
        '200':
          description: A page of batches.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BatchList'
        default:
          $ref: '#/components/responses/Problem'
  /v1/batches/upload:
    post:
      operationId: uploadBatch
      x-group-parameters: true
      tags:
      - Batches
      summary: Solve every item in a file
      description: The same as `POST /v1/batches` with a form. It is for generated clients, which send one type
        of body to a route.
      parameters:
      - $ref: '#/components/parameters/Prefer'
      - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/BatchForm'
      responses:
        '200':
          description: The batch has ended.
          headers:
            Location:
              description: The batch's path.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
        '202':
          description: Every case is stored, and the batch is queued or running.
          headers:
            Location:
              description: The batch's path.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
        '400':
          $ref: '#/components/responses/Unreadable'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        '429':
          $ref: '#/components/responses/Busy'
        default:
          $ref: '#/components/responses/Problem'
  /v1/batches/validate:
    post:
      operationId: validateBatch
      tags:
      - Batches
      summary: See how a batch is read
      description: Reads the batch as a submission would, and stores and solves nothing. The refusal of a table
        has `warnings`, `preview` and `suggestions` too.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/BatchRequest'
            example:
              request:
                model:
                  type: periodic-inventory
                  shortage: backlog
                  holdingCost: 1
                  shortageCost: 9
                  setupCost: 64
              cases:
              - name: bolts
                request:
                  model:
                    demand:
                      mean: 10
              - name: nuts
                request:
                  model:
                    demand:
                      mean: 21
          multipart/form-data:
            schema:
              $ref: '#/components/schemas/BatchForm'
      responses:
        '200':
          description: What was read.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BatchReading'
        '400':
          $ref: '#/components/responses/Unreadable'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        default:
          $ref: '#/components/responses/Problem'
  /v1/batches/{id}:
    parameters:
    - $ref: '#/components/parameters/batchId'
    get:
      operationId: getBatch
      tags:
      - Batches
      summary: Get a batch
      description: Its status, and how many cases have succeeded and failed so far.
      parameters:
      - $ref: '#/components/parameters/Prefer'
      responses:
        '200':
          description: The batch.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
        '404':
          description: You have no such batch.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
    delete:
      operationId: deleteBatch
      tags:
      - Batches
      summary: Delete a batch
      description: Removes the batch with its cases and idempotency key. A running batch is stopped.
      responses:
        '204':
          description: The batch is gone.
        '404':
          description: You have no such batch.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
  /v1/batches/{id}/cancel:
    parameters:
    - $ref: '#/components/parameters/batchId'
    post:
      operationId: cancelBatch
      tags:
      - Batches
      summary: Cancel a batch
      description: Stops a queued or running batch, and keeps the cases that have finished. Cancelling it again
        changes nothing.
      responses:
        '200':
          description: The cancelled batch.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Batch'
        '404':
          description: You have no such batch.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The batch has already finished.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
  /v1/batches/{id}/cases:
    parameters:
    - $ref: '#/components/parameters/batchId'
    get:
      operationId: getCases
      x-group-parameters: true
      tags:
      - Batches
      summary: Get each case's result or error
      description: In the order sent, at any time. JSON comes in pages, and a file holds every case unless you set
        `limit`.
      parameters:
      - name: offset
        in: query
        description: How many cases to skip.
        schema:
          type: integer
          minimum: 0
          default: 0
      - name: limit
        in: query
        description: The most cases to return. For JSON it is 1,000 unless set, and at most 10,000.
        schema:
          type: integer
          minimum: 1
      - name: status
        in: query
        description: Only cases with this status.
        schema:
          type: string
          enum:
          - succeeded
          - failed
      - name: format
        in: query
        description: Overrides the Accept header, for links and spreadsheets that cannot set it.
        schema:
          type: string
          enum:
          - json
          - csv
          - xlsx
      responses:
        '200':
          description: The cases.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/CasePage'
            text/csv:
              schema:
                type: string
                description: 'UTF-8, a row for each case: name, status, the rule''s numbers, gain or value, policy,
                  measures, error and warnings.'
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
                description: The same columns as a workbook.
        '404':
          description: You have no such batch.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
  /v1/batches/{id}/cases.{extension}:
    get:
      operationId: downloadCases
      tags:
      - Batches
      summary: Download every case as a file
      description: The same as the cases route with `format`. It is for generated clients, which read that one as
        JSON.
      parameters:
      - $ref: '#/components/parameters/batchId'
      - name: extension
        in: path
        required: true
        description: The type of file.
        schema:
          type: string
          enum:
          - csv
          - xlsx
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        '404':
          description: You have no such batch.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
  /v1/batches/{id}/table:
    get:
      operationId: getBatchTable
      x-group-parameters: true
      tags:
      - Batches
      summary: Get the batch as a table for people
      description: A row for each item with its advice, under headings in words, and the totals of the whole batch.
      parameters:
      - $ref: '#/components/parameters/batchId'
      - name: search
        in: query
        description: Only rows with this text.
        schema:
          type: string
      - name: sort
        in: query
        description: The `key` of the column to sort by, such as `orderValue`.
        schema:
          type: string
      - name: order
        in: query
        description: Of the sort.
        schema:
          type: string
          enum:
          - asc
          - desc
          default: asc
      - name: limit
        in: query
        description: The most rows. For JSON it is 1,000 unless set, and at most 10,000.
        schema:
          type: integer
          minimum: 1
      responses:
        '200':
          description: The table.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/BatchTable'
        default:
          $ref: '#/components/responses/Problem'
  /v1/batches/{id}/table.{extension}:
    get:
      operationId: downloadBatchTable
      x-group-parameters: true
      tags:
      - Batches
      summary: Download that table
      description: The workbook has the totals at the top, and the shared inputs on a second sheet.
      parameters:
      - $ref: '#/components/parameters/batchId'
      - name: extension
        in: path
        required: true
        description: The type of file.
        schema:
          type: string
          enum:
          - csv
          - xlsx
      - name: search
        in: query
        description: Only rows with this text.
        schema:
          type: string
      - name: sort
        in: query
        description: The `key` of the column to sort by.
        schema:
          type: string
      - name: order
        in: query
        description: Of the sort.
        schema:
          type: string
          enum:
          - asc
          - desc
          default: asc
      responses:
        '200':
          description: The file.
          content:
            text/csv:
              schema:
                type: string
                format: binary
            application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
              schema:
                type: string
                format: binary
        default:
          $ref: '#/components/responses/Problem'
  /v1/policies:
    get:
      operationId: listPolicies
      tags:
      - Policies
      summary: List policies
      description: Those that you own or may read, newest first.
      parameters:
      - name: limit
        in: query
        description: The most to return.
        schema:
          type: integer
          minimum: 1
          maximum: 100
          default: 20
      - name: cursor
        in: query
        description: The `nextCursor` of the page before.
        schema:
          type: string
      responses:
        '200':
          description: A page of policies.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PolicyList'
        default:
          $ref: '#/components/responses/Problem'
  /v1/policies/{name}:
    parameters:
    - $ref: '#/components/parameters/policyName'
    get:
      operationId: getPolicy
      tags:
      - Policies
      summary: Get the whole policy
      description: For a caller that decides locally. Poll with `If-None-Match` to learn of a new version.
      parameters:
      - $ref: '#/components/parameters/policyVersion'
      - name: If-None-Match
        in: header
        description: The `ETag` of the copy that you have.
        schema:
          type: string
      responses:
        '200':
          description: The policy.
          headers:
            ETag:
              description: Stands for this version.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/WholePolicy'
        '304':
          description: Your copy is this version.
        '404':
          description: There is no such policy or version that you may read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
    delete:
      operationId: deletePolicy
      tags:
      - Policies
      summary: Delete a policy
      description: Removes every version, and frees the name.
      responses:
        '204':
          description: It is done.
        '403':
          description: You may only read this policy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such policy or version that you may read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
  /v1/policies/{name}/action:
    parameters:
    - $ref: '#/components/parameters/policyName'
    get:
      operationId: lookUpAction
      x-group-parameters: true
      tags:
      - Policies
      summary: Look up what to do
      description: Give the variables by name, as in `?jobs=75&running=3`, or `state`. A number past its range counts
        as the edge.
      parameters:
      - name: variables
        in: query
        description: 'The variables as a JSON object, such as `{"jobs": 75, "running": 3}`, for clients that cannot
          send each as a parameter of its own.'
        schema:
          type: string
      - name: state
        in: query
        description: A state's name, in place of the variables.
        schema:
          type: string
      - $ref: '#/components/parameters/policyVersion'
      - name: stage
        in: query
        description: With a horizon, the number of steps gone. It is 0 unless set.
        schema:
          type: integer
      responses:
        '200':
          description: What to do.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/LookUp'
        '400':
          description: A variable is missing, unknown or of the wrong kind.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such policy or version that you may read, or the model has no such state.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
  /v1/policies/{name}/versions:
    parameters:
    - $ref: '#/components/parameters/policyName'
    post:
      operationId: publishPolicy
      tags:
      - Policies
      summary: Publish a job's policy
      description: Keeps it as the name's next version until you delete it. A free name becomes yours.
      parameters:
      - $ref: '#/components/parameters/IdempotencyKey'
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Publication'
      responses:
        '201':
          description: The version is stored.
          headers:
            Location:
              description: The version's path.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PolicyVersion'
        '403':
          description: You may only read this policy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: You have no such job, or the name is another caller's.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '409':
          description: The job has no such policy, or your policies are at their quota.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '422':
          $ref: '#/components/responses/Invalid'
        default:
          $ref: '#/components/responses/Problem'
    get:
      operationId: listPolicyVersions
      tags:
      - Policies
      summary: List a policy's versions
      description: Newest first.
      parameters:
      - name: limit
        in: query
        description: The most to return.
        schema:
          type: integer
          minimum: 1
          maximum: 100
          default: 20
      - name: cursor
        in: query
        description: The `nextCursor` of the page before.
        schema:
          type: string
      responses:
        '200':
          description: A page of versions.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/PolicyVersionList'
        '404':
          description: There is no such policy or version that you may read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
  /v1/policies/{name}/versions/{version}:
    delete:
      operationId: deletePolicyVersion
      tags:
      - Policies
      summary: Delete one version
      description: Without the latest, look-ups go back to the one before. With the last one goes the policy.
      parameters:
      - $ref: '#/components/parameters/policyName'
      - name: version
        in: path
        required: true
        description: The version's number.
        schema:
          type: integer
          minimum: 1
      responses:
        '204':
          description: It is done.
        '403':
          description: You may only read this policy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such policy or version that you may read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
  /v1/policies/{name}/readers:
    parameters:
    - $ref: '#/components/parameters/policyName'
    put:
      operationId: setPolicyReaders
      tags:
      - Policies
      summary: Say who may read a policy
      description: Replaces the readers of every version.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/PolicyReaders'
      responses:
        '204':
          description: It is done.
        '403':
          description: You may only read this policy.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        '404':
          description: There is no such policy or version that you may read.
          content:
            application/problem+json:
              schema:
                $ref: '#/components/schemas/Problem'
        default:
          $ref: '#/components/responses/Problem'
  /v1/read/program:
    post:
      operationId: readProgram
      tags:
      - Models
      summary: Tell what a program declares
      description: For forms and editors. Checks a program's text and runs the lines that depend on its parameters
        alone, under their defaults. It runs no step, so a fault that arises in some state shows only to `/v1/models/validate`
        or a job.
      requestBody:
        required: true
        content:
          text/plain:
            schema:
              type: string
              description: The program.
            example: |
              room = parameter(20)
              jobs = state(0, room)
              cost(jobs)
      responses:
        '200':
          description: Its parameters, variables, decisions and measures.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/ProgramOutline'
        '413':
          $ref: '#/components/responses/TooLarge'
        '422':
          $ref: '#/components/responses/Invalid'
        default:
          $ref: '#/components/responses/Problem'
  /v1/read/numbers:
    post:
      operationId: readNumbers
      x-group-parameters: true
      tags:
      - Models
      summary: Read typed or pasted numbers
      description: For forms. Reads numbers as a file's cells are read, with either decimal mark, grouped thousands,
        and percent and currency signs. Where the text has several readings, the reply is a question.
      parameters:
      - name: list
        in: query
        description: Whether the text is a list, typed on a line or pasted as a row, a column or a table.
        schema:
          type: boolean
          default: false
      - name: whole
        in: query
        description: Whether only whole numbers will do, which settles that 1,200 is in thousands.
        schema:
          type: boolean
          default: false
      - name: gaps
        in: query
        description: Whether a number may be unknown and still hold its place. It is typed as `?`, and read as null.
        schema:
          type: boolean
          default: false
      requestBody:
        required: true
        content:
          text/plain:
            schema:
              type: string
              description: Up to 512 KB of UTF-8.
            example: 1 210
      responses:
        '200':
          description: The numbers, a question or the faults.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/NumbersRead'
        '413':
          $ref: '#/components/responses/TooLarge'
        default:
          $ref: '#/components/responses/Problem'
  /v1/read/request:
    post:
      operationId: readRequest
      tags:
      - Models
      summary: Read a request's file as plain JSON
      description: For forms. Reads JSON in any encoding and with any liberty that a job allows, and gives its fields
        back. It refuses a key that is given twice, and checks nothing else.
      requestBody:
        required: true
        content:
          text/plain:
            schema:
              type: string
              description: The file's text.
          application/octet-stream:
            schema:
              type: string
              format: binary
              description: The file.
      responses:
        '200':
          description: What the file holds.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/RequestOutline'
        '422':
          $ref: '#/components/responses/Invalid'
        default:
          $ref: '#/components/responses/Problem'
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
      schema:
        type: string
    Prefer:
      name: Prefer
      in: header
      description: '`wait=N` holds the reply until the job finishes, for at most N seconds. A wait past the service''s
        limit is shortened, and the reply''s `Preference-Applied` header gives the one used. If too many are waiting,
        the reply comes at once, without that header.'
      schema:
        type: string
      example: wait=30
    IdempotencyKey:
      name: Idempotency-Key
      in: header
      description: Makes a retry safe. The same key and request return the first job or batch; with another request
        it is a 422.
      schema:
        type: string
        minLength: 1
        maxLength: 255
    stage:
      name: stage
      in: query
      description: With a horizon, the number of steps gone, from 0 to one less than the horizon.
      schema:
        type: integer
        minimum: 0
        default: 0
    batchId:
      name: id
      in: path
      required: true
      description: The batch's `id`.
      schema:
        type: string
    whichPolicy:
      name: policy
      in: query
      description: 'Whose action each row gives: the optimum''s, the advice''s or, under limits, that of the best
        policy found that never randomises. Values and probabilities are always the optimum''s.'
      schema:
        type: string
        enum:
        - optimal
        - advice
        - plain
        default: optimal
    policyName:
      name: name
      in: path
      required: true
      description: The policy's name, which is one for all callers.
      schema:
        type: string
        pattern: ^[A-Za-z0-9][A-Za-z0-9._-]{0,99}$
    policyVersion:
      name: version
      in: query
      description: A version's number. It is the latest unless set.
      schema:
        type: integer
        minimum: 1
    allStages:
      name: allStages
      in: query
      description: Under a finite horizon, gives the rows of every stage in turn. `stage=all` says the same.
      schema:
        type: boolean
    criterion:
      name: criterion
      in: query
      description: What to optimise. It is the average unless set.
      schema:
        type: string
        enum:
        - average
        - discounted
        - total
        - finite
    factor:
      name: factor
      in: query
      description: With probabilities, the discount factor per step. It may be 1 only with a horizon.
      schema:
        type: number
        minimum: 0
        maximum: 1
    rate:
      name: rate
      in: query
      description: With rates, the discount rate per unit time.
      schema:
        type: number
        exclusiveMinimum: 0
    root:
      name: root
      in: query
      description: Claims that the model is skip-free with this state at the top of its tree.
      schema:
        type: string
    name:
      name: name
      in: query
      description: A label for the job.
      schema:
        type: string
    timeLimitSeconds:
      name: timeLimitSeconds
      in: query
      description: The most seconds that the job may take.
      schema:
        type: number
        exclusiveMinimum: 0
    horizon:
      name: horizon
      in: query
      description: The number of steps of a finite horizon.
      schema:
        type: integer
        minimum: 1
        maximum: 1000000
    method:
      name: method
      in: query
      description: Which engine to use. It is `auto` unless set.
      schema:
        type: string
        enum:
        - auto
        - skip-free
        - general
    referenceState:
      name: referenceState
      in: query
      description: The state that results are reported from.
      schema:
        type: string
    timeUnit:
      name: timeUnit
      in: query
      description: The name of the unit of time, for the report.
      schema:
        type: string
    moneyUnit:
      name: moneyUnit
      in: query
      description: The name of the unit of money, for the report.
      schema:
        type: string
    sheet:
      name: sheet
      in: query
      description: In a workbook, the sheet that has the moves.
      schema:
        type: string
    amountsSheet:
      name: amountsSheet
      in: query
      description: In a workbook, the sheet that has the costs or rewards, if they are a table of their own.
      schema:
        type: string
    charset:
      name: charset
      in: query
      description: The encoding of a CSV file, such as `windows-1251`. It is worked out unless set.
      schema:
        type: string
    fileName:
      name: fileName
      in: query
      description: The name of the model's file, to show with the job.
      schema:
        type: string
    amountsFileName:
      name: amountsFileName
      in: query
      description: The name of the second file.
      schema:
        type: string
    omit:
      name: omit
      in: query
      description: Fields of a JSON file to leave unread, with commas between, such as `criterion`. Others can then
        be sent in their place.
      schema:
        type: string
  requestBodies:
    Request:
      required: true
      description: A JSON request, a CSV table or a workbook, as the body or as a file. Any of them may be gzipped.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Request'
          examples:
            queue:
              summary: 'queue: Packing line, per hour'
              value:
                name: Packing line, per hour
                units:
                  time: hour
                  money: $
                model:
                  type: queue
                  capacity: 40
                  arrivalRate: 10
                  holdingCost: 6
                  lossCost: 50
                  serviceLevels:
                  - name: slow
                    rate: 8
                    cost: 20
                  - name: normal
                    rate: 12
                    cost: 45
                  - name: fast
                    rate: 18
                    cost: 110
                baseline:
                  default: normal
            multiclass-queue:
              summary: 'multiclass-queue: Render server, per minute'
              value:
                name: Render server, per minute
                units:
                  time: minute
                  money: $
                model:
                  type: multiclass-queue
                  capacity: 8
                  classes:
                  - name: web
                    arrivalRate: 1.5
                    holdingCost: 3
                    lossCost: 20
                  - name: batch
                    arrivalRate: 0.5
                    holdingCost: 0.5
                    lossCost: 5
                  serviceLevels:
                  - name: eco
                    rates:
                    - 3
                    - 1
                    cost: 2
                  - name: turbo
                    rates:
                    - 6
                    - 2
                    cost: 14
                baseline:
                  default: turbo
            server-pool:
              summary: 'server-pool: Replicas of a video encoder, per hour'
              value:
                name: Replicas of a video encoder, per hour
                units:
                  time: hour
                  money: $
                model:
                  type: server-pool
                  capacity: 60
                  arrivalRate: 180
                  serviceRate: 60
                  maxServers: 8
                  minServers: 1
                  startupTime: 0.025
                  serverCost: 2
                  holdingCost: 1
                  lossCost: 5
                baseline:
                  servers: 2
                  jobsPerServer: 2
            inventory:
              summary: 'inventory: Spare filters, per week'
              value:
                name: Spare filters, per week
                units:
                  time: week
                  money: $
                model:
                  type: inventory
                  capacity: 200
                  demandRate: 25
                  setupCost: 120
                  unitCost: 18
                  holdingCost: 0.6
                  lostSaleCost: 45
                  backlog: 20
                  backlogCost: 4
                baseline:
                  reorderPoint: 10
                  orderUpTo: 60
            periodic-inventory:
              summary: 'periodic-inventory: Toner cartridges, per week'
              value:
                name: Toner cartridges, per week
                units:
                  time: week
                  money: $
                model:
                  type: periodic-inventory
                  demand:
                    mean: 21
                    variance: 45
                  leadTime: 2
                  shortage: backlog
                  holdingCost: 0.5
                  shortageCost: 9
                  setupCost: 64
                baseline:
                  reorderPoint: 50
                  orderUpTo: 100
            maintenance:
              summary: 'maintenance: Process pump, per month'
              value:
                name: Process pump, per month
                units:
                  time: month
                  money: $
                model:
                  type: maintenance
                  failedCondition: 6
                  wearRate:
                  - 0.25
                  - 0.3
                  - 0.4
                  - 0.5
                  - 0.7
                  - 1
                  runningCost:
                  - 400
                  - 450
                  - 560
                  - 750
                  - 1100
                  - 1700
                  downtimeCost: 30000
                  failureCost: 8000
                  replacement:
                    cost: 14000
                    duration: 0.1
                    durationAfterFailure: 0.4
                  repairs:
                  - name: service
                    improvement: 1
                    cost: 3000
                    duration: 0.02
                    upToCondition: 2
                  - name: overhaul
                    improvement: 3
                    cost: 6000
                    duration: 0.07
                    upToCondition: 4
                baseline:
                  replaceAt: 6
            age-replacement:
              summary: 'age-replacement: Conveyor bearing, per day'
              value:
                name: Conveyor bearing, per day
                units:
                  time: day
                  money: $
                model:
                  type: age-replacement
                  lifetime:
                    failures:
                    - 410
                    - 560
                    - 640
                    - 730
                    - 790
                    - 880
                    - 930
                    - 1020
                    - 1100
                    - 1210
                    - 1340
                    - 1520
                    survivors:
                    - 300
                    - 450
                    - 600
                    - 800
                    - 950
                    - 1150
                  plannedCost: 900
                  failureCost: 6500
                baseline:
                  replaceAt: 1000
            explicit:
              summary: 'explicit: One server, two speeds'
              value:
                name: One server, two speeds
                model:
                  type: explicit
                  time: discrete
                  root: idle
                  states:
                  - name: idle
                    actions:
                    - name: wait
                      cost: 0
                      to:
                        idle: 0.7
                        busy: 0.3
                  - name: busy
                    actions:
                    - name: slow
                      cost: 2
                      to:
                        idle: 0.4
                        busy: 0.6
                    - name: fast
                      cost: 3
                      to:
                        idle: 0.9
                        busy: 0.1
                criterion:
                  type: average
            explicit-baseline:
              summary: 'explicit-baseline: Help desk: the best rule against today''s'
              value:
                name: 'Help desk: the best rule against today''s'
                model:
                  type: explicit
                  states:
                  - name: '0'
                    actions:
                    - name: wait
                      cost: 0
                      to:
                        '0': 0.7
                        '1': 0.3
                  - name: '1'
                    actions:
                    - name: one agent
                      cost: 4
                      to:
                        '0': 0.3
                        '1': 0.4
                        '2': 0.3
                    - name: two agents
                      cost: 10
                      to:
                        '0': 0.6
                        '1': 0.1
                        '2': 0.3
                  - name: '2'
                    actions:
                    - name: one agent
                      cost: 8
                      to:
                        '1': 0.3
                        '2': 0.4
                        '3': 0.3
                    - name: two agents
                      cost: 14
                      to:
                        '1': 0.6
                        '2': 0.1
                        '3': 0.3
                  - name: '3'
                    actions:
                    - name: one agent
                      cost: 24
                      to:
                        '2': 0.3
                        '3': 0.7
                    - name: two agents
                      cost: 30
                      to:
                        '2': 0.6
                        '3': 0.4
                baseline:
                  default: one agent
                  states:
                    '3': two agents
            explicit-discounted:
              summary: 'explicit-discounted: Two kinds of fault, discounted in continuous time'
              value:
                name: Two kinds of fault, discounted in continuous time
                model:
                  type: explicit
                  time: continuous
                  states:
                  - name: running
                    actions:
                    - name: produce
                      reward: 100
                      to:
                        jammed: 0.2
                        overheated: 0.05
                  - name: jammed
                    actions:
                    - name: operator clears
                      reward: 0
                      to:
                        running: 2
                    - name: call engineer
                      reward: -400
                      to:
                        running: 6
                  - name: overheated
                    actions:
                    - name: let it cool
                      reward: 0
                      to:
                        running: 0.25
                    - name: call engineer
                      reward: -400
                      to:
                        running: 3
                criterion:
                  type: discounted
                  rate: 0.05
            explicit-horizon:
              summary: 'explicit-horizon: A hired machine, for the last six weeks of its lease'
              value:
                name: A hired machine, for the last six weeks of its lease
                criterion:
                  type: finite
                  horizon: 6
                model:
                  type: explicit
                  states:
                  - name: good
                    actions:
                    - name: run
                      cost: 0
                      to:
                        good: 0.7
                        worn: 0.2
                        broken: 0.1
                  - name: worn
                    terminal: 15
                    actions:
                    - name: run
                      cost: 10
                      to:
                        worn: 0.8
                        broken: 0.2
                    - name: service
                      cost: 40
                      to:
                        good: 0.9
                        worn: 0.1
                  - name: broken
                    terminal: 60
                    actions:
                    - name: patch
                      cost: 50
                      to:
                        worn: 1
                    - name: rebuild
                      cost: 85
                      to:
                        good: 1
            limits:
              summary: 'limits: Toner cartridges at a fill rate of 98%, per week'
              value:
                name: Toner cartridges at a fill rate of 98%, per week
                units:
                  time: week
                  money: $
                model:
                  type: periodic-inventory
                  demand:
                    mean: 6
                  leadTime: 1
                  shortage: backlog
                  holdingCost: 1
                  setupCost: 20
                constraints:
                - measure: fillRate
                  atLeast: 0.98
            matrices:
              summary: 'matrices: Forest of three ages: wait (0) or cut (1)'
              value:
                name: 'Forest of three ages: wait (0) or cut (1)'
                model:
                  type: matrices
                  P:
                  - - - 0.1
                      - 0.9
                      - 0
                    - - 0.1
                      - 0
                      - 0.9
                    - - 0.1
                      - 0
                      - 0.9
                  - - - 1
                      - 0
                      - 0
                    - - 1
                      - 0
                      - 0
                    - - 1
                      - 0
                      - 0
                  R:
                  - - 0
                    - 0
                  - - 0
                    - 1
                  - - 4
                    - 2
                criterion:
                  type: discounted
                  factor: 0.9
            program:
              summary: 'program: A shop''s shelf, per day'
              value:
                name: A shop's shelf, per day
                units:
                  time: day
                  money: $
                model:
                  type: program
                  source: |
                    # A shop's order is on the shelf before it opens.
                    shelf = parameter(30)
                    demand = parameter(4.5)  # Mean sales in a day.

                    stock = state(0, shelf)

                    order = decide(0, shelf - stock)
                    cost(25 if order > 0 else 0, "deliveries")
                    stock += order

                    wanted = poisson(demand)
                    cost(9 * max(0, wanted - stock), "lost sales")
                    stock = max(0, stock - wanted)
                    cost(0.5 * stock, "holding")
                  parameters:
                    demand: 4.5
                baseline:
                  decisions:
                    order: shelf - stock if stock < 10 else 0
            queue-call-centre:
              summary: 'queue-call-centre: Call centre staffing, per hour'
              value:
                name: Call centre staffing, per hour
                units:
                  time: hour
                  money: $
                model:
                  type: queue
                  capacity: 60
                  arrivalRate: 90
                  holdingCost: 5
                  lossCost: 8
                  abandonmentRate: 20
                  abandonmentCost: 15
                  admissionControl: true
                  serviceLevels:
                  - name: 8 agents
                    servers: 8
                    rate: 10
                    cost: 240
                  - name: 11 agents
                    servers: 11
                    rate: 10
                    cost: 380
                baseline:
                  default: 11 agents/admit
            queue-pricing:
              summary: 'queue-pricing: Print shop pricing, per day'
              value:
                name: Print shop pricing, per day
                units:
                  time: day
                  money: $
                model:
                  type: queue
                  capacity: 30
                  holdingCost: 4
                  holdingCostExponent: 1.5
                  batchSizes:
                  - size: 1
                    probability: 0.8
                  - size: 3
                    probability: 0.2
                  serviceLevels:
                  - name: press
                    rate: 12
                    cost: 150
                  priceLevels:
                  - name: offer
                    price: 40
                    arrivalRate: 10
                  - name: list
                    price: 50
                    arrivalRate: 7
                  - name: rush
                    price: 70
                    arrivalRate: 3
                baseline:
                  default: press/list
            what-if:
              summary: 'what-if: Packing line if orders change, per hour'
              value:
                name: Packing line if orders change, per hour
                units:
                  time: hour
                  money: $
                model:
                  type: queue
                  capacity: 40
                  arrivalRate: 10
                  holdingCost: 6
                  lossCost: 50
                  serviceLevels:
                  - name: slow
                    rate: 8
                    cost: 20
                  - name: normal
                    rate: 12
                    cost: 45
                  - name: fast
                    rate: 18
                    cost: 110
                vary:
                  parameter: /model/arrivalRate
                  from: 6
                  to: 14
                  steps: 5
        text/csv:
          schema:
            type: string
            description: One transition a row, in the columns state, action, next, probability or rate, and cost
              or reward.
          example: |
            state,action,next,probability,cost
            idle,wait,idle,0.7,0
            idle,wait,busy,0.3,0
            busy,slow,idle,0.4,2
            busy,slow,busy,0.6,2
            busy,fast,idle,0.9,3
            busy,fast,busy,0.1,3
        application/vnd.openxmlformats-officedocument.spreadsheetml.sheet:
          schema:
            type: string
            format: binary
            description: A workbook with the same columns.
        multipart/form-data:
          schema:
            $ref: '#/components/schemas/ModelForm'
        text/x-python:
          schema:
            type: string
            description: A program's source alone, with the criterion in the query string. Any text type will do.
  responses:
    Unreadable:
      description: The body is not JSON, CSV or a workbook, or a parameter is malformed.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Invalid:
      description: The request was read but is wrong. `errors` lists up to 50 faults.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    TooLarge:
      description: The request is past a limit, which the problem names.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    NotFound:
      description: You have no such job.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Busy:
      description: The queue is full, other models are using the memory, or too many files are in transit.
      headers:
        Retry-After:
          description: Seconds to wait before trying again.
          schema:
            type: integer
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
    Problem:
      description: Any other problem, such as 401 without a valid token or 503 while the database is down.
      content:
        application/problem+json:
          schema:
            $ref: '#/components/schemas/Problem'
  schemas:
    Request:
      type: object
      description: A model, and what to find for it. Fields come in any order, and an unknown or repeated one is
        an error.
      required:
      - model
      not:
        $ref: '#/components/schemas/ModelForm'
      additionalProperties: false
      properties:
        name:
          type: string
          description: A label for the job.
        model:
          description: The model, written out, as arrays, or as a template's parameters. Its `type` says which.
          oneOf:
          - $ref: '#/components/schemas/ExplicitModel'
          - $ref: '#/components/schemas/MatricesModel'
          - $ref: '#/components/schemas/QueueModel'
          - $ref: '#/components/schemas/MulticlassQueueModel'
          - $ref: '#/components/schemas/ServerPoolModel'
          - $ref: '#/components/schemas/InventoryModel'
          - $ref: '#/components/schemas/PeriodicInventoryModel'
          - $ref: '#/components/schemas/MaintenanceModel'
          - $ref: '#/components/schemas/AgeReplacementModel'
          - $ref: '#/components/schemas/ProgramModel'
        criterion:
          $ref: '#/components/schemas/Criterion'
        options:
          $ref: '#/components/schemas/Options'
        baseline:
          $ref: '#/components/schemas/Policy'
          description: The policy in use today, to compare the optimum with. It must give an action wherever there
            is a choice.
        constraints:
          type: array
          maxItems: 8
          description: Limits that long-run measures must meet, under the average criterion.
          items:
            $ref: '#/components/schemas/Limit'
        vary:
          $ref: '#/components/schemas/Variation'
        units:
          $ref: '#/components/schemas/Units'
        replay:
          $ref: '#/components/schemas/ReplayRequest'
        simulate:
          $ref: '#/components/schemas/Simulate'
    Limit:
      type: object
      description: A limit on one measure. Give `atMost` or `atLeast`.
      required:
      - measure
      additionalProperties: false
      properties:
        measure:
          type: string
          description: A template's measure, such as `fillRate` or `costs.holding`, or a name in an explicit model's
            `amounts`.
        atMost:
          type: number
          description: The most that it may be.
        atLeast:
          type: number
          description: The least that it may be.
    Variation:
      type: object
      description: What if one number were different. Give `values`, or `from`, `to` and `steps`.
      required:
      - parameter
      additionalProperties: false
      properties:
        parameter:
          type: string
          description: A JSON pointer to a number of a template, the criterion or a limit, such as `/model/arrivalRate`.
        values:
          type: array
          maxItems: 200
          items:
            type: number
          description: The values to solve at.
        from:
          type: number
          description: The first value.
        to:
          type: number
          description: The last value.
        steps:
          type: integer
          minimum: 2
          maximum: 200
          description: How many evenly spaced values, both ends included. It is 11 unless set.
    Units:
      type: object
      description: The names of the model's units, for the report. They change no number.
      additionalProperties: false
      properties:
        time:
          type: string
          maxLength: 40
          description: One step or unit of time, such as `week`.
        money:
          type: string
          maxLength: 40
          description: The unit of costs and rewards, such as `EUR`.
    Criterion:
      type: object
      description: What to optimise. It is the long-run average unless set.
      additionalProperties: false
      properties:
        type:
          type: string
          enum:
          - average
          - discounted
          - total
          - finite
          description: The long-run average per step or per unit time, the discounted total, the undiscounted total
            until nothing more is collected, or the total over `horizon` steps.
        horizon:
          type: integer
          minimum: 1
          maximum: 1000000
          description: The number of steps, in discrete time. It implies the type `finite`.
        factor:
          type: number
          minimum: 0
          maximum: 1
          description: In discrete time, what one step later is worth now, such as 0.95. It may be 1 only with a
            horizon.
        rate:
          type: number
          exclusiveMinimum: 0
          description: When discounted in continuous time, the discount rate per unit time, such as 0.05.
    Options:
      type: object
      description: Choices of how to solve, which never change an optimum.
      additionalProperties: false
      properties:
        timeLimitSeconds:
          type: number
          exclusiveMinimum: 0
          description: The job fails if the solve takes longer, and reports the bounds that it reached.
        method:
          type: string
          enum:
          - auto
          - skip-free
          - general
          description: '`auto`, the default, uses the skip-free engine wherever it applies, and otherwise the general
            one. `skip-free` refuses a model that is not. `general` never uses the tree.'
        initialPolicy:
          $ref: '#/components/schemas/Policy'
          description: A policy to start from. It may leave states out.
        rootRule:
          type: string
          enum:
          - average-cost
          - first-return
          - optimality-equation
          default: average-cost
          description: How a pass picks the root's action. All three rules reach the same optimum.
        approximate:
          type: boolean
          default: false
          description: Where no exact model fits, allows a rule that is tuned by simulation. Such a result has no
            certificate.
        actionValues:
          type: boolean
          description: Gives each row of the states the value of every action. Not under limits.
    Policy:
      description: 'An action for each state: a list of runs, as `result.policy` returns them, or an object with
        a default, runs and exceptions, or a template''s rule, as `result.rule` returns it.'
      if:
        type: array
      then:
        type: array
        items:
          $ref: '#/components/schemas/PolicyRun'
      else:
        $ref: '#/components/schemas/PolicyParts'
      properties:
        actions:
          type: array
          items: {}
          description: 'In place of the other fields: each state''s action in order, by name or, for matrices, by
            its number from 0. The bare list is a policy too.'
    PolicyParts:
      type: object
      description: Each part may be absent. An entry in `states` outranks a run, and a run outranks the default.
        A rule stands alone, under `rule` or as its own fields.
      properties:
        default:
          type: string
          description: The action wherever no other is given.
        states:
          type: object
          description: Actions by state name.
          additionalProperties:
            type: string
            description: The state's action.
        runs:
          type: array
          description: Ranges of states that take one action.
          items:
            $ref: '#/components/schemas/PolicyRun'
        rule:
          type: object
          additionalProperties: true
          description: A template's rule, such as `reorderPoint` and `orderUpTo`.
        job:
          type: string
          description: By itself, the id of an earlier job whose policy is the baseline.
        policy:
          type: string
          enum:
          - optimal
          - advice
          description: With `job`, which of its policies. By default the optimum, or the advice where that randomises
            or is approximate.
        decisions:
          type: object
          description: For a program, a formula of the state and the parameters for each decision, by its name.
            It must give an available value in every state that takes the decision.
          additionalProperties:
            type: string
            description: Such as `3 if jobs > 4 else 1`.
    Name:
      type:
      - string
      - number
      description: The name of a state or an action. A number is read as its text.
    PolicyRun:
      type: object
      description: Neighbouring states, in the model's order, that take one action.
      required:
      - action
      additionalProperties: false
      properties:
        from:
          $ref: '#/components/schemas/Name'
          description: The first state. Without it the run starts at the model's first.
        to:
          $ref: '#/components/schemas/Name'
          description: The last state. Without it the run lasts until the next one starts.
        action:
          $ref: '#/components/schemas/Name'
          description: The action's name.
    ExplicitModel:
      type: object
      title: Explicit model
      description: Every state with its actions. Any finite model will do. It is solved fastest if it is skip-free
        on a tree, where each move goes to the state's parent or to one of its descendants. The service looks for
        that tree.
      required:
      - states
      additionalProperties: false
      properties:
        type:
          type: string
          enum:
          - explicit
          default: explicit
          description: The form of the model.
        time:
          type: string
          enum:
          - discrete
          - continuous
          default: discrete
          description: Whether `to` holds probabilities per step or rates per unit time.
        root:
          $ref: '#/components/schemas/Name'
          description: Claims that the model is skip-free with this state at the top of its tree. It is refused
            if it is not.
        referenceState:
          $ref: '#/components/schemas/Name'
          description: The state that results are reported from. It is the root if one is given, and otherwise the
            first.
        states:
          type: array
          minItems: 1
          description: The states. Results come back in this order.
          items:
            $ref: '#/components/schemas/State'
    State:
      type: object
      description: A state and what can be done in it.
      required:
      - name
      - actions
      additionalProperties: false
      properties:
        name:
          $ref: '#/components/schemas/Name'
          description: Unique in the model.
        terminal:
          type: number
          description: The cost or reward due here at the end of a finite horizon. It is 0 unless set.
        actions:
          type: array
          minItems: 1
          description: The choices in this state. They may differ between states.
          items:
            $ref: '#/components/schemas/Action'
    Action:
      type: object
      description: One choice. A model has `cost` throughout or `reward` throughout.
      required:
      - name
      - to
      additionalProperties: false
      properties:
        name:
          $ref: '#/components/schemas/Name'
          description: Unique in its state.
        cost:
          type: number
          description: Per step or per unit time, to be minimised. Infinity drops the action.
        reward:
          type: number
          description: Per step or per unit time, to be maximised. Minus infinity drops the action.
        duration:
          type: number
          exclusiveMinimum: 0
          description: In discrete time, the time until the next decision, for which the cost is the whole amount.
            It is 1 unless set.
        amounts:
          type: object
          description: Further quantities by name, counted like the cost. They appear in `result.measures`, and
            can be limited.
          additionalProperties:
            type: number
            description: The action's amount.
        to:
          type: object
          description: Moves, by the name of the next state. Probabilities sum to 1; a sum within 0.005 of it is
            rescaled with a warning. Rates have no sum to meet, and there may be none.
          additionalProperties:
            type: number
            minimum: 0
            description: The move's probability or rate.
    MatricesModel:
      type: object
      title: MDP Toolbox arrays
      description: Arrays as the MDP Toolbox has them, in discrete time. States and actions are named from "0".
      required:
      - type
      - P
      - R
      additionalProperties: false
      properties:
        type:
          type: string
          enum:
          - matrices
          description: The form of the model.
        time:
          type: string
          enum:
          - discrete
          default: discrete
          description: The arrays hold probabilities per step.
        P:
          type: array
          description: Probabilities, as `P[action][state][next]`. A row of zeros means that the action is not available
            there.
          items:
            type: array
            items:
              type: array
              items:
                type: number
                minimum: 0
        R:
          type: array
          description: Rewards, as `R[state][action]`, `R[state]` or `R[action][state][next]`.
          items: {}
        duration:
          type: array
          description: The time until the next decision, as `[state][action]` or `[state]`. It is 1 unless set.
          items: {}
        amounts:
          type: object
          description: Further quantities by name, counted like the reward. They appear in `result.measures`, and
            can be limited.
          additionalProperties:
            type: array
            items: {}
            description: As `[state][action]` or `[state]`.
        terminal:
          type: array
          items:
            type: number
          description: The reward due in each state at the end of a finite horizon.
        root:
          $ref: '#/components/schemas/Name'
          description: Claims that the model is skip-free with this state at the top of its tree. It is refused
            if it is not.
        referenceState:
          $ref: '#/components/schemas/Name'
          description: The state that results are reported from. It is the root if one is given, and otherwise the
            first.
        order:
          type: string
          enum:
          - action-state-next
          - state-action-next
          description: The order of the indices of `P`, and of any other array of three. The first is the MDP Toolbox's,
            and is taken unless this is set. The second is QuantEcon's.
        stateNames:
          type: array
          items:
            type: string
          description: A name for each state in order.
        actionNames:
          type: array
          items:
            type: string
          description: A name for each action in order.
    ModelForm:
      type: object
      description: A model as a file. Any further field counts as a query parameter.
      required:
      - file
      properties:
        file:
          type: string
          format: binary
          description: A CSV table, an .xlsx workbook or a JSON request.
        amounts:
          type: string
          format: binary
          description: Costs or rewards as a second table, if `file` has only the moves.
        request:
          type: string
          examples:
          - ''
          description: For a table, the rest of the request as JSON, such as its `baseline` or `constraints`. Up
            to 1 MB.
        arrivals:
          type: string
          format: binary
          description: For a queue or a server pool, a log to simulate. A table, a server's log or a list, with
            a line for each arrival.
        records:
          type: string
          format: binary
          description: For maintenance, a table of unit, date or time, and condition, to fit the rates of wear to.
        timeColumn:
          type: string
          examples:
          - ''
          description: The title of the times in `arrivals` or `records`, or their key in JSON lines.
        unitColumn:
          type: string
          examples:
          - ''
          description: The title of the units in `records`.
        conditionColumn:
          type: string
          examples:
          - ''
          description: The title of the conditions in `records`.
        timesIn:
          type: string
          examples:
          - ''
          description: The unit of times that are plain numbers, such as `ms`. By default the title's, or Unix time,
            or the model's.
        dateOrder:
          type: string
          examples:
          - ''
          description: '`dmy` or `mdy`: how to read 01/02/2025, where the file leaves it open.'
    OneFileForm:
      type: object
      description: A model as one file.
      required:
      - file
      properties:
        file:
          type: string
          format: binary
          description: A CSV table, an .xlsx workbook or a JSON request.
        request:
          type: string
          examples:
          - ''
          description: For a table, the rest of the request as JSON, such as its `baseline` or `constraints`. Up
            to 1 MB.
    QueueModel:
      title: Queue
      description: How fast to serve at each queue length, and optionally what to charge and when to turn jobs away.
        Time is continuous, in any one unit. Arrivals are Poisson and service times exponential.
      type: object
      properties:
        type:
          type: string
          enum:
          - queue
          description: Selects this template.
        capacity:
          type: integer
          minimum: 1
          maximum: 1000000000000000
          title: Room for jobs
          description: The most jobs in the system, waiting or in service. The states are "0" to this number.
        arrivalRate:
          type: number
          minimum: 0
          title: Arrival rate
          description: Arrivals per unit time, at random. Give either this or priceLevels.
        holdingCost:
          type: number
          minimum: 0
          title: Holding cost
          description: Cost per job in the system per unit time. Required, unless waiting or loss is limited.
        lossCost:
          type: number
          minimum: 0
          title: Cost per lost job
          description: Cost per job that finds no room or is rejected.
          default: 0.0
        serviceLevels:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 100
                title: Name
                description: The name of the action.
              rate:
                type: number
                minimum: 0
                title: Rate
                description: Jobs that one busy server finishes per unit time. At 0, every job is waiting.
              cost:
                type: number
                minimum: 0
                title: Cost
                description: Cost per unit time at this level, for all servers together.
                default: 0.0
              servers:
                type: integer
                minimum: 1
                maximum: 1000000000000000
                title: Servers
                description: Servers on duty at this level. By default, the model's servers.
            required:
            - name
            - rate
            additionalProperties: false
          minItems: 1
          maxItems: 10000
          title: Service levels
          description: The speeds or staffing levels to choose from. Changing level is free and immediate.
        servers:
          type: integer
          minimum: 1
          maximum: 1000000000000000
          title: Servers
          description: Identical servers, each of which takes one job at a time.
          default: 1
        freeWhenEmpty:
          type: boolean
          title: Free when empty
          description: Waives the service level's cost while there is no job in the system.
          default: false
        holdingCostExponent:
          type: number
          exclusiveMinimum: 0
          title: Holding cost exponent
          description: Makes the holding cost per unit time holdingCost × jobs to this power. Above 1, long queues
            hurt more.
          default: 1.0
        batchSizes:
          type: array
          items:
            type: object
            properties:
              size:
                type: integer
                minimum: 1
                maximum: 1000000000000000
                title: Size
                description: Jobs in the batch.
              probability:
                type: number
                minimum: 0
                maximum: 1
                title: Probability
                description: The share of batches that have this size.
            required:
            - size
            - probability
            additionalProperties: false
          minItems: 1
          maxItems: 10000
          title: Batch sizes
          description: Makes each arrival a batch of jobs, so that the arrival rate counts batches. As many jobs
            as fit join, and the rest are lost. The probabilities must sum to 1; a sum within 0.005 of it is rescaled.
            By default jobs come singly.
        abandonmentRate:
          type: number
          minimum: 0
          title: Abandonment rate
          description: 'The rate per unit time at which each waiting job gives up: 1 / mean patience. Jobs in service
            stay.'
          default: 0.0
        abandonmentCost:
          type: number
          minimum: 0
          title: Abandonment cost
          description: Cost per job that gives up.
          default: 0.0
        admissionControl:
          type: boolean
          title: Admission control
          description: Lets the policy reject arrivals, at lossCost a job. Actions then end in "/admit" or "/reject".
          default: false
        priceLevels:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 100
                title: Name
                description: Follows the service level in an action's name, as in "fast/peak".
              price:
                type: number
                minimum: 0
                title: Price
                description: Revenue per job that joins. It counts as a negative cost.
              arrivalRate:
                type: number
                minimum: 0
                title: Arrival rate
                description: Arrivals per unit time at this price.
            required:
            - name
            - price
            - arrivalRate
            additionalProperties: false
          minItems: 1
          maxItems: 10000
          title: Price levels
          description: Prices to choose from, each with the arrival rate that it brings. Give either this or arrivalRate.
      required:
      - type
      - capacity
      - serviceLevels
      additionalProperties: false
    MulticlassQueueModel:
      title: Multi-class queue
      description: How fast to serve, given the classes of all the jobs present. One server always works on the
        newest job, and a job that is pre-empted resumes later. A state lists its jobs' classes, the one in service
        first, as in "web,batch,web", or is "empty". Time is continuous, in any one unit.
      type: object
      properties:
        type:
          type: string
          enum:
          - multiclass-queue
          description: Selects this template.
        capacity:
          type: integer
          minimum: 1
          maximum: 1000000000000000
          title: Room for jobs
          description: The most jobs in the system, of all classes together. With K classes there are 1 + K + …
            + K^capacity states. With one class it can be 1,000 at most.
        classes:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 100
                title: Name
                description: Appears in the names of states. It has no comma and is not "empty".
              arrivalRate:
                type: number
                minimum: 0
                title: Arrival rate
                description: Arrivals of this class per unit time, at random.
              holdingCost:
                type: number
                minimum: 0
                title: Holding cost
                description: Cost per job of this class in the system per unit time. Required, unless waiting or
                  loss is limited.
              lossCost:
                type: number
                minimum: 0
                title: Loss cost
                description: Cost per job of this class that finds no room.
                default: 0.0
              batchSizes:
                type: array
                items:
                  type: object
                  properties:
                    size:
                      type: integer
                      minimum: 1
                      maximum: 1000000000000000
                      title: Size
                      description: Jobs in the batch.
                    probability:
                      type: number
                      minimum: 0
                      maximum: 1
                      title: Probability
                      description: The share of batches that have this size.
                  required:
                  - size
                  - probability
                  additionalProperties: false
                minItems: 1
                maxItems: 10000
                title: Batch sizes
                description: Makes each arrival a batch of jobs, so that the arrival rate counts batches. As many
                  jobs as fit join, and the rest are lost. The probabilities must sum to 1; a sum within 0.005 of
                  it is rescaled. By default jobs come singly.
            required:
            - name
            - arrivalRate
            additionalProperties: false
          minItems: 1
          maxItems: 10000
          title: Classes
          description: The kinds of job.
        serviceLevels:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 100
                title: Name
                description: The name of the action.
              rates:
                type: array
                items:
                  type: number
                  minimum: 0
                minItems: 1
                maxItems: 10000
                title: Rates
                description: Jobs finished per unit time while one of each class is in service, in the order of
                  the classes.
              cost:
                type: number
                minimum: 0
                title: Cost
                description: Cost per unit time at this level, also when the system is empty.
                default: 0.0
            required:
            - name
            - rates
            additionalProperties: false
          minItems: 1
          maxItems: 10000
          title: Service levels
          description: The speeds to choose from. Changing level is free and immediate.
      required:
      - type
      - capacity
      - classes
      - serviceLevels
      additionalProperties: false
    ServerPoolModel:
      title: Server pool
      description: 'When to start and stop servers, machines or replicas that take time to come up. A state is the
        jobs present and the servers running, as in "12/3". An action is the number of servers to aim at: any beyond
        it stop at once, and any missing are starting. Time is continuous, in any one unit.'
      type: object
      properties:
        type:
          type: string
          enum:
          - server-pool
          description: Selects this template.
        capacity:
          type: integer
          minimum: 1
          maximum: 1000000000000000
          title: Room for jobs
          description: The most jobs in the system, waiting or in service.
        arrivalRate:
          type: number
          exclusiveMinimum: 0
          title: Arrival rate
          description: Arrivals per unit time, at random.
        serviceRate:
          type: number
          exclusiveMinimum: 0
          title: Service rate
          description: Jobs that one busy server finishes per unit time.
        maxServers:
          type: integer
          minimum: 1
          maximum: 1000000
          title: Most servers
          description: The most servers, running or starting.
        minServers:
          type: integer
          minimum: 0
          maximum: 1000000
          title: Fewest servers
          description: Servers that are never stopped.
          default: 0
        startupTime:
          oneOf:
          - type: number
            exclusiveMinimum: 0
            title: Random, with this mean
          - type: object
            properties:
              fixed:
                type: number
                exclusiveMinimum: 0
                title: Time for each start
                description: The time that every start takes. The answer is then simulated, and needs options.approximate.
            required:
            - fixed
            additionalProperties: false
            title: The same every time
          title: Start-up time
          description: 'The mean time from starting a server until it can work, or {"fixed": time} if every start
            takes the same. For servers that work at once, use the queue template.'
        serverCost:
          type: number
          minimum: 0
          title: Server cost
          description: Cost per server per unit time, running or starting.
        startCost:
          type: number
          minimum: 0
          title: Start cost
          description: Cost each time a server comes up.
          default: 0.0
        holdingCost:
          type: number
          minimum: 0
          title: Holding cost
          description: Cost per job in the system per unit time. Required, unless waiting or loss is limited.
        lossCost:
          type: number
          minimum: 0
          title: Cost per lost job
          description: Cost per job that finds no room.
          default: 0.0
      required:
      - type
      - capacity
      - arrivalRate
      - serviceRate
      - maxServers
      - startupTime
      - serverCost
      additionalProperties: false
    InventoryModel:
      title: Inventory
      description: When to reorder one item, and up to what level. Demand is Poisson, one unit at a time. A state
        is the stock before ordering, from -backlog to capacity, which with a lead time includes what is on order.
        The actions are "wait" and "order up to N". Time is continuous, in any one unit.
      type: object
      properties:
        type:
          type: string
          enum:
          - inventory
          description: Selects this template.
        capacity:
          type: integer
          minimum: 1
          maximum: 1000000000000000
          title: Capacity
          description: The most units that can be in stock. With a lead time, those on order count too.
        demandRate:
          type: number
          exclusiveMinimum: 0
          title: Demand rate
          description: Units demanded per unit time, one at a time and at random.
        leadTime:
          type: number
          minimum: 0
          title: Lead time
          description: The fixed time from placing an order until it arrives. Above 0, every shortage waits, at
            backlogCost.
          default: 0.0
        setupCost:
          type: number
          minimum: 0
          title: Cost per order
          description: Cost per order, whatever its size.
        unitCost:
          type: number
          minimum: 0
          title: Unit cost
          description: Cost per unit ordered.
          default: 0.0
        holdingCost:
          type: number
          minimum: 0
          title: Holding cost
          description: Cost per unit in stock per unit time.
        lostSaleCost:
          type: number
          minimum: 0
          title: Lost sale cost
          description: Cost per unit of demand that finds no stock and no room in the backlog. Count the whole selling
            price, since a lost sale saves unitCost. Required, unless there is a lead time or service is limited.
        backlog:
          type: integer
          minimum: 0
          maximum: 1000000000000000
          title: Largest backlog
          description: The most units of demand that can wait for the next order. They count as negative stock.
            With a lead time, the most that can wait beyond what is on order.
          default: 0
        backlogCost:
          type: number
          minimum: 0
          title: Backlog cost
          description: Cost per unit in the backlog per unit time. Required with a backlog or a lead time, unless
            service is limited.
        keepRules:
          type: array
          items:
            type: object
            properties:
              reorderPoint:
                type: integer
                minimum: -1000000000000000
                maximum: 1000000000000000
                title: Reorder point
                description: The rule orders when stock, less what is owed and plus what is on order, is at or below
                  this many units.
              orderUpTo:
                type: integer
                minimum: -1000000000000000
                maximum: 1000000000000000
                title: Order up to
                description: The same stock just after the rule's order.
            required:
            - reorderPoint
            - orderUpTo
            additionalProperties: false
          minItems: 0
          maxItems: 10000
          title: Keep rules
          description: Rules whose orders the model keeps although they cannot be optimal, for use in a download
            of it. A baseline needs none. It never changes the optimal cost.
      required:
      - type
      - capacity
      - demandRate
      - setupCost
      - holdingCost
      additionalProperties: false
    PeriodicInventoryModel:
      title: Periodic inventory
      description: How much of one item to order each period. In a period you order, receive what was ordered leadTime
        periods ago, meet demand, and pay for what is left or short. The service sizes the states. A state is the
        stock on hand and on order, less what is owed; with lost sales and a lead time it lists the stock on hand
        and each order on its way, as in "3/5/0". Time is discrete.
      type: object
      properties:
        type:
          type: string
          enum:
          - periodic-inventory
          description: Selects this template.
        demand:
          type: object
          properties:
            mean:
              type: number
              minimum: 0
              title: Mean
              description: Mean units a period. By itself, demand is Poisson.
            variance:
              type: number
              minimum: 0
              title: Variance
              description: Goes with the mean, and is at least as great. Demand is then negative binomial.
            standardDeviation:
              type: number
              minimum: 0
              maximum: 1000000000000000
              title: Standard deviation
              description: Goes with the mean, in place of the variance. Demand that is steadier than Poisson is
                then bell-shaped.
            probabilities:
              type: array
              items:
                type: number
                minimum: 0
                maximum: 1
              minItems: 1
              title: Probabilities
              description: The probabilities of a demand of 0, 1, 2 and so on, or of the quantities. They must sum
                to 1; a sum within 0.005 of it is rescaled.
            quantities:
              type: array
              items:
                type: number
                minimum: 0
                maximum: 1000000000000000
              minItems: 1
              title: Quantities
              description: 'Goes with the probabilities: the demand that each one is for.'
            history:
              type: array
              items:
                type:
                - number
                - 'null'
                minimum: 0
                maximum: 1000000000000000
              minItems: 1
              title: Sales history
              description: Units demanded in past periods, oldest first and zeros included, with null for a period
                that was not observed. Without a forecast, each is taken as equally likely.
            forecast:
              type: string
              enum:
              - none
              - auto
              title: Forecast
              description: Goes with the history. With auto, demand is forecast from its level, trend and season.
                A season needs the period.
              default: none
            pool:
              type: object
              properties:
                period:
                  type: string
                  enum:
                  - day
                  - week
                  - month
                  title: Period
                  description: That of the histories. An item with another uses no pool.
                byAge:
                  type: array
                  items:
                    type: object
                    properties:
                      weights:
                        type: array
                        items:
                          type: number
                          minimum: 0
                          maximum: 1
                        minItems: 1
                        title: Weights
                        description: The prior weight of each smoothing method.
                      season:
                        type: array
                        items:
                          type: number
                          minimum: 0.0
                          maximum: 1000.0
                        minItems: 1
                        title: Season
                        description: The seasonal factors that the items share, from the next period on.
                      chance:
                        type: number
                        minimum: 0
                        maximum: 1
                        title: Chance
                        description: Of a sale in a period, among the intermittent items.
                      strength:
                        type: number
                        minimum: 0.0
                        maximum: 1000.0
                        title: Strength
                        description: How many periods of an item's own that chance is worth.
                      dispersion:
                        type: number
                        minimum: 0.0
                        maximum: 1000.0
                        title: Dispersion
                        description: Multiplies the variance that is assumed of a short history.
                      drift:
                        type: number
                        minimum: 0.0
                        maximum: 1000.0
                        title: Drift
                        description: The ratio of the intermittent items' latest sales to their forecasts.
                    required:
                    - chance
                    - strength
                    - dispersion
                    - drift
                    additionalProperties: false
                  minItems: 1
                  maxItems: 10000
                  title: By age
                  description: The pool as it is now, as it was one period ago, and so on. Each is from earlier
                    periods alone.
              required:
              - byAge
              additionalProperties: false
              title: Pool
              description: What the forecast borrows from other items. A batch fills it in, so leave it out.
          required: []
          additionalProperties: false
          title: Demand
          description: The demand of one period. Give a mean, with or without a variance or a standard deviation,
            or else probabilities, or else a history.
        period:
          type: string
          enum:
          - day
          - week
          - month
          title: Period
          description: How long a period is. Yearly costs need it.
        leadTime:
          type: integer
          minimum: 0
          maximum: 1000
          title: Lead time
          description: Periods until an order arrives. At 0 it arrives before that period's demand.
          default: 0
        shortage:
          type: string
          enum:
          - backlog
          - lost
          title: Unmet demand
          description: Whether demand that finds no stock waits in a backlog or is lost.
        holdingCost:
          type: number
          minimum: 0
          title: Holding cost
          description: Cost per unit left at the end of a period. Give this, or one of the two yearly costs.
        holdingCostPerYear:
          type: number
          minimum: 0
          title: Holding cost per year
          description: Cost of keeping a unit for a year of 365 days, 52 weeks or 12 months.
        holdingRatePerYear:
          type: number
          minimum: 0.0
          maximum: 2.0
          title: Holding rate per year
          description: The same as a share of unitCost, such as 0.2 for 20%.
        shortageCost:
          type: number
          minimum: 0
          title: Shortage cost
          description: Cost per unit owed at the end of a period, or per sale lost. For a lost sale count the whole
            selling price, since it saves unitCost. Required, unless fillRate, lossProbability or meanBacklog is
            limited.
        setupCost:
          type: number
          minimum: 0
          title: Cost per order
          description: Cost per order, whatever its size.
          default: 0.0
        unitCost:
          type: number
          minimum: 0
          title: Unit cost
          description: Cost per unit ordered.
          default: 0.0
        capacity:
          type: integer
          minimum: 1
          maximum: 1000000000000000
          title: Capacity
          description: The highest stock, on hand and on order less what is owed. Give it only if it is a real limit.
        minOrder:
          type: number
          minimum: 0
          maximum: 1000000000000000
          title: Smallest order
          description: The fewest units in one order.
        maxOrder:
          type: integer
          minimum: 1
          maximum: 1000000000000000
          title: Largest order
          description: The most units in one order.
        packSize:
          type: integer
          minimum: 1
          maximum: 1000000
          title: Pack size
          description: Orders are whole packs of this many units.
          default: 1
        stock:
          type: object
          properties:
            onHand:
              type: number
              minimum: 0
              maximum: 1000000000000000
              title: On hand
              description: Units on the shelf.
              default: 0.0
            onOrder:
              type: number
              minimum: 0
              maximum: 1000000000000000
              title: On order
              description: Units ordered and not yet received.
              default: 0.0
            owed:
              type: number
              minimum: 0
              maximum: 1000000000000000
              title: Owed
              description: Units that customers are waiting for.
              default: 0.0
          required: []
          additionalProperties: false
          title: Stock today
          description: Today's stock. With it, the advice says what to order now.
      required:
      - type
      - demand
      - shortage
      additionalProperties: false
    MaintenanceModel:
      title: Maintenance
      description: When to repair or replace a machine, and how. Its condition is always known, or seen at inspections,
        and worsens one step at a time while it runs, unless it fails suddenly. It is down during any work, and
        a failed machine cannot run. Time is continuous, in any one unit, and all durations are exponential.
      type: object
      properties:
        type:
          type: string
          enum:
          - maintenance
          description: Selects this template.
        failedCondition:
          type: integer
          minimum: 1
          maximum: 1000000000000000
          title: Failed condition
          description: The condition at which the machine has failed. The states are "0", as new, to this number.
        wearRate:
          oneOf:
          - type: number
            exclusiveMinimum: 0
          - type: array
            items:
              type: number
              exclusiveMinimum: 0
            minItems: 1
          title: Wear rate
          description: 'Steps to the next worse condition per unit of running time: 1 / the mean stay in a condition.
            One number, or a list with one for each condition from 0 to failedCondition - 1. Give this or records.'
        records:
          type: array
          items:
            type: object
            properties:
              unit:
                type: string
                minLength: 1
                maxLength: 100
                title: Unit
                description: The machine that was inspected.
              time:
                type: number
                minimum: -1.0E+15
                maximum: 1.0E+15
                title: Time
                description: When, in the model's unit of time.
              condition:
                type: integer
                minimum: 0
                maximum: 1000000000000000
                title: Condition
                description: What was seen.
            required:
            - unit
            - time
            - condition
            additionalProperties: false
          minItems: 1
          title: Records of inspections
          description: Conditions seen at inspections, in any order, to which the rates of wear are fitted. A step
            that improves is work, and is left out.
        suddenFailureRate:
          oneOf:
          - type: number
            minimum: 0
          - type: array
            items:
              type: number
              minimum: 0
            minItems: 1
          title: Sudden failure rate
          description: Failures per unit of running time that skip the worse conditions. One number, or a list with
            one for each condition from 0 to failedCondition - 1. By default there are none.
        runningCost:
          oneOf:
          - type: number
            minimum: 0
          - type: array
            items:
              type: number
              minimum: 0
            minItems: 1
          title: Running cost
          description: Cost per unit of running time. One number, or a list with one for each condition from 0 to
            failedCondition - 1.
        runningCostIncrease:
          type: number
          minimum: 0
          title: Running cost increase
          description: Added to the cost per unit of running time for each step of wear.
          default: 0.0
        downtimeCost:
          type: number
          minimum: 0
          title: Downtime cost
          description: Cost per unit time while the machine is being repaired or replaced, in place of the running
            cost. Count lost output, or a stopped machine may look cheaper than a running one. Required, unless
            availability is limited.
        failureCost:
          type: number
          minimum: 0
          title: Failure cost
          description: Cost per failure, on top of the work that follows it.
          default: 0.0
        replacement:
          type: object
          properties:
            cost:
              type: number
              minimum: 0
              title: Cost
              description: Cost each time, paid when the work ends.
            duration:
              type: number
              exclusiveMinimum: 0
              title: Duration
              description: The mean time that the machine is down for this work.
            durationAfterFailure:
              type: number
              exclusiveMinimum: 0
              title: Duration after failure
              description: The mean time down if the machine has failed. By default, duration.
          required:
          - cost
          - duration
          additionalProperties: false
          title: Replacement
          description: The action "replace", which leads to condition 0 from any other.
        repairs:
          type: array
          items:
            type: object
            properties:
              name:
                type: string
                minLength: 1
                maxLength: 100
                title: Name
                description: The name of the action, other than "run" and "replace".
              improvement:
                type: integer
                minimum: 1
                maximum: 1000000000000000
                title: Improvement
                description: Steps of wear that it undoes, as far as condition 0.
              cost:
                type: number
                minimum: 0
                title: Cost
                description: Cost each time, paid when the work ends.
              duration:
                type: number
                exclusiveMinimum: 0
                title: Duration
                description: The mean time that the machine is down for this work.
              durationAfterFailure:
                type: number
                exclusiveMinimum: 0
                title: Duration after failure
                description: The mean time down if the machine has failed. By default, duration.
              upToCondition:
                type: integer
                minimum: 1
                maximum: 1000000000000000
                title: Up to condition
                description: The worst condition in which it can be done. By default it can be done in any, also
                  after a failure.
            required:
            - name
            - improvement
            - cost
            - duration
            additionalProperties: false
          minItems: 0
          maxItems: 10000
          title: Repairs
          description: Kinds of repair to choose from, beside replacement.
        inspection:
          type: object
          properties:
            interval:
              oneOf:
              - type: number
                exclusiveMinimum: 0
              - type: array
                items:
                  type: number
                  exclusiveMinimum: 0
                minItems: 1
              title: Interval
              description: The running time from any work or inspection to the next inspection. Of a list, the best
                is chosen.
            cost:
              type: number
              minimum: 0
              title: Cost
              description: Cost per inspection.
              default: 0.0
          required:
          - interval
          additionalProperties: false
          title: Inspection
          description: The condition is then seen only at inspections and after work, though a failure shows at
            once. Without it, the condition is always known.
      required:
      - type
      - failedCondition
      - runningCost
      - replacement
      additionalProperties: false
    AgeReplacementModel:
      title: Age replacement
      description: The age at which to replace a part whose wear cannot be seen. Its lifetime is Weibull, given
        or fitted to data. A state is an age on a grid that the service picks, and the actions are "run" and "replace".
        Time is continuous, in the unit of the ages.
      type: object
      properties:
        type:
          type: string
          enum:
          - age-replacement
          description: Selects this template.
        lifetime:
          type: object
          properties:
            shape:
              type: number
              minimum: 0.05
              maximum: 200.0
              title: Weibull shape
              description: The Weibull shape. Above 1, parts wear out.
            scale:
              type: number
              minimum: 1.0E-30
              maximum: 1.0E+30
              title: Weibull scale
              description: 'The Weibull scale: the age by which 63% of parts have failed.'
            failures:
              type: array
              items:
                type: number
                minimum: 1.0E-30
                maximum: 1.0E+30
              minItems: 1
              title: Ages at failure
              description: The ages at which parts failed.
            survivors:
              type: array
              items:
                type: number
                minimum: 0.0
                maximum: 1.0E+30
              minItems: 1
              title: Ages of parts that had not failed
              description: The ages of parts that still work, or were replaced before they failed. Leaving them
                out makes lives look shorter.
            entry:
              type: array
              items:
                type: number
                minimum: 0.0
                maximum: 1.0E+30
              minItems: 1
              title: Ages when first watched
              description: The age at which each part was first watched, the failures first and then the survivors.
                Without it, parts that were already old when the records began make lives look longer.
          required: []
          additionalProperties: false
          title: Lifetime
          description: A Weibull law, as a shape and a scale, or else the ages to which the service fits one.
        plannedCost:
          type: number
          exclusiveMinimum: 0
          title: Planned cost
          description: The cost of replacing a part that still works.
        failureCost:
          type: number
          minimum: 0
          title: Failure cost
          description: 'The whole cost of a replacement after a failure, the new part included. Required, unless
            failures are limited: it is then plannedCost by default.'
      required:
      - type
      - lifetime
      - plannedCost
      additionalProperties: false
    Job:
      type: object
      description: A solve, from submission to its result.
      required:
      - id
      - status
      - createdAt
      - attempts
      - model
      - criterion
      - warnings
      - links
      properties:
        id:
          type: string
          description: Names the job in every route.
        name:
          type: string
          description: The request's label.
        status:
          type: string
          enum:
          - queued
          - running
          - succeeded
          - failed
          - cancelled
          description: The last three are final. `succeeded` means certified optimal, unless the request set `options.approximate`
            and the result has `approximation`.
        createdAt:
          type: string
          format: date-time
          description: When the job was accepted.
        startedAt:
          type: string
          format: date-time
          description: When its latest attempt started.
        finishedAt:
          type: string
          format: date-time
          description: When it succeeded, failed or was cancelled.
        attempts:
          type: integer
          description: How often a worker has started it. It is above 1 only if a worker died.
        model:
          $ref: '#/components/schemas/ModelSummary'
        criterion:
          $ref: '#/components/schemas/Criterion'
        units:
          $ref: '#/components/schemas/Units'
        progress:
          $ref: '#/components/schemas/Pass'
          description: The latest pass.
        warnings:
          type: array
          items:
            type: string
          description: What the service mended in the request, or finds suspect.
        error:
          $ref: '#/components/schemas/Problem'
          description: Why the job failed.
        result:
          $ref: '#/components/schemas/Result'
        links:
          $ref: '#/components/schemas/Links'
        fileName:
          type: string
          description: The name of the file that the request came from, if it was given.
        expiresAt:
          type: string
          format: date-time
          description: When a finished job is removed.
    Links:
      type: object
      description: Paths to the job's other routes.
      required:
      - self
      - convergence
      - report
      - model
      - request
      properties:
        self:
          type: string
          description: The job.
        convergence:
          type: string
          description: The passes of its solve.
        report:
          type: string
          description: A page for people.
        model:
          type: string
          description: Its model in explicit form.
        request:
          type: string
          description: Its request as it was sent.
        states:
          type: string
          description: Its rows for each state, once it has succeeded.
        cancel:
          type: string
          description: Where to POST to stop it, until it has finished.
    JobList:
      type: object
      description: A page of jobs.
      required:
      - jobs
      properties:
        jobs:
          type: array
          items:
            $ref: '#/components/schemas/Job'
          description: Newest first.
        nextCursor:
          type: string
          description: The `cursor` of the next page. Absent on the last.
    ModelSummary:
      type: object
      description: What the service made of the model.
      required:
      - type
      - time
      - objective
      - states
      - actions
      - transitions
      - root
      - referenceState
      - depth
      - line
      - structure
      - skipFree
      properties:
        type:
          type: string
          description: 'The form that it came in: explicit, csv, matrices or a template''s type.'
        time:
          type: string
          enum:
          - discrete
          - continuous
          description: Whether it moves by probabilities or by rates.
        objective:
          type: string
          enum:
          - cost
          - reward
          description: Whether its amounts are minimised or maximised.
        states:
          type: integer
          description: The number of states.
        actions:
          type: integer
          description: The number of actions, summed over all states.
        transitions:
          type: integer
          description: The number of moves to another state, summed over all actions.
        root:
          type: string
          description: The state at the top of the tree, given or found. With no tree, the reference state.
        referenceState:
          type: string
          description: 'The state whose relative value is 0: the one given, or the root if that was given, or the
            first listed. Results that depend on the start are from here.'
        depth:
          type: integer
          description: The most steps from any state up to the root. It is 0 with no tree.
        line:
          type: boolean
          description: Whether there is a tree with no branches.
        structure:
          type: string
          enum:
          - recurrent
          - communicating
          - partly-transient
          description: '`recurrent`: every policy returns to the root. `communicating`: some actions never lead
            back towards it. `partly-transient`: some states cannot be reached from it.'
        skipFree:
          type: boolean
          description: Whether it is skip-free on a tree.
        whyNotSkipFree:
          type: array
          items:
            $ref: '#/components/schemas/Cause'
          description: If not, the moves that stand in the way.
        durations:
          type: boolean
          description: True if some action lasts other than one step, so that gains are per unit time.
    Validation:
      type: object
      description: What the service made of a valid request.
      properties:
        type:
          type: string
          description: 'The form that it came in: explicit, csv, matrices or a template''s type.'
        time:
          type: string
          enum:
          - discrete
          - continuous
          description: Whether it moves by probabilities or by rates.
        objective:
          type: string
          enum:
          - cost
          - reward
          description: Whether its amounts are minimised or maximised.
        states:
          type: integer
          description: The number of states.
        actions:
          type: integer
          description: The number of actions, summed over all states.
        transitions:
          type: integer
          description: The number of moves to another state, summed over all actions.
        root:
          type: string
          description: The state at the top of the tree, given or found. With no tree, the reference state.
        referenceState:
          type: string
          description: 'The state whose relative value is 0: the one given, or the root if that was given, or the
            first listed. Results that depend on the start are from here.'
        depth:
          type: integer
          description: The most steps from any state up to the root. It is 0 with no tree.
        line:
          type: boolean
          description: Whether there is a tree with no branches.
        structure:
          type: string
          enum:
          - recurrent
          - communicating
          - partly-transient
          description: '`recurrent`: every policy returns to the root. `communicating`: some actions never lead
            back towards it. `partly-transient`: some states cannot be reached from it.'
        skipFree:
          type: boolean
          description: Whether it is skip-free on a tree.
        whyNotSkipFree:
          type: array
          items:
            $ref: '#/components/schemas/Cause'
          description: If not, the moves that stand in the way.
        durations:
          type: boolean
          description: True if some action lasts other than one step, so that gains are per unit time.
        criterion:
          $ref: '#/components/schemas/Criterion'
        warnings:
          type: array
          items:
            type: string
          description: What the service mended in the request, or finds suspect.
        units:
          $ref: '#/components/schemas/Units'
        table:
          $ref: '#/components/schemas/TableReading'
        actionNames:
          type: array
          items:
            type: string
          description: The first 100 names of its actions.
    TableReading:
      type: object
      description: For a model that came as a table, how it was read.
      required:
      - columns
      - sheets
      properties:
        columns:
          type: array
          items:
            $ref: '#/components/schemas/Column'
          description: Those that have a header.
        sheet:
          type: string
          description: In a workbook, the sheet that has the moves.
        sheets:
          type: array
          items:
            type: string
          description: All of a workbook's sheets.
    Column:
      type: object
      description: One column of a table.
      required:
      - name
      - readAs
      properties:
        name:
          type: string
          description: Its header.
        readAs:
          type: string
          description: One of state, action, next, probability, rate, cost, reward, duration, terminal, amount and
            ignored.
    Result:
      type: object
      description: The answer of a job that succeeded. Amounts are in the model's own units and sign.
      required:
      - iterations
      - solveSeconds
      - measures
      properties:
        gain:
          type: number
          description: Under the average criterion, the optimum per step or per unit time, from the reference state.
        value:
          type: number
          description: Under any other criterion, the optimal total from the reference state.
        sentence:
          type: string
          description: For a template, or under limits, the policy in words.
        rule:
          type: object
          additionalProperties: true
          description: The policy as a template's few numbers, if it has that form. It can be sent back as a `baseline`.
        method:
          type: string
          description: 'What solved it: `skip-free`, `general` or, for an approximate answer, `simulation`.'
        iterations:
          type: integer
          description: Passes made.
        solveSeconds:
          type: number
          description: Time in the engine, certificate included.
        certificate:
          $ref: '#/components/schemas/Certificate'
          description: Always there unless the result has `approximation`.
        policy:
          type: array
          items:
            $ref: '#/components/schemas/Run'
          description: The policy as runs in the model's order. Absent if there are more than 100; the states route
            has it all.
        measures:
          $ref: '#/components/schemas/Measures'
        baseline:
          $ref: '#/components/schemas/Baseline'
        assumptions:
          type: array
          items:
            type: string
          description: What a template takes for granted.
        details:
          type: object
          additionalProperties: true
          description: What else a template found, such as a fitted law or the best simple rule. Each entry but
            `unit` has a `sentence`.
        constraints:
          type: array
          items:
            $ref: '#/components/schemas/Constraint'
          description: The request's limits, in its order.
        plain:
          $ref: '#/components/schemas/Plain'
        vary:
          $ref: '#/components/schemas/Vary'
        advice:
          $ref: '#/components/schemas/Advice'
        approximation:
          $ref: '#/components/schemas/Approximation'
        replay:
          $ref: '#/components/schemas/Replay'
        simulation:
          $ref: '#/components/schemas/Simulation'
    Constraint:
      type: object
      description: A limit, and what it costs.
      required:
      - measure
      - value
      - shadowPrice
      properties:
        measure:
          type: string
          description: The measure that is limited.
        atMost:
          type: number
          description: The most that it may be.
        atLeast:
          type: number
          description: The least that it may be.
        value:
          type: number
          description: The measure under the optimal policy.
        shadowPrice:
          type: number
          description: What the gain improves by for each unit that the limit is loosened. It is 0 in an approximate
            answer.
    Plain:
      type: object
      description: Under limits, the best policy found that meets them all and never randomises. If none was found,
        a warning says so.
      required:
      - gain
      - extra
      - measures
      properties:
        gain:
          type: number
          description: Its long-run average.
        extra:
          type: number
          description: How much worse that is than the optimum.
        sentence:
          type: string
          description: For a template, or under limits, the policy in words.
        policy:
          type: array
          items:
            $ref: '#/components/schemas/Run'
          description: The policy as runs in the model's order. Absent if there are more than 100; the states route
            has it all.
        rule:
          type: object
          additionalProperties: true
          description: The policy as a template's few numbers, if it has that form. It can be sent back as a `baseline`.
        measures:
          $ref: '#/components/schemas/Measures'
    Vary:
      type: object
      description: The optimum at each value of the number that the request varies.
      required:
      - parameter
      - points
      properties:
        parameter:
          type: string
          description: The pointer to that number.
        points:
          type: array
          items:
            $ref: '#/components/schemas/Point'
          description: One for each value.
        stable:
          $ref: '#/components/schemas/Interval'
          description: Where the job's own policy stays optimal, to four digits. The search goes on past the points.
            Absent for whole numbers and under limits.
        nearlyOptimal:
          $ref: '#/components/schemas/Interval'
          description: Where the job's own policy loses at most 1%. Given if any change at all moves the optimum.
    Point:
      type: object
      description: The certified optimum at one value.
      required:
      - at
      properties:
        at:
          type: number
          description: The value.
        gain:
          type: number
          description: Under the average criterion, the optimum.
        value:
          type: number
          description: Under any other, the optimal total from the reference state.
        sentence:
          type: string
          description: For a template, or under limits, the policy in words.
        policy:
          type: array
          items:
            $ref: '#/components/schemas/Run'
          description: The policy as runs in the model's order. Absent if there are more than 100; the states route
            has it all.
        rule:
          type: object
          additionalProperties: true
          description: The policy as a template's few numbers, if it has that form. It can be sent back as a `baseline`.
        measures:
          $ref: '#/components/schemas/Measures'
        regret:
          type: number
          description: What keeping the job's own policy would lose, if it still fits the model.
        error:
          $ref: '#/components/schemas/Problem'
          description: In place of the other fields, why there is no answer here.
        advice:
          $ref: '#/components/schemas/Advice'
        approximation:
          $ref: '#/components/schemas/Approximation'
    Interval:
      type: object
      description: A range of numbers.
      required:
      - from
      - to
      properties:
        from:
          type: number
          description: The lowest.
        to:
          type: number
          description: The highest.
        openBelow:
          type: boolean
          description: True if `from` is only the lowest value tried.
        openAbove:
          type: boolean
          description: True if `to` is only the highest value tried.
    Certificate:
      type: object
      description: The evidence that the answer is optimal, from a separate pass over the optimality equations.
      required:
      - residual
      - relativeResidual
      - tolerance
      - lowerBound
      - upperBound
      properties:
        residual:
          type: number
          description: The largest error in any state's equation, per step or per unit time.
        relativeResidual:
          type: number
          description: The largest error as a share of the size of its equation's terms.
        tolerance:
          type: number
          description: The most that `relativeResidual` may be.
        lowerBound:
          type: number
          description: The optimal gain, or the reference state's discounted value, is at least this.
        upperBound:
          type: number
          description: It is at most this.
    Run:
      type: object
      description: Neighbouring states, in the model's order, that take one action.
      required:
      - from
      - to
      - action
      properties:
        from:
          type: string
          description: The first state.
        to:
          type: string
          description: The last state, included.
        action:
          type: string
          description: Their optimal action.
    Measures:
      type: object
      description: How a policy behaves in the long run, undiscounted. Each template adds the measures of its field,
        as numbers or groups such as `costs`, and an explicit model its `amounts`.
      required:
      - actionShare
      properties:
        averageCost:
          type: number
          description: For a model of your own with costs, their long-run average.
        averageReward:
          type: number
          description: For a model of your own with rewards, their long-run average.
        actionShare:
          type: object
          description: The share of time on each action, by name. With more than 100 names, only the 100 most used.
          additionalProperties:
            type: number
            description: From 0 to 1.
        otherActionsShare:
          type: number
          description: The share of time on actions that `actionShare` leaves out.
      additionalProperties: true
    Baseline:
      type: object
      description: The request's baseline policy, evaluated exactly.
      properties:
        gain:
          type: number
          description: Under the average criterion, its long-run average.
        value:
          type: number
          description: Under any other, its total from the reference state.
        saving:
          type: number
          description: 'By how much the optimum is better: cost saved, or reward gained. It is negative only if
            the baseline breaks a limit.'
        sentence:
          type: string
          description: For a template, or under limits, the policy in words.
        policy:
          type: array
          items:
            $ref: '#/components/schemas/Run'
          description: The policy as runs in the model's order. Absent if there are more than 100; the states route
            has it all.
        rule:
          type: object
          additionalProperties: true
          description: The policy as a template's few numbers, if it has that form. It can be sent back as a `baseline`.
        measures:
          $ref: '#/components/schemas/Measures'
        error:
          $ref: '#/components/schemas/Problem'
          description: In place of the other fields, why the baseline has no single figure, such as several closed
            classes.
    StatePage:
      type: object
      description: Some of a result's states.
      required:
      - total
      - states
      properties:
        total:
          type: integer
          description: The number of states in the model.
        states:
          type: array
          items:
            $ref: '#/components/schemas/StateRow'
          description: In the model's order.
        matches:
          type: integer
          description: With `find`, the number of rows that match.
    StateRow:
      type: object
      description: One state's answer.
      required:
      - state
      - action
      - value
      - probability
      properties:
        state:
          type: string
          description: Its name.
        action:
          type: string
          description: An optimal action or, with a `mix`, the largest share.
        value:
          type: number
          description: Its total from here or, under the average criterion, its value relative to the reference
            state's.
        probability:
          type: number
          description: The long-run share of time spent in it under the optimal policy, starting from the reference
            state. With a horizon, the chance of being in it at the stage.
        gain:
          type: number
          description: The best long-run average from here, only if that depends on the start.
        mix:
          type: object
          description: Only where limits make the policy randomise, the share of each action. In continuous time,
            of time.
          additionalProperties:
            type: number
            description: From 0 to 1.
        advice:
          type: string
          description: The advice's action, in rows of an optimum from which it differs anywhere.
        optimalAction:
          type: string
          description: The optimum's action, in rows of another policy.
        stage:
          type: integer
          description: The steps gone, where every stage is listed.
        variables:
          type: object
          additionalProperties: true
          description: For a template or a program, the state's variables by name.
        decisions:
          type: object
          additionalProperties: true
          description: For a template or a program, the action's decisions by name.
        actions:
          type: object
          additionalProperties:
            type: number
          description: 'With `options.actionValues`: by name, the value of taking the action once and the best afterwards.
            One that worsens the long-run average for good is left out.'
    History:
      type: object
      description: How the solve converged.
      required:
      - iterations
      properties:
        iterations:
          type: array
          items:
            $ref: '#/components/schemas/Pass'
          description: 'The latest attempt''s passes: the first 1,000, then those 1% apart, and the last.'
    Pass:
      type: object
      description: One pass over the model.
      required:
      - pass
      - step
      - lowerBound
      - upperBound
      - actionsChanged
      - seconds
      properties:
        pass:
          type: integer
          description: Its number from 1.
        step:
          type: string
          description: What it did. `gain` chose actions at a trial gain, `choose` chose them from the leaves up,
            `improve` chose them against the current values, `evaluate` found a policy's values, and `certify` checked
            the optimality equations.
        gain:
          type: number
          description: The gain of the best policy so far. Absent when discounted or not yet known.
        residual:
          type: number
          description: The largest error in the optimality equations, if this pass measured it.
        lowerBound:
          type: number
          description: The optimal gain, or the reference state's discounted value, is at least this.
        upperBound:
          type: number
          description: It is at most this.
        actionsChanged:
          type: integer
          description: States whose action this pass changed.
        seconds:
          type: number
          description: Since the solve began.
    Catalog:
      type: object
      description: The templates.
      required:
      - templates
      properties:
        templates:
          type: array
          items:
            $ref: '#/components/schemas/TemplateInfo'
          description: One entry for each.
    TemplateInfo:
      type: object
      description: A family of models that you state by its parameters.
      required:
      - type
      - title
      - description
      - schema
      - example
      - question
      - time
      - measures
      properties:
        type:
          type: string
          description: The value of `model.type` that selects it.
        title:
          type: string
          description: Its name for people.
        description:
          type: string
          description: What it models and what it finds.
        schema:
          type: object
          additionalProperties: true
          description: The JSON Schema of the request's `model`, with units.
        example:
          type: object
          additionalProperties: true
          description: A whole request that runs as it stands.
        question:
          type: string
          description: What it answers, in plain words.
        time:
          type: string
          description: Whether it runs in `discrete` or `continuous` time.
        ruleSchema:
          type: object
          additionalProperties: true
          description: The JSON Schema of its rule, if a `baseline` can be one.
        measures:
          type: array
          items:
            $ref: '#/components/schemas/MeasureInfo'
          description: What it reports and can limit.
        criteria:
          type: array
          items:
            type: string
          description: The types of criterion that it can answer.
    MeasureInfo:
      type: object
      description: One of a template's measures.
      required:
      - name
      - label
      - unit
      properties:
        name:
          type: string
          description: Its key, dotted within a group, as in `costs.holding`.
        label:
          type: string
          description: Its name for people.
        unit:
          type: string
          description: One of share, money (per unit time), time, rate and count.
    Problem:
      type: object
      description: An RFC 9457 problem document.
      required:
      - type
      - title
      - status
      - detail
      properties:
        type:
          type: string
          description: The stable name of the kind of problem, such as `urn:skipfree:problem:not-skip-free`.
        title:
          type: string
          description: The kind of problem in words.
        status:
          type: integer
          description: The HTTP status. In a job's error, 4xx points to the request and 5xx to the service.
        detail:
          type: string
          description: What is wrong, in your own names, and what to do.
        errors:
          type: array
          items:
            $ref: '#/components/schemas/Cause'
          description: Up to 50 faults in the request.
        lowerBound:
          type: number
          description: For a solve that stopped early, the optimum is at least this.
        upperBound:
          type: number
          description: It is at most this.
    Cause:
      type: object
      description: One fault, and where it is.
      required:
      - detail
      properties:
        pointer:
          type: string
          description: A JSON pointer (RFC 6901) into the request.
        line:
          type: integer
          description: The line of the body, from 1.
        column:
          type: integer
          description: The column of a table or the character of a JSON line, from 1.
        detail:
          type: string
          description: What is wrong and what to do.
    Advice:
      type: object
      description: What a person should do. It never randomises, meets every limit and is short. It can be sent
        back as a `baseline`. Absent where no such rule was found, and for a model of your own that has no limits.
      required:
      - sentence
      - measures
      properties:
        sentence:
          type: string
          description: The rule in words.
        gain:
          type: number
          description: Under the average criterion, what following it achieves.
        value:
          type: number
          description: Under any other, its total from the reference state.
        extra:
          type: number
          description: How much worse it is than the optimum. Absent in an approximate answer.
        saving:
          type: number
          description: How much better it is than the baseline.
        reorderPoint:
          type: number
          description: For stock, order at this position or below. With `orderUpTo` 0, -1 means to keep none.
        orderUpTo:
          type: number
          description: The position just after an order.
        maxOrder:
          type: number
          description: The most to order in one period.
        fillRate:
          type: number
          description: The share of demand met from the shelf. Absent if nothing sells.
        orderNow:
          type: number
          description: What to order today, if the model has `stock`.
        orderValue:
          type: number
          description: That order at `unitCost`, if there is one.
        stockValue:
          type: number
          description: The mean stock at `unitCost`, if there is one.
        thresholds:
          type: array
          description: For a server pool, a row for each size from the least to the greatest used. After every event,
            start one while jobs are at least `startAt`, and stop the newest while they are at most `stopAt`.
          items:
            type: object
            required:
            - servers
            properties:
              servers:
                type: integer
                description: Servers running or starting.
              startAt:
                type: integer
                description: Absent means never.
              stopAt:
                type: integer
                description: Absent means never.
        inspectEvery:
          type: number
          description: For maintenance, the running time between inspections.
        replaceAt:
          type: number
          description: The condition or the age at which to replace.
        runToFailure:
          type: boolean
          description: True if it is best to replace only after a failure.
        repairs:
          type: array
          description: The repairs to make short of replacing.
          items:
            type: object
            required:
            - name
            - from
            - to
            properties:
              name:
                type: string
                description: The repair.
              from:
                type: integer
                description: The first condition in which to make it.
              to:
                type: integer
                description: The last.
        levels:
          type: array
          description: For a multi-class queue, the service level by the number of jobs. A later row overrides an
            earlier one.
          items:
            type: object
            required:
            - from
            - level
            properties:
              inService:
                type: string
                description: The class in service. Absent means any.
              from:
                type: integer
                description: The level applies from this many jobs up.
              level:
                type: string
                description: Its name.
        decisions:
          type: object
          description: For a program, a formula of the state and the parameters for each decision, by its name.
          additionalProperties:
            type: string
        runs:
          type: array
          items:
            $ref: '#/components/schemas/Run'
          description: The action by state, where there is no shorter form.
        measures:
          $ref: '#/components/schemas/Measures'
    Approximation:
      type: object
      description: Only in an answer that is not certified. Its gain and measures are the advice's, and are simulated.
      required:
      - method
      - margin
      - lowerBound
      properties:
        method:
          type: string
          description: How the rule was found and costed.
        margin:
          type: number
          description: Half the width of a 95% interval for the gain.
        lowerBound:
          type: number
          description: 'Proved: no policy has a lower gain.'
    BatchRequest:
      type: object
      description: One request, and what each case changes in it.
      required:
      - cases
      not:
        $ref: '#/components/schemas/BatchForm'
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
          items:
            $ref: '#/components/schemas/CaseRequest'
    CaseRequest:
      type: object
      description: One case.
      additionalProperties: false
      properties:
        name:
          type: string
          description: The item. By default, its position from 1.
        request:
          type: object
          additionalProperties: true
          description: A JSON merge patch (RFC 7396) on the shared request. Objects merge, `null` removes, and anything
            else replaces.
    BatchForm:
      type: object
      description: A shared request and a table of items.
      required:
      - request
      - cases
      properties:
        request:
          type: string
          description: The shared request as JSON, which names the template.
          examples:
          - '{"model": {"type": "periodic-inventory", "shortage": "backlog", "holdingCost": 1, "shortageCost": 9}}'
        cases:
          type: string
          format: binary
          description: A CSV file or a workbook. Its columns are the item and parameters by name; or the item, any
            parameters and a column for each period; or item, date and quantity.
        period:
          type: string
          enum:
          - day
          - week
          - month
          description: What to sum a row for each sale by. Weeks start on Monday.
        dateOrder:
          type: string
          enum:
          - dmy
          - mdy
          - ymd
          description: How to read 01/02/2024, where the file leaves it open.
        decimal:
          type: string
          enum:
          - point
          - comma
          description: The decimal mark, where a number such as 1,234 leaves it open.
        itemColumn:
          type: string
          examples:
          - ''
          description: The header of the item's column, where that is unclear.
        dateColumn:
          type: string
          examples:
          - ''
          description: The header of the date's column, where that is unclear.
        quantityColumn:
          type: string
          examples:
          - ''
          description: The header of the quantity's column, where that is unclear.
        sheet:
          type: string
          examples:
          - ''
          description: The workbook's sheet. By default, the first with a fitting header.
        charset:
          type: string
          examples:
          - ''
          description: The text's encoding, such as windows-1251. By default it is detected.
        items:
          type: string
          examples:
          - ''
          description: A second table, as a file or as CSV text, joined by item and place. It has parameters, and
            the stock on hand, on order and owed.
        firstRow:
          type: string
          examples:
          - ''
          description: The line of the first row of data, for a layout that cannot be guessed.
        columns:
          type: string
          examples:
          - ''
          description: JSON from roles to headers or letters. The roles are item, location, date, year, month, quantity,
            history, ignored and any parameter.
        locationColumn:
          type: string
          examples:
          - ''
          description: The column of places, for a case for each item and place.
        where:
          type: string
          examples:
          - ''
          description: Keeps only the rows with `column=value`. It may be repeated.
        sign:
          type: string
          enum:
          - positive
          - negative
          description: With `negative`, the sales are the negative quantities, as in a stock ledger.
        blanks:
          type: string
          enum:
          - unobserved
          - zero
          description: What an empty quantity is.
        start:
          type: string
          enum:
          - file
          - first-sale
          description: Where an item's history begins.
        from:
          type: string
          examples:
          - ''
          description: The first day to keep, such as 2024-01-01.
        to:
          type: string
          examples:
          - ''
          description: The last day to keep.
        year:
          type: string
          examples:
          - ''
          description: The year of the earliest date, where dates have none.
        swappedDates:
          type: string
          enum:
          - 'yes'
          - 'no'
          description: Whether a spreadsheet has swapped days and months, where that is unclear.
        fileName:
          type: string
          examples:
          - ''
          description: The name of the file, to show with the batch.
        itemsFileName:
          type: string
          examples:
          - ''
          description: As `fileName`, for the file of items.
        itemsSheet:
          type: string
          examples:
          - ''
          description: As `sheet`, for the file of items.
        itemsFirstRow:
          type: string
          examples:
          - ''
          description: As `firstRow`, for the file of items.
        itemsColumns:
          type: string
          examples:
          - ''
          description: As `columns`, for the file of items.
        itemsDecimal:
          type: string
          examples:
          - ''
          description: As `decimal`, for the file of items.
        itemsCharset:
          type: string
          examples:
          - ''
          description: As `charset`, for the file of items.
    BatchSummary:
      type: object
      description: What a batch holds, and how it was read.
      required:
      - total
      - warnings
      properties:
        name:
          type: string
          description: The shared request's name.
        total:
          type: integer
          description: The number of cases.
        layout:
          type: string
          description: 'Of a file: `parameters`, `wide` or `long`.'
        columns:
          type: array
          description: How a file's columns were read.
          items:
            $ref: '#/components/schemas/CaseColumn'
        period:
          type: string
          description: 'What a history is counted in: `day`, `week` or `month`.'
        sheets:
          type: array
          items:
            type: string
          description: A workbook's sheets.
        warnings:
          type: array
          items:
            type: string
          description: What was left out, netted or assumed.
        request:
          type: object
          additionalProperties: true
          description: The shared request, unless it is larger than 64 KB.
        fields:
          type: object
          additionalProperties:
            type: string
            description: The field's value.
          description: The form fields that said how to read the file.
        fileName:
          type: string
          description: The name of that file.
    BatchReading:
      type: object
      description: How a batch would be read.
      required:
      - total
      - warnings
      properties:
        name:
          type: string
          description: The shared request's name.
        total:
          type: integer
          description: The number of cases.
        layout:
          type: string
          description: 'Of a file: `parameters`, `wide` or `long`.'
        columns:
          type: array
          description: How a file's columns were read.
          items:
            $ref: '#/components/schemas/CaseColumn'
        period:
          type: string
          description: 'What a history is counted in: `day`, `week` or `month`.'
        sheets:
          type: array
          items:
            type: string
          description: A workbook's sheets.
        warnings:
          type: array
          items:
            type: string
          description: What was left out, netted or assumed.
        request:
          type: object
          additionalProperties: true
          description: The shared request, unless it is larger than 64 KB.
        fields:
          type: object
          additionalProperties:
            type: string
            description: The field's value.
          description: The form fields that said how to read the file.
        fileName:
          type: string
          description: The name of that file.
        preview:
          $ref: '#/components/schemas/Preview'
        itemsPreview:
          $ref: '#/components/schemas/Preview'
        suggestions:
          type: array
          items:
            $ref: '#/components/schemas/Suggestion'
          description: Form fields that would answer its warnings.
    CaseColumn:
      type: object
      description: One column of a file.
      required:
      - name
      - readAs
      properties:
        name:
          type: string
          description: Its header.
        readAs:
          type: string
          description: '`item`, `date`, `quantity`, `period`, `ignored`, or a parameter such as `demand.mean`.'
    Batch:
      type: object
      description: A batch as it stands.
      required:
      - id
      - status
      - total
      - succeeded
      - failed
      - createdAt
      - warnings
      - links
      properties:
        name:
          type: string
          description: The shared request's name.
        total:
          type: integer
          description: The number of cases.
        layout:
          type: string
          description: 'Of a file: `parameters`, `wide` or `long`.'
        columns:
          type: array
          description: How a file's columns were read.
          items:
            $ref: '#/components/schemas/CaseColumn'
        period:
          type: string
          description: 'What a history is counted in: `day`, `week` or `month`.'
        sheets:
          type: array
          items:
            type: string
          description: A workbook's sheets.
        warnings:
          type: array
          items:
            type: string
          description: What was left out, netted or assumed.
        request:
          type: object
          additionalProperties: true
          description: The shared request, unless it is larger than 64 KB.
        fields:
          type: object
          additionalProperties:
            type: string
            description: The field's value.
          description: The form fields that said how to read the file.
        fileName:
          type: string
          description: The name of that file.
        id:
          type: string
          description: Names the batch in paths.
        status:
          type: string
          enum:
          - queued
          - running
          - finished
          - cancelled
          description: '`finished` means that every case has succeeded or failed.'
        succeeded:
          type: integer
          description: Cases with a result so far.
        failed:
          type: integer
          description: Cases with an error so far.
        createdAt:
          type: string
          format: date-time
          description: When it was accepted.
        startedAt:
          type: string
          format: date-time
          description: When its first case started.
        finishedAt:
          type: string
          format: date-time
          description: When it finished or was cancelled.
        links:
          $ref: '#/components/schemas/BatchLinks'
        replay:
          $ref: '#/components/schemas/ReplayTotals'
        waiting:
          $ref: '#/components/schemas/Problem'
    BatchLinks:
      type: object
      description: Paths that lead on from a batch.
      required:
      - self
      - cases
      properties:
        self:
          type: string
          description: The batch.
        cases:
          type: string
          description: Its cases.
        cancel:
          type: string
          description: Where to post to cancel it, until it has ended.
    BatchList:
      type: object
      description: A page of batches.
      required:
      - batches
      properties:
        batches:
          type: array
          description: Newest first.
          items:
            $ref: '#/components/schemas/Batch'
        nextCursor:
          type: string
          description: Gives the next page. Absent on the last.
    CasePage:
      type: object
      description: A page of cases.
      required:
      - total
      - cases
      properties:
        total:
          type: integer
          description: The cases on all pages.
        cases:
          type: array
          description: In the order sent.
          items:
            $ref: '#/components/schemas/BatchCase'
    BatchCase:
      type: object
      description: One case as it stands.
      required:
      - name
      - status
      properties:
        name:
          type: string
          description: The item.
        status:
          type: string
          enum:
          - queued
          - succeeded
          - failed
          - cancelled
          description: A case is `queued` until its outcome is stored.
        result:
          $ref: '#/components/schemas/Result'
        error:
          $ref: '#/components/schemas/Problem'
        warnings:
          type: array
          items:
            type: string
          description: About this case alone.
    BatchTable:
      type: object
      description: A batch for people. Its columns may change between releases, so programs should read the cases.
      required:
      - columns
      - totals
      - total
      - rows
      properties:
        columns:
          type: array
          description: In their order.
          items:
            type: object
            required:
            - key
            - heading
            properties:
              key:
                type: string
                description: What `sort` calls it.
              heading:
                type: string
                description: Its name for people.
        totals:
          type: array
          description: Over every item that has been solved.
          items:
            type: object
            required:
            - heading
            - value
            properties:
              heading:
                type: string
                description: What is summed.
              value:
                type: number
                description: The sum.
        total:
          type: integer
          description: The rows that match.
        rows:
          type: array
          items:
            type: array
            items: {}
          description: Each has a text, a number or null for every column.
    Preview:
      type: object
      description: The top of a file, and the role that each column was given.
      required:
      - sheets
      - firstRow
      - columns
      - rows
      - roles
      properties:
        sheet:
          type: string
          description: The sheet that was read.
        sheets:
          type: array
          items:
            type: string
          description: All of a workbook's sheets.
        firstRow:
          type: integer
          description: The line of the first row of data.
        columns:
          type: array
          description: From the left.
          items:
            type: object
            required:
            - letter
            - name
            - readAs
            properties:
              letter:
                type: string
                description: As a spreadsheet names it.
              name:
                type: string
                description: Its header.
              readAs:
                type: string
                description: Its role.
        rows:
          type: array
          description: The header, and the first rows of data.
          items:
            type: object
            required:
            - line
            - cells
            properties:
              line:
                type: integer
                description: Its number.
              cells:
                type: array
                items:
                  type: string
                description: Long ones are cut short.
        roles:
          type: array
          description: What the form field `columns` can make a column.
          items:
            type: object
            required:
            - role
            - label
            properties:
              role:
                type: string
                description: As that field names it.
              label:
                type: string
                description: Its name for people.
        layout:
          type: string
          description: '`parameters`, `wide` or `long`, if the whole file could be read.'
        period:
          type: string
          description: What it counts in, if that is known.
        total:
          type: integer
          description: The number of cases, if the whole file could be read.
    Suggestion:
      type: object
      description: Form fields that would answer a warning or a refusal.
      required:
      - about
      - label
      - fields
      properties:
        about:
          type: string
          description: The text of that warning or refusal.
        label:
          type: string
          description: What sending the fields does.
        fields:
          type: object
          additionalProperties:
            type: string
            description: The whole value.
          description: By name.
    ReplayRequest:
      type: object
      description: 'For a `periodic-inventory` with a `demand.history`: plays its last periods. Before each, the
        rule is made again from earlier periods alone. Stock starts at the first rule''s `orderUpTo`, with nothing
        on order.'
      required:
      - periods
      additionalProperties: false
      properties:
        periods:
          type: integer
          minimum: 1
          maximum: 1000
          description: How many of the last periods to play.
    Replay:
      type: object
      description: What following the advice would have cost over the last periods of the history. If it is left
        out, a warning says why.
      required:
      - periods
      - cost
      - meanStock
      - demand
      - costs
      - stock
      properties:
        periods:
          type: integer
          description: Those played, which leaves out any that were not observed.
        cost:
          type: number
          description: In all the periods. An order is paid for when it is placed.
        promisedCost:
          type: number
          description: The sum of the gains foretold before each period. Absent for a baseline that has no gain.
        fillRate:
          type: number
          description: The share of demand met from the shelf in its own period. Absent if there was no demand.
        meanStock:
          type: number
          description: On the shelf at the end of a period.
        demand:
          type: number
          description: In all the periods.
        costs:
          type: object
          additionalProperties:
            type: number
          description: The parts of the cost, named as in the measures.
        stock:
          type: array
          items:
            type: number
          description: At the end of each period, less what is owed.
        baseline:
          $ref: '#/components/schemas/Replay'
          description: The same for a baseline that is a rule. It starts at its own level.
    ReplayTotals:
      type: object
      description: The sum of the replays of the cases that have finished.
      required:
      - items
      - cost
      - meanStock
      - demand
      properties:
        items:
          type: integer
          description: How many cases have a replay.
        cost:
          type: number
          description: Of all of them in all the periods.
        promisedCost:
          type: number
          description: The sum of the gains foretold. Absent if a baseline has no gain.
        fillRate:
          type: number
          description: The share of all their demand that was met from the shelf. Absent if there was none.
        meanStock:
          type: number
          description: Of all of them together.
        demand:
          type: number
          description: Of all of them in all the periods.
        baseline:
          $ref: '#/components/schemas/ReplayTotals'
          description: The same for the baselines of the cases that have one.
    Publication:
      type: object
      description: What to publish.
      required:
      - job
      additionalProperties: false
      properties:
        job:
          type: string
          description: The id of a job of yours that has succeeded.
        policy:
          type: string
          enum:
          - optimal
          - advice
          description: Which of the job's policies. Unless set it is the optimum, or the advice if that randomises
            or the answer is approximate.
        readers:
          type:
          - array
          - 'null'
          maxItems: 100
          items:
            type: string
          description: The subjects of other tokens that may read every version. Left out, they stay as they are.
    PolicyReaders:
      type: object
      description: Who may read a policy.
      required:
      - readers
      additionalProperties: false
      properties:
        readers:
          type: array
          maxItems: 100
          items:
            type: string
          description: The subjects of other tokens.
    PolicyVersion:
      type: object
      description: What was published.
      required:
      - name
      - version
      - policy
      - job
      - publishedAt
      - model
      - approximate
      - bytes
      - warnings
      - variables
      properties:
        name:
          type: string
          description: The policy's name.
        version:
          type: integer
          description: From 1. A number is not used again while the policy lasts.
        policy:
          type: string
          description: '`optimal` or `advice`.'
        job:
          type: string
          description: The id of the job that it came from, which may be gone.
        publishedAt:
          type: string
          format: date-time
          description: When it was published.
        model:
          type: string
          description: The type of the job's model.
        states:
          type: integer
          description: The number of states. Absent for a rule that has no table.
        start:
          type: string
          description: The name of the reference state. Absent for a rule that has no table.
        variables:
          type: array
          items:
            $ref: '#/components/schemas/PolicyVariable'
          description: What a look-up takes. Empty if it must name its state.
        horizon:
          type: integer
          description: The number of stages of a finite horizon.
        sentence:
          type: string
          description: The policy in words.
        gain:
          type: number
          description: What following it achieves under the average criterion.
        value:
          type: number
          description: The same under any other.
        approximate:
          type: boolean
          description: Whether that figure is simulated, and not certified.
        bytes:
          type: integer
          format: int64
          description: What it counts towards the quota.
        warnings:
          type: array
          items:
            type: string
          description: The job's warnings, and any about following this policy.
    PolicyVersionList:
      type: object
      description: A page of versions.
      required:
      - versions
      properties:
        versions:
          type: array
          items:
            $ref: '#/components/schemas/PolicyVersion'
          description: Newest first.
        nextCursor:
          type: string
          description: Gets the next page. Absent on the last.
    PolicySummary:
      type: object
      description: A policy in a list.
      required:
      - name
      - latest
      properties:
        name:
          type: string
          description: The policy's name.
        readers:
          type: array
          items:
            type: string
          description: Who else may read it. Absent unless you own it.
        latest:
          $ref: '#/components/schemas/PolicyVersion'
    PolicyList:
      type: object
      description: A page of policies.
      required:
      - policies
      properties:
        policies:
          type: array
          items:
            $ref: '#/components/schemas/PolicySummary'
          description: Newest first.
        nextCursor:
          type: string
          description: Gets the next page. Absent on the last.
    PolicyRow:
      type: object
      description: What to do in a state.
      required:
      - action
      properties:
        state:
          type: string
          description: The state whose action this is. Absent for a rule that has no table.
        variables:
          type: object
          additionalProperties: true
          description: That state's variables by name.
        action:
          type: string
          description: The action's name.
        decisions:
          type: object
          additionalProperties: true
          description: For a template or a program, the action's decisions by name.
        mix:
          type: object
          additionalProperties:
            type: number
          description: The share of each action, where a published optimum randomises.
        stage:
          type: integer
          description: Under a finite horizon, the steps gone.
    LookUp:
      type: object
      description: What to do now.
      required:
      - action
      - version
      - clamped
      properties:
        state:
          type: string
          description: The state whose action this is. Absent for a rule that has no table.
        variables:
          type: object
          additionalProperties: true
          description: That state's variables by name.
        action:
          type: string
          description: The action's name.
        decisions:
          type: object
          additionalProperties: true
          description: For a template or a program, the action's decisions by name.
        mix:
          type: object
          additionalProperties:
            type: number
          description: The share of each action, where a published optimum randomises.
        stage:
          type: integer
          description: Under a finite horizon, the steps gone.
        version:
          type: integer
          description: The version that answered.
        clamped:
          type: boolean
          description: Whether a number was past its range, and counted as the edge.
    PolicyVariable:
      type: object
      description: One part of a state.
      required:
      - name
      - whole
      - required
      properties:
        name:
          type: string
          description: Its name in a look-up.
        size:
          type: integer
          description: For a list, its length, or -1 for any.
        low:
          type: number
          description: The least number.
        high:
          type: number
          description: The greatest number.
        whole:
          type: boolean
          description: Whether a fraction is refused.
        names:
          type: array
          items:
            type: string
          description: Its values, if they are not numbers.
        required:
          type: boolean
          description: False if some states lack it.
    WholePolicy:
      type: object
      description: A version with every state's action.
      required:
      - name
      - version
      - policy
      - job
      - publishedAt
      - model
      - approximate
      - bytes
      - warnings
      - variables
      - rows
      properties:
        name:
          type: string
          description: The policy's name.
        version:
          type: integer
          description: From 1. A number is not used again while the policy lasts.
        policy:
          type: string
          description: '`optimal` or `advice`.'
        job:
          type: string
          description: The id of the job that it came from, which may be gone.
        publishedAt:
          type: string
          format: date-time
          description: When it was published.
        model:
          type: string
          description: The type of the job's model.
        states:
          type: integer
          description: The number of states. Absent for a rule that has no table.
        start:
          type: string
          description: The name of the reference state. Absent for a rule that has no table.
        variables:
          type: array
          items:
            $ref: '#/components/schemas/PolicyVariable'
          description: What a look-up takes. Empty if it must name its state.
        horizon:
          type: integer
          description: The number of stages of a finite horizon.
        sentence:
          type: string
          description: The policy in words.
        gain:
          type: number
          description: What following it achieves under the average criterion.
        value:
          type: number
          description: The same under any other.
        approximate:
          type: boolean
          description: Whether that figure is simulated, and not certified.
        bytes:
          type: integer
          format: int64
          description: What it counts towards the quota.
        warnings:
          type: array
          items:
            type: string
          description: The job's warnings, and any about following this policy.
        advice:
          $ref: '#/components/schemas/Advice'
        rows:
          type: array
          items:
            $ref: '#/components/schemas/PolicyRow'
          description: Every state, stage by stage. Empty for a rule that has no table.
    ProgramModel:
      type: object
      title: Program
      description: One step of a simulation, in a small part of Python. The service finds every state that it can
        reach.
      required:
      - type
      - source
      additionalProperties: false
      properties:
        type:
          type: string
          enum:
          - program
          description: Selects a program.
        source:
          type: string
          maxLength: 100000
          description: The program's text.
        parameters:
          type: object
          description: Values by name, in place of the defaults of `parameter()`. Each is a number, a text or a
            list, like its default.
          additionalProperties: true
    ProgramOutline:
      type: object
      description: What a program declares.
      required:
      - time
      - objective
      - stops
      - parameters
      - variables
      - decisions
      - measures
      properties:
        time:
          type: string
          enum:
          - discrete
          - continuous
          description: Continuous if it has an event.
        objective:
          type: string
          enum:
          - cost
          - reward
          description: Which of the two it uses.
        stops:
          type: boolean
          description: Whether the process can end.
        parameters:
          type: object
          description: The JSON Schema of its `parameters`, with each default, and each line's comment as its description.
          additionalProperties: true
        variables:
          type: array
          description: Those of its state, with the ranges that are declared.
          items:
            $ref: '#/components/schemas/PolicyVariable'
        decisions:
          type: array
          description: Their names, in the order written.
          items:
            type: string
            description: The variable that gets it.
        measures:
          type: array
          description: What can be limited.
          items:
            $ref: '#/components/schemas/MeasureInfo'
    NumbersRead:
      type: object
      description: What a text says. It has one of `numbers`, `question` and `faults`.
      properties:
        numbers:
          type: array
          items:
            type:
            - number
            - 'null'
          description: The numbers in order, with null for a gap.
        lines:
          type: array
          items:
            type: integer
          description: The line of each number, where the text is a column.
        notes:
          type: array
          items:
            type: string
          description: What was left out, or looks odd.
        question:
          $ref: '#/components/schemas/NumbersQuestion'
        faults:
          type: array
          items:
            type: string
          description: What is not a number.
    NumbersQuestion:
      type: object
      description: What is unclear in a text.
      required:
      - text
      - answers
      properties:
        text:
          type: string
          description: The question in words.
        answers:
          type: array
          items:
            $ref: '#/components/schemas/NumbersAnswer'
          description: The readings.
    NumbersAnswer:
      type: object
      description: One reading of a text.
      required:
      - label
      - text
      properties:
        label:
          type: string
          description: The reading in words.
        text:
          type: string
          description: The text written again so that this point is settled. Send it in place of the first.
    RequestOutline:
      type: object
      description: A request's file as plain JSON.
      required:
      - tooLarge
      properties:
        request:
          type: object
          additionalProperties: true
          description: Its fields. Absent if the file is no JSON object, or is malformed.
        tooLarge:
          type: array
          items:
            type: string
          description: The fields left out because the whole would pass 200,000 values, such as a listed model.
    Simulate:
      type: object
      description: Follows the optimum, the advice and the baseline on the same draws, until each 95% margin is
        1% of its figure. All but `seed` are for `queue` and `server-pool` alone.
      additionalProperties: false
      properties:
        seed:
          type: integer
          format: int64
          description: The same seed gives the same figures. It is 1 unless set.
        serviceTime:
          $ref: '#/components/schemas/Variability'
          description: The law of service times. By default exponential.
        startupTime:
          $ref: '#/components/schemas/Variability'
          description: For a pool, the law of start-up times. By default the model's.
        arrivals:
          type: array
          items:
            type: number
          description: The times in a log, in the model's unit, played from an empty system until the last job leaves.
            Timestamps are read too.
        answerWithin:
          type: number
          minimum: 0
          description: Adds the measure `serviceLevel`, the share of arrivals whose service starts within this time.
    Variability:
      type: object
      description: Lognormal times with the model's mean.
      additionalProperties: false
      properties:
        cv:
          type: number
          minimum: 0
          maximum: 10
          description: The deviation over the mean. At 0 every time is the same.
    Simulation:
      type: object
      description: What was simulated, and is not certified. Its own figures are the optimum's or, in an approximate
        answer, the advice's.
      required:
      - seed
      - margin
      - measures
      - path
      - events
      properties:
        seed:
          type: integer
          format: int64
          description: The request's.
        world:
          type: string
          description: How the world differs from the model, if it does.
        gain:
          type: number
          description: Under the average criterion, the average per step or per unit time.
        value:
          type: number
          description: Under any other, the total from the reference state.
        margin:
          type: number
          description: Half the width of a 95% interval for that.
        measures:
          $ref: '#/components/schemas/Measures'
        measureMargins:
          type: object
          additionalProperties: true
          description: Where jobs are followed one by one, the 95% margin of each measure.
        waitPercentiles:
          type: object
          additionalProperties:
            type: number
          description: Likewise `p50`, `p80`, `p90`, `p95` and `p99`, the wait that so many in a hundred of the
            jobs served did not exceed.
        path:
          type: array
          items:
            $ref: '#/components/schemas/PathPoint'
          description: One run from the start, in at most 150 points.
        advice:
          $ref: '#/components/schemas/SimulatedRule'
          description: The advice on the same draws.
        baseline:
          $ref: '#/components/schemas/SimulatedRule'
          description: The baseline on the same draws.
        events:
          type: integer
          format: int64
          description: Events simulated, for all the rules together.
        stoppedSooner:
          type: string
          description: Why it ended before every margin was 1% of its figure, if it did.
    SimulatedRule:
      type: object
      description: What following one rule gave.
      required:
      - margin
      - measures
      - path
      properties:
        gain:
          type: number
          description: Under the average criterion, the average per step or per unit time.
        value:
          type: number
          description: Under any other, the total from the reference state.
        margin:
          type: number
          description: Half the width of a 95% interval for that.
        saving:
          type: number
          description: For the advice, how much better it was than the baseline.
        savingMargin:
          type: number
          description: The 95% margin of that.
        measures:
          $ref: '#/components/schemas/Measures'
        measureMargins:
          type: object
          additionalProperties: true
          description: Where jobs are followed one by one, the 95% margin of each measure.
        waitPercentiles:
          type: object
          additionalProperties:
            type: number
          description: Likewise `p50`, `p80`, `p90`, `p95` and `p99`, the wait that so many in a hundred of the
            jobs served did not exceed.
        path:
          type: array
          items:
            $ref: '#/components/schemas/PathPoint'
          description: One run from the start, in at most 150 points.
    PathPoint:
      type: object
      description: A moment of a sample path.
      required:
      - time
      - state
      - action
      properties:
        time:
          type: number
          description: Since the start.
        state:
          type: string
          description: The state's name.
        action:
          type: string
          description: The action in force.
        jobs:
          type: integer
          description: Where jobs are followed one by one, those present.
        servers:
          type: integer
          description: Likewise the servers on duty or starting.
