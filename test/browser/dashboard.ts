import { join } from "node:path";
import { logIn } from "../support/frontend.ts";
import { coreRig } from "../support/rig.ts";
import { until } from "../support/wait.ts";
import { openTab } from "./tabs.ts";

/** Starts the add-on beside the real Core, and waits until it has registered the card. */
export async function installCard(options) {
  const r = await coreRig({ ...options, dashboard: true }, { www: join(process.env.HA_CONFIG, "www") });
  await until(async () => (await r.core.send({ type: "lovelace/resources" })).length > 0);
  return r;
}

export async function openDashboard(url, view, token) {
  const tab = await openTab(view, {
    isOurs: (where) => /red[-_]alert|_map\.json/.test(where),
    scope: "red-alert-card",
    name: "card",
  });
  await logIn(tab.page, { token, language: view.language });
  await tab.page.goto(url);
  return tab;
}
