# The query parameters of every route that takes a model. They say for a table what JSON says in its body.
criterion:
  description: What to optimise. It is the average unless set.
  schema: {type: string, enum: [average, discounted, total, finite]}
factor:
  description: With probabilities, the discount factor per step. It may be 1 only with a horizon.
  schema: {type: number, minimum: 0, maximum: 1}
rate:
  description: With rates, the discount rate per unit time.
  schema: {type: number, exclusiveMinimum: 0}
root:
  description: Claims that the model is skip-free with this state at the top of its tree.
  schema: {type: string}
name:
  description: A label for the job.
  schema: {type: string}
timeLimitSeconds:
  description: The most seconds that the job may take.
  schema: {type: number, exclusiveMinimum: 0}
horizon:
  description: The number of steps of a finite horizon.
  schema: {type: integer, minimum: 1, maximum: 1000000}
method:
  description: Which engine to use. It is `auto` unless set.
  schema: {type: string, enum: [auto, skip-free, general]}
referenceState:
  description: The state that results are reported from.
  schema: {type: string}
timeUnit:
  description: The name of the unit of time, for the report.
  schema: {type: string}
moneyUnit:
  description: The name of the unit of money, for the report.
  schema: {type: string}
sheet:
  description: In a workbook, the sheet that has the moves.
  schema: {type: string}
amountsSheet:
  description: In a workbook, the sheet that has the costs or rewards, if they are a table of their own.
  schema: {type: string}
charset:
  description: The encoding of a CSV file, such as `windows-1251`. It is worked out unless set.
  schema: {type: string}
fileName:
  description: The name of the model's file, to show with the job.
  schema: {type: string}
amountsFileName:
  description: The name of the second file.
  schema: {type: string}
omit:
  description: Fields of a JSON file to leave unread, with commas between, such as `criterion`. Others can then be sent in their place.
  schema: {type: string}
