import { expect, test } from "vitest";
import { MissedMessages } from "../../../src/features/mqtt/missed-messages.ts";

/** Plays the steps, and gives how often the one message was repeated. */
function repeatsAfter(steps) {
  let [now, repeats] = [0, 0];
  const deps = { now: () => now, repeat: () => repeats++, onChange: () => undefined };
  let missed = new MissedMessages(deps);
  const actions = {
    publish: () => missed.publishing({ at: now, event: {} }, "siren"),
    refused: () => actions.publish()(),
    echo: () => missed.echoed("siren"),
    earlierEcho: () => missed.echoed("earlier siren"),
    connect: () => missed.echoesStarted(),
    disconnect: () => missed.linkIsDown(),
    will: () => missed.coreLeft(),
    birth: () => missed.coreReturned(),
    probe: () => missed.beforeProbe()?.(),
    seconds: () => (now += 8000),
    minute: () => (now += 60_000),
    restart: () => (missed = new MissedMessages(deps, missed.missed)),
  };
  for (const step of steps.split(" ")) actions[step]();
  return repeats;
}

test.each([
  ["Core is down", "connect disconnect will publish connect probe birth probe", 1],
  ["Core dies as it is published", "connect publish disconnect connect probe", 1],
  ["Core is stopping, and has not left the broker yet", "connect disconnect publish will connect probe", 1],
  ["an earlier echo arrives after the last will", "connect will earlierEcho disconnect publish connect probe", 1],
  ["Core was down before we started", "disconnect publish minute connect probe", 1],
  ["we restart before Core is back", "connect disconnect will publish restart connect probe", 1],
  ["Core is not back on a restarted broker", "connect will publish probe", 1],
  ["we start before Core is back on the broker", "publish connect seconds birth probe", 1],
  ["we have only the broker", "will publish minute birth", 1],
  ["Core announces itself just after, with no echo of it", "connect will publish birth probe", 1],
  ["Core heard it, and then restarted", "connect publish echo disconnect will connect probe birth probe", 0],
  ["Core heard it as we started, and then restarted", "publish connect will disconnect connect birth probe", 0],
  ["Core announces itself just after", "disconnect publish birth connect probe", 0],
  ["only the Supervisor restarts", "connect disconnect publish connect probe", 0],
  ["the Supervisor restarts, and Core later", "connect disconnect publish connect disconnect will connect probe", 0],
  ["Core is on another broker", "connect publish probe", 0],
  ["Core is away for two minutes", "connect disconnect will publish minute minute connect probe birth", 0],
  ["the broker did not take it, so the outbox still has it", "connect will refused probe", 0],
])("when %s (%s), a message is repeated %i times", (_, steps, repeats) => expect(repeatsAfter(steps)).toBe(repeats));
