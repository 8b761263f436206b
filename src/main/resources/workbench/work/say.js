/** The service's messages in the words of one piece of work. */
import { uploadSchema } from "../files/settings.js";
import { requestSchema } from "../form/request.js";
import { wording } from "../form/wording.js";

export const sayFor = (work, schema = requestSchema(work)) => wording({ schema, draft: work.draft }, uploadSchema(work));
