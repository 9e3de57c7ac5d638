// What the Command issues, and how the three sources really pass it on.
import fc from "fast-check";
import { idFromTime } from "../../src/alerts/message.ts";
import {
  AIRCRAFT,
  AWAY,
  END,
  END_NEAR,
  HOME,
  INFILTRATION,
  NEAR,
  PRE,
  payload,
  ROCKETS,
  STAY,
  tzofarAlert,
} from "../support/messages.ts";
import { at, catalog, play, rowAt } from "../support/play.ts";

export const SIRENS = [
  { threat: "rockets", title: ROCKETS, live: 1, history: 1, tzofar: 0 },
  { threat: "aircraft", title: AIRCRAFT, live: 6, history: 2, tzofar: 5 },
  { threat: "infiltration", title: INFILTRATION, live: 13, history: 10, tzofar: 2 },
];
export const ALL_CLEARS = [
  { ends: ["rockets", "aircraft"], title: END, body: `${END} בחולון` },
  { ends: ["rockets", "aircraft"], title: END_NEAR },
  { ends: ["rockets"], title: `${ROCKETS} - ${END}` },
  { ends: ["aircraft"], title: `${AIRCRAFT} - ${END}`, body: `אירוע ${AIRCRAFT} הסתיים` },
  { ends: ["infiltration"], title: `${INFILTRATION} - החשש הוסר` },
].map((kind) => ({ ...kind, live: 10, history: 13 }));
export const STAY_ORDER = { title: STAY, live: 10, history: 14 };
export const OTHERS = [
  { title: PRE, live: 10, history: 14 },
  { title: PRE, live: 13, history: 14 },
  { title: NEAR, live: 10, history: 14 },
  { title: "האירוע טרם הסתיים", live: 10, history: 13 },
  { isDrill: true, title: `תרגיל ${ROCKETS}`, live: 101, history: 15, tzofar: 0 },
];

/** The live file shows a payload this long, and we hear it up to as long again after its id. */
const TURN = 5;

/** Messages, each with how late each source passes it on, if at all. */
export const issued = (kinds, leastGap) =>
  fc
    .array(
      fc.record({
        kind: fc.constantFrom(...kinds),
        areas: fc.constantFrom([HOME], [HOME], [AWAY], [AWAY, HOME]),
        gap: fc.oneof(fc.integer({ min: leastGap, max: leastGap + 100 }), fc.integer({ min: leastGap, max: 700 })),
        live: fc.option(fc.integer({ min: 0, max: 20 }), { freq: 4 }),
        listedFor: fc.integer({ min: 25, max: 80 }),
        tzofar: fc.option(fc.integer({ min: 0, max: 20 }), { freq: 2 }),
        history: fc.option(fc.integer({ min: 3, max: 100 }), { freq: 3 }),
        turns: fc.nat(),
      }),
      { minLength: 1, maxLength: 8 },
    )
    .map((messages) => {
      let time = 0;
      return messages.map((message) => ({ ...message, time: (time += message.gap) }));
    });

export const mishaps = fc.array(
  fc.tuple(fc.integer({ min: 0, max: 1500 }), fc.constantFrom("junk", "restart", "crash", "cache")),
  { maxLength: 6 },
);

/** One payload at a time, under a new id each turn. Messages that are listed together hide each other. */
function listings(messages) {
  const isListed = ({ kind, time, live, listedFor }, now) =>
    live !== null && now >= time + live && now <= time + (kind.threat ? listedFor : Math.min(listedFor, 68));
  const found = [];
  for (let now = 0; now < messages.at(-1).time + 90; now += TURN) {
    const listed = messages.filter((message) => isListed(message, now));
    if (listed.length === 0) continue;
    const message = listed[Math.floor((listed[0].turns >> ((now / TURN) % 24)) % listed.length)];
    const body = payload(message.kind.live, message.kind.title, message.areas, { id: idFromTime(at(now)), desc: "" });
    found.push({ now: now + (messages[0].turns % TURN), message, source: "live", body });
  }
  return found;
}

function pushOf({ kind, areas, time }) {
  if ("tzofar" in kind) return tzofarAlert(at(time), kind.tzofar, areas, { isDrill: kind.isDrill === true });
  const citiesIds = areas.map((area) => catalog.byKey(area).shapes[0]);
  return (
    kind.body && {
      type: "SYSTEM_MESSAGE",
      data: { time: at(time) / 1000, instructionType: 1, bodyHe: kind.body, citiesIds },
    }
  );
}

function replies(messages) {
  const pushes = messages
    .filter((message) => message.tzofar !== null && pushOf(message))
    .map((message) => ({ now: message.time + message.tzofar, message, source: "tzofar", body: pushOf(message) }));
  const filed = messages.filter(({ history }) => history !== null);
  const rows = filed.map((message) => {
    const now = message.time + message.history;
    const body = filed
      .filter(({ time, history }) => time + history <= now)
      .flatMap(({ time, kind, areas }) => areas.map((area) => rowAt(time, kind.history, kind.title, area)));
    return {
      now,
      message,
      source: "history",
      body: body.reverse(),
      also: filed.filter(({ time, history }) => time + history <= now),
    };
  });
  return [...listings(messages), ...pushes, ...rows];
}

/**
 * Plays it all in time order. After each reply, `check` gets the program, the messages for my area that some source
 * has told so far, and those of them that this reply was the first to tell. A crash loses what the last reply changed.
 */
export function run(messages, troubles, check = () => undefined) {
  const p = play({ alert_expiry: 600 }, { attributes: false });
  const steps = [...replies(messages), ...troubles.map(([when, mishap]) => ({ now: when + 0.5, mishap }))];
  const hasCrash = troubles.some(([, mishap]) => mishap === "crash");
  const heard = new Set();
  let firstPayload;
  let unsaved;
  for (const { now, message, also = [], source, body, mishap } of steps.sort((a, b) => a.now - b.now)) {
    p.at(now);
    const before = hasCrash && message ? p.save() : undefined;
    if (mishap === "junk") p.live(now, "<html>").tell("history")(now, '[{"alertDate":').tzofar(now, "{");
    if (mishap === "restart" || mishap === "crash") p.restart(now, mishap === "crash" ? unsaved : undefined);
    if (mishap === "cache" && firstPayload) p.live(now, firstPayload);
    if (message) p.tell(source)(now, body);
    if (source === "live") firstPayload ??= body;
    unsaved = before;
    const first = [message, ...also].filter((told) => told?.areas.includes(HOME) && !heard.has(told));
    for (const told of first) heard.add(told);
    check(p, [...heard], first, now);
  }
  return p;
}
