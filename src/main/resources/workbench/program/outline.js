/** What the service has said that programs declare. */
import { post } from "../api.js";

const MOST_KEPT = 50;
const known = new Map();
let latest;

export const isOutlined = (source) => known.has(source);

/** While a program is being typed, or has a fault, the last that could be read stands in for it. */
export const outlineOf = (source) => known.get(source) ?? latest;

/** A fault is left for the form's own check to show. */
export async function readOutline(source) {
  const outline = await post("read/program", source, { "Content-Type": "text/plain; charset=utf-8" }).catch(() => undefined);
  if (outline) {
    known.size >= MOST_KEPT && known.delete(known.keys().next().value);
    known.set(source, (latest = outline));
  }
  return outline;
}
