import type { Extra, ExtrasResult, Refusal, SettingsForm, SetupOffer } from "../../../src/features/setup/contract.ts";
import type { Settings } from "../../../src/options/contract.ts";
import type { FoundArea } from "../../contract.ts";

async function call<T>(path: string, body?: object): Promise<T | Refusal> {
  const request = body && {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  };
  try {
    const reply = await fetch(path, request);
    const json = await reply.json();
    return reply.ok ? json : { reason: "unavailable", ...json };
  } catch {
    return { ok: false, reason: "unavailable", error: "" };
  }
}

export const isRefusal = (answer: object): answer is Refusal => "reason" in answer;

export const readOffer = (): Promise<SetupOffer | Refusal> => call("api/setup");
export const readForm = (): Promise<SettingsForm | Refusal> => call("api/settings");
export const saveSettings = (changes: Partial<Settings>): Promise<{ ok: true } | Refusal> =>
  call("api/settings", changes);

export async function addExtras(extras: Extra[]): Promise<ExtrasResult["results"]> {
  const answer = await call<ExtrasResult>("api/extras", { extras });
  return isRefusal(answer) ? extras.map((extra) => ({ extra, error: answer.error })) : answer.results;
}

/** Nothing if the add-on did not answer. */
export async function findAreas(query: string): Promise<FoundArea[] | undefined> {
  const answer = await call<FoundArea[]>(`api/areas?q=${encodeURIComponent(query)}`);
  return isRefusal(answer) ? undefined : answer;
}
