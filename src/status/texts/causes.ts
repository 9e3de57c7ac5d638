import { type SentenceKey, translated } from "../../base/i18n.ts";
import { joinTranslated, type Translated } from "../../base/language.ts";

/**
 * A failure is worded in English where it happens, since the log and the feed sensor's attributes carry it too.
 * These tell each kind of failure in the other languages. The first that matches is used.
 */
const EXPLANATIONS: readonly [RegExp, SentenceKey][] = [
  [/proxy wants another/, "note.cause.proxy_password"],
  [/the proxy (refused|dropped)/, "note.cause.proxy_refused"],
  [/only inside Israel/, "note.cause.refused"],
  [/^HTTP 404|redirects without end/, "note.cause.moved"],
  [/^HTTP 429/, "note.cause.too_many_requests"],
  [/^HTTP \d|has a fault/, "note.cause.server_fault"],
  [/no secure connection|certificate/, "note.cause.certificate"],
  [/DNS|ENOTFOUND|EAI_/, "note.cause.dns"],
  [/no network|ECONN|UNREACH|closed the|connection was lost/, "note.cause.no_network"],
  [/no answer|does not answer/, "note.cause.no_answer"],
  [/a cache keeps/, "note.cause.stale_cache"],
  [/no broker is known/, "note.cause.no_broker"],
  [/not authorized|user ?name or password/i, "note.cause.password"],
  [/reply|is JSON|over the limit|shapes|the list has/, "note.cause.unreadable"],
];

/** The status or error code stays, so that it can be searched for. An unknown failure keeps all its English words. */
export function translateCause(en: string): Translated {
  const known = EXPLANATIONS.find(([pattern]) => pattern.test(en))?.[1];
  const detail = known ? /HTTP \d{3}|\b[A-Z][A-Z_]{5,}\b/.exec(en)?.[0] : en;
  return {
    ...joinTranslated([translated(known ?? "note.cause.unexpected"), detail !== undefined && `(${detail})`]),
    en,
  };
}

export function likelyCause(cause: string): Translated {
  return translated("note.likely_cause", { cause: translateCause(cause) });
}
