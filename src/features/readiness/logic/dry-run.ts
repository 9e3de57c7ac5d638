/**
 * Walks an automation's conditions and actions as a siren would, without running them. Only plain comparisons are
 * understood. Anything else may pass, so an automation is ruled out only if it surely does nothing.
 */

import { configOf, enabledOf, textsOf } from "./config.ts";

/** What an automation can know of the siren that triggered it. */
export interface Siren {
  triggerId: string;
  /** By the expression that reads it, such as `trigger.event.data.type`. */
  values: ReadonlyMap<string, unknown>;
}

/** Undefined where we cannot tell. */
type Truth = boolean | undefined;

const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);
const all = (truths: Truth[]): Truth =>
  truths.includes(false) ? false : truths.includes(undefined) ? undefined : true;
const some = (truths: Truth[]): Truth => not(all(truths.map(not)));

/** Writes each way of reading a value in one form, with no brackets. */
function normalized(template: string): string {
  return template
    .replace(/\s+/g, " ")
    .replaceAll('"', "'")
    .replace(/(?<=\w)\['(\w+)'\]|\.get\('(\w+)'\)/g, ".$1$2")
    .replace(/is_state\( ?'([\w.]+)', ?('\w+') ?\)/g, "states.$1.state == $2")
    .replace(/states\( ?'([\w.]+)' ?\)/g, "states.$1.state");
}

function operand(text: string, { values }: Siren): unknown {
  if (/^'[^']*'$/.test(text)) return text.slice(1, -1);
  if (/^\d+$/.test(text)) return Number(text);
  if (/^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  if (/^\[ ?('[^']*'|\d+)(, ?('[^']*'|\d+))* ?\]$/.test(text))
    return text.match(/'[^']*'|\d+/g)?.map((item) => operand(item, { triggerId: "", values }));
  return values.get(text);
}

function compare(text: string, siren: Siren): Truth {
  if (text.startsWith("not ")) return not(compare(text.slice(4), siren));
  const [, leftText = text, operator, rightText = ""] = /^(.+?) ?(==|!=| not in | in ) ?(.+)$/.exec(text) ?? [];
  const [left, right] = [operand(leftText, siren), operand(rightText, siren)];
  if (!operator) return typeof left === "boolean" ? left : undefined;
  if (left === undefined || right === undefined) return undefined;
  if (operator.includes("=")) return (String(left) === String(right)) === (operator === "==");
  const holds = Array.isArray(right) ? right.includes(left) : String(right).includes(String(left));
  return holds === (operator === " in ");
}

function templateHolds(template: string, siren: Siren): Truth {
  const expression = /^ ?\{\{-? ?([^{}()]*?) ?-?\}\} ?$/.exec(normalized(template))?.[1];
  if (!expression || expression.includes(" if ")) return undefined;
  return some(expression.split(" or ").map((part) => all(part.split(" and ").map((text) => compare(text, siren)))));
}

function holds(given: unknown, siren: Siren): Truth {
  if (typeof given === "string") return templateHolds(given, siren);
  const config = configOf(given);
  // `or: [...]` is short for `condition: or` with `conditions: [...]`.
  const kind = config.condition ?? ["and", "or", "not"].find((name) => name in config);
  const parts = (): Truth[] => enabledOf(config.conditions ?? config[String(kind)]).map((part) => holds(part, siren));
  switch (kind) {
    case "and":
      return all(parts());
    case "or":
      return some(parts());
    case "not":
      return not(some(parts()));
    case "template":
      return templateHolds(String(config.value_template), siren);
    case "trigger":
      return textsOf(config.id).includes(siren.triggerId);
    case "state": {
      const state = config.attribute ? undefined : siren.values.get(`states.${config.entity_id}.state`);
      return state === undefined ? undefined : textsOf(config.state).includes(String(state));
    }
    default:
      return typeof kind === "string" ? templateHolds(kind, siren) : undefined;
  }
}

const allHold = (conditions: unknown, siren: Siren): Truth =>
  all(enabledOf(conditions).map((condition) => holds(condition, siren)));

export const mayPass = (conditions: unknown, siren: Siren): boolean => allHold(conditions, siren) !== false;

function someBranchMayAct(branches: unknown[], otherwise: unknown, siren: Siren): boolean {
  for (const { conditions, sequence } of branches.map(configOf)) {
    const isTaken = allHold(conditions, siren);
    if (isTaken !== false && mayAct(sequence, siren)) return true;
    if (isTaken) return false;
  }
  return mayAct(otherwise, siren);
}

export function mayAct(actions: unknown, siren: Siren): boolean {
  for (const step of enabledOf(actions).map(configOf)) {
    if ("condition" in step) {
      if (!mayPass(step, siren)) return false;
    } else if ("choose" in step) {
      if (someBranchMayAct(enabledOf(step.choose), step.default, siren)) return true;
    } else if ("if" in step) {
      if (someBranchMayAct([{ conditions: step.if, sequence: step.then }], step.else, siren)) return true;
    } else if (!("variables" in step)) return true;
  }
  return false;
}
