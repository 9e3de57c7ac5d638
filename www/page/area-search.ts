import { html, nothing, type TemplateResult } from "lit";
import { nameLanguage } from "../../src/base/language.ts";
import type { EntryMatch, FoundArea } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { placeLabel } from "../i18n/page.ts";
import { define, nameList } from "../parts/element.ts";
import type { AreaPicked } from "../parts/map.ts";
import { LightDomElement } from "./light-dom-element.ts";
import { findAreas } from "./setup/api.ts";

const MAX_NAMES = 8;

/** What each entry of the options matched, and a search that gives the lines to paste. */
export class AreaSearchElement extends LightDomElement {
  static override properties = {
    entries: {},
    locale: {},
    query: { state: true },
    found: { state: true },
    chosen: { state: true },
  };
  /** Not given on a read-only page. */
  declare entries: EntryMatch[] | undefined;
  declare locale: Locale;
  declare query: string | undefined;
  declare found: FoundArea[] | undefined;
  declare chosen: string[] | undefined;
  private timer = 0;
  /** The user was sent up to the map, and is brought back to the result after a tap. */
  private isPickingOnMap = false;

  pick({ name, lat, lon }: AreaPicked): void {
    this.search(name ?? `${lat.toFixed(4)},${lon.toFixed(4)}`);
    if (this.isPickingOnMap) this.scrollIntoView({ block: "center" });
    this.isPickingOnMap = false;
  }

  override render(): TemplateResult {
    const { locale } = this;
    const { entries, found } = this;
    const lines = this.chosen ?? (found?.length === 1 && found[0]?.exact ? found.map(({ name }) => name) : []);
    return html`
      ${entries?.length === 0 ? html`<p class="muted">${locale.t("page.nothing_watched")}</p>` : nothing}
      ${entries?.length ? html`<ul class="rows">${entries.map((match) => this.match(match))}</ul>` : nothing}
      <input type="search" aria-label=${locale.t("page.search")} placeholder=${locale.t("page.search")} .value=${this.query ?? ""}
        @input=${({ target }: Event) => this.search((target as HTMLInputElement).value)} />
      ${found && !found.some(({ exact }) => exact) ? this.noMatch(found.length > 0) : nothing}
      ${found?.length ? html`<ul class="rows results">${found.map((area) => this.result(area, lines))}</ul>` : nothing}
      ${found?.length || lines.length > 0 ? html`<p class="muted">${locale.t("page.paste")}</p>` : nothing}
      ${lines.length > 0 ? html`<pre dir="ltr">city_names:${lines.map((name) => html`${"\n  - "}<bdi>${JSON.stringify(name)}</bdi>`)}</pre>` : nothing}
    `;
  }

  /** `רמת אביב` is a neighbourhood and no area. The nearest name, Ramat Zvi, is 80 km from it. */
  private noMatch(hasSimilar: boolean): TemplateResult {
    const { locale } = this;
    const showMap = (): void => {
      this.isPickingOnMap = true;
      this.dispatchEvent(new CustomEvent("show-map"));
    };
    return html`
      <p role="status"><b>${locale.t("page.no_results")}</b></p>
      <button @click=${showMap}>${locale.t("page.pick_on_map")}</button>
      ${hasSimilar ? html`<p class="muted">${locale.t("page.similar")}</p>` : nothing}
    `;
  }

  private match({ place, entry, kind, areas, suggestions }: EntryMatch): TemplateResult {
    const { locale } = this;
    const shown = [
      ...areas.slice(0, MAX_NAMES),
      ...(areas.length > MAX_NAMES ? [this.locale.t("card.more", { count: areas.length - MAX_NAMES })] : []),
    ];
    const isBad = kind === "none" || kind === "retired" || areas.length === 0;
    return html`<li>
      <span><span class="muted"><bdi>${placeLabel(place, this.locale)}</bdi>:</span> <b><bdi>${entry}</bdi></b></span>
      <span class="pill ${isBad ? "failing" : "ok"}">${locale.t(`page.kind.${kind}`)}</span>
      ${isBad || areas.join() === entry ? nothing : html`<small class="muted">${nameList(shown)}</small>`}
      ${isBad && kind === "position" ? html`<small class="muted">${locale.t("page.nothing_watched")}</small>` : nothing}
      ${suggestions.length > 0 ? html`<small class="muted">${locale.t("page.nearest")} ${nameList(suggestions)}</small>` : nothing}
    </li>`;
  }

  private result({ name, names, district, shelter_seconds }: FoundArea, lines: string[]): TemplateResult {
    const { locale } = this;
    const code = nameLanguage(locale.code);
    const details = [
      ...(code === "he" ? [] : [names[code]]),
      district,
      ...(shelter_seconds === null ? [] : [locale.t("card.shelter_time", { seconds: shelter_seconds })]),
    ];
    const toggle = (): void => {
      this.chosen = lines.includes(name) ? lines.filter((other) => other !== name) : [...lines, name];
    };
    return html`<li><label>
      <input type="checkbox" .checked=${lines.includes(name)} @change=${toggle} />
      <span><bdi>${name}</bdi><small class="muted">${nameList(details)}</small></span>
    </label></li>`;
  }

  private search(query: string): void {
    this.query = query;
    clearTimeout(this.timer);
    const request = async (): Promise<void> => {
      const found = query.trim() ? await findAreas(query) : undefined;
      if (query === this.query) this.found = found;
    };
    this.timer = window.setTimeout(request, 250);
  }
}

define("red-alert-area-search", AreaSearchElement);
