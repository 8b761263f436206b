Request:
  type: object
  description: A model, and what to find for it. Fields come in any order, and an unknown or repeated one is an error.
  required: [model]
  # True anyway. The client generator imports a form's schema, but writes it only if something else refers to it.
  not: {$ref: "#/components/schemas/ModelForm"}
  additionalProperties: false
  properties:
    name: {type: string, description: A label for the job.}
    model:
      description: The model, written out, as arrays, or as a template's parameters. Its `type` says which.
      oneOf:
        - $ref: "#/components/schemas/ExplicitModel"
        - $ref: "#/components/schemas/MatricesModel"
    criterion: {$ref: "#/components/schemas/Criterion"}
    options: {$ref: "#/components/schemas/Options"}
    baseline:
      $ref: "#/components/schemas/Policy"
      description: The policy in use today, to compare the optimum with. It must give an action wherever there is a choice.
    constraints:
      type: array
      maxItems: 8
      description: Limits that long-run measures must meet, under the average criterion.
      items: {$ref: "#/components/schemas/Limit"}
    vary: {$ref: "#/components/schemas/Variation"}
    units: {$ref: "#/components/schemas/Units"}

Limit:
  type: object
  description: A limit on one measure. Give `atMost` or `atLeast`.
  required: [measure]
  additionalProperties: false
  properties:
    measure:
      type: string
      description: A template's measure, such as `fillRate` or `costs.holding`, or a name in an explicit model's `amounts`.
    atMost: {type: number, description: The most that it may be.}
    atLeast: {type: number, description: The least that it may be.}

Variation:
  type: object
  description: What if one number were different. Give `values`, or `from`, `to` and `steps`.
  required: [parameter]
  additionalProperties: false
  properties:
    parameter:
      type: string
      description: A JSON pointer to a number of a template, the criterion or a limit, such as `/model/arrivalRate`.
    values: {type: array, maxItems: 200, items: {type: number}, description: The values to solve at.}
    from: {type: number, description: The first value.}
    to: {type: number, description: The last value.}
    steps: {type: integer, minimum: 2, maximum: 200, description: "How many evenly spaced values, both ends included. It is 11 unless set."}

Units:
  type: object
  description: The names of the model's units, for the report. They change no number.
  additionalProperties: false
  properties:
    time: {type: string, maxLength: 40, description: "One step or unit of time, such as `week`."}
    money: {type: string, maxLength: 40, description: "The unit of costs and rewards, such as `EUR`."}

Criterion:
  type: object
  description: What to optimise. It is the long-run average unless set.
  additionalProperties: false
  properties:
    type:
      type: string
      enum: [average, discounted, total, finite]
      description: >-
        The long-run average per step or per unit time, the discounted total, the undiscounted total until nothing more
        is collected, or the total over `horizon` steps.
    horizon: {type: integer, minimum: 1, maximum: 1000000, description: "The number of steps, in discrete time. It implies the type `finite`."}
    factor:
      type: number
      minimum: 0
      maximum: 1
      description: In discrete time, what one step later is worth now, such as 0.95. It may be 1 only with a horizon.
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
      enum: [auto, skip-free, general]
      description: >-
        `auto`, the default, uses the skip-free engine wherever it applies, and otherwise the general one. `skip-free`
        refuses a model that is not. `general` never uses the tree.
    initialPolicy:
      $ref: "#/components/schemas/Policy"
      description: A policy to start from. It may leave states out.
    rootRule:
      type: string
      enum: [average-cost, first-return, optimality-equation]
      default: average-cost
      description: How a pass picks the root's action. All three rules reach the same optimum.

# Not a oneOf, as generated TypeScript would take an array for the object and send {}.
Policy:
  description: >-
    An action for each state: a list of runs, as `result.policy` returns them, or an object with a default, runs and
    exceptions, or a template's rule, as `result.rule` returns it.
  if: {type: array}
  then: {type: array, items: {$ref: "#/components/schemas/PolicyRun"}}
  else: {$ref: "#/components/schemas/PolicyParts"}

PolicyParts:
  type: object
  description: >-
    Each part may be absent. An entry in `states` outranks a run, and a run outranks the default. A rule stands alone,
    under `rule` or as its own fields.
  properties:
    default: {type: string, description: The action wherever no other is given.}
    states:
      type: object
      description: Actions by state name.
      additionalProperties: {type: string, description: The state's action.}
    runs:
      type: array
      description: Ranges of states that take one action.
      items: {$ref: "#/components/schemas/PolicyRun"}
    rule: {type: object, additionalProperties: true, description: "A template's rule, such as `reorderPoint` and `orderUpTo`."}

Name:
  type: [string, number]
  description: The name of a state or an action. A number is read as its text.

PolicyRun:
  type: object
  description: Neighbouring states, in the model's order, that take one action.
  required: [action]
  additionalProperties: false
  properties:
    from: {$ref: "#/components/schemas/Name", description: The first state. Without it the run starts at the model's first.}
    to: {$ref: "#/components/schemas/Name", description: The last state. Without it the run lasts until the next one starts.}
    action: {$ref: "#/components/schemas/Name", description: The action's name.}

ExplicitModel:
  type: object
  title: Explicit model
  description: >-
    Every state with its actions. Any finite model will do. It is solved fastest if it is skip-free on a tree, where each
    move goes to the state's parent or to one of its descendants. The service looks for that tree.
  required: [states]
  additionalProperties: false
  properties:
    type: {type: string, enum: [explicit], default: explicit, description: The form of the model.}
    time:
      type: string
      enum: [discrete, continuous]
      default: discrete
      description: Whether `to` holds probabilities per step or rates per unit time.
    root: &root
      $ref: "#/components/schemas/Name"
      description: Claims that the model is skip-free with this state at the top of its tree. It is refused if it is not.
    referenceState: &referenceState
      $ref: "#/components/schemas/Name"
      description: The state that results are reported from. It is the root if one is given, and otherwise the first.
    states:
      type: array
      minItems: 1
      description: The states. Results come back in this order.
      items: {$ref: "#/components/schemas/State"}

State:
  type: object
  description: A state and what can be done in it.
  required: [name, actions]
  additionalProperties: false
  properties:
    name: {$ref: "#/components/schemas/Name", description: Unique in the model.}
    terminal: {type: number, description: The cost or reward due here at the end of a finite horizon. It is 0 unless set.}
    actions:
      type: array
      minItems: 1
      description: The choices in this state. They may differ between states.
      items: {$ref: "#/components/schemas/Action"}

Action:
  type: object
  description: One choice. A model has `cost` throughout or `reward` throughout.
  required: [name, to]
  additionalProperties: false
  properties:
    name: {$ref: "#/components/schemas/Name", description: Unique in its state.}
    cost: {type: number, description: "Per step or per unit time, to be minimised. Infinity drops the action."}
    reward: {type: number, description: "Per step or per unit time, to be maximised. Minus infinity drops the action."}
    duration:
      type: number
      exclusiveMinimum: 0
      description: In discrete time, the time until the next decision, for which the cost is the whole amount. It is 1 unless set.
    amounts:
      type: object
      description: Further quantities by name, counted like the cost. They appear in `result.measures`, and can be limited.
      additionalProperties: {type: number, description: The action's amount.}
    to:
      type: object
      description: >-
        Moves, by the name of the next state. Probabilities sum to 1; a sum within 0.005 of it is rescaled with a
        warning. Rates have no sum to meet, and there may be none.
      additionalProperties: {type: number, minimum: 0, description: The move's probability or rate.}

MatricesModel:
  type: object
  title: MDP Toolbox arrays
  description: Arrays as the MDP Toolbox has them, in discrete time. States and actions are named from "0".
  required: [type, P, R]
  additionalProperties: false
  properties:
    type: {type: string, enum: [matrices], description: The form of the model.}
    time: {type: string, enum: [discrete], default: discrete, description: The arrays hold probabilities per step.}
    P:
      type: array
      description: Probabilities, as `P[action][state][next]`. A row of zeros means that the action is not available there.
      items: {type: array, items: {type: array, items: {type: number, minimum: 0}}}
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
      description: Further quantities by name, counted like the reward. They appear in `result.measures`, and can be limited.
      additionalProperties: {type: array, items: {}, description: "As `[state][action]` or `[state]`."}
    terminal: {type: array, items: {type: number}, description: The reward due in each state at the end of a finite horizon.}
    root: *root
    referenceState: *referenceState

ModelForm:
  type: object
  description: A model as a file. Any further field counts as a query parameter.
  required: [file]
  properties:
    file: &file {type: string, format: binary, description: "A CSV table, an .xlsx workbook or a JSON request."}
    amounts: {type: string, format: binary, description: "Costs or rewards as a second table, if `file` has only the moves."}
    request: &request
      type: string
      examples: [""]
      description: For a table, the rest of the request as JSON, such as its `baseline` or `constraints`. Up to 1 MB.

# Generated Java fails on a file that is left out, so this form has only the one that is required.
OneFileForm:
  type: object
  description: A model as one file.
  required: [file]
  properties:
    file: *file
    request: *request
