import { mdiFitToScreenOutline, mdiMinus, mdiPlus } from "@mdi/js";
import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult, unsafeCSS } from "lit";
import type { MapData } from "../../src/views/contract.ts";
import type { Locale } from "../words/locale.ts";
import { type Atlas, type Box, boxAround, middleOf, project, unproject } from "./atlas.ts";
import { Camera } from "./camera.ts";
import { BASE, define, icon } from "./element.ts";
import { listenForGestures } from "./gestures.ts";
import { areaAt, COLOURS, type Mark, marksOf, type Painting, paint, type Status } from "./painter.ts";

/** The detail of the event `area-picked`. */
export interface Picked {
  name?: string;
  lat: number;
  lon: number;
}

const COUNTRY: Box = [...project(34.25, 33.33), ...project(35.9, 29.5)];
/** A wall tablet that someone panned must frame the next attack by itself. */
const HAND_HOLDS_FOR = 60_000;
const LEGEND = ["alert", "pre_alert", "all_clear", "expired"] as const;

/** Areas by status on the coastline. */
class MapElement extends LitElement {
  static override properties = { atlas: {}, data: {}, mine: {}, dark: {}, stale: {}, locale: {}, tip: { state: true } };
  declare atlas: Atlas | undefined;
  declare data: MapData | undefined;
  declare mine: readonly number[];
  declare dark: boolean;
  declare stale: boolean;
  declare locale: Locale;
  declare tip: { name: string; status?: Status } | undefined;
  private readonly camera = new Camera();
  private readonly resizes = new ResizeObserver(() => this.repaint());
  private marks: Mark[] = [];
  private movedAt = Number.NEGATIVE_INFINITY;
  private isPaintDue = false;

  static override styles = [
    BASE,
    css`
      .frame { position: relative; height: var(--map-height, 400px); overflow: hidden; }
      canvas { display: block; width: 100%; height: 100%; touch-action: pan-y; cursor: grab; outline-offset: -2px; }
      .buttons { position: absolute; top: 10px; inset-inline-end: 10px; display: grid; gap: 6px; }
      button, .tip, .stale { background: var(--card-background-color); border: 1px solid var(--divider-color); border-radius: 8px; }
      button { width: 40px; height: 40px; padding: 9px; line-height: 0; }
      .tip, .stale { position: absolute; inset-inline-start: 10px; max-width: calc(100% - 70px); padding: 6px 12px; pointer-events: none; overflow-wrap: anywhere; }
      .tip { top: 10px; }
      .stale { bottom: 10px; font-weight: 600; }
      ul { display: flex; flex-wrap: wrap; gap: 4px 16px; padding: 10px 20px; font-size: 0.85rem; }
      li { display: flex; align-items: center; gap: 6px; }
      i { width: 12px; height: 12px; border-radius: 3px; box-shadow: inset 0 0 0 1px rgb(0 0 0 / 0.3); }
      i.mine { box-shadow: inset 0 0 0 2px currentColor; }
      ${unsafeCSS(LEGEND.map((status) => `i.${status} { background: ${COLOURS[status]}; }`).join(""))}
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
  }

  override render(): TemplateResult {
    const { words } = this.locale;
    const { tip } = this;
    const count = (status: Status): number =>
      (this.data?.groups ?? []).reduce((sum, group) => sum + (group.status === status ? group.areas.length : 0), 0);
    const button = (path: string, label: string, press: () => void): TemplateResult =>
      html`<button aria-label=${label} title=${label} @click=${press}>${icon(path)}</button>`;
    return html`
      <div class="frame">
        <canvas role="img" tabindex="0" aria-label=${words.map}></canvas>
        <div class="buttons">
          ${button(mdiPlus, words.zoomIn, () => this.zoom(2))} ${button(mdiMinus, words.zoomOut, () => this.zoom(0.5))}
          ${button(mdiFitToScreenOutline, words.fit, () => this.moved(Number.NEGATIVE_INFINITY))}
        </div>
        ${tip ? html`<p class="tip"><bdi>${tip.name}</bdi>${tip.status ? html` · <b>${words.statuses[tip.status]}</b>` : nothing}</p>` : nothing}
        ${this.stale ? html`<p class="stale">${words.mapStale}</p>` : nothing}
      </div>
      <ul>
        ${LEGEND.map((status) => html`<li><i class=${status}></i>${words.statuses[status]}${count(status) ? html`<b>${count(status)}</b>` : nothing}</li>`)}
        ${this.mine.length > 0 ? html`<li><i class="mine"></i>${words.statuses.mine}</li>` : nothing}
      </ul>
    `;
  }

  override firstUpdated(): void {
    listenForGestures(this.pen.canvas, this.camera, {
      onMoved: () => this.moved(performance.now()),
      onPoint: (point, isTap) => this.point(point, isTap),
    });
  }

  override willUpdate(changed: PropertyValues): void {
    // The name of what was tapped would otherwise keep its old status.
    if (changed.has("data")) this.tip = undefined;
  }

  override updated(changed: PropertyValues): void {
    if (["atlas", "data", "mine", "dark", "locale"].some((name) => changed.has(name))) this.repaint();
  }

  private get pen(): CanvasRenderingContext2D {
    return this.renderRoot.querySelector("canvas")?.getContext("2d") as CanvasRenderingContext2D;
  }

  private get painting(): Painting | undefined {
    const { atlas, marks, mine, dark, locale } = this;
    return atlas && { atlas, marks, mine, dark, locale };
  }

  private zoom(factor: number): void {
    this.camera.zoom(factor);
    this.moved(performance.now());
  }

  private moved(at: number): void {
    this.movedAt = at;
    // Until someone takes hold of the map, a finger on it still scrolls the dashboard.
    this.pen.canvas.style.touchAction = at > 0 ? "none" : "";
    this.repaint();
  }

  private point(point: [number, number] | undefined, isTap: boolean): void {
    const { painting, camera, locale } = this;
    const area = point && painting && areaAt(this.pen, camera, painting, ...point);
    this.tip = area && { name: painting.atlas.areaName(area.name, locale), status: area.status };
    if (!isTap || !point) return;
    const [lon, lat] = unproject(...(area ? middleOf(area.box) : camera.toMap(...point)));
    this.dispatchEvent(
      new CustomEvent<Picked>("area-picked", { detail: { name: area?.name, lat, lon }, bubbles: true, composed: true }),
    );
  }

  /** After the browser's next paint, so that the status is on the screen first. */
  private repaint(): void {
    if (this.isPaintDue) return;
    this.isPaintDue = true;
    requestAnimationFrame(() => setTimeout(() => this.paintNow()));
  }

  private paintNow(): void {
    this.isPaintDue = false;
    const { camera, atlas, pen } = this;
    if (!atlas || !pen?.canvas.clientWidth) return;
    const { canvas } = pen;
    this.marks = marksOf(this.data, atlas);
    [camera.width, camera.height] = [canvas.clientWidth, canvas.clientHeight];
    [canvas.width, canvas.height] = [camera.width * devicePixelRatio, camera.height * devicePixelRatio];
    if (performance.now() - this.movedAt > HAND_HOLDS_FOR) {
      const active = this.marks.filter(({ status }) => status === "alert" || status === "pre_alert");
      const framed = active.length > 0 ? active : this.marks;
      camera.frame(framed.length > 0 ? boxAround(framed.map(({ box }) => box)) : COUNTRY);
      canvas.style.touchAction = "";
    }
    paint(pen, camera, this.painting as Painting);
    canvas.dataset.marks = String(this.marks.length);
  }
}

define("red-alert-map", MapElement);
