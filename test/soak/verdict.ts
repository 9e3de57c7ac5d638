// Compares what the automations and the devices did with what the Command said. A finding in brackets is told, but fails nothing.
import { parse } from "csv-parse/sync";
import { DEVICE_PARTS, RING_SECONDS } from "./household.ts";
import { label, NEEDS, upBy } from "./outages.ts";
import { AREAS } from "./plan.ts";
import { checkReady } from "./ready.ts";

/** A phone is rung every 15 s, and a slow Core may bring two pushes closer. */
const PUSHES_APART = 8;
/** For a place other than home, a speaker counts rounds and not seconds. */
const ROUNDS_ELSEWHERE = 3;

const crashedNear = (outages, at) =>
  outages.some(({ part, kind, from }) => (kind === "SIGKILL" || part === "core") && from > at - 1 && from < at + 1);

/** A device repeats a siren for its ring, whatever restarts meanwhile: no longer, no shorter, and no faster. */
function checkRing(via, siren, runs, { outages, endedAt }, note) {
  const [first, last] = [runs[0].at, runs.at(-1).at];
  const isUp = (from, length) => upBy(outages, from, ["product", "core", DEVICE_PARTS[via]], length) === from + length;
  // A call that was cut off by a crash is not known to have sounded, so the ring may begin after it.
  const known = runs.filter(({ at }) => !crashedNear(outages, at));
  const isTooLong = via === "speaker" ? known.length > ROUNDS_ELSEWHERE : last > known[0]?.at + RING_SECONDS + NEEDS;
  if (isTooLong) note(`ring begun again by ${via}`, `${label(siren)} at ${last.toFixed(0)}`);
  if (last > upBy(outages, siren.over, ["product", "feed"]) + 5)
    note(`rang after the all-clear by ${via}`, `${label(siren)} at ${last.toFixed(0)}`);
  if (via !== "phone") return;
  const late = first + RING_SECONDS - 25;
  if (isUp(late, 25) && late + 25 < Math.min(siren.over, endedAt) && last < late)
    note("ring cut short by phone", label(siren));
  const double = runs.find(({ at }, index) => runs[index + 1]?.at < at + PUSHES_APART);
  if (!double) return;
  // While the relay refuses some push, Core's log may leave unclear whose it was, and all are sent again.
  const isUnsure = crashedNear(outages, double.at) || upBy(outages, double.at - 3, ["relay"], 6) > double.at + 3;
  note(isUnsure ? "(doubled by phone in the moment of a fault)" : "doubled by phone", label(siren));
}

/** Gives how many sirens each route owed. */
function checkSirens({ sirens, told, outages, discovery, endedAt }, note) {
  function kindOfDouble(via, [first, ...later]) {
    if (crashedNear(outages, first.at)) return `(doubled by ${via} in the moment of a crash)`;
    // Core's automations listen a moment before it lets us in, so we cannot know that it heard the first.
    const isAsCoreReturns = outages.some(({ part, to }) => part === "core" && Math.abs(first.at - to) < 3);
    const isRepeat = via === "mqtt" && later.length === 1 && later[0].delayed && later[0].id === first.id;
    return isRepeat && isAsCoreReturns ? "(repeated on the topic as Core returned)" : `doubled by ${via}`;
  }
  const isRestored = ({ via, was }) => via === "state" && [null, "unavailable", "unknown"].includes(was);
  /** Back on the broker, Core shows each discovered entity as it last was, until our write arrives. Nothing can prevent that. */
  function isFromBeforeBrokerOutage(item, siren) {
    const isPutRight = told.some(
      ({ via, place, type, at }) =>
        via === "state" && place === item.place && type === "alert" && at > item.at && at < item.at + 3,
    );
    // Core is off the broker from its fall until some seconds after its return, and the siren was learnt in that time.
    const learntAt = told.find(
      ({ via, place, type, at }) => via === "event" && place === item.place && type === "alert" && at >= siren.at,
    )?.at;
    const wasLearntInOutage = outages.some(
      ({ part, from, to }) => part === "broker" && from < (learntAt ?? siren.at) + 1 && item.at < to + NEEDS,
    );
    return discovery && isRestored(item) && wasLearntInOutage && isPutRight;
  }
  /** A Core that starts reads the retained states. If we have been down since before the siren, they do not have it. */
  const isRetainedFromBefore = (item, siren) =>
    discovery &&
    isRestored(item) &&
    outages.some(({ part, from, to }) => part === "product" && from < siren.at + 1 && item.at < to);
  const owed = { event: 0, state: 0, mqtt: 0, phone: 0, speaker: 0, light: 0 };
  for (const siren of sirens) {
    const { over, next } = siren;
    const mine = told.filter(({ place, at }) => place === siren.place && at >= siren.at && at < next);
    for (const via of Object.keys(owed)) {
      const runs = mine.filter((item) => item.via === via && item.type === "alert");
      const due = upBy(outages, siren.at, [
        "product",
        "core",
        "feed",
        DEVICE_PARTS[via],
        ...(via === "mqtt" || (via === "state" && discovery) ? ["broker"] : []),
      ]);
      // People who were never told of the all-clear are still in the shelter.
      const stood =
        runs.length === 0 &&
        !(via in DEVICE_PARTS) &&
        told.findLast((item) => item.via === via && item.place === siren.place && item.at < due)?.type === "alert";
      const isOwed = due - NEEDS <= siren.at + 100 && due < over && !stood;
      owed[via] += Number(isOwed);
      if (runs.length === 0) note(isOwed ? `missed by ${via}` : `(not owed and not run by ${via})`, label(siren));
      if (via in DEVICE_PARTS && runs.length > 0) checkRing(via, siren, runs, { outages, endedAt }, note);
      // A status that is restored after Core's restart runs a `to:` automation again; that is Core's way.
      const extra = via in DEVICE_PARTS ? [] : runs.slice(1);
      const again = extra.filter((run) => !isRestored(run));
      if (again.length > 0) note(kindOfDouble(via, runs), label(siren));
      if (again.length < extra.length) note("(run again by a restored state)", label(siren));
      if (via === "state") continue;
      for (const run of via in DEVICE_PARTS ? runs.slice(0, 1) : runs)
        if (run.at > siren.at + 125 || run.at > over + NEEDS)
          note(`stale by ${via}`, `${label(siren)} at ${run.at.toFixed(0)}, over at ${over.toFixed(0)}`);
    }
    const first =
      mine.find(({ type, via }) => type === "alert" && (via === "event" || via === "state"))?.at ?? Infinity;
    for (const item of mine.filter(({ type, at }) => (type === "ok" || type === "all_clear") && at < over)) {
      // An old all-clear may still be on its way while the product has yet to hear of the siren.
      const isKnown = item.at > first + 1 || item.at > upBy(outages, siren.at, ["product", "feed"]);
      if (isFromBeforeBrokerOutage(item, siren))
        note("(an old ok for a moment, as Core returned to the broker)", label(siren));
      else if (isRetainedFromBefore(item, siren)) note("(an old ok from the broker, while we were down)", label(siren));
      else if (isRestored(item) && item.reason === "all_clear" && item.at > siren.at + 2)
        note("an old all-clear restored during a siren", `${label(siren)} at ${item.at.toFixed(1)}`);
      else
        note(
          isKnown ? `safe during a siren by ${item.via}` : `(${item.type} by ${item.via} before the siren was heard)`,
          `${label(siren)} at ${item.at.toFixed(1)}`,
        );
    }
  }
  return owed;
}

function checkFinalStates({ sent, finals }, note) {
  for (const [place, state] of finals.entries()) {
    const want = (sent.findLast((item) => item.place === place)?.type ?? "all_clear").replace("all_clear", "ok");
    if (state !== want) note("final state wrong", `p${place} ${state}, not ${want}`);
  }
}

/** Gives the number of rows. */
function checkCsv({ csv, sirens, told, origin }, note) {
  const rows = parse(csv, { bom: true, columns: true }).map(({ ID, TIME, CITIES }) => ({
    id: ID,
    time: TIME,
    cities: CITIES.split(", "),
  }));
  const clock = (at) => new Date(origin + at * 1000).toLocaleString("sv", { timeZone: "Asia/Jerusalem" }).slice(11);
  for (const [index, row] of rows.entries())
    if (rows.findIndex(({ id }) => id === row.id) < index) note("CSV row doubled", row.id);
  for (const run of told.filter(({ via, type }) => via === "event" && type === "alert")) {
    const { at } = sirens.findLast(({ place, at }) => place === run.place && at <= run.at) ?? run;
    if (
      !rows.some(
        ({ time, cities }) => cities.includes(AREAS[run.place]) && time >= clock(at - 1) && time <= clock(run.at + 150),
      )
    )
      note("CSV row lost", label(run));
  }
  return rows.length;
}

export function judge(record) {
  const { heard, sent, origin } = record;
  const found = {};
  const note = (kind, what) => (found[kind] ??= []).push(what);
  const told = heard
    .flatMap((item) =>
      (item.via === "mqtt" ? item.new_cities.map((area) => AREAS.indexOf(area)) : [Number(item.place.slice(1))]).map(
        (place) => ({ ...item, place, at: item.fired - origin / 1000 }),
      ),
    )
    .sort((a, b) => a.at - b.at);
  const after = (siren, type) =>
    sent.find((other) => other.place === siren.place && other.type === type && other.at > siren.at)?.at ?? Infinity;
  const sirens = sent
    .filter(({ type }) => type === "alert")
    .map((siren) => ({ ...siren, over: after(siren, "all_clear"), next: after(siren, "alert") }));
  const facts = { ...record, told, sirens };
  const owed = checkSirens(facts, note);
  for (const item of told)
    if (item.type === "alert" && !sirens.some(({ place, at }) => place === item.place && at <= item.at))
      note("siren from nowhere", label(item));
  checkFinalStates(facts, note);
  const csvRows = checkCsv(facts, note);
  const unheard = checkReady(facts, note);
  return { found, told, sirens, owed, csvRows, unheard };
}
