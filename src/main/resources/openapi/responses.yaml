Job:
  type: object
  description: A solve, from submission to its result.
  required: [id, status, createdAt, attempts, model, criterion, warnings, links]
  properties:
    id: {type: string, description: Names the job in every route.}
    name: {type: string, description: The request's label.}
    status:
      type: string
      enum: [queued, running, succeeded, failed, cancelled]
      description: The last three are final. `succeeded` means certified optimal, unless the request set `options.approximate` and the result has `approximation`.
    createdAt: {type: string, format: date-time, description: When the job was accepted.}
    startedAt: {type: string, format: date-time, description: When its latest attempt started.}
    finishedAt: {type: string, format: date-time, description: "When it succeeded, failed or was cancelled."}
    attempts: {type: integer, description: How often a worker has started it. It is above 1 only if a worker died.}
    model: {$ref: "#/components/schemas/ModelSummary"}
    criterion: {$ref: "#/components/schemas/Criterion"}
    units: {$ref: "#/components/schemas/Units"}
    progress: {$ref: "#/components/schemas/Pass", description: The latest pass.}
    warnings: &warnings
      type: array
      items: {type: string}
      description: What the service mended in the request, or finds suspect.
    error: {$ref: "#/components/schemas/Problem", description: Why the job failed.}
    result: {$ref: "#/components/schemas/Result"}
    links: {$ref: "#/components/schemas/Links"}

Links:
  type: object
  description: Paths to the job's other routes.
  required: [self, convergence, report, model, request]
  properties:
    self: {type: string, description: The job.}
    convergence: {type: string, description: The passes of its solve.}
    report: {type: string, description: A page for people.}
    model: {type: string, description: Its model in explicit form.}
    request: {type: string, description: Its request as it was sent.}
    states: {type: string, description: "Its rows for each state, once it has succeeded."}
    cancel: {type: string, description: "Where to POST to stop it, until it has finished."}

JobList:
  type: object
  description: A page of jobs.
  required: [jobs]
  properties:
    jobs: {type: array, items: {$ref: "#/components/schemas/Job"}, description: Newest first.}
    nextCursor: {type: string, description: The `cursor` of the next page. Absent on the last.}

ModelSummary:
  type: object
  description: What the service made of the model.
  required: [type, time, objective, states, actions, transitions, root, referenceState, depth, line, structure, skipFree]
  properties: &summary
    type: {type: string, description: "The form that it came in: explicit, csv, matrices or a template's type."}
    time: {type: string, enum: [discrete, continuous], description: Whether it moves by probabilities or by rates.}
    objective: {type: string, enum: [cost, reward], description: Whether its amounts are minimised or maximised.}
    states: {type: integer, description: The number of states.}
    actions: {type: integer, description: "The number of actions, summed over all states."}
    transitions: {type: integer, description: "The number of moves to another state, summed over all actions."}
    root: {type: string, description: "The state at the top of the tree, given or found. With no tree, the reference state."}
    referenceState:
      type: string
      description: >-
        The state whose relative value is 0: the one given, or the root if that was given, or the first listed. Results
        that depend on the start are from here.
    depth: {type: integer, description: The most steps from any state up to the root. It is 0 with no tree.}
    line: {type: boolean, description: Whether there is a tree with no branches.}
    structure:
      type: string
      enum: [recurrent, communicating, partly-transient]
      description: >-
        `recurrent`: every policy returns to the root. `communicating`: some actions never lead back towards it.
        `partly-transient`: some states cannot be reached from it.
    skipFree: {type: boolean, description: Whether it is skip-free on a tree.}
    whyNotSkipFree: {type: array, items: {$ref: "#/components/schemas/Cause"}, description: "If not, the moves that stand in the way."}
    durations: {type: boolean, description: "True if some action lasts other than one step, so that gains are per unit time."}

Validation:
  type: object
  description: What the service made of a valid request.
  properties:
    <<: *summary
    criterion: {$ref: "#/components/schemas/Criterion"}
    warnings: *warnings
    units: {$ref: "#/components/schemas/Units"}
    table: {$ref: "#/components/schemas/TableReading"}
    actionNames: {type: array, items: {type: string}, description: The first 100 names of its actions.}

TableReading:
  type: object
  description: For a model that came as a table, how it was read.
  required: [columns, sheets]
  properties:
    columns: {type: array, items: {$ref: "#/components/schemas/Column"}, description: Those that have a header.}
    sheet: {type: string, description: "In a workbook, the sheet that has the moves."}
    sheets: {type: array, items: {type: string}, description: All of a workbook's sheets.}

Column:
  type: object
  description: One column of a table.
  required: [name, readAs]
  properties:
    name: {type: string, description: Its header.}
    readAs:
      type: string
      description: One of state, action, next, probability, rate, cost, reward, duration, terminal, amount and ignored.

Result:
  type: object
  description: The answer of a job that succeeded. Amounts are in the model's own units and sign.
  required: [iterations, solveSeconds, measures]
  properties:
    gain: {type: number, description: "Under the average criterion, the optimum per step or per unit time, from the reference state."}
    value: {type: number, description: "Under any other criterion, the optimal total from the reference state."}
    sentence: &sentence {type: string, description: "For a template, or under limits, the policy in words."}
    rule: &rule
      type: object
      additionalProperties: true
      description: The policy as a template's few numbers, if it has that form. It can be sent back as a `baseline`.
    method: {type: string, description: "What solved it: `skip-free`, `general` or, for an approximate answer, `simulation`."}
    iterations: {type: integer, description: Passes made.}
    solveSeconds: {type: number, description: "Time in the engine, certificate included."}
    certificate: {$ref: "#/components/schemas/Certificate", description: Always there unless the result has `approximation`.}
    policy: &policy
      type: array
      items: {$ref: "#/components/schemas/Run"}
      description: The policy as runs in the model's order. Absent if there are more than 100; the states route has it all.
    measures: {$ref: "#/components/schemas/Measures"}
    baseline: {$ref: "#/components/schemas/Baseline"}
    assumptions: {type: array, items: {type: string}, description: What a template takes for granted.}
    details:
      type: object
      additionalProperties: true
      description: What else a template found, such as a fitted law or the best simple rule. Each entry but `unit` has a `sentence`.
    constraints: {type: array, items: {$ref: "#/components/schemas/Constraint"}, description: "The request's limits, in its order."}
    plain: {$ref: "#/components/schemas/Plain"}
    vary: {$ref: "#/components/schemas/Vary"}

Constraint:
  type: object
  description: A limit, and what it costs.
  required: [measure, value, shadowPrice]
  properties:
    measure: {type: string, description: The measure that is limited.}
    atMost: {type: number, description: The most that it may be.}
    atLeast: {type: number, description: The least that it may be.}
    value: {type: number, description: The measure under the optimal policy.}
    shadowPrice: {type: number, description: What the gain improves by for each unit that the limit is loosened. It is 0 in an approximate answer.}

Plain:
  type: object
  description: Under limits, the best policy found that meets them all and never randomises. If none was found, a warning says so.
  required: [gain, extra, measures]
  properties:
    gain: {type: number, description: Its long-run average.}
    extra: {type: number, description: How much worse that is than the optimum.}
    sentence: *sentence
    policy: *policy
    rule: *rule
    measures: {$ref: "#/components/schemas/Measures"}

Vary:
  type: object
  description: The optimum at each value of the number that the request varies.
  required: [parameter, points]
  properties:
    parameter: {type: string, description: The pointer to that number.}
    points: {type: array, items: {$ref: "#/components/schemas/Point"}, description: One for each value.}
    stable:
      $ref: "#/components/schemas/Interval"
      description: >-
        Where the job's own policy stays optimal, to four digits. The search goes on past the points. Absent for whole
        numbers and under limits.

Point:
  type: object
  description: The certified optimum at one value.
  required: [at]
  properties:
    at: {type: number, description: The value.}
    gain: {type: number, description: "Under the average criterion, the optimum."}
    value: {type: number, description: "Under any other, the optimal total from the reference state."}
    sentence: *sentence
    policy: *policy
    rule: *rule
    measures: {$ref: "#/components/schemas/Measures"}
    regret: {type: number, description: "What keeping the job's own policy would lose, if it still fits the model."}
    error: {$ref: "#/components/schemas/Problem", description: "In place of the other fields, why there is no answer here."}

Interval:
  type: object
  description: A range of numbers.
  required: [from, to]
  properties:
    from: {type: number, description: The lowest.}
    to: {type: number, description: The highest.}

Certificate:
  type: object
  description: The evidence that the answer is optimal, from a separate pass over the optimality equations.
  required: [residual, relativeResidual, tolerance, lowerBound, upperBound]
  properties:
    residual: {type: number, description: "The largest error in any state's equation, per step or per unit time."}
    relativeResidual: {type: number, description: The largest error as a share of the size of its equation's terms.}
    tolerance: {type: number, description: The most that `relativeResidual` may be.}
    lowerBound: {type: number, description: "The optimal gain, or the reference state's discounted value, is at least this."}
    upperBound: {type: number, description: It is at most this.}

Run:
  type: object
  description: Neighbouring states, in the model's order, that take one action.
  required: [from, to, action]
  properties:
    from: {type: string, description: The first state.}
    to: {type: string, description: "The last state, included."}
    action: {type: string, description: Their optimal action.}

Measures:
  type: object
  description: How a policy behaves in the long run, undiscounted. Each template adds the measures of its field, as numbers or groups such as `costs`, and an explicit model its `amounts`.
  required: [actionShare]
  properties:
    averageCost: {type: number, description: "For a model of your own with costs, their long-run average."}
    averageReward: {type: number, description: "For a model of your own with rewards, their long-run average."}
    actionShare:
      type: object
      description: The share of time on each action, by name. With more than 100 names, only the 100 most used.
      additionalProperties: {type: number, description: From 0 to 1.}
    otherActionsShare: {type: number, description: The share of time on actions that `actionShare` leaves out.}
  additionalProperties: true

Baseline:
  type: object
  description: The request's baseline policy, evaluated exactly.
  properties:
    gain: {type: number, description: "Under the average criterion, its long-run average."}
    value: {type: number, description: "Under any other, its total from the reference state."}
    saving: {type: number, description: "By how much the optimum is better: cost saved, or reward gained. It is negative only if the baseline breaks a limit."}
    sentence: *sentence
    policy: *policy
    rule: *rule
    measures: {$ref: "#/components/schemas/Measures"}
    error:
      $ref: "#/components/schemas/Problem"
      description: In place of the other fields, why the baseline has no single figure, such as several closed classes.

StatePage:
  type: object
  description: Some of a result's states.
  required: [total, states]
  properties:
    total: {type: integer, description: The number of states in the model.}
    states: {type: array, items: {$ref: "#/components/schemas/StateRow"}, description: In the model's order.}

StateRow:
  type: object
  description: One state's answer.
  required: [state, action, value, probability]
  properties:
    state: {type: string, description: Its name.}
    action: {type: string, description: "An optimal action or, with a `mix`, the largest share."}
    value:
      type: number
      description: Its total from here or, under the average criterion, its value relative to the reference state's.
    probability:
      type: number
      description: >-
        The long-run share of time spent in it under the optimal policy, starting from the reference state. With a
        horizon, the chance of being in it at the stage.
    gain: {type: number, description: "The best long-run average from here, only if that depends on the start."}
    mix:
      type: object
      description: Only where limits make the policy randomise, the share of each action. In continuous time, of time.
      additionalProperties: {type: number, description: From 0 to 1.}

History:
  type: object
  description: How the solve converged.
  required: [iterations]
  properties:
    iterations: {type: array, items: {$ref: "#/components/schemas/Pass"}, description: "The latest attempt's passes: the first 1,000, then those 1% apart, and the last."}

Pass:
  type: object
  description: One pass over the model.
  required: [pass, step, lowerBound, upperBound, actionsChanged, seconds]
  properties:
    pass: {type: integer, description: Its number from 1.}
    step:
      type: string
      description: >-
        What it did. `gain` chose actions at a trial gain, `choose` chose them from the leaves up, `improve` chose them
        against the current values, `evaluate` found a policy's values, and `certify` checked the optimality equations.
    gain: {type: number, description: The gain of the best policy so far. Absent when discounted or not yet known.}
    residual: {type: number, description: "The largest error in the optimality equations, if this pass measured it."}
    lowerBound: {type: number, description: "The optimal gain, or the reference state's discounted value, is at least this."}
    upperBound: {type: number, description: It is at most this.}
    actionsChanged: {type: integer, description: States whose action this pass changed.}
    seconds: {type: number, description: Since the solve began.}

Catalog:
  type: object
  description: The templates.
  required: [templates]
  properties:
    templates: {type: array, items: {$ref: "#/components/schemas/TemplateInfo"}, description: One entry for each.}

TemplateInfo:
  type: object
  description: A family of models that you state by its parameters.
  required: [type, title, description, schema, example, question, time, measures]
  properties:
    type: {type: string, description: The value of `model.type` that selects it.}
    title: {type: string, description: Its name for people.}
    description: {type: string, description: What it models and what it finds.}
    schema: {type: object, additionalProperties: true, description: "The JSON Schema of the request's `model`, with units."}
    example: {type: object, additionalProperties: true, description: A whole request that runs as it stands.}
    question: {type: string, description: "What it answers, in plain words."}
    time: {type: string, description: "Whether it runs in `discrete` or `continuous` time."}
    ruleSchema: {type: object, additionalProperties: true, description: "The JSON Schema of its rule, if a `baseline` can be one."}
    measures: {type: array, items: {$ref: "#/components/schemas/MeasureInfo"}, description: What it reports and can limit.}
    criteria: {type: array, items: {type: string}, description: The types of criterion that it can answer.}

MeasureInfo:
  type: object
  description: One of a template's measures.
  required: [name, label, unit]
  properties:
    name: {type: string, description: "Its key, dotted within a group, as in `costs.holding`."}
    label: {type: string, description: Its name for people.}
    unit: {type: string, description: "One of share, money (per unit time), time, rate and count."}

Problem:
  type: object
  description: An RFC 9457 problem document.
  required: [type, title, status, detail]
  properties:
    type: {type: string, description: "The stable name of the kind of problem, such as `urn:skipfree:problem:not-skip-free`."}
    title: {type: string, description: The kind of problem in words.}
    status: {type: integer, description: "The HTTP status. In a job's error, 4xx points to the request and 5xx to the service."}
    detail: {type: string, description: "What is wrong, in your own names, and what to do."}
    errors: {type: array, items: {$ref: "#/components/schemas/Cause"}, description: Up to 50 faults in the request.}
    lowerBound: {type: number, description: "For a solve that stopped early, the optimum is at least this."}
    upperBound: {type: number, description: It is at most this.}

Cause:
  type: object
  description: One fault, and where it is.
  required: [detail]
  properties:
    pointer: {type: string, description: A JSON pointer (RFC 6901) into the request.}
    line: {type: integer, description: "The line of the body, from 1."}
    column: {type: integer, description: "The column of a table or the character of a JSON line, from 1."}
    detail: {type: string, description: What is wrong and what to do.}
