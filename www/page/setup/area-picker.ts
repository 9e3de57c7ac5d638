import { mdiClose, mdiHomeMapMarker } from "@mdi/js";
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { nameLanguage } from "../../../src/base/language.ts";
import type { FoundArea, MapData } from "../../contract.ts";
import type { Locale } from "../../i18n/locale.ts";
import { AtlasLoader } from "../../parts/atlas-loader.ts";
import { BASE_STYLES, define, icon, nameList } from "../../parts/element.ts";
import "../../parts/map.ts";
import type { AreaPicked } from "../../parts/map.ts";
import { findAreas } from "./api.ts";
import { CONTROL_CSS } from "./styles.ts";

const SEARCH_AFTER = 250;
const NO_IDS: readonly number[] = [];

function nameIn({ name, names }: FoundArea, { code }: Locale): string {
  const language = nameLanguage(code);
  return (language !== "he" && names[language]) || name;
}

export interface AreasChosen {
  names: string[];
  /** What to call a place that has only what was just added, in the viewer's language. */
  town: string;
}

/** The areas of one place, on a map, with a search. It fires `areas-chosen`. */
class AreaPickerElement extends LitElement {
  static override properties = {
    names: {},
    byPosition: {},
    showsMap: {},
    isFolded: {},
    startsAfresh: {},
    prompt: {},
    isUnfolded: { state: true },
    wantsMap: { state: true },
    disabled: {},
    locale: {},
    dark: {},
    data: {},
    query: { state: true },
    found: { state: true },
    ids: { state: true },
  };
  declare names: readonly string[];
  /** For home: the areas that its position gives while there are no names. Empty if they are not known yet. */
  declare byPosition: readonly string[] | undefined;
  declare showsMap: boolean;
  /** The search is behind a button. */
  declare isFolded: boolean;
  /** Each choice is another place's, so the search is emptied after it. */
  declare startsAfresh: boolean;
  declare prompt: string | undefined;
  declare isUnfolded: boolean;
  declare wantsMap: boolean;
  declare disabled: boolean;
  declare locale: Locale;
  declare dark: boolean;
  declare query: string | undefined;
  declare found: FoundArea[] | undefined;
  declare ids: number[] | undefined;
  /** It says which shapes the ids refer to. */
  declare data: MapData | undefined;
  private readonly atlasLoader = new AtlasLoader(this);
  private readonly areasOf = new Map<string, FoundArea[]>();
  private timer = 0;
  private searches = 0;

  static override styles = [
    BASE_STYLES,
    CONTROL_CSS,
    css`
      :host { display: grid; grid-template-columns: minmax(0, 1fr); gap: 10px; }
      .chosen { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 0 14px; }
      .chosen > .position { flex: 1; min-width: 0; }
      .chosen > button { flex: none; }
      .position { display: flex; align-items: center; gap: 10px; padding: 8px 12px; border-radius: 10px; background: var(--tint); }
      .position svg { width: 28px; height: 28px; }
      red-alert-map { --map-height: var(--picker-height, 220px); overflow: hidden; border: 1px solid var(--divider-color); border-radius: 10px; }
      .results { max-height: 240px; overflow-y: auto; }
      .results li { display: flex; align-items: center; justify-content: space-between; gap: 10px; padding: 4px 0; }
      .results button { flex: none; }
    `,
  ];

  private get shown(): readonly string[] {
    return this.names.length > 0 ? this.names : (this.byPosition ?? []);
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("names") || changed.has("byPosition")) void this.lookUpShapes();
  }

  override render(): TemplateResult {
    const { locale, names } = this;
    const isFolded = this.isFolded && !this.isUnfolded;
    const chosen =
      names.length > 0 ? html`<ul class="chips">${names.map((name) => this.chip(name))}</ul>` : this.position();
    const unfold = html`<button class="quiet" @click=${() => this.unfold()}>${locale.t("page.setup.change_area")}</button>`;
    return html`
      ${chosen !== nothing || isFolded ? html`<div class="chosen">${chosen}${isFolded && !this.disabled ? unfold : nothing}</div>` : nothing}
      ${this.showsMap || this.wantsMap ? this.map() : nothing}
      ${isFolded || this.disabled ? nothing : this.searchFields()}
    `;
  }

  private searchFields(): TemplateResult {
    const { locale, found = [] } = this;
    const prompt = this.prompt ?? locale.t("page.setup.search");
    const exact = found.filter((area) => area.exact);
    const showMap = (): void => {
      this.wantsMap = true;
    };
    const offersMap = !this.showsMap && !this.wantsMap && (this.found || !this.startsAfresh);
    return html`
      <input type="search" aria-label=${prompt} placeholder=${prompt} .value=${this.query ?? ""}
        @input=${({ target }: Event) => this.type((target as HTMLInputElement).value)} />
      ${this.found && exact.length === 0 ? html`<p role="status"><b>${locale.t("page.no_results")}</b> ${found.length > 0 ? locale.t("page.similar") : ""}</p>` : nothing}
      ${found.length > 0 ? html`<ul class="results">${found.map((area) => this.result(area))}</ul>` : nothing}
      ${exact.length > 1 ? html`<button @click=${() => this.add(exact)}>${locale.t("page.setup.add_all", { count: exact.length })}</button>` : nothing}
      ${offersMap ? html`<button class="quiet" @click=${showMap}>${locale.t("page.pick_on_map")}</button>` : nothing}
    `;
  }

  private async unfold(): Promise<void> {
    this.isUnfolded = true;
    await this.updateComplete;
    this.renderRoot.querySelector("input")?.focus();
  }

  private map(): TemplateResult {
    // A tap only offers the area: a finger that slips while scrolling must not change whose sirens are heard.
    const onPick = ({ detail }: CustomEvent<AreaPicked>): void => {
      if (this.disabled) return;
      this.isUnfolded = true;
      void this.search(detail.name ?? `${detail.lat.toFixed(4)},${detail.lon.toFixed(4)}`);
    };
    return html`<red-alert-map .isPicker=${true} .atlas=${this.atlasLoader.atlas} .watchedIds=${this.ids ?? NO_IDS} .dark=${this.dark}
      .locale=${this.locale} @area-picked=${onPick}></red-alert-map>`;
  }

  private labelOf(name: string): string {
    const area = this.areasOf.get(name)?.find((found) => found.name === name);
    return area ? nameIn(area, this.locale) : name;
  }

  private position(): TemplateResult | typeof nothing {
    const { locale } = this;
    const { byPosition } = this;
    if (!byPosition) return this.showsMap ? html`<p>${locale.t("page.setup.no_area")}</p>` : nothing;
    return html`<p class="position">${icon(mdiHomeMapMarker)}<span>
      <b>${nameList(byPosition.map((name) => this.labelOf(name)))}</b><small>${locale.t("page.setup.by_position")}</small></span></p>`;
  }

  private chip(name: string): TemplateResult {
    const label = this.labelOf(name);
    const isUnknown = this.areasOf.get(name)?.length === 0 && !name.includes(",");
    const remove = (): void => this.change(this.names.filter((other) => other !== name));
    return html`<li><bdi>${label}</bdi>${isUnknown ? html`<small>(${this.locale.t("page.kind.none")})</small>` : nothing}
      <button ?disabled=${this.disabled} aria-label="${this.locale.t("page.setup.remove")}: ${label}" @click=${remove}>${icon(mdiClose)}</button></li>`;
  }

  private result(area: FoundArea): TemplateResult {
    const { name, district } = area;
    const { locale } = this;
    const label = nameIn(area, locale);
    const isAdded = this.shown.includes(name);
    const where = this.atlasLoader.atlas?.districtName(district, this.locale) ?? district;
    const action = isAdded ? locale.t("page.setup.added") : locale.t("page.setup.add");
    return html`<li><span><bdi>${label}</bdi><small><bdi>${where}</bdi></small></span>
      <button ?disabled=${isAdded} aria-label="${action}: ${label}" @click=${() => this.add([area])}>${action}</button></li>`;
  }

  /** The area of home's position is kept beside the new one, until it is removed by hand. */
  private add(areas: readonly FoundArea[]): void {
    const [town = ""] = areas.flatMap((area) => nameIn(area, this.locale).split(/ +- */));
    this.change([...new Set([...this.shown, ...areas.map(({ name }) => name)])], town);
    // A city's list stays open, for its other quarters.
    if (this.found?.length !== areas.length && !this.startsAfresh) return;
    this.type("");
    this.found = undefined;
    this.wantsMap &&= !this.startsAfresh;
  }

  private change(names: string[], town = ""): void {
    // The search must not fold away under someone who is using it.
    this.isUnfolded = true;
    this.dispatchEvent(new CustomEvent<AreasChosen>("areas-chosen", { detail: { names, town } }));
  }

  private type(query: string): void {
    this.query = query;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.search(query), SEARCH_AFTER);
  }

  private async search(query: string): Promise<void> {
    const serial = ++this.searches;
    const found = query.trim() ? await findAreas(query) : undefined;
    if (serial === this.searches) this.found = found;
  }

  private async lookUpShapes(): Promise<void> {
    const { areasOf } = this;
    for (const name of this.shown) {
      const found = areasOf.has(name) ? undefined : await findAreas(name);
      if (found)
        areasOf.set(
          name,
          found.filter(({ exact }) => exact),
        );
    }
    const ids = this.shown.flatMap((name) => areasOf.get(name) ?? []).flatMap((area) => area.ids);
    if (ids.join() !== this.ids?.join()) this.ids = ids;
    this.requestUpdate();
  }
}

define("red-alert-area-picker", AreaPickerElement);
