/**
 * A chosen file is `{name, chosenAt, bytes, source}`. `bytes` is a copy, so what was checked is what is solved, and
 * `source` is the file on disk. Either may be gone, as after a reload.
 */
import { Problem } from "../api.js";
import { filesOf } from "../work/submission.js";
import { mainFile } from "../work/work.js";

const contentOf = (blob) => new Response(blob).arrayBuffer();

export async function choose(source) {
  const content = await contentOf(source).catch(() => {
    throw new Problem({ title: "The file cannot be read", detail: `${source.name} is a folder, or another program is using it.` });
  });
  return { name: source.name, chosenAt: Date.now(), bytes: new Blob([content], { type: source.type }), source };
}

/** Chromium refuses to read a file that has changed since it was chosen, and Firefox reads what is there now. */
async function hasChanged({ bytes, source }) {
  try {
    const [then, now] = (await Promise.all([bytes, source].map(contentOf))).map((content) => new Uint8Array(content));
    return then.length !== now.length || then.some((byte, at) => byte !== now[at]);
  } catch {
    return true;
  }
}

/** Refuses work whose file is missing, or is no longer what is on disk. */
export async function requireFiles(work) {
  if (mainFile(work) && !work.files[mainFile(work)]) {
    throw new Problem({ title: "There is no file yet", detail: "Drop or choose a file, then press Solve." });
  }
  for (const file of Object.values(filesOf(work))) {
    if (!file.bytes || (file.source && (await hasChanged(file)))) {
      const title = file.bytes ? "The file has changed since you chose it" : "The page no longer has the file";
      throw new Problem({ title, detail: `Drop or choose ${file.name} again. The rest of the form stays as it is.` });
    }
  }
}
