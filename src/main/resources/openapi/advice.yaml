components:
  schemas:
    Options:
      properties:
        approximate:
          type: boolean
          default: false
          description: Where no exact model fits, allows a rule that is tuned by simulation. Such a result has no certificate.
        actionValues: {type: boolean, description: "Gives each row of the states the value of every action. Not under limits."}
    Result:
      properties:
        advice: {$ref: "#/components/schemas/Advice"}
        approximation: {$ref: "#/components/schemas/Approximation"}
    Point:
      properties:
        advice: {$ref: "#/components/schemas/Advice"}
        approximation: {$ref: "#/components/schemas/Approximation"}
    Vary:
      properties:
        nearlyOptimal:
          $ref: "#/components/schemas/Interval"
          description: Where the job's own policy loses at most 1%. Given if any change at all moves the optimum.
    Interval:
      properties:
        openBelow: {type: boolean, description: True if `from` is only the lowest value tried.}
        openAbove: {type: boolean, description: True if `to` is only the highest value tried.}
    PolicyParts:
      properties:
        job: {type: string, description: "By itself, the id of an earlier job whose policy is the baseline."}
        policy:
          type: string
          enum: [optimal, advice]
          description: With `job`, which of its policies. By default the optimum, or the advice where that randomises or is approximate.
    Advice:
      type: object
      description: >-
        What a person should do. It never randomises, meets every limit and is short. It can be sent back as a
        `baseline`. Absent where no such rule was found, and for a model of your own that has no limits.
      required: [sentence, measures]
      properties:
        sentence: {type: string, description: The rule in words.}
        gain: {type: number, description: "Under the average criterion, what following it achieves."}
        value: {type: number, description: "Under any other, its total from the reference state."}
        extra: {type: number, description: How much worse it is than the optimum. Absent in an approximate answer.}
        saving: {type: number, description: How much better it is than the baseline.}
        reorderPoint: {type: number, description: "For stock, order at this position or below. With `orderUpTo` 0, -1 means to keep none."}
        orderUpTo: {type: number, description: The position just after an order.}
        maxOrder: {type: number, description: The most to order in one period.}
        fillRate: {type: number, description: The share of demand met from the shelf. Absent if nothing sells.}
        orderNow: {type: number, description: "What to order today, if the model has `stock`."}
        orderValue: {type: number, description: "That order at `unitCost`, if there is one."}
        stockValue: {type: number, description: "The mean stock at `unitCost`, if there is one."}
        thresholds:
          type: array
          description: >-
            For a server pool, a row for each size from the least to the greatest used. After every event, start one
            while jobs are at least `startAt`, and stop the newest while they are at most `stopAt`.
          items:
            type: object
            required: [servers]
            properties:
              servers: {type: integer, description: Servers running or starting.}
              startAt: {type: integer, description: Absent means never.}
              stopAt: {type: integer, description: Absent means never.}
        inspectEvery: {type: number, description: "For maintenance, the running time between inspections."}
        replaceAt: {type: number, description: The condition or the age at which to replace.}
        runToFailure: {type: boolean, description: True if it is best to replace only after a failure.}
        repairs:
          type: array
          description: The repairs to make short of replacing.
          items:
            type: object
            required: [name, from, to]
            properties:
              name: {type: string, description: The repair.}
              from: {type: integer, description: The first condition in which to make it.}
              to: {type: integer, description: The last.}
        levels:
          type: array
          description: For a multi-class queue, the service level by the number of jobs. A later row overrides an earlier one.
          items:
            type: object
            required: [from, level]
            properties:
              inService: {type: string, description: The class in service. Absent means any.}
              from: {type: integer, description: The level applies from this many jobs up.}
              level: {type: string, description: Its name.}
        decisions:
          type: object
          description: For a program, a formula of the state and the parameters for each decision, by its name.
          additionalProperties: {type: string}
        runs: {type: array, items: {$ref: "#/components/schemas/Run"}, description: "The action by state, where there is no shorter form."}
        measures: {$ref: "#/components/schemas/Measures"}
    Approximation:
      type: object
      description: Only in an answer that is not certified. Its gain and measures are the advice's, and are simulated.
      required: [method, margin, lowerBound]
      properties:
        method: {type: string, description: How the rule was found and costed.}
        margin: {type: number, description: Half the width of a 95% interval for the gain.}
        lowerBound: {type: number, description: "Proved: no policy has a lower gain."}
