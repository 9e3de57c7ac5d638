import type { CommandResult, TestAlarmsRequest } from "../contract.ts";

/** Rings these devices, or all. Undefined if the add-on did not answer. A refusal's reason is in the option `language`. */
export async function testAlarms(devices?: string[]): Promise<CommandResult | undefined> {
  const body: TestAlarmsRequest = { devices };
  const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
  try {
    const reply = await fetch("api/test-alarms", request);
    return reply.ok || reply.status === 409 ? await reply.json() : undefined;
  } catch {
    return undefined;
  }
}
