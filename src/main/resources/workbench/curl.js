/** A submission as a command for a POSIX shell. */
import { address, token } from "./api.js";

const quote = (text) => `'${text.replaceAll("'", "'\\''")}'`;

/** The token itself stays out of the command, which is often pasted where others read it. */
export function curl({ path, request, parts }) {
  const words = [`curl ${quote(address(path))}`, "-H 'Prefer: wait=30'"];
  if (token.get()) {
    words.push('-H "Authorization: Bearer $TOKEN"');
  }
  if (request) {
    words.push("-H 'Content-Type: application/json'", `--data-binary ${quote(JSON.stringify(request, null, 2))}`);
  }
  for (const [name, part] of Object.entries(parts ?? {})) {
    // -F gives a meaning to ; , @ and <, which double quotes and --form-string take away.
    words.push(part instanceof File
      ? `-F ${quote(`${name}=@"${part.name.replace(/["\\]/g, "\\$&")}"`)}`
      : `--form-string ${quote(`${name}=${part}`)}`);
  }
  return words.join(" \\\n  ");
}
