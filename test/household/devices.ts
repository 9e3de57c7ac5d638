// Devices in the real Core, made for one case.
import { connectCore, rest } from "../support/core.ts";

export const socket = await connectCore();
export const call = (action, service_data, return_response) =>
  socket.send({
    type: "call_service",
    domain: action.split(".")[0],
    service: action.split(".")[1],
    service_data,
    return_response,
  });
export const stateOf = async (id) =>
  (await rest(`states/${id}`).catch(() => undefined)) ?? { state: "missing", attributes: {} };

const acts = [];
await socket.send({ type: "subscribe_events", event_type: "household" }, ({ data }) =>
  acts.push({ ...data, at: performance.now() }),
);

/** A mock of test/home-assistant/devices, which lists the traits. */
export async function addDevice(id, traits) {
  await call("household.add", { id, ...traits });
  return {
    id,
    did: (what, since = 0) => acts.filter((act) => act.entity_id === id && act.did === what && act.at >= since),
    /** Changes its traits, and gives its true settings. */
    set: async (more) => (await call("household.set", { id, ...more }, true)).response,
    turn: (how, data) => call(`${id.split(".")[0]}.turn_${how}`, { entity_id: id, ...data }),
    is: async (state) => (await stateOf(id)).state === state,
  };
}

/** One of Core's own groups. */
export async function addGroup(domain, name, members) {
  const step = await rest("config/config_entries/flow", { handler: "group" });
  const answer = (input) => rest(`config/config_entries/flow/${step.flow_id}`, input);
  await answer({ next_step_id: domain });
  await answer({ name, entities: members.map(({ id }) => id), hide_members: false });
  return { id: `${domain}.${name}` };
}
