/** Gives the answer's JSON, with its `status`. */
export async function saveSettings(url, settings, headers = {}) {
  const reply = await fetch(`${url}/api/settings`, {
    method: "POST",
    headers: { "content-type": "application/json", origin: new URL(url).origin, ...headers },
    body: JSON.stringify(settings),
  });
  return { status: reply.status, ...(await reply.json()) };
}

export const readForm = async (url) => (await fetch(`${url}/api/settings`)).json();
