/** What is left of the example in a form that the user has made their own. */
import { tags } from "../html.js";
import { fieldsIn, isSame, isWithin, stepsOf } from "./draft.js";
import { requestSchema } from "./request.js";
import { placeAt } from "./wording.js";

/** A number that is typed again becomes text, so it is the user's even where it is the example's too. */
function leftFromExample(work) {
  const root = { schema: requestSchema(work), draft: work.draft };
  const left = [];
  for (const { kind, draft, pointer } of fieldsIn(root.schema, root.draft)) {
    const steps = stepsOf(pointer);
    const hasNumbers = ["number", "numbers", "list", "object"].includes(kind) && steps[0] !== "units";
    const isLeft = draft !== undefined && isSame(draft, steps.reduce((within, step) => within?.[step], work.example));
    if (isLeft && (hasNumbers || pointer === "/name") && pointer !== "/model" && !left.some((outer) => isWithin(pointer, outer))) {
      left.push(pointer);
    }
  }
  return left.map((pointer) => placeAt(root, pointer)?.label).filter(Boolean);
}

export function exampleNotice(work) {
  const labels = work.example && !isSame(work.draft.model, work.example.model) ? leftFromExample(work) : [];
  return labels.length > 0 && tags.p({ id: "from-example", class: "notice" }, `Still as in the example: ${labels.join("; ")}.`);
}
