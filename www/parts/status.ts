import { mdiAlertOutline } from "@mdi/js";
import { html, LitElement, nothing, type TemplateResult } from "lit";
import type { StatusAttributes } from "../contract.ts";
import { clockTime, type Locale } from "../i18n/locale.ts";
import { ANSWERS_CSS, answersLine, doubtLine } from "./answers.ts";
import type { Atlas } from "./atlas.ts";
import { type BannerName, chooseBanner, hasAdvice, isRaised, mustStayInside, type ViewState } from "./banner.ts";
import { BANNER_CSS, BANNER_STYLES, TONE_CSS } from "./banner-styles.ts";
import { BASE_STYLES, define, icon, nameList } from "./element.ts";
import { statusIn } from "./family.ts";

const MAX_NAMES = 3;

/** `4:05`, or `6:50:00` for an infiltration that lasts the night. */
function elapsed(milliseconds: number): string {
  const seconds = Math.max(0, Math.floor(milliseconds / 1000));
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const twoDigits = (value: number): string => String(value).padStart(2, "0");
  return `${hours > 0 ? `${hours}:${twoDigits(minutes)}` : minutes}:${twoDigits(seconds % 60)}`;
}

/** The headline and the advice. Two banners speak of "your areas", which would be wrong for another place. */
function textsFor(name: BannerName, place: string, { t }: Locale): (string | undefined)[] {
  if (place !== "home" && name === "elsewhere") return [t("card.banner.quiet"), t("card.advice.elsewhere")];
  if (place !== "home" && name === "unwatched") return [t("card.banner.unwatched"), t("card.check_place")];
  return [t(`card.banner.${name}`), hasAdvice(name) ? t(`card.advice.${name}`) : undefined];
}

/** We have no words of our own for a message that we cannot read, or for a threat that we cannot name. */
function needsOfficialText(name: BannerName, { threats }: StatusAttributes): boolean {
  return name === "official_message" || threats[0] === "other";
}

/** The banner with one place's status and instruction, readable across a room. */
class StatusElement extends LitElement {
  static override properties = { viewState: {}, locale: {}, atlas: {}, followsOthers: {} };
  declare viewState: ViewState;
  declare locale: Locale;
  declare atlas: Atlas | undefined;
  /** The family's alerts are shown above it. */
  declare followsOthers: boolean;
  private timer = 0;

  static override styles = [BASE_STYLES, TONE_CSS, BANNER_CSS, ANSWERS_CSS];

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
    const now = Date.now() + viewState.clockOffset;
    const { name, warning } = chooseBanner(viewState, now);
    const { tone, icon: iconPath } = BANNER_STYLES[name];
    const [headline, advice] =
      this.followsOthers && tone === "quiet"
        ? [locale.t("card.family.home_calm")]
        : textsFor(name, viewState.place, locale);
    const status = viewState.status === "hidden" || name === "connecting" ? undefined : viewState.status?.attributes;
    const shown = tone === "warning" ? undefined : status;
    const unmatched = status?.unmatched ?? [];
    return html`
      ${tone === "warning" ? html`<div class="stripes"></div>` : nothing}
      <section class="banner ${tone}" data-banner=${name}>
        <div class="text" role="status" aria-live=${tone === "quiet" ? "polite" : "assertive"}>
          ${viewState.place === "home" ? nothing : html`<p class="place"><bdi>${viewState.place}</bdi></p>`}
          ${shown?.is_test ? html`<p class="badge">${locale.t("card.test")}</p>` : nothing}
          <h2>${icon(iconPath)}<span>${headline}</span></h2>
          ${shown && tone === "alert" ? this.threats(shown) : nothing}
          ${shown && name === "official_message" ? html`<p class="threat"><bdi>${shown.title}</bdi></p>` : nothing}
          ${shown?.desc && needsOfficialText(name, shown) ? html`<p><bdi>${shown.desc}</bdi></p>` : nothing}
          ${shown && mustStayInside(name, shown) ? html`<p class="inside">${locale.t("card.stay_inside")}</p>` : nothing}
          ${advice ? html`<p>${advice}</p>` : nothing}
          ${shown?.watched ? html`<p>${this.details(shown, name, now)}</p>` : nothing}
          ${shown ? answersLine(shown, locale) : nothing}
          ${shown ? doubtLine(statusIn(viewState), locale) : nothing}
        </div>
        ${shown ? this.clock(shown, name, now) : nothing}
      </section>
      ${warning ? html`<p class="strip" data-warning=${warning}>${icon(mdiAlertOutline)}<span><b>${locale.t(`card.banner.${warning}`)}.</b> ${locale.t(`card.advice.${warning}`)}</span></p>` : nothing}
      ${unmatched.length > 0 && tone !== "alert" ? html`<p class="strip">${icon(mdiAlertOutline)}<span>${locale.t("card.unmatched")} ${nameList(unmatched)}</span></p>` : nothing}
    `;
  }

  private threats({ threats, title }: StatusAttributes): TemplateResult {
    const { locale } = this;
    // The official title may say more than our name for the threat does.
    const named = threats.map((threat, at) =>
      at === 0 && (locale.code === "he" || threat === "other") ? title : locale.t(`card.threat.${threat}`),
    );
    return html`<p class="threat">${nameList(named)}</p>`;
  }

  private details(
    { cities, watched, since, reason, shelter_seconds }: StatusAttributes,
    name: BannerName,
    now: number,
  ): unknown[] {
    const { tone } = BANNER_STYLES[name];
    const { locale, atlas } = this;
    const areas = cities.length > 0 ? cities : watched;
    const parts = areas.slice(0, MAX_NAMES).map((area) => atlas?.areaName(area, locale) ?? area);
    if (areas.length > MAX_NAMES) parts.push(locale.t("card.more", { count: areas.length - MAX_NAMES }));
    if ((tone === "quiet" || name === "get_ready") && shelter_seconds !== null)
      parts.push(locale.t("card.shelter_time", { seconds: shelter_seconds }));
    if (since && (tone === "caution" || (reason && tone !== "quiet"))) parts.push(clockTime(since, now));
    return nameList(parts);
  }

  private clock(
    { since, shelter_by }: StatusAttributes,
    name: BannerName,
    now: number,
  ): TemplateResult | typeof nothing {
    const { t } = this.locale;
    const left = Math.ceil((Date.parse(shelter_by ?? "") - now) / 1000);
    if (name === "shelter") {
      return left > 0 ? html`<p class="countdown" role="timer"><b>${left}</b>${t("card.clock.left")}</p>` : nothing;
    }
    if (!since || !isRaised(BANNER_STYLES[name].tone)) return nothing;
    // Other alerts can begin with no siren, as an order to stay.
    const label = name === "stay_in_shelter" ? t("card.clock.siren") : t("card.clock.warning");
    // Small, so that nobody takes it for a countdown.
    return html`<p class="elapsed" role="timer"><b dir="ltr">${elapsed(now - Date.parse(since))}</b> ${label}</p>`;
  }
}

define("red-alert-status", StatusElement);
