import { productName } from "../../home-assistant/entity.ts";
import type { Core } from "../../home-assistant/with-core.ts";

/** Core wants a hyphen in a dashboard's address. */
const pathOf = (base: string): string => `${base.replaceAll("_", "-")}-card`;

export async function hasDashboard({ session }: Core, base: string): Promise<boolean> {
  const dashboards = await session.call<{ url_path: string }[]>({ type: "lovelace/dashboards/list" });
  return dashboards.some(({ url_path }) => url_path === pathOf(base));
}

/** A dashboard with the card, for the whole family. One that exists is left as it is. */
export async function createDashboard(core: Core, base: string): Promise<void> {
  if (await hasDashboard(core, base)) return;
  const url_path = pathOf(base);
  const title = productName(base);
  await core.session.call({ type: "lovelace/dashboards/create", url_path, title, icon: "mdi:shield-home" });
  const view = { title, type: "panel", cards: [{ type: "custom:red-alert-card", sensor_name: base }] };
  await core.session.call({ type: "lovelace/config/save", url_path, config: { views: [view] } });
}
