import { mdiAlertCircle, mdiCheck, mdiCheckCircle, mdiHelpCircleOutline } from "@mdi/js";
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { CHECKS } from "../../src/features/readiness/contract.ts";
import type { Check, KnownDevice, PageState, Problem, Reach } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { placeLabel } from "../i18n/page.ts";
import { BASE_STYLES, define, icon, nameList } from "../parts/element.ts";
import { DEVICE_ICONS } from "../parts/test-result.ts";
import { testAlarms } from "./test-alarms.ts";
import "./test-report.ts";
import { VERDICT_CSS } from "./verdict-styles.ts";

const UNITS = [
  ["day", 24 * 60],
  ["hour", 60],
  ["minute", 1],
] as const;

/** Such as "3 days ago". A date alone would hide that it was last year's. */
function timeAgo(iso: string, now: string, { code }: Locale): string {
  const minutes = Math.max(0, Date.parse(now) - Date.parse(iso)) / 60_000;
  const [unit, length] = UNITS.find(([, length]) => minutes >= length) ?? ["second", Number.POSITIVE_INFINITY];
  const format = new Intl.RelativeTimeFormat(`${code}-u-nu-latn`, { numeric: "auto" });
  // Some browsers follow Hebrew's own word for "two hours" with "(2)".
  return format.format(-Math.floor(minutes / length), unit).replace(/ \(\d\)/, "");
}

/** Says whether a siren would reach someone, gives each lack with its remedy, and shows each device's last proof. */
class ChecklistElement extends LitElement {
  static override properties = { state: {}, locale: {}, offline: {}, mayAct: {}, asked: { state: true } };
  declare state: PageState;
  declare locale: Locale;
  /** The page has lost the add-on, so `state` is out of date. */
  declare offline: boolean;
  /** The viewer may start a test. */
  declare mayAct: boolean;
  /** Set once a device's test was asked for here, with the reason if it was refused. */
  declare asked: { refusal?: string } | undefined;

  static override styles = [
    BASE_STYLES,
    VERDICT_CSS,
    css`
      header.line svg { width: 2em; height: 2em; margin-top: 0.3em; }
      h2 { font-size: 1.125rem; }
      .lacks li { margin-top: 12px; padding: 10px 14px; border-radius: 10px; border-inline-start: 4px solid var(--bad);
        background: color-mix(in srgb, var(--bad) 8%, transparent); }
      .lacks b { display: block; font-weight: 600; }
      .reach li { display: grid; grid-template-columns: 1fr 2fr; gap: 12px; padding: 7px 0; border-bottom: 1px solid var(--divider-color); }
      .reach li:first-of-type { margin-top: 12px; border-top: 1px solid var(--divider-color); }
      .reach bdi { justify-self: start; }
      h3 { margin: 14px 0 2px; font-size: 0.875rem; font-weight: 600; color: var(--quiet); }
      .proofs li { padding: 5px 0; }
      .proofs .when { flex: none; font-size: 0.875rem; }
      button { display: block; min-height: 44px; margin-top: 8px; padding: 0 16px; border: 1px solid currentColor; border-radius: 10px; background: none; font-weight: 600; }
      red-alert-test-report, [role="alert"] { margin-top: 12px; }
      .rest { display: flex; flex-wrap: wrap; gap: 6px 18px; margin-top: 14px; font-size: 0.875rem; }
      .rest .line { gap: 4px; }
      .spoken { position: absolute; clip-path: inset(50%); width: 1px; height: 1px; overflow: hidden; }
      :host { position: relative; }
    `,
  ];

  override render(): TemplateResult {
    const problems = this.offline || this.state.core === "connecting" ? undefined : this.state.readiness?.problems;
    if (!problems)
      return this.header(
        "neutral",
        mdiHelpCircleOutline,
        this.offline ? this.locale.t("page.ready.unknown") : this.locale.t("page.ready.checking"),
      );
    const isReady = problems.length === 0;
    const others = CHECKS.filter((check) => !problems.some((problem) => problem.check === check));
    // A voice is heard only through a speaker.
    const proofs = this.state.readiness?.devices.filter(({ kind }) => kind !== "voice") ?? [];
    return html`
      ${isReady ? this.header("good", mdiCheckCircle, this.locale.t("card.ready.ready"), this.locale.t("page.ready.ready_text")) : this.header("bad", mdiAlertCircle, this.locale.t("card.ready.not_ready"), this.locale.t("card.ready.not_ready_text"))}
      <ul class="lacks">${problems.map((problem) => this.lack(problem))}</ul>
      ${this.testOutcome()}
      <ul class="reach">${this.state.readiness?.reach.map((reach) => this.reach(reach))}</ul>
      ${proofs.length > 0 ? html`<h3>${this.locale.t("page.ready.proofs")}</h3>` : nothing}
      <ul class="proofs">${proofs.map((device) => this.proof(device))}</ul>
      <ul class="rest">${others.map((check) => this.passed(check))}</ul>
    `;
  }

  private header(tone: string, path: string, title: string, text?: string): TemplateResult {
    return html`<header class="line ${tone}" role="status" data-tone=${tone}>
      ${icon(path)}<div><h2>${title}</h2>${text ? html`<p class="muted">${text}</p>` : nothing}</div>
    </header>`;
  }

  private lack({ check, text, remedy, testDevice }: Problem): TemplateResult {
    const { code } = this.locale;
    return html`<li data-check=${check}><b>${text[code]}</b>${remedy[code]}${testDevice ? this.testButton(testDevice) : nothing}</li>`;
  }

  private proof({ id, kind, name, confirmedAt, needsTest }: KnownDevice): TemplateResult {
    const { locale, state } = this;
    const when = confirmedAt ? timeAgo(confirmedAt, state.now, locale) : locale.t("page.ready.never_proved");
    const suggestion = html`<small>${locale.t("page.ready.suggest_test")}</small>${this.testButton(id)}`;
    return html`<li class="line ${confirmedAt && !needsTest ? "good" : "neutral"}" data-proof=${id}>
      ${icon(DEVICE_ICONS[kind])}<div><bdi>${name}</bdi>${needsTest ? suggestion : nothing}</div>
      <time class="when muted" datetime=${confirmedAt ?? nothing}>${when}</time>
    </li>`;
  }

  private testButton(id: string): TemplateResult | typeof nothing {
    if (!this.mayAct) return nothing;
    const test = async (): Promise<void> => {
      const result = await testAlarms([id]);
      this.asked = result?.ok ? {} : { refusal: result?.error ?? this.locale.t("page.test.not_sent") };
    };
    return html`<button data-test=${id} @click=${test}>${this.locale.t("page.ready.test_device")}</button>`;
  }

  private testOutcome(): TemplateResult | typeof nothing {
    const { asked, state, locale } = this;
    if (!asked) return nothing;
    if (asked.refusal) return html`<p role="alert"><bdi>${asked.refusal}</bdi></p>`;
    return html`<red-alert-test-report .state=${state} .locale=${locale}></red-alert-test-report>`;
  }

  private reach({ place, devices, automations }: Reach): TemplateResult | typeof nothing {
    const names = [...devices.map(({ name }) => name), ...automations];
    if (names.length === 0) return nothing;
    const label = placeLabel(place, this.locale);
    return html`<li><bdi class="muted">${label}</bdi><span>${nameList(names)}</span></li>`;
  }

  private passed(check: Check): TemplateResult | typeof nothing {
    const { core, readiness } = this.state;
    // A tick for the devices would mislead where none is chosen.
    if (check === "devices" && core === "up" && !readiness?.reach.some(({ devices }) => devices.length > 0))
      return nothing;
    const isKnown = core === "up" || (check !== "devices" && check !== "alarms");
    return html`<li class="line ${isKnown ? "good" : "neutral"}">
      ${icon(isKnown ? mdiCheck : mdiHelpCircleOutline)}${this.locale.t(`page.ready.checks.${check}`)}
      <span class="spoken">${isKnown ? this.locale.t("page.ready.passed") : this.locale.t("page.ready.unchecked")}</span>
    </li>`;
  }
}

define("red-alert-checklist", ChecklistElement);

/** For the top of the page: on a phone the checklist is two screens down. */
export function notReadyLink(state: PageState | undefined, locale: Locale): TemplateResult | typeof nothing {
  if (!state?.readiness?.problems?.length || state.demo) return nothing;
  const reveal = (): void => document.querySelector("red-alert-checklist")?.scrollIntoView({ block: "center" });
  return html`<button class="not-ready" @click=${reveal}>${icon(mdiAlertCircle)}${locale.t("card.ready.not_ready")}</button>`;
}
