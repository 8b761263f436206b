/** A submission as a command for a POSIX shell. */
import { address, token } from "../api.js";

const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** The token itself stays out of the command, which is often pasted where others read it. */
export function curl({ path, request, fields = {}, files = {} }) {
  return [
    `curl ${quote(address(path))}`,
    "-H 'Prefer: wait=30'",
    token.get() && '-H "Authorization: Bearer $TOKEN"',
    // -F gives a meaning to ; , @ and <, which double quotes and --form-string take away.
    ...Object.entries(fields).map(([name, value]) => `--form-string ${quote(`${name}=${value}`)}`),
    ...Object.entries(files).map(([name, file]) => `-F ${quote(`${name}=@"${file.name.replace(/["\\]/g, "\\$&")}"`)}`),
    // An argument's length is limited, and a here-document's is not.
    request && `-H 'Content-Type: application/json' --data-binary @- <<'END'\n${JSON.stringify(request, null, 2)}\nEND\n`,
  ].filter(Boolean).join(" \\\n  ");
}
