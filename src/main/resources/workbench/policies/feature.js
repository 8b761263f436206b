/** Publishing a job's policy, and the pages of those that are in service. */
import { addStyles, h } from "../html.js";
import { PolicyList } from "./list.js";
import { PolicyPage } from "./page.js";
import { Publish } from "./publish.js";

addStyles("policies/policies.css");

export const policies = {
  links: { route: "policies", title: "Policies" },

  answer: ({ path, run }) => path.startsWith("jobs/") && run.status === "succeeded" && h(Publish, { key: run.id, run }),

  page(route) {
    const [, name] = /^policies\/([\w.-]+)$/.exec(route) ?? [];
    return route === "policies" ? h(PolicyList) : name && h(PolicyPage, { name });
  },
};
