components:
  schemas:
    Batch:
      properties:
        waiting:
          $ref: "#/components/schemas/Problem"
