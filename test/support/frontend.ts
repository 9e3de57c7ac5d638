import { connectCore, homeAssistantEnv } from "./core.ts";

let serial = 0;

/** Makes a dashboard with one card, and gives its address. */
export async function dashboardWith(card, view = { type: "panel" }) {
  const core = await connectCore();
  const url_path = `card-${process.pid}-${++serial}`;
  await core.send({ type: "lovelace/dashboards/create", url_path, title: "Alerts", require_admin: false });
  await core.send({
    type: "lovelace/config/save",
    url_path,
    config: { views: [{ title: "Home", ...view, cards: [{ type: "custom:red-alert-card", ...card }] }] },
  });
  core.close();
  return `${process.env.HA_URL}/${url_path}/0`;
}

export function logIn(page, { token = homeAssistantEnv().HA_TOKEN, language = "en" } = {}) {
  const hassUrl = process.env.HA_URL;
  const tokens = {
    hassUrl,
    clientId: `${hassUrl}/`,
    access_token: token,
    refresh_token: "",
    expires: Date.now() + 1e9,
    expires_in: 1e6,
  };
  return page.addInitScript(`localStorage.hassTokens = ${JSON.stringify(JSON.stringify(tokens))};
    localStorage.selectedLanguage = '"${language}"'; localStorage.dockedSidebar = '"always_hidden"';`);
}
