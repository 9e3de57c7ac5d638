import { mdiFitToScreenOutline, mdiMinus, mdiPlus } from "@mdi/js";
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult, unsafeCSS } from "lit";
import { type Marker, markersOf } from "../../src/features/map/logic/markers.ts";
import { STATUS_COLOURS } from "../../src/features/map/logic/style.ts";
import type { MapData } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { type Atlas, type Box, boxAround, middleOf, project, type Shape, unproject } from "./atlas.ts";
import { isRaised } from "./banner.ts";
import { Camera } from "./camera.ts";
import { areaAt, drawMap, type Status } from "./draw-map.ts";
import { BASE_STYLES, define, icon } from "./element.ts";
import { listenForGestures } from "./gestures.ts";
import type { MapContent } from "./map-content.ts";

/** The detail of the event `area-picked`. */
export interface AreaPicked {
  name?: string;
  lat: number;
  lon: number;
}

const COUNTRY: Box = [...project(34.25, 33.33), ...project(35.9, 29.5)];
/** Panning stops the map from framing alerts, but only this long: a wall tablet must show the next attack by itself. */
const AUTO_FRAME_PAUSE = 60_000;
/** Near enough for a finger to tell one quarter of a city from the next. */
const PICKER_SPAN = 12;
const LEGEND = ["alert", "pre_alert", "all_clear", "expired"] as const;

/** Areas by status on the coastline. */
export class MapElement extends LitElement {
  static override properties = {
    atlas: {},
    data: {},
    watchedIds: {},
    place: {},
    dark: {},
    stale: {},
    isPicker: {},
    locale: {},
    tooltip: { state: true },
  };
  declare atlas: Atlas | undefined;
  declare data: MapData | undefined;
  declare watchedIds: readonly number[];
  /** The name of the place whose areas are outlined. */
  declare place: string;
  declare dark: boolean;
  declare stale: boolean;
  /** For choosing areas: it frames the watched ones, and has no legend. */
  declare isPicker: boolean;
  declare locale: Locale;
  declare tooltip: { name: string; status?: Status } | undefined;
  private readonly camera = new Camera();
  private readonly resizes = new ResizeObserver(() => this.scheduleDraw());
  private markers: Marker<Shape>[] = [];
  private movedAt = Number.NEGATIVE_INFINITY;
  private isDrawScheduled = false;

  static override styles = [
    BASE_STYLES,
    css`
      .frame { position: relative; height: var(--map-height, 400px); overflow: hidden; }
      canvas { display: block; width: 100%; height: 100%; touch-action: pan-y; cursor: grab; outline-offset: -2px; }
      .buttons { position: absolute; top: 10px; inset-inline-end: 10px; display: grid; gap: 6px; }
      button, .tooltip, .stale { background: var(--card-background-color); border: 1px solid var(--divider-color); border-radius: 8px; }
      button { width: 40px; height: 40px; padding: 9px; line-height: 0; }
      .tooltip, .stale { position: absolute; inset-inline-start: 10px; max-width: calc(100% - 70px); padding: 6px 12px; pointer-events: none; overflow-wrap: anywhere; }
      .tooltip { top: 10px; }
      .stale { bottom: 10px; font-weight: 600; }
      ul { display: flex; flex-wrap: wrap; gap: 4px 16px; padding: 10px 20px; font-size: 0.85rem; }
      ul[hidden] { display: none; }
      li { display: flex; align-items: center; gap: 6px; }
      i { width: 12px; height: 12px; border-radius: 3px; box-shadow: inset 0 0 0 1px rgb(0 0 0 / 0.3); }
      i.watched { box-shadow: inset 0 0 0 2px currentColor; }
      ${unsafeCSS(LEGEND.map((status) => `i.${status} { background: ${STATUS_COLOURS[status]}; }`).join(""))}
    `,
  ];

  /** Scrolls the map into view and gives it the keyboard. */
  reveal(): void {
    this.scrollIntoView({ block: "center" });
    this.context.canvas.focus({ preventScroll: true });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
  }

  override render(): TemplateResult {
    const { locale } = this;
    const { tooltip } = this;
    const count = (status: Status): number =>
      (this.data?.groups ?? []).reduce((sum, group) => sum + (group.status === status ? group.areas.length : 0), 0);
    const button = (path: string, label: string, press: () => void): TemplateResult =>
      html`<button aria-label=${label} title=${label} @click=${press}>${icon(path)}</button>`;
    return html`
      <div class="frame">
        <canvas role="img" tabindex="0" aria-label=${locale.t("card.map")}></canvas>
        <div class="buttons">
          ${button(mdiPlus, locale.t("card.zoom_in"), () => this.zoom(2))} ${button(mdiMinus, locale.t("card.zoom_out"), () => this.zoom(0.5))}
          ${button(mdiFitToScreenOutline, locale.t("card.fit"), () => this.onCameraMoved(Number.NEGATIVE_INFINITY))}
        </div>
        ${tooltip ? html`<p class="tooltip"><bdi>${tooltip.name}</bdi>${tooltip.status ? html` · <b>${locale.t(`card.status.${tooltip.status}`)}</b>` : nothing}</p>` : nothing}
        ${this.stale ? html`<p class="stale">${locale.t("card.map_stale")}</p>` : nothing}
      </div>
      <ul ?hidden=${this.isPicker}>
        ${LEGEND.map((status) => html`<li><i class=${status}></i>${locale.t(`card.status.${status}`)}${count(status) ? html`<b>${count(status)}</b>` : nothing}</li>`)}
        ${this.watchedIds.length > 0 ? html`<li><i class="watched"></i><bdi>${this.place === "home" ? locale.t("card.status.mine") : this.place}</bdi></li>` : nothing}
      </ul>
    `;
  }

  override firstUpdated(): void {
    listenForGestures(this.context.canvas, this.camera, {
      onMoved: () => this.onCameraMoved(performance.now()),
      onPoint: (point, isTap) => this.onPointer(point, isTap),
    });
  }

  override willUpdate(changed: PropertyValues): void {
    // The tooltip would otherwise still say "Alert" after the all-clear.
    if (changed.has("data")) this.tooltip = undefined;
  }

  override updated(changed: PropertyValues): void {
    if (["atlas", "data", "watchedIds", "dark", "locale"].some((name) => changed.has(name))) this.scheduleDraw();
  }

  private get context(): CanvasRenderingContext2D {
    return this.renderRoot.querySelector("canvas")?.getContext("2d") as CanvasRenderingContext2D;
  }

  private get content(): MapContent | undefined {
    const { atlas, markers, watchedIds, dark, locale } = this;
    return atlas && { atlas, markers, watchedIds, dark, locale };
  }

  private zoom(factor: number): void {
    this.camera.zoom(factor);
    this.onCameraMoved(performance.now());
  }

  private onCameraMoved(at: number): void {
    this.movedAt = at;
    // A vertical swipe scrolls the dashboard until the user has panned or zoomed. Then it moves the map.
    this.context.canvas.style.touchAction = at > 0 ? "none" : "";
    this.scheduleDraw();
  }

  private onPointer(point: [number, number] | undefined, isTap: boolean): void {
    const { content, camera, locale } = this;
    const area = point && content && areaAt(this.context, camera, content, ...point);
    this.tooltip = area && { name: content.atlas.areaName(area.name, locale), status: area.status };
    if (!isTap || !point) return;
    const [lon, lat] = unproject(...(area ? middleOf(area.box) : camera.toMap(...point)));
    this.dispatchEvent(
      new CustomEvent<AreaPicked>("area-picked", {
        detail: { name: area?.name, lat, lon },
        bubbles: true,
        composed: true,
      }),
    );
  }

  /** After the browser's next paint, so that the status is on the screen first. */
  private scheduleDraw(): void {
    if (this.isDrawScheduled) return;
    this.isDrawScheduled = true;
    requestAnimationFrame(() => setTimeout(() => this.draw()));
  }

  private draw(): void {
    this.isDrawScheduled = false;
    const { camera, atlas, context } = this;
    if (!atlas || !context?.canvas.clientWidth) return;
    const { canvas } = context;
    this.markers = markersOf(this.data?.groups ?? [], atlas.shapes, project);
    [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = [camera.width * devicePixelRatio, camera.height * devicePixelRatio];
    if (performance.now() - this.movedAt > AUTO_FRAME_PAUSE) {
      const active = this.markers.filter(({ status }) => isRaised(status));
      const framed = active.length > 0 ? active : this.markers;
      const picked = this.isPicker ? this.watchedIds.flatMap((id) => atlas.shapes.get(id) ?? []) : [];
      const boxes = [...framed, ...picked].map(({ box }) => box);
      camera.frame(boxes.length > 0 ? boxAround(boxes) : COUNTRY, picked.length > 0 ? PICKER_SPAN : undefined);
      canvas.style.touchAction = "";
    }
    drawMap(context, camera, this.content as MapContent);
    canvas.dataset.markers = String(this.markers.length);
  }
}

define("red-alert-map", MapElement);
