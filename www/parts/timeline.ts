import { css, html, LitElement, nothing, type TemplateResult, unsafeCSS } from "lit";
import { STATUS_COLOURS } from "../../src/features/map/logic/style.ts";
import type { Episode, PlaceTimeline, TimelineStep } from "../contract.ts";
import { clockTime, type Locale } from "../i18n/locale.ts";
import { BASE_STYLES, define } from "./element.ts";

/** After a day with nothing new, the list is folded. */
const OPEN_FOR = 24 * 3_600_000;
const COLOURS = { ...STATUS_COLOURS, stay: STATUS_COLOURS.alert, cleared: STATUS_COLOURS.expired };

function nameOf({ type, threat }: TimelineStep, locale: Locale): string {
  if (type === "alert")
    return threat && threat !== "other" ? locale.t(`card.threat.${threat}`) : locale.t("card.status.alert");
  if (type === "stay") return locale.t("card.timeline.stay");
  if (type === "expired" || type === "cleared") return locale.t(`card.banner.${type}`);
  return locale.t(`card.status.${type}`);
}

/** One place's pre-alerts, sirens and ends of the last days. */
class TimelineElement extends LitElement {
  static override properties = { timeline: {}, stale: {}, locale: {} };
  declare timeline: PlaceTimeline;
  declare stale: boolean;
  declare locale: Locale;

  static override styles = [
    BASE_STYLES,
    css`
      :host { padding: 0 min(20px, 6%); line-height: 1.45; }
      summary { padding: 12px 0; }
      h2 { display: inline; }
      h2, span { overflow-wrap: anywhere; }
      p { font-size: 0.9rem; }
      ul { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(270px, 100%), 1fr)); gap: 0 28px; margin-top: 8px; max-height: 320px; overflow-y: auto; }
      li { padding: 10px 0; border-top: 1px solid var(--divider-color); }
      header { display: flex; flex-wrap: wrap; justify-content: space-between; gap: 0 12px; font-size: 0.9rem; }
      b { font-weight: 600; }
      .step { display: grid; grid-template-columns: auto auto 1fr; align-items: baseline; gap: 10px; padding-top: 3px; }
      time { font-variant-numeric: tabular-nums; }
      i { width: 10px; height: 10px; border-radius: 50%; box-shadow: inset 0 0 0 1px rgb(128 128 128 / 0.5); }
      ${unsafeCSS(
        Object.entries(COLOURS)
          .map(([type, colour]) => `.${type} i { background: ${colour}; }`)
          .join(""),
      )}
    `,
  ];

  override render(): TemplateResult {
    const { place, episodes, truncated } = this.timeline;
    const { locale } = this;
    const total = episodes.reduce((sum, { shelter_minutes }) => sum + (shelter_minutes ?? 0), 0);
    const notes = [
      this.stale && this.locale.t("card.history_stale"),
      total > 0 && locale.t("card.timeline.total", { minutes: total }),
      truncated && locale.t("card.timeline.truncated"),
    ];
    const lastStep = Date.parse(episodes[0]?.steps.slice(-1)[0]?.at ?? "");
    return html`<details ?open=${Date.now() - lastStep < OPEN_FOR}>
      <summary><h2>${locale.t("card.timeline.title")}${place === "home" ? nothing : html` · <bdi>${place}</bdi>`}</h2></summary>
      ${notes.map((note) => (note ? html`<p class="muted">${note}</p>` : nothing))}
      ${episodes.length > 0 ? html`<ul tabindex="0" aria-label=${locale.t("card.timeline.title")}>${episodes.map((episode) => this.episode(episode))}</ul>` : nothing}
    </details>`;
  }

  private episode({ steps, shelter_minutes }: Episode): TemplateResult {
    const { locale } = this;
    const start = Date.parse(steps[0]?.at ?? "");
    const format = { timeZone: "Asia/Jerusalem", weekday: "long", day: "numeric", month: "short" } as const;
    const day = new Date(start).toLocaleDateString(`${locale.code}-u-nu-latn`, format);
    const line = (step: TimelineStep): TemplateResult => html`<div class="step ${step.type}">
      <time class="muted" dir="ltr" datetime=${step.at}>${clockTime(step.at, start)}</time><i></i><span>${nameOf(step, locale)}</span>
    </div>`;
    return html`<li>
      <header><span class="muted">${day}</span>${shelter_minutes === null ? nothing : html`<b>${locale.t("card.timeline.minutes", { minutes: shelter_minutes })}</b>`}</header>
      ${steps.map(line)}
    </li>`;
  }
}

define("red-alert-timeline", TimelineElement);
