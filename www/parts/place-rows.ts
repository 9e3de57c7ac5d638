import { mdiHomeGroup } from "@mdi/js";
import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import { clockTime, type Locale } from "../i18n/locale.ts";
import { ANSWERS_CSS, answersLine, doubtLine } from "./answers.ts";
import { type BannerName, chooseBanner, isRaised, mustStayInside, type ViewState } from "./banner.ts";
import { BANNER_STYLES, TONE_CSS } from "./banner-styles.ts";
import { BASE_STYLES, define, icon, nameList } from "./element.ts";
import { statusIn } from "./family.ts";

const CALM: readonly BannerName[] = ["quiet", "elsewhere"];
/** These are true of every place at once, and the large banner says them. */
const SAID_ONCE: readonly BannerName[] = ["connecting", "blind", "silent", "offline", "no_core"];

/** The rest of the family: a row for each place that has something to tell, and one line for the calm ones. */
class PlaceRowsElement extends LitElement {
  static override properties = { places: {}, showsCalm: {}, locale: {} };
  declare places: readonly ViewState[];
  declare showsCalm: boolean;
  declare locale: Locale;
  private timer = 0;

  static override styles = [
    BASE_STYLES,
    TONE_CSS,
    ANSWERS_CSS,
    css`
      :host { container-type: inline-size; }
      li { display: flex; align-items: flex-start; gap: 0.7em; padding: 0.65em 20px; padding-inline: clamp(min(18px, 6cqi), 3.5cqi, 36px);
        font-size: 1rem; font-size: clamp(0.95rem, 2.1cqi, 1.4rem); line-height: 1.35; overflow-wrap: anywhere;
        border-block: 1px solid var(--divider-color); margin-bottom: -1px; }
      li > svg { flex: none; width: 1.9em; height: 1.9em; }
      li > div { flex: 1; min-width: 0; }
      time { float: inline-end; margin-block-start: 0.2em; margin-inline-start: 0.7em; font-variant-numeric: tabular-nums; }
      .title { font-size: 1.2em; font-weight: 700; }
      .calm { align-items: center; font-size: 0.95rem; }
      .calm > svg { width: 1.4em; height: 1.4em; }
    `,
  ];

  /** "Go to shelter" turns into "stay", and an all-clear fades, with no change of state. */
  override connectedCallback(): void {
    super.connectedCallback();
    this.timer = window.setInterval(() => this.requestUpdate(), 1000);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    clearInterval(this.timer);
  }

  override render(): TemplateResult {
    const all = this.places
      .map((place) => ({ place, name: chooseBanner(place, Date.now() + place.clockOffset).name }))
      .filter(({ name }) => !SAID_ONCE.includes(name));
    const calm = all.filter(({ place, name }) => CALM.includes(name) && !statusIn(place)?.attributes.position_doubted);
    const calmNames = nameList(calm.map(({ place }) => this.labelOf(place)));
    return html`<ul aria-live="polite">
      ${all.filter((row) => !calm.includes(row)).map(({ place, name }) => this.row(place, name))}
      ${this.showsCalm && calm.length > 0 ? html`<li class="calm muted">${icon(mdiHomeGroup)}<p>${this.locale.t("card.family.calm")} ${calmNames}</p></li>` : nothing}
    </ul>`;
  }

  private labelOf({ place }: ViewState): string {
    return place === "home" ? this.locale.t("card.status.mine") : place;
  }

  private row(place: ViewState, name: BannerName): TemplateResult | typeof nothing {
    const { locale } = this;
    const { t } = locale;
    const status = statusIn(place);
    if (!status) return nothing;
    const { threats = [], since, is_test, unmatched = [] } = status.attributes;
    const { tone, icon: iconPath } = BANNER_STYLES[name];
    const headline = t(`card.banner.${name === "elsewhere" ? "quiet" : name}`);
    const causes =
      status.state === "alert" ? threats.map((it) => t(`card.threat.${it}`)) : [t("card.status.pre_alert")];
    const title = [is_test ? [t("card.test")] : [], this.labelOf(place), isRaised(status) ? causes : headline].flat();
    // Whoever reads the row is most likely somewhere else, and must not take the order for their own.
    const order = place.place === "home" ? headline : t("card.family.there", { instruction: headline });
    const time = since && tone !== "quiet" ? clockTime(since, Date.now() + place.clockOffset) : undefined;
    return html`<li class=${tone} data-place=${place.place} data-row=${name}>${icon(iconPath)}<div>
      ${time ? html`<time datetime=${since ?? ""}><bdi>${time}</bdi></time>` : nothing}
      <p class="title">${nameList(title)}</p>
      ${isRaised(status) ? html`<p>${order}</p>` : nothing}
      ${mustStayInside(name, status.attributes) ? html`<p>${t("card.stay_inside")}</p>` : nothing}
      ${unmatched.length > 0 && tone === "warning" ? html`<p>${t("card.unmatched")} ${nameList(unmatched)}</p>` : nothing}
      ${answersLine(status.attributes, locale)}${doubtLine(status, locale)}
    </div></li>`;
  }
}

define("red-alert-place-rows", PlaceRowsElement);
