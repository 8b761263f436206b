tags:
  - {name: Policies, description: Keep a job's policy in service under a name.}

paths:
  /v1/policies:
    get:
      operationId: listPolicies
      tags: [Policies]
      summary: List policies
      description: Those that you own or may read, newest first.
      parameters: &paging
        - name: limit
          in: query
          description: The most to return.
          schema: {type: integer, minimum: 1, maximum: 100, default: 20}
        - name: cursor
          in: query
          description: The `nextCursor` of the page before.
          schema: {type: string}
      responses:
        "200":
          description: A page of policies.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/PolicyList"}
        default: &other {$ref: "#/components/responses/Problem"}

  /v1/policies/{name}:
    parameters: &named
      - $ref: "#/components/parameters/policyName"
    get:
      operationId: getPolicy
      tags: [Policies]
      summary: Get the whole policy
      description: For a caller that decides locally. Poll with `If-None-Match` to learn of a new version.
      parameters:
        - $ref: "#/components/parameters/policyVersion"
        - name: If-None-Match
          in: header
          description: The `ETag` of the copy that you have.
          schema: {type: string}
      responses:
        "200":
          description: The policy.
          headers:
            ETag: {description: Stands for this version., schema: {type: string}}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/WholePolicy"}
        "304": {description: Your copy is this version.}
        "404": &absent
          description: There is no such policy or version that you may read.
          content: &problem
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        default: *other
    delete:
      operationId: deletePolicy
      tags: [Policies]
      summary: Delete a policy
      description: Removes every version, and frees the name.
      responses: &changed
        "204": {description: It is done.}
        "403": &reader {description: You may only read this policy., content: *problem}
        "404": *absent
        default: *other

  /v1/policies/{name}/action:
    parameters: *named
    get:
      operationId: lookUpAction
      x-group-parameters: true
      tags: [Policies]
      summary: Look up what to do
      description: Give the variables by name, as in `?jobs=75&running=3`, or `state`. A number past its range counts as the edge.
      parameters:
        - name: variables
          in: query
          description: >-
            The variables as a JSON object, such as `{"jobs": 75, "running": 3}`, for clients that cannot send each as a
            parameter of its own.
          schema: {type: string}
        - name: state
          in: query
          description: A state's name, in place of the variables.
          schema: {type: string}
        - $ref: "#/components/parameters/policyVersion"
        - name: stage
          in: query
          description: With a horizon, the number of steps gone. It is 0 unless set.
          schema: {type: integer}
      responses:
        "200":
          description: What to do.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/LookUp"}
        "400": {description: "A variable is missing, unknown or of the wrong kind.", content: *problem}
        "404": {description: "There is no such policy or version that you may read, or the model has no such state.", content: *problem}
        default: *other

  /v1/policies/{name}/versions:
    parameters: *named
    post:
      operationId: publishPolicy
      tags: [Policies]
      summary: Publish a job's policy
      description: Keeps it as the name's next version until you delete it. A free name becomes yours.
      parameters:
        - $ref: "#/components/parameters/IdempotencyKey"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Publication"}
      responses:
        "201":
          description: The version is stored.
          headers:
            Location: {description: The version's path., schema: {type: string}}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/PolicyVersion"}
        "403": *reader
        "404": {description: "You have no such job, or the name is another caller's.", content: *problem}
        "409": {description: "The job has no such policy, or your policies are at their quota.", content: *problem}
        "422": {$ref: "#/components/responses/Invalid"}
        default: *other
    get:
      operationId: listPolicyVersions
      tags: [Policies]
      summary: List a policy's versions
      description: Newest first.
      parameters: *paging
      responses:
        "200":
          description: A page of versions.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/PolicyVersionList"}
        "404": *absent
        default: *other

  /v1/policies/{name}/versions/{version}:
    delete:
      operationId: deletePolicyVersion
      tags: [Policies]
      summary: Delete one version
      description: Without the latest, look-ups go back to the one before. With the last one goes the policy.
      parameters:
        - $ref: "#/components/parameters/policyName"
        - name: version
          in: path
          required: true
          description: The version's number.
          schema: {type: integer, minimum: 1}
      responses: *changed

  /v1/policies/{name}/readers:
    parameters: *named
    put:
      operationId: setPolicyReaders
      tags: [Policies]
      summary: Say who may read a policy
      description: Replaces the readers of every version.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/PolicyReaders"}
      responses: *changed

components:
  parameters:
    policyName:
      name: name
      in: path
      required: true
      description: The policy's name, which is one for all callers.
      schema: {type: string, pattern: "^[A-Za-z0-9][A-Za-z0-9._-]{0,99}$"}
    policyVersion:
      name: version
      in: query
      description: A version's number. It is the latest unless set.
      schema: {type: integer, minimum: 1}

  schemas:
    Publication:
      type: object
      description: What to publish.
      required: [job]
      additionalProperties: false
      properties:
        job: {type: string, description: The id of a job of yours that has succeeded.}
        policy:
          type: string
          enum: [optimal, advice]
          description: Which of the job's policies. Unless set it is the optimum, or the advice if that randomises or the answer is approximate.
        readers:
          # Generated Java sends an empty list for one that is not set, unless it may be null.
          type: [array, "null"]
          maxItems: 100
          items: {type: string}
          description: The subjects of other tokens that may read every version. Left out, they stay as they are.

    PolicyReaders:
      type: object
      description: Who may read a policy.
      required: [readers]
      additionalProperties: false
      properties:
        readers: {type: array, maxItems: 100, items: {type: string}, description: The subjects of other tokens.}

    PolicyVersion:
      type: object
      description: What was published.
      required: [name, version, policy, job, publishedAt, model, approximate, bytes, warnings, variables]
      properties: &version
        name: {type: string, description: The policy's name.}
        version: {type: integer, description: "From 1. A number is not used again while the policy lasts."}
        policy: {type: string, description: "`optimal` or `advice`."}
        job: {type: string, description: "The id of the job that it came from, which may be gone."}
        publishedAt: {type: string, format: date-time, description: When it was published.}
        model: {type: string, description: The type of the job's model.}
        states: {type: integer, description: The number of states. Absent for a rule that has no table.}
        start: {type: string, description: The name of the reference state. Absent for a rule that has no table.}
        variables: {type: array, items: {$ref: "#/components/schemas/PolicyVariable"}, description: What a look-up takes. Empty if it must name its state.}
        horizon: {type: integer, description: The number of stages of a finite horizon.}
        sentence: {type: string, description: The policy in words.}
        gain: {type: number, description: What following it achieves under the average criterion.}
        value: {type: number, description: The same under any other.}
        approximate: {type: boolean, description: "Whether that figure is simulated, and not certified."}
        bytes: {type: integer, format: int64, description: What it counts towards the quota.}
        warnings: {type: array, items: {type: string}, description: "The job's warnings, and any about following this policy."}

    PolicyVersionList:
      type: object
      description: A page of versions.
      required: [versions]
      properties:
        versions: {type: array, items: {$ref: "#/components/schemas/PolicyVersion"}, description: Newest first.}
        nextCursor: &next {type: string, description: Gets the next page. Absent on the last.}

    PolicySummary:
      type: object
      description: A policy in a list.
      required: [name, latest]
      properties:
        name: {type: string, description: The policy's name.}
        readers: {type: array, items: {type: string}, description: Who else may read it. Absent unless you own it.}
        latest: {$ref: "#/components/schemas/PolicyVersion"}

    PolicyList:
      type: object
      description: A page of policies.
      required: [policies]
      properties:
        policies: {type: array, items: {$ref: "#/components/schemas/PolicySummary"}, description: Newest first.}
        nextCursor: *next

    PolicyRow:
      type: object
      description: What to do in a state.
      required: [action]
      properties: &row
        state: {type: string, description: The state whose action this is. Absent for a rule that has no table.}
        variables: {type: object, additionalProperties: true, description: That state's variables by name.}
        action: {type: string, description: The action's name.}
        decisions: {type: object, additionalProperties: true, description: "For a template or a program, the action's decisions by name."}
        mix: {type: object, additionalProperties: {type: number}, description: "The share of each action, where a published optimum randomises."}
        stage: {type: integer, description: "Under a finite horizon, the steps gone."}

    LookUp:
      type: object
      description: What to do now.
      required: [action, version, clamped]
      properties:
        <<: *row
        version: {type: integer, description: The version that answered.}
        clamped: {type: boolean, description: "Whether a number was past its range, and counted as the edge."}

    PolicyVariable:
      type: object
      description: One part of a state.
      required: [name, whole, required]
      properties:
        name: {type: string, description: Its name in a look-up.}
        size: {type: integer, description: "For a list, its length, or -1 for any."}
        low: {type: number, description: The least number.}
        high: {type: number, description: The greatest number.}
        whole: {type: boolean, description: Whether a fraction is refused.}
        names: {type: array, items: {type: string}, description: "Its values, if they are not numbers."}
        required: {type: boolean, description: False if some states lack it.}

    WholePolicy:
      type: object
      description: A version with every state's action.
      required: [name, version, policy, job, publishedAt, model, approximate, bytes, warnings, variables, rows]
      properties:
        <<: *version
        advice: {$ref: "#/components/schemas/Advice"}
        rows: {type: array, items: {$ref: "#/components/schemas/PolicyRow"}, description: "Every state, stage by stage. Empty for a rule that has no table."}
