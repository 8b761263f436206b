components:
  parameters:
    whichPolicy:
      name: policy
      in: query
      description: >-
        Whose action each row gives: the optimum's, the advice's or, under limits, that of the best policy found that
        never randomises. Values and probabilities are always the optimum's.
      schema: {type: string, enum: [optimal, advice, plain], default: optimal}
  schemas:
    Job:
      properties:
        fileName: {type: string, description: "The name of the file that the request came from, if it was given."}
        expiresAt: {type: string, format: date-time, description: When a finished job is removed.}
    Batch:
      properties:
        waiting:
          $ref: "#/components/schemas/Problem"
    StatePage:
      properties:
        matches: {type: integer, description: "With `find`, the number of rows that match."}
    StateRow:
      properties:
        advice: {type: string, description: "The advice's action, in rows of an optimum from which it differs anywhere."}
        optimalAction: {type: string, description: "The optimum's action, in rows of another policy."}
