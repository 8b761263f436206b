components:
  schemas:
    Request:
      properties:
        replay: {$ref: "#/components/schemas/ReplayRequest"}
    Result:
      properties:
        replay: {$ref: "#/components/schemas/Replay"}
    Batch:
      properties:
        replay: {$ref: "#/components/schemas/ReplayTotals"}
    ReplayRequest:
      type: object
      description: >-
        For a `periodic-inventory` with a `demand.history`: plays its last periods. Before each, the rule is made again
        from earlier periods alone. Stock starts at the first rule's `orderUpTo`, with nothing on order.
      required: [periods]
      additionalProperties: false
      properties:
        periods: {type: integer, minimum: 1, maximum: 1000, description: How many of the last periods to play.}
    Replay:
      type: object
      description: What following the advice would have cost over the last periods of the history. If it is left out, a warning says why.
      required: [periods, cost, meanStock, demand, costs, stock]
      properties:
        periods: {type: integer, description: "Those played, which leaves out any that were not observed."}
        cost: {type: number, description: In all the periods. An order is paid for when it is placed.}
        promisedCost: {type: number, description: The sum of the gains foretold before each period. Absent for a baseline that has no gain.}
        fillRate: {type: number, description: The share of demand met from the shelf in its own period. Absent if there was no demand.}
        meanStock: {type: number, description: On the shelf at the end of a period.}
        demand: {type: number, description: In all the periods.}
        costs: {type: object, additionalProperties: {type: number}, description: "The parts of the cost, named as in the measures."}
        stock: {type: array, items: {type: number}, description: "At the end of each period, less what is owed."}
        baseline:
          $ref: "#/components/schemas/Replay"
          description: The same for a baseline that is a rule. It starts at its own level.
    ReplayTotals:
      type: object
      description: The sum of the replays of the cases that have finished.
      required: [items, cost, meanStock, demand]
      properties:
        items: {type: integer, description: How many cases have a replay.}
        cost: {type: number, description: Of all of them in all the periods.}
        promisedCost: {type: number, description: The sum of the gains foretold. Absent if a baseline has no gain.}
        fillRate: {type: number, description: The share of all their demand that was met from the shelf. Absent if there was none.}
        meanStock: {type: number, description: Of all of them together.}
        demand: {type: number, description: Of all of them in all the periods.}
        baseline:
          $ref: "#/components/schemas/ReplayTotals"
          description: The same for the baselines of the cases that have one.
