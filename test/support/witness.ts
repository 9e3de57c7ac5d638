import { connectCore } from "./core.ts";
import { addAutomation, uniqueName } from "./rig.ts";

/** No client of ours can be back in time to hear what is fired right after a restart, so an automation notes it. */
export async function witness(trigger, said) {
  const id = uniqueName();
  await addAutomation({
    mode: "queued",
    triggers: [trigger],
    actions: [{ action: "persistent_notification.create", data: { title: id, message: said } }],
  });
  return async () => {
    const core = await connectCore();
    const notes = await core.notifications().finally(core.close);
    return notes.filter(({ title }) => title === id).map(({ message }) => message);
  };
}
