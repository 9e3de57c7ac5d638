/** What speakers say. A clip names no town and no seconds, which would be wrong by the time they are heard. */

import { type Instruction, isInShelter, SIREN_INSTRUCTIONS } from "../../../alerts/instructions.ts";
import { THREATS, type Threat } from "../../../alerts/threats.ts";
import { t } from "../../../base/i18n.ts";
import type { Language } from "../../../base/language.ts";
import { follows, HOME, type Place, placeOf } from "../../../engine/place.ts";
import type { ClipSpec, Tone } from "../../clips/contract.ts";
import type { Alarm } from "./alarm.ts";
import type { AlarmEvent } from "./state.ts";

/** All that a clip depends on. */
export interface ClipSubject {
  kind: AlarmEvent["kind"];
  tone: Tone;
  place: string;
  threat: Threat | null;
  instruction: Instruction | null;
  /** An infiltration stands, so nobody may go to the stairwell. */
  staysInside?: boolean;
  isTest?: boolean;
}

function endOf(language: Language, { instruction, threat }: ClipSubject): string {
  if (instruction === "stay_near") return t(language, "status.come_out_but_stay_near");
  const isOutdoors = threat === "earthquake" || threat === "tsunami";
  return t(language, isOutdoors ? `status.go_back.${threat}` : "status.come_out");
}

function orderOf(language: Language, { kind, instruction }: ClipSubject): string {
  if (instruction === null || instruction === "all_clear")
    return t(language, kind === "siren" ? "status.leave" : "status.check_instructions");
  if (instruction === "get_ready" || instruction === "stay_near") return t(language, `status.${instruction}`);
  return t(language, kind === "siren" ? `status.act.${instruction}` : `status.stay.${instruction}`);
}

function wordsOf(language: Language, subject: ClipSubject): string {
  const { kind, place, threat, instruction, staysInside } = subject;
  const isElsewhere = place !== HOME;
  if (kind === "end") return isElsewhere ? t(language, "alarm.clip.over_there", { place }) : endOf(language, subject);
  const order = orderOf(language, subject);
  // A late siren for rockets, under a newer one for an infiltration, says only "hide".
  const isNamed = kind === "siren" && threat !== null && SIREN_INSTRUCTIONS[threat] === instruction;
  const what = isNamed ? `${t(language, `status.threat.${threat}`)}.` : "";
  const inside = staysInside ? t(language, "status.stay_inside_home") : "";
  const parts = isElsewhere
    ? [`${place}:`, what, t(language, "alarm.if_there", { order }), inside]
    : [order, inside, what];
  return parts.filter(Boolean).join(" ");
}

export function clipOf(language: Language, voice: string | undefined, subject: ClipSubject): ClipSpec {
  const { tone, place, isTest } = subject;
  if (!voice) return { tone };
  const message = wordsOf(language, subject);
  const words = isTest ? t(language, "status.test_message", { message }) : message;
  return { tone, voice, words, isPrivate: place !== HOME };
}

/** Every clip that an alarm may play for its place, the likeliest first. */
function subjectsOf(alarm: Alarm, place: Place): ClipSubject[] {
  const isHome = place.name === HOME;
  const threats = THREATS.filter((threat) => threat === "other" || (follows(place, threat) && follows(alarm, threat)));
  const of = (
    kind: ClipSubject["kind"],
    tone: Tone,
    instruction: Instruction | null,
    threat: Threat | null = null,
  ) => ({
    ...{ kind, tone, instruction, threat },
    place: place.name,
  });
  const toneOf = (threat: Threat): Tone => (!isHome ? "other-place" : threat === "infiltration" ? threat : "siren");
  const sirens = threats.map((threat) => of("siren", toneOf(threat), SIREN_INSTRUCTIONS[threat], threat));
  const [getReady, allClear] = [of("pre_alert", "pre-alert", "get_ready"), of("end", "all-clear", "all_clear")];
  const usual = [...sirens.slice(0, 1), getReady, allClear];
  const stays = threats.map((threat) => SIREN_INSTRUCTIONS[threat]);
  const rare = [
    ...(["stay_near", null, "hide", ...stays] as const).map((instruction) => of("stay", "pre-alert", instruction)),
    of("siren", toneOf("other"), null),
    of("siren", toneOf("other"), "hide"),
    of("end", "all-clear", "stay_near"),
    ...threats.map((threat) => of("end", "all-clear", "all_clear", threat)),
  ];
  const mayStayInside = ({ kind, instruction }: ClipSubject): boolean =>
    kind !== "end" && (isInShelter(instruction) || instruction === "get_ready" || instruction === "stay_near");
  const real = [...usual, ...sirens.slice(1), ...rare];
  return [
    ...usual,
    ...usual.map((subject) => ({ ...subject, isTest: true })),
    ...real.slice(usual.length),
    ...real.filter(mayStayInside).map((subject) => ({ ...subject, staysInside: true })),
  ];
}

/** The clips to make ahead, each once, in the order in which they are needed. */
export function clipsToMake(alarms: readonly Alarm[], places: readonly Place[], language: Language): ClipSpec[] {
  const ranked = alarms.flatMap((alarm) => {
    const place = alarm.speakers.length > 0 ? placeOf(alarm, places) : undefined;
    const subjects = place ? subjectsOf(alarm, place) : [];
    const behindHome = place?.name === HOME ? 0 : 0.5;
    return subjects.map((subject, at) => ({ spec: clipOf(language, alarm.voice, subject), rank: at + behindHome }));
  });
  const specs = ranked.sort((a, b) => a.rank - b.rank).map(({ spec }) => spec);
  return [...new Map(specs.map((spec) => [JSON.stringify(spec), spec])).values()];
}
