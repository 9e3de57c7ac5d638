import { entriesOf } from "../../base/collections.ts";
import type { AreaState } from "../state.ts";
import {
  allClearEnds,
  allClearSparesPreAlert,
  allClearSparesSiren,
  allClearWithNothingToEnd,
  stayNearChanges,
} from "./all-clears.ts";
import { notice, stayRaises, stayRenews } from "./notices.ts";
import { rowAlreadyEnded, rowAlreadyLapsed, rowOfListedMessage, samePayload } from "./old-news.ts";
import { newPreAlert, oldPreAlert, preAlertBeforeItsSiren, repeatedPreAlert } from "./pre-alerts.ts";
import type { Outcome, RuleContext } from "./rule.ts";
import {
  callBesideSiren,
  newSiren,
  oldSiren,
  oldSirenBeforePreAlert,
  repeatedSiren,
  secondSirenByRows,
  sirenAfterSparedAllClear,
} from "./sirens.ts";

/** For each area that it names, a message meets these in order. The first that applies decides. */
export const RULES = {
  samePayload,
  rowAlreadyEnded,
  rowAlreadyLapsed,
  rowOfListedMessage,

  callBesideSiren,
  sirenAfterSparedAllClear,
  secondSirenByRows,
  repeatedSiren,
  oldSirenBeforePreAlert,
  oldSiren,
  newSiren,

  preAlertBeforeItsSiren,
  repeatedPreAlert,
  oldPreAlert,
  newPreAlert,

  allClearSparesSiren,
  allClearEnds,
  allClearSparesPreAlert,
  stayNearChanges,
  allClearWithNothingToEnd,

  stayRenews,
  stayRaises,
  notice,
};
export type RuleName = keyof typeof RULES;

export interface Decision extends Outcome {
  rule: RuleName;
}

const IN_ORDER = entriesOf(RULES);

export function decide(area: AreaState, context: RuleContext): Decision {
  for (const [rule, { apply }] of IN_ORDER) {
    const outcome = apply(area, context);
    if (outcome) return { ...outcome, rule };
  }
  throw new Error("The last rule applies to every message.");
}
