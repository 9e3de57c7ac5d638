import type { Command, CommandResult } from "../contract.ts";

/** Undefined if the add-on did not answer. A refusal's reason is in the option `language`. */
export async function sendCommand(command: Command): Promise<CommandResult | undefined> {
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(command) };
  try {
    const reply = await fetch("api/command", request);
    return reply.ok || reply.status === 409 ? await reply.json() : undefined;
  } catch {
    return undefined;
  }
}
