import type { CoreAddress, Given } from "../options/types.ts";
import { Rest } from "./rest.ts";

/** What the Supervisor keeps about this add-on. `options` holds passwords. */
export interface AddOnInfo {
  slug: string;
  options: Given;
  watchdog: boolean;
  ingress_panel: boolean;
}

export function readAddOn(supervisor: CoreAddress): Promise<AddOnInfo> {
  return call(supervisor, "GET", "/addons/self/info");
}

export async function changeAddOn(supervisor: CoreAddress, change: Partial<Omit<AddOnInfo, "slug">>): Promise<void> {
  await call(supervisor, "POST", "/addons/self/options", JSON.stringify(change));
}

/** The Supervisor takes only the whole set. Ours may be out of date, as after an edit in the Configuration tab. */
export async function saveAddOnOptions(supervisor: CoreAddress, changes: Given): Promise<void> {
  const { options } = await readAddOn(supervisor);
  await changeAddOn(supervisor, { options: { ...options, ...changes } });
}

/** Where Home Assistant shows an add-on's page, even with no sidebar entry. It moved in 2026.2. */
export function ingressPath(coreVersion: string, slug: string): string {
  const [year = 0, month = 0] = coreVersion.split(".").map(Number);
  return year * 100 + month >= 202_602 ? `/app/${slug}` : `/hassio/ingress/${slug}`;
}

async function call<T>(supervisor: CoreAddress, method: "GET" | "POST", path: string, json?: string): Promise<T> {
  const rest = new Rest(supervisor);
  const { status, body } = await rest.request(method, path, json).finally(() => rest.close());
  // Its message is not passed on: a refusal quotes the options, passwords and all.
  if (status !== 200) throw new Error(`the Supervisor answered HTTP ${status}`);
  try {
    return JSON.parse(body.toString()).data;
  } catch {
    throw new Error("the Supervisor's answer is not JSON");
  }
}
