import * as mdi from "@mdi/js";
import { css, html, type TemplateResult } from "lit";
import type { CallResult, DeviceKind } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { icon } from "./element.ts";

/** How one device did in a test. */
export interface TestResult {
  id: string;
  name: string;
  kind: DeviceKind;
  /** `ok` is only "sent". */
  result: CallResult | "confirmed" | "waiting" | "not_called";
  /** Core's words, if it refused. */
  error?: string;
}

export const DEVICE_ICONS: Record<DeviceKind, string> = {
  phone: mdi.mdiCellphone,
  speaker: mdi.mdiSpeaker,
  light: mdi.mdiLightbulbOutline,
  siren: mdi.mdiAlarmLightOutline,
  voice: mdi.mdiAccountVoice,
};

export const TEST_RESULT_CSS = css`
  [data-device] { display: flex; gap: 10px; padding: 7px 0; border-top: 1px solid var(--divider-color); overflow-wrap: anywhere; }
  [data-device] > svg { flex: none; width: 1.4em; height: 1.4em; opacity: 0.72; }
  [data-device] > div { flex: 1; min-width: 0; }
  [data-device] small { display: block; font-size: 0.875em; color: inherit; opacity: 0.8; }
  [data-word] { flex: none; font-weight: 600; }
  [data-word="confirmed"] { color: var(--good, color-mix(in srgb, var(--success-color) 60%, var(--primary-text-color))); }
  [data-word="failed"] { color: var(--bad, color-mix(in srgb, var(--error-color) 60%, var(--primary-text-color))); }
`;

export function wordOf({ result }: Pick<TestResult, "result">): "confirmed" | "sent" | "waiting" | "failed" {
  if (result === "ok") return "sent";
  return result === "confirmed" || result === "waiting" ? result : "failed";
}

function reasonOf({ kind, result }: TestResult, locale: Locale): string {
  if (result === "waiting") return "";
  const isPhoneOwn = kind === "phone" && (result === "ok" || result === "confirmed");
  return isPhoneOwn ? locale.t(`card.test_result.phone.${result}`) : locale.t(`card.test_result.why.${result}`);
}

/** Confirmed, sent or failed, and why. */
export function testResultRow(row: TestResult, locale: Locale): TemplateResult {
  const word = wordOf(row);
  return html`<li data-device=${row.id} data-result=${row.result}>
    ${icon(DEVICE_ICONS[row.kind])}
    <div><bdi>${row.name}</bdi><small>${reasonOf(row, locale)} <bdi>${word === "failed" ? row.error : ""}</bdi></small></div>
    <span data-word=${word}>${locale.t(`card.test_result.word.${word}`)}</span>
  </li>`;
}
