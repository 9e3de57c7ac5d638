import { css, html, LitElement, nothing, type PropertyValues, type TemplateResult } from "lit";
import { t } from "../../src/base/i18n.ts";
import { LANGUAGES } from "../../src/base/language.ts";
import type { Entity, FeedAttributes, MapData } from "../contract.ts";
import "../parts/overview.ts";
import "../parts/sound.ts";
import { localeFor } from "../i18n/locale.ts";
import { define } from "../parts/element.ts";
import { arrange, findStatus } from "../parts/family.ts";
import { viewStatesOf } from "../parts/view-states.ts";
import { type Config, configForEntity, configForm, initialConfig, readConfig } from "./config.ts";
import { type Connection, HeartbeatMonitor } from "./heartbeat.ts";
import { notReadySign, READY_SIGN_CSS, readyMark } from "./ready-sign.ts";
import { TEST_RESULTS_CSS, testResults } from "./test-results.ts";

interface Hass {
  states: Record<string, Entity>;
  connected: boolean;
  connection: Connection;
  language: string;
  themes: { darkMode: boolean };
  hassUrl(path: string): string;
}

const RETRY_AFTER = 5000;

/** `custom:red-alert-card`. It reads only entities and files under `/local`, so it works through any address and for any user. */
class CardElement extends LitElement {
  static override properties = {
    hass: {},
    config: { state: true },
    data: { state: true },
    dataIsStale: { state: true },
  };
  declare hass: Hass | undefined;
  declare config: Config;
  declare data: MapData | undefined;
  declare dataIsStale: boolean;
  private readonly heartbeat = new HeartbeatMonitor(() => this.requestUpdate());
  private monitoredId = "";
  private dataUrl = "";

  static override styles = css`
    ${READY_SIGN_CSS}
    ${TEST_RESULTS_CSS}
    red-alert-sound { border-top: 1px solid var(--divider-color); }
    red-alert-sound[urgent] { order: -1; border: 0; }
    ha-card { display: flex; flex-direction: column; overflow: hidden; }
    p { margin: 0; padding: 8px min(20px, 6%); font-size: 0.75rem; border-top: 1px solid var(--divider-color); opacity: 0.8; }
  `;

  static getStubConfig(hass: Hass): Config {
    return initialConfig(hass.states);
  }

  static getConfigForm(): object {
    // Home Assistant passes nothing here, and the list of places is in its states.
    const hass = (document.querySelector("home-assistant") as { hass?: Hass } | null)?.hass;
    return configForm(hass?.states ?? {}, localeFor(document.documentElement.lang));
  }

  setConfig(given: object): void {
    this.config = readConfig(given);
  }

  getCardSize(): number {
    const { show_status, show_map, show_history } = this.config;
    return 1 + 3 * Number(show_status) + 8 * Number(show_map) + 3 * Number(show_history);
  }

  getGridOptions(): object {
    return { columns: 12, min_columns: 6 };
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.requestUpdate();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.heartbeat.stop();
    this.monitoredId = "";
  }

  override willUpdate(_changed: PropertyValues): void {
    const { hass, config } = this;
    const feedId = `binary_sensor.${config?.sensor_name}_feed`;
    if (!hass || !config || !this.isConnected) return;
    const wanted = hass.connected ? feedId : "";
    if (wanted !== this.monitoredId && wanted) this.heartbeat.start(hass.connection, feedId);
    if (!wanted) this.heartbeat.stop();
    this.monitoredId = wanted;
    const url = (hass.states[feedId] as Entity<FeedAttributes> | undefined)?.attributes.map_data;
    if (url === "") {
      this.dataUrl = "";
      this.dataIsStale = true;
    } else if (url?.startsWith("/local/") && url !== this.dataUrl) void this.load(hass, url);
  }

  override render(): TemplateResult | typeof nothing {
    const { hass, config, heartbeat } = this;
    if (!hass || !config) return nothing;
    const locale = localeFor(hass.language);
    const connectionState = hass.connected ? heartbeat.connectionState : "offline";
    const link = { connectionState, clockOffset: heartbeat.clockOffset };
    const [viewState, ...others] = viewStatesOf(hass.states, config.sensor_name, config.place, link);
    const family = arrange(viewState, others);
    const parts = { status: config.show_status, map: config.show_map, history: config.show_history };
    const ready = hass.states[`binary_sensor.${config.sensor_name}_ready`];
    return html`
      <ha-card dir=${locale.dir} lang=${locale.code}>
        <red-alert-overview .family=${family} .showsCalm=${config.place === "home"} .data=${this.data} .dataIsStale=${this.dataIsStale} .parts=${parts}
          .locale=${locale} .dark=${hass.themes.darkMode}>${notReadySign(ready, viewState, locale)}${testResults([viewState, ...others], hass.states, locale)}</red-alert-overview>
        ${config.sound ? html`<red-alert-sound .viewStates=${family.lead === viewState ? [viewState] : others} .home=${findStatus(hass.states, config.sensor_name, "home")} .locale=${locale}></red-alert-sound>` : nothing}
        <p>${readyMark(ready, viewState, locale)}${locale.t("card.unofficial")}</p>
      </ha-card>
    `;
  }

  private async load(hass: Hass, url: string): Promise<void> {
    this.dataUrl = url;
    try {
      const reply = await fetch(hass.hassUrl(url), { cache: "no-store" });
      const data: MapData = await reply.json();
      if (url !== this.dataUrl) return;
      this.data = data;
      this.dataIsStale = false;
    } catch {
      if (url !== this.dataUrl) return;
      this.dataIsStale = true;
      setTimeout(() => url === this.dataUrl && this.isConnected && this.load(hass, url), RETRY_AFTER);
    }
  }
}

define("red-alert-card", CardElement);

const picker = window as { customCards?: object[] };
picker.customCards ??= [];
picker.customCards.push({
  type: "red-alert-card",
  // The picker searches only these two texts, and reads them before we know the viewer's language.
  name: `${t("en", "card.name")} · ${t("he", "card.name")}`,
  description: LANGUAGES.map((language) => t(language, "card.description")).join(" · "),
  preview: true,
  getEntitySuggestion(hass: Hass, entityId: string): object | null {
    const config = configForEntity(hass.states, entityId);
    return config ? { config: { type: "custom:red-alert-card", ...config } } : null;
  },
});
