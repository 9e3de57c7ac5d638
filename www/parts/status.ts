import { mdiAlertOutline } from "@mdi/js";
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import type { StatusAttributes } from "../../src/views/contract.ts";
import { clockTime, type Locale } from "../i18n/locale.ts";
import type { Atlas } from "./atlas.ts";
import { type BannerName, chooseBanner, type ViewState } from "./banner.ts";
import { BANNER_STYLES } from "./banner-styles.ts";
import { BASE_STYLES, define, icon, nameList } from "./element.ts";

const MAX_NAMES = 3;

function elapsed(milliseconds: number): string {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;
}

/** We have no words of our own for a message that we cannot read, or for a threat that we cannot name. */
function needsOfficialText(name: BannerName, { threats }: StatusAttributes): boolean {
  return name === "official_message" || threats[0] === "other";
}

/** The banner with one place's status and instruction, readable across a room. */
class StatusElement extends LitElement {
  static override properties = { viewState: {}, locale: {}, atlas: {} };
  declare viewState: ViewState;
  declare locale: Locale;
  declare atlas: Atlas | undefined;
  private timer = 0;

  static override styles = [
    BASE_STYLES,
    css`
      :host { container-type: inline-size; }
      .banner { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 16px 32px; padding: 20px; padding: clamp(18px, 3.5cqi, 36px); line-height: 1.35; }
      .text { flex: 1 1 18rem; min-width: 0; display: grid; gap: 8px; overflow-wrap: anywhere; }
      h2 { display: flex; align-items: center; gap: 0.35em; font-size: 2rem; font-size: clamp(1.7rem, 5.4cqi, 4rem); font-weight: 700; line-height: 1.1; overflow-wrap: normal; }
      h2 svg { flex: none; width: 1.5em; height: 1.5em; }
      .threat { font-size: 1.4rem; font-size: clamp(1.25rem, 3.6cqi, 2.2rem); font-weight: 600; }
      p { font-size: 1.05rem; font-size: clamp(1rem, 2.2cqi, 1.4rem); }
      .countdown { flex: 1 1 auto; text-align: center; padding: 10px 24px 14px; border-radius: 12px; background: rgb(0 0 0 / 0.22); }
      @container (min-width: 640px) { .countdown { flex: none; } }
      .countdown b { display: block; font-size: 6rem; font-size: clamp(6rem, 15cqi, 9.5rem); line-height: 1.05; }
      .elapsed { padding: 4px 14px; border-radius: 12px; background: rgb(0 0 0 / 0.12); }
      .elapsed b { font-size: 1.5em; }
      [role="timer"] b { font-variant-numeric: tabular-nums; }
      .badge { justify-self: start; padding: 1px 12px; border: 2px solid; border-radius: 99px; font-weight: 700; font-size: 1rem; }
      .alert { background: #b3141c; color: #fff; }
      .pre_alert { background: #ffc629; color: #211a00; }
      .caution { background: #ffedb8; color: #211a00; }
      .all_clear { background: #00695c; color: #fff; }
      .uncertain { background: #514a73; color: #fff; }
      .quiet h2, .uncertain h2, .warning h2 { font-size: clamp(1.45rem, 4.4cqi, 2.8rem); }
      .quiet p { color: var(--quiet); }
      .warning, .strip { background: #202020; color: #fff; }
      .warning h2, .strip svg { color: #ffd24d; }
      .stripes { height: 10px; background: repeating-linear-gradient(135deg, #ffd24d 0 14px, #202020 14px 28px); }
      .strip { display: flex; gap: 10px; padding: 12px 20px; font-size: 1rem; line-height: 1.4; }
      .strip svg { flex: none; width: 1.4em; height: 1.4em; }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.timer = window.setInterval(() => this.requestUpdate(), 250);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.timer);
  }

  override render(): TemplateResult {
    const { viewState, locale } = this;
    const { strings } = locale;
    const now = Date.now() + viewState.clockOffset;
    const { name, warning } = chooseBanner(viewState, now);
    const { tone, icon: iconPath } = BANNER_STYLES[name];
    const [headline, advice] = strings.banners[name];
    const status = viewState.status === "hidden" || name === "connecting" ? undefined : viewState.status?.attributes;
    const shown = tone === "warning" ? undefined : status;
    const unmatched = status?.unmatched ?? [];
    return html`
      ${tone === "warning" ? html`<div class="stripes"></div>` : nothing}
      <section class="banner ${tone} ${name}" data-banner=${name}>
        <div class="text" role="status" aria-live=${tone === "quiet" ? "polite" : "assertive"}>
          ${shown?.is_test ? html`<p class="badge">${strings.test}</p>` : nothing}
          <h2>${icon(iconPath)}<span>${headline}</span></h2>
          ${shown && tone === "alert" ? this.threats(shown) : nothing}
          ${shown && name === "official_message" ? html`<p class="threat"><bdi>${shown.title}</bdi></p>` : nothing}
          ${shown?.desc && needsOfficialText(name, shown) ? html`<p><bdi>${shown.desc}</bdi></p>` : nothing}
          ${advice ? html`<p>${advice}</p>` : nothing}
          ${shown?.watched ? html`<p>${this.details(shown, name, now)}</p>` : nothing}
        </div>
        ${shown ? this.clock(shown, name, now) : nothing}
      </section>
      ${warning ? html`<p class="strip" data-warning=${warning}>${icon(mdiAlertOutline)}<span><b>${strings.banners[warning][0]}.</b> ${strings.banners[warning][1]}</span></p>` : nothing}
      ${unmatched.length > 0 && tone !== "alert" ? html`<p class="strip">${icon(mdiAlertOutline)}<span>${strings.unmatched} ${nameList(unmatched)}</span></p>` : nothing}
    `;
  }

  private threats({ threats, title }: StatusAttributes): TemplateResult {
    const { strings, code } = this.locale;
    // The official title may say more than our name for the threat does.
    const named = threats.map((threat, at) =>
      at === 0 && (code === "he" || threat === "other") ? title : strings.threats[threat],
    );
    return html`<p class="threat">${nameList(named)}</p>`;
  }

  private details(
    { place, cities, watched, since, reason, shelter_seconds }: StatusAttributes,
    name: BannerName,
    now: number,
  ): unknown[] {
    const { tone } = BANNER_STYLES[name];
    const { locale, atlas } = this;
    const areas = cities.length > 0 ? cities : watched;
    const names = areas.slice(0, MAX_NAMES).map((area) => atlas?.areaName(area, locale) ?? area);
    const parts = [...(place === "home" ? [] : [place]), ...names];
    if (areas.length > MAX_NAMES) parts.push(locale.strings.more(areas.length - MAX_NAMES));
    if ((tone === "quiet" || name === "get_ready") && shelter_seconds !== null)
      parts.push(locale.strings.shelterTime(shelter_seconds));
    if (since && (tone === "caution" || (reason && tone !== "quiet"))) parts.push(clockTime(since, now));
    return nameList(parts);
  }

  private clock(
    { since, shelter_by }: StatusAttributes,
    name: BannerName,
    now: number,
  ): TemplateResult | typeof nothing {
    const { clocks } = this.locale.strings;
    const left = Math.ceil((Date.parse(shelter_by ?? "") - now) / 1000);
    if (name === "shelter") {
      return left > 0 ? html`<p class="countdown" role="timer"><b>${left}</b>${clocks.left}</p>` : nothing;
    }
    if (!since || !["alert", "pre_alert"].includes(BANNER_STYLES[name].tone)) return nothing;
    // Other alerts can begin with no siren, as an order to stay.
    const label = name === "stay_in_shelter" ? clocks.siren : clocks.warning;
    // Small, so that nobody takes it for a countdown.
    return html`<p class="elapsed" role="timer"><b dir="ltr">${elapsed(now - Date.parse(since))}</b> ${label}</p>`;
  }
}

define("red-alert-status", StatusElement);
