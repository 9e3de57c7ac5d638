import { css, html, LitElement, nothing, type TemplateResult, unsafeCSS } from "lit";
import { STATUS_COLOURS } from "../../src/features/map/logic/style.ts";
import type { Barrage, MapData, PlaceTimeline } from "../contract.ts";
import { clockTime, type Locale } from "../i18n/locale.ts";
import type { Atlas } from "./atlas.ts";
import { BASE_STYLES, define, nameList } from "./element.ts";
import { ownSirens } from "./own-sirens.ts";

/** The sirens of the last hours, a line for each barrage. */
class HistoryElement extends LitElement {
  static override properties = { timeline: {}, watched: {}, data: {}, stale: {}, atlas: {}, locale: {} };
  declare timeline: PlaceTimeline | undefined;
  /** The names of the areas of the place whose timeline it is. */
  declare watched: readonly string[] | undefined;
  declare data: MapData | undefined;
  declare stale: boolean;
  declare atlas: Atlas | undefined;
  declare locale: Locale;
  /** Only an open barrage lists its areas: there can be a thousand. */
  private readonly opened = new Set<string>();

  static override styles = [
    BASE_STYLES,
    css`
      :host { container-type: inline-size; padding: 14px min(20px, 6%); line-height: 1.45; }
      ul { max-height: var(--history-height, 320px); overflow-y: auto; }
      li + li { border-top: 1px solid var(--divider-color); }
      summary { display: grid; grid-template-columns: auto 1fr auto; align-items: baseline; gap: 0 12px; padding: 10px 0; list-style: none; outline-offset: -2px; }
      summary::-webkit-details-marker { display: none; }
      summary::after { content: ""; grid-area: 1 / 3; width: 7px; height: 7px; margin: 0 3px 3px; border: solid; border-width: 0 2px 2px 0; transform: rotate(45deg); opacity: 0.6; }
      [open] summary::after { transform: rotate(225deg); margin-bottom: 0; }
      time { font-variant-numeric: tabular-nums; }
      b { font-weight: 600; overflow-wrap: anywhere; }
      mark { display: inline-block; padding: 0 8px; border-radius: 10px; font-size: 0.8rem; color: #fff; background: ${unsafeCSS(STATUS_COLOURS.alert)}; }
      .where { grid-area: 2 / 2 / 3 / 4; font-size: 0.9rem; overflow-wrap: anywhere; }
      details p { padding-bottom: 8px; font-size: 0.9rem; overflow-wrap: anywhere; }
      @container (max-width: 220px) {
        summary { grid-template-columns: 1fr auto; }
        summary::after { grid-area: 1 / 2; }
        summary > b, .where { grid-area: auto / 1 / auto / 3; }
      }
      h2 + p { padding-top: 4px; }
    `,
  ];

  override render(): TemplateResult | typeof nothing {
    const { data, stale, locale } = this;
    const own = ownSirens(data?.barrages ?? [], this.timeline, this.watched ?? []);
    const list = (): TemplateResult =>
      html`<ul>${data?.barrages.map((barrage) => html`<li>${this.barrage(barrage, own.get(barrage) ?? [])}</li>`)}</ul>`;
    const isEmpty = !data?.barrages.length;
    const note = stale
      ? locale.t("card.history_stale")
      : isEmpty && (data ? locale.t("card.no_history", { hours: data.hours }) : "…");
    return html`<h2>${locale.t("card.history")}</h2>${note ? html`<p class="muted">${note}</p>` : nothing}${isEmpty ? nothing : list()}`;
  }

  private barrage(barrage: Barrage, ownTimes: readonly string[]): TemplateResult {
    const { from, to, title, threat, count, districts } = barrage;
    const { locale, atlas, opened, timeline } = this;
    const here = timeline?.place === "home" ? locale.t("card.timeline.here") : timeline?.place;
    const times = ownTimes.map((at) => clockTime(at, Date.parse(from)));
    const end = clockTime(to, Date.parse(from));
    const mark = ownTimes.length > 0 ? html`<mark>${nameList([here ?? "", ...times])}</mark>` : nothing;
    const key = from + title + districts[0]?.name;
    const area = (name: string): string => atlas?.areaName(name, locale) ?? name;
    const district = (name: string): string => atlas?.districtName(name, locale) ?? name;
    const widest = [...districts].sort((a, b) => b.areas.length - a.areas.length);
    const where =
      count <= 3
        ? districts.flatMap(({ areas }) => areas.map(area))
        : widest.slice(0, 3).map(({ name }) => district(name));
    if (count > 3 && districts.length > 3) where.push(locale.t("card.more", { count: districts.length - 3 }));
    const onToggle = ({ target }: Event): void => {
      opened[(target as HTMLDetailsElement).open ? "add" : "delete"](key);
      this.requestUpdate();
    };
    return html`
      <details .open=${opened.has(key)} @toggle=${onToggle}>
        <summary>
          <time class="muted" dir="ltr" datetime=${from}>${clockTime(from, Date.now())}${end === clockTime(from, Date.parse(from)) ? nothing : `–${end}`}</time>
          <b><bdi>${locale.code === "he" || !threat || threat === "other" ? title : locale.t(`card.threat.${threat}`)}</bdi> ${mark}</b>
          <span class="where muted">${count > 3 ? html`<bdi>${locale.t("card.area_count", { count })}</bdi>: ` : nothing}${nameList(where)}</span>
        </summary>
        ${opened.has(key) ? widest.map(({ name, areas }) => html`<p><b><bdi>${district(name)}</bdi>:</b> ${nameList(areas.map(area))}</p>`) : nothing}
      </details>
    `;
  }
}

define("red-alert-history", HistoryElement);
