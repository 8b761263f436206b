components:
  parameters:
    allStages:
      name: allStages
      in: query
      description: Under a finite horizon, gives the rows of every stage in turn. `stage=all` says the same.
      schema: {type: boolean}
  schemas:
    StateRow:
      properties:
        stage: {type: integer, description: "The steps gone, where every stage is listed."}
        variables: {type: object, additionalProperties: true, description: "For a template or a program, the state's variables by name."}
        decisions: {type: object, additionalProperties: true, description: "For a template or a program, the action's decisions by name."}
        actions:
          type: object
          additionalProperties: {type: number}
          description: >-
            With `options.actionValues`: by name, the value of taking the action once and the best afterwards. One that
            worsens the long-run average for good is left out.
    MatricesModel:
      properties:
        order:
          type: string
          enum: [action-state-next, state-action-next]
          description: >-
            The order of the indices of `P`, and of any other array of three. The first is the MDP Toolbox's, and is taken
            unless this is set. The second is QuantEcon's.
        stateNames: {type: array, items: {type: string}, description: A name for each state in order.}
        actionNames: {type: array, items: {type: string}, description: A name for each action in order.}
    Policy:
      properties:
        actions:
          type: array
          items: {}
          description: >-
            In place of the other fields: each state's action in order, by name or, for matrices, by its number from 0.
            The bare list is a policy too.
paths:
  /v1/jobs/{id}/states:
    get:
      parameters:
        - $ref: "#/components/parameters/allStages"
