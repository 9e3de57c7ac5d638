import type { IncomingMessage, ServerResponse } from "node:http";
import { UserError } from "../../base/errors.ts";
import { readJson, sendJson } from "../../base/http-server.ts";
import { type ExtrasResult, REFUSALS, type Refusal, type SettingsForm, type SetupOffer } from "./contract.ts";

/** Each method may throw a UserError. */
export interface SettingsService {
  /** `userId` is the Home Assistant user whom ingress names. */
  mayChange(userId: string | undefined): Promise<SetupOffer["mayChange"]>;
  isDue(): boolean;
  form(): Promise<SettingsForm>;
  /** Resolves once the settings are in force. */
  save(sent: unknown): Promise<void>;
  addExtras(sent: unknown): Promise<ExtrasResult>;
}

export class SettingsRefused extends UserError {
  constructor(
    readonly reason: Refusal["reason"],
    message: string,
  ) {
    super(message);
  }
}

/** Room for every area in the country. */
const MAX_BODY = 128 * 1024;

/** `/api/setup`, `/api/settings` and `/api/extras`. */
export async function routeSettings(
  request: IncomingMessage,
  response: ServerResponse,
  path: string,
  service: SettingsService,
): Promise<void> {
  try {
    const mayChange = await service.mayChange(request.headers["x-remote-user-id"]?.toString());
    if (path === "/api/setup")
      return sendJson(response, 200, { mayChange, isDue: service.isDue() } satisfies SetupOffer);
    if (mayChange === null) throw new SettingsRefused("unavailable", "Home Assistant cannot be asked who you are.");
    if (!mayChange)
      throw new SettingsRefused("not_admin", "Only an administrator of Home Assistant may see or change the settings.");
    if (request.method !== "POST") return sendJson(response, 200, await service.form());
    const body = await readJson(request, response, MAX_BODY);
    if (!body) return;
    if (path === "/api/extras") return sendJson(response, 200, await service.addExtras(body.json));
    await service.save(body.json);
    sendJson(response, 200, { ok: true });
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const reason = error instanceof SettingsRefused ? error.reason : "invalid";
    sendJson(response, REFUSALS[reason], { ok: false, reason, error: error.message } satisfies Refusal);
  }
}
