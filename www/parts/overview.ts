import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import type { MapData } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { AtlasLoader } from "./atlas-loader.ts";
import { currentWarning, isRaised } from "./banner.ts";
import { BASE_STYLES, define } from "./element.ts";
import { type Family, statusIn } from "./family.ts";
import "./history.ts";
import "./map.ts";
import type { MapElement } from "./map.ts";
import "./place-rows.ts";
import "./status.ts";
import "./timeline.ts";

export type Parts = Record<"status" | "map" | "history", boolean>;

const NO_IDS: readonly number[] = [];

/** The family, the map, the history and the timeline: all that the card and the page have in common. Its children are notices. */
export class OverviewElement extends LitElement {
  static override properties = {
    family: {},
    showsCalm: {},
    data: {},
    dataIsStale: {},
    parts: {},
    locale: {},
    dark: {},
  };
  declare family: Family;
  /** Whether the other places are named even while they are calm. */
  declare showsCalm: boolean;
  declare data: MapData | undefined;
  declare dataIsStale: boolean;
  declare parts: Parts;
  declare locale: Locale;
  declare dark: boolean;
  private readonly atlasLoader = new AtlasLoader(this);

  static override styles = [
    BASE_STYLES,
    css`
      :host { container-type: inline-size; }
      red-alert-history, red-alert-map, red-alert-timeline { border-top: 1px solid var(--divider-color); }
      @container (max-width: 480px) { red-alert-map { --map-height: 320px; } }
      @container (min-width: 800px) {
        .both { display: grid; grid-template-columns: 3fr 2fr; --map-height: 460px; --history-height: 440px; }
        .both red-alert-history { border-inline-start: 1px solid var(--divider-color); }
      }
    `,
  ];

  revealMap(): void {
    this.renderRoot.querySelector<MapElement>("red-alert-map")?.reveal();
  }

  override render(): TemplateResult {
    const { data, parts, locale } = this;
    const { above, lead: viewState, below } = this.family;
    const own = statusIn(viewState)?.attributes;
    const { atlas } = this.atlasLoader;
    const watchedIds = own?.watched_ids ?? NO_IDS;
    const warning = currentWarning(viewState);
    const hasFault = warning !== undefined && warning !== "unwatched" && warning !== "no_core";
    const stale = this.dataIsStale || hasFault;
    const timeline = viewState.timeline?.places?.find(({ place }) => place === viewState.place);
    const showsTimeline = parts.history && timeline && (timeline.episodes.length > 0 || timeline.truncated);
    // A notice comes first on a calm day. It never pushes an instruction down.
    const isCalm = ![...above, viewState, ...below].some(({ status }) => isRaised(status));
    const rows = (places: Family["above"]): TemplateResult | typeof nothing =>
      parts.status && places.length > 0
        ? html`<red-alert-place-rows .places=${places} .showsCalm=${this.showsCalm} .locale=${locale}></red-alert-place-rows>`
        : nothing;
    return html`
      ${isCalm ? html`<slot></slot>` : nothing} ${rows(above)}
      ${parts.status || hasFault ? html`<red-alert-status .followsOthers=${above.length > 0} .viewState=${viewState} .locale=${locale} .atlas=${atlas}></red-alert-status>` : nothing}
      ${rows(below)} ${isCalm ? nothing : html`<slot></slot>`}
      <div class=${parts.map && parts.history ? "both" : ""}>
        ${parts.map ? html`<red-alert-map .atlas=${atlas} .data=${data} .watchedIds=${watchedIds} .place=${viewState.place} .dark=${this.dark} .stale=${stale} .locale=${locale}></red-alert-map>` : nothing}
        ${parts.history ? html`<red-alert-history .timeline=${timeline} .watched=${own?.watched} .data=${data} .stale=${stale} .atlas=${atlas} .locale=${locale}></red-alert-history>` : nothing}
      </div>
      ${showsTimeline ? html`<red-alert-timeline .timeline=${timeline} .stale=${hasFault} .locale=${locale}></red-alert-timeline>` : nothing}
    `;
  }
}

define("red-alert-overview", OverviewElement);
