/** The schema of today's rule: a menu of the ways to give one. */

const object = (title, properties, more) => ({ type: "object", title, properties, ...more });
const text = (title, more) => ({ type: "string", title, ...more });

function byState(actionNames) {
  const action = (title) => text(title, { examples: actionNames });
  const run = object("Range", { from: text("From state"), to: text("To state"), action: action("Action") });
  return object("An action for each state", {
    default: action("Usual action"),
    runs: { type: "array", title: "Except in these ranges of states", items: run },
    states: { type: "object", title: "And in these states", entry: object("State", { state: text("State"), action: action("Action") }) },
  });
}

/** A template's own rule. Fields that stand in place of the others are a kind to themselves. */
function kindsOf(rule) {
  if (rule.oneOf) {
    return rule.oneOf;
  }
  const { runToFailure, thresholds, ...usual } = rule.properties;
  if (runToFailure) {
    const { replaceAt, ...others } = usual;
    return [
      object(replaceAt.title, { replaceAt, ...others, runToFailure: { isOff: true } }),
      object("Run to failure", { runToFailure: { enum: [true] }, ...others }),
    ];
  }
  return [object("A rule", usual, { required: rule.required }), ...(thresholds ? [object("Thresholds", { thresholds })] : [])];
}

/** A catalogue's items do not share their states, so they can share only a rule. */
export function baselineSchema({ kind, template }, actionNames) {
  const about = { title: "Today's rule", description: "What you do now. The answer compares it with the best rule, and gives the saving." };
  if (!template) {
    return { ...byState(actionNames), ...about };
  }
  const rules = template.ruleSchema ? kindsOf(template.ruleSchema) : [];
  const isByState = kind !== "catalogue" || !rules.length;
  return { ...about, oneOf: [...rules, ...(isByState ? [byState(actionNames)] : []), object("No rule to compare with", {})] };
}
