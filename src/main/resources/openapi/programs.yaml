paths:
  /v1/read/program:
    post:
      operationId: readProgram
      tags: [Models]
      summary: Tell what a program declares
      description: >-
        For forms and editors. Checks a program's text and runs the lines that depend on its parameters alone, under their
        defaults. It runs no step, so a fault that arises in some state shows only to `/v1/models/validate` or a job.
      requestBody:
        required: true
        content:
          text/plain:
            schema: {type: string, description: The program.}
            example: "room = parameter(20)\njobs = state(0, room)\ncost(jobs)\n"
      responses:
        "200":
          description: Its parameters, variables, decisions and measures.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/ProgramOutline"}
        "413": {$ref: "#/components/responses/TooLarge"}
        "422": {$ref: "#/components/responses/Invalid"}
        default: {$ref: "#/components/responses/Problem"}

components:
  requestBodies:
    Request:
      content:
        text/x-python:
          schema:
            type: string
            description: A program's source alone, with the criterion in the query string. Any text type will do.

  schemas:
    Request:
      properties:
        model:
          oneOf:
            - $ref: "#/components/schemas/ProgramModel"

    PolicyParts:
      properties:
        decisions:
          type: object
          description: >-
            For a program, a formula of the state and the parameters for each decision, by its name. It must give an
            available value in every state that takes the decision.
          additionalProperties: {type: string, description: "Such as `3 if jobs > 4 else 1`."}

    ProgramModel:
      type: object
      title: Program
      description: One step of a simulation, in a small part of Python. The service finds every state that it can reach.
      required: [type, source]
      additionalProperties: false
      properties:
        type: {type: string, enum: [program], description: Selects a program.}
        source: {type: string, maxLength: 100000, description: The program's text.}
        parameters:
          type: object
          description: Values by name, in place of the defaults of `parameter()`. Each is a number, a text or a list, like its default.
          additionalProperties: true

    ProgramOutline:
      type: object
      description: What a program declares.
      required: [time, objective, stops, parameters, variables, decisions, measures]
      properties:
        time: {type: string, enum: [discrete, continuous], description: Continuous if it has an event.}
        objective: {type: string, enum: [cost, reward], description: Which of the two it uses.}
        stops: {type: boolean, description: Whether the process can end.}
        parameters:
          type: object
          description: The JSON Schema of its `parameters`, with each default, and each line's comment as its description.
          additionalProperties: true
        variables:
          type: array
          description: Those of its state, with the ranges that are declared.
          items: {$ref: "#/components/schemas/PolicyVariable"}
        decisions:
          type: array
          description: Their names, in the order written.
          items: {type: string, description: The variable that gets it.}
        measures:
          type: array
          description: What can be limited.
          items: {$ref: "#/components/schemas/MeasureInfo"}
