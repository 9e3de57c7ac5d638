// Holds `binary_sensor.red_alert_ready`, as Core showed it each second, against what really happened.
import { DEVICE_PARTS } from "./household.ts";
import { label, upBy } from "./outages.ts";

/** A siren that no device has sounded, with all else up for this long, has reached nobody. */
const UNHEARD_FOR = 22;
/** The sensor may take this long to follow. */
const MINUTE = 60;
const VIAS = { notify: "phone", media_player: "speaker", light: "light" };

/** Gives how many sirens reached nobody. */
function checkUnheard({ sirens, told, outages, samples }, note) {
  const unheard = sirens.flatMap((siren) => {
    const due = upBy(outages, siren.at, ["product", "core", "feed"], UNHEARD_FOR);
    const isReached = told.some(
      ({ via, place, at }) => via in DEVICE_PARTS && place === siren.place && at >= siren.at && at < due,
    );
    // One that was over before it could be heard of is no fault of the devices.
    return isReached || due > Math.min(siren.over, siren.at + 120) ? [] : { ...siren, from: due - UNHEARD_FOR };
  });
  for (const siren of unheard) {
    if (!samples.some(({ at, state }) => state === "off" && at > siren.at && at < siren.from + MINUTE))
      note("ready stayed on though a siren reached nobody", label(siren));
  }
  return unheard.length;
}

/** A device that was broken rightly counts as failed until it has rung again. */
function mayHaveFailed(problem, time, { outages, told }) {
  const [, domain, place] = /(notify|media_player|light)\.(?:mobile_app_)?p(\d+)/.exec(problem) ?? [];
  const via = VIAS[domain];
  const broken = outages.findLast(({ part, from }) => via && part === DEVICE_PARTS[via] && from < time);
  if (!broken) return false;
  return !told.some(
    (run) => run.via === via && run.place === Number(place) && run.at > broken.to && run.at < time - 15,
  );
}

function checkFalseAlarms(facts, note) {
  const { samples, outages } = facts;
  const wasWell = (time) => !outages.some(({ from, to }) => from < time && to > time - MINUTE / 2);
  const isWrong = ({ at, state, problems }) =>
    wasWell(at) && (state === "off" ? !problems.every((text) => mayHaveFailed(text, at, facts)) : state !== "on");
  const wrong = samples.find(isWrong);
  if (wrong) note("not ready while all was well", `${wrong.state} at ${wrong.at.toFixed(0)}: ${wrong.problems[0]}`);
}

/** Gives how many sirens reached nobody. */
export function checkReady(facts, note) {
  checkFalseAlarms(facts, note);
  const { state, problems } = facts.samples.at(-1);
  if (state !== "on") note("not ready after every remedy", `${state}: ${problems[0]}`);
  return checkUnheard(facts, note);
}
