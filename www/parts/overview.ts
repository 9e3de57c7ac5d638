import { css, html, LitElement, nothing, type TemplateResult } from "lit";
import type { MapData } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { AtlasLoader } from "./atlas-loader.ts";
import { currentWarning, type ViewState } from "./banner.ts";
import { BASE_STYLES, define } from "./element.ts";
import "./history.ts";
import "./map.ts";
import type { MapElement } from "./map.ts";
import "./status.ts";
import "./timeline.ts";

export type Parts = Record<"status" | "map" | "history", boolean>;

const NO_IDS: readonly number[] = [];

/** The status, the map, the history and the timeline: all that the card and the page have in common. */
export class OverviewElement extends LitElement {
  static override properties = {
    viewState: {},
    data: {},
    dataIsStale: {},
    parts: {},
    locale: {},
    dark: {},
  };
  declare viewState: ViewState;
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
    const { viewState, data, parts, locale } = this;
    const { atlas } = this.atlasLoader;
    const watchedIds = (viewState.status !== "hidden" && viewState.status?.attributes.watched_ids) || NO_IDS;
    const warning = currentWarning(viewState);
    const hasFault = warning !== undefined && warning !== "unwatched" && warning !== "no_core";
    const stale = this.dataIsStale || hasFault;
    const timeline = viewState.timeline?.places?.find(({ place }) => place === viewState.place);
    // The page leaves `history` out for other places: they get their timeline, and not the country's list again.
    const showsTimeline = timeline && parts.history !== false;
    return html`
      ${parts.status || hasFault ? html`<red-alert-status .viewState=${viewState} .locale=${locale} .atlas=${atlas}></red-alert-status>` : nothing}
      <div class=${parts.map && parts.history ? "both" : ""}>
        ${parts.map ? html`<red-alert-map .atlas=${atlas} .data=${data} .watchedIds=${watchedIds} .place=${viewState.place} .dark=${this.dark} .stale=${stale} .locale=${locale}></red-alert-map>` : nothing}
        ${parts.history ? html`<red-alert-history .timeline=${timeline} .data=${data} .stale=${stale} .atlas=${atlas} .locale=${locale}></red-alert-history>` : nothing}
      </div>
      ${showsTimeline ? html`<red-alert-timeline .timeline=${timeline} .days=${viewState.timeline?.days} .stale=${hasFault} .locale=${locale}></red-alert-timeline>` : nothing}
    `;
  }
}

define("red-alert-overview", OverviewElement);
