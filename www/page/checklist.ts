import { mdiAlertCircle, mdiCheck, mdiCheckCircle, mdiHelpCircleOutline } from "@mdi/js";
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { CHECKS } from "../../src/features/readiness/contract.ts";
import type { Check, PageState, Problem, Reach } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { placeLabel } from "../i18n/page.ts";
import { BASE_STYLES, define, icon, nameList } from "../parts/element.ts";
import { VERDICT_CSS } from "./verdict-styles.ts";

/** Says whether a siren would reach someone, and gives each lack with its remedy. */
class ChecklistElement extends LitElement {
  static override properties = { state: {}, locale: {}, offline: {} };
  declare state: PageState;
  declare locale: Locale;
  /** The page has lost the add-on, so `state` is out of date. */
  declare offline: boolean;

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
    return html`
      ${isReady ? this.header("good", mdiCheckCircle, this.locale.t("card.ready.ready"), this.locale.t("page.ready.ready_text")) : this.header("bad", mdiAlertCircle, this.locale.t("card.ready.not_ready"), this.locale.t("card.ready.not_ready_text"))}
      <ul class="lacks">${problems.map((problem) => this.lack(problem))}</ul>
      <ul class="reach">${this.state.readiness?.reach.map((reach) => this.reach(reach))}</ul>
      <ul class="rest">${others.map((check) => this.passed(check))}</ul>
    `;
  }

  private header(tone: string, path: string, title: string, text?: string): TemplateResult {
    return html`<header class="line ${tone}" role="status" data-tone=${tone}>
      ${icon(path)}<div><h2>${title}</h2>${text ? html`<p class="muted">${text}</p>` : nothing}</div>
    </header>`;
  }

  private lack({ check, text, remedy }: Problem): TemplateResult {
    const { code } = this.locale;
    return html`<li data-check=${check}><b>${text[code]}</b>${remedy[code]}</li>`;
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
