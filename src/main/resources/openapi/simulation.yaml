components:
  schemas:
    Request:
      properties:
        simulate: {$ref: "#/components/schemas/Simulate"}
    Result:
      properties:
        simulation: {$ref: "#/components/schemas/Simulation"}
    ModelForm:
      properties:
        arrivals:
          type: string
          format: binary
          description: For a queue or a server pool, a log to simulate. A table, a server's log or a list, with a line for each arrival.
        records:
          type: string
          format: binary
          description: For maintenance, a table of unit, date or time, and condition, to fit the rates of wear to.
        timeColumn: {type: string, examples: [''], description: "The title of the times in `arrivals` or `records`, or their key in JSON lines."}
        unitColumn: {type: string, examples: [''], description: The title of the units in `records`.}
        conditionColumn: {type: string, examples: [''], description: The title of the conditions in `records`.}
        timesIn: {type: string, examples: [''], description: "The unit of times that are plain numbers, such as `ms`. By default the title's, or Unix time, or the model's."}
        dateOrder: {type: string, examples: [''], description: "`dmy` or `mdy`: how to read 01/02/2025, where the file leaves it open."}
    Simulate:
      type: object
      description: >-
        Follows the optimum, the advice and the baseline on the same draws, until each 95% margin is 1% of its figure.
        All but `seed` are for `queue` and `server-pool` alone.
      additionalProperties: false
      properties:
        seed: {type: integer, format: int64, description: The same seed gives the same figures. It is 1 unless set.}
        serviceTime: {$ref: "#/components/schemas/Variability", description: The law of service times. By default exponential.}
        startupTime: {$ref: "#/components/schemas/Variability", description: "For a pool, the law of start-up times. By default the model's."}
        arrivals:
          type: array
          items: {type: number}
          description: The times in a log, in the model's unit, played from an empty system until the last job leaves. Timestamps are read too.
        answerWithin: {type: number, minimum: 0, description: "Adds the measure `serviceLevel`, the share of arrivals whose service starts within this time."}
    Variability:
      type: object
      description: Lognormal times with the model's mean.
      additionalProperties: false
      properties:
        cv: {type: number, minimum: 0, maximum: 10, description: The deviation over the mean. At 0 every time is the same.}
    Simulation:
      type: object
      description: What was simulated, and is not certified. Its own figures are the optimum's or, in an approximate answer, the advice's.
      required: [seed, margin, measures, path, events]
      properties:
        seed: {type: integer, format: int64, description: The request's.}
        world: {type: string, description: "How the world differs from the model, if it does."}
        gain: &gain {type: number, description: "Under the average criterion, the average per step or per unit time."}
        value: &value {type: number, description: "Under any other, the total from the reference state."}
        margin: &margin {type: number, description: Half the width of a 95% interval for that.}
        measures: {$ref: "#/components/schemas/Measures"}
        measureMargins: &measureMargins
          type: object
          additionalProperties: true
          description: Where jobs are followed one by one, the 95% margin of each measure.
        waitPercentiles: &waitPercentiles
          type: object
          additionalProperties: {type: number}
          description: Likewise `p50`, `p80`, `p90`, `p95` and `p99`, the wait that so many in a hundred of the jobs served did not exceed.
        path: &path {type: array, items: {$ref: "#/components/schemas/PathPoint"}, description: "One run from the start, in at most 150 points."}
        advice: {$ref: "#/components/schemas/SimulatedRule", description: The advice on the same draws.}
        baseline: {$ref: "#/components/schemas/SimulatedRule", description: The baseline on the same draws.}
        events: {type: integer, format: int64, description: "Events simulated, for all the rules together."}
        stoppedSooner: {type: string, description: "Why it ended before every margin was 1% of its figure, if it did."}
    SimulatedRule:
      type: object
      description: What following one rule gave.
      required: [margin, measures, path]
      properties:
        gain: *gain
        value: *value
        margin: *margin
        saving: {type: number, description: "For the advice, how much better it was than the baseline."}
        savingMargin: {type: number, description: The 95% margin of that.}
        measures: {$ref: "#/components/schemas/Measures"}
        measureMargins: *measureMargins
        waitPercentiles: *waitPercentiles
        path: *path
    PathPoint:
      type: object
      description: A moment of a sample path.
      required: [time, state, action]
      properties:
        time: {type: number, description: Since the start.}
        state: {type: string, description: The state's name.}
        action: {type: string, description: The action in force.}
        jobs: {type: integer, description: "Where jobs are followed one by one, those present."}
        servers: {type: integer, description: Likewise the servers on duty or starting.}
