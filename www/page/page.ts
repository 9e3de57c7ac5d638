import { html, nothing, render, type TemplateResult } from "lit";
import type { FeedAttributes, PageState } from "../contract.ts";
import "../parts/overview.ts";
import { type Locale, localeFor } from "../i18n/locale.ts";
import { isRaised, selectEntities, type ViewState } from "../parts/banner.ts";
import type { AreaPicked } from "../parts/map.ts";
import type { OverviewElement } from "../parts/overview.ts";
import "./area-search.ts";
import type { AreaSearchElement } from "./area-search.ts";
import { notReadyLink } from "./checklist.ts";
import { SetupOpener } from "./setup/opener.ts";
import "./setup/setup.ts";
import "./sound-switch.ts";
import { subscribeToState } from "./stream.ts";
import "./test-buttons.ts";

const ALL_PARTS = { status: true, map: true, history: true };
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
let state: PageState | undefined;
let connectionState: ViewState["connectionState"] = "connecting";
let clockOffset = 0;
let raisedDuringSetup = "";
const setup = new SetupOpener(draw);

/** In the sidebar the page is framed by Home Assistant, whose language and theme it then takes. */
function hostHass(): { language?: string; themes?: { darkMode?: boolean } } | undefined {
  try {
    return (parent.document.querySelector("home-assistant") as { hass?: object } | null)?.hass;
  } catch {
    return undefined;
  }
}

function sourcesPanel(feed: FeedAttributes | undefined, locale: Locale): TemplateResult {
  const rows = Object.entries(feed?.sources ?? {}).map(([name, { status, error }]) => {
    const health = connectionState === "ok" && feed?.script_status !== "terminated" ? status : "unknown";
    return html`<li>
      <span>${locale.t(`page.source.${name as keyof FeedAttributes["sources"]}`)}</span><span class="pill ${health}">${locale.t(`page.health.${health}`)}</span>
      ${error ? html`<small class="muted">${locale.t("page.last_error")} <bdi>${error}</bdi></small>` : nothing}
    </li>`;
  });
  return html`<section class="panel"><h2>${locale.t("page.sources")}</h2><ul class="rows">${rows}</ul></section>`;
}

const showMap = (): void => document.querySelector<OverviewElement>("red-alert-overview")?.revealMap();

function panels(state: PageState, viewState: ViewState, locale: Locale): TemplateResult {
  const { read_only, matches, downloads } = state;
  const links = downloads.map(({ name, url }) => html`<li><a href=${url} download=${name} dir="ltr">${name}</a></li>`);
  return html`<div class="panels">
    ${read_only || state.demo ? nothing : html`<section class="panel"><red-alert-checklist .state=${state} .locale=${locale} .offline=${connectionState !== "ok"}></red-alert-checklist></section>`}
    ${read_only ? nothing : html`<red-alert-test-buttons class="panel" .state=${state} .locale=${locale}></red-alert-test-buttons>`}
    <red-alert-area-search class="panel" .entries=${read_only ? undefined : matches} .locale=${locale}
      @show-map=${showMap}></red-alert-area-search>
    ${sourcesPanel(viewState.feed?.attributes, locale)}
    <section class="panel"><h2>${locale.t("page.downloads")}</h2><ul class="links">${links}</ul></section>
  </div>`;
}

/** The set-up has the page to itself, but a siren or a fault still shows above it. */
function setupScreen(state: PageState, places: readonly ViewState[], locale: Locale, dark: boolean): TemplateResult {
  const shown = places.filter((place, index) => index === 0 || isRaised(place.status));
  const raised = places
    .filter(({ status }) => isRaised(status))
    .map(({ place }) => place)
    .join();
  // Whoever is at the foot of the form would not see it.
  if (raised && raised !== raisedDuringSetup) scrollTo({ top: 0 });
  raisedDuringSetup = raised;
  const status = (place: ViewState): TemplateResult =>
    html`<red-alert-overview class="above-setup" .locale=${locale} .viewState=${place} .parts=${{ status: isRaised(place.status) }}></red-alert-overview>`;
  return html`<div>
    ${shown.map(status)}
    <red-alert-setup .state=${state} .locale=${locale} .dark=${dark} @closed=${() => setup.close()}></red-alert-setup>
  </div>`;
}

function draw(): void {
  const locale = localeFor(
    new URLSearchParams(location.search).get("lang"),
    hostHass()?.language,
    ...navigator.languages,
  );
  const dark = hostHass()?.themes?.darkMode ?? prefersDark.matches;
  Object.assign(document.documentElement, { lang: locale.code, dir: locale.dir, className: dark ? "dark" : "light" });
  document.title = locale.t("card.name");
  const entities = state?.entities ?? {};
  const known = selectEntities(entities, state?.sensor_name ?? "", "home");
  const viewState: ViewState = {
    ...known,
    status: state?.read_only ? "hidden" : known.status,
    connectionState,
    clockOffset,
    core: state?.core,
  };
  const otherPlaces = [...new Set(state?.matches.map(({ place }) => place))].filter((place) => place !== "home");
  const otherStates = otherPlaces.map((place) => ({
    ...selectEntities(entities, state?.sensor_name ?? "", place),
    connectionState,
    clockOffset,
    core: state?.core,
  }));
  const placeStatus = (
    placeState: ViewState,
  ): TemplateResult => html`<red-alert-overview class="sheet" .locale=${locale}
    .viewState=${placeState} .parts=${{ status: true }}></red-alert-overview>`;
  const onPick = ({ detail }: CustomEvent<AreaPicked>): void =>
    document.querySelector<AreaSearchElement>("red-alert-area-search")?.pick(detail);
  const overview = html`
    <red-alert-overview class="sheet" .viewState=${viewState} .data=${state?.map} .parts=${ALL_PARTS} .locale=${locale}
      .dark=${dark} @area-picked=${onPick}></red-alert-overview>
    ${otherPlaces.length > 0 && connectionState === "ok" ? html`<div class="panels">${otherStates.map(placeStatus)}</div>` : nothing}
  `;
  render(
    html`
      <header>
        <h1>${locale.t("card.name")}</h1>
        <p class="muted">${locale.t("card.unofficial")}</p>
        ${state?.demo ? html`<p class="pill demo">${locale.t("page.demo")}</p>` : nothing}
        ${setup.isOpen ? nothing : notReadyLink(state, locale)}
        ${setup.isAllowed && !setup.isOpen ? html`<button class="settings" @click=${() => setup.open()}>${locale.t("page.setup.open")}</button>` : nothing}
      </header>
      <main>
        ${state && setup.isOpen ? setupScreen(state, [viewState, ...otherStates], locale, dark) : overview}
        ${state && !state.read_only ? html`<red-alert-sound-switch class="sheet" .viewStates=${[viewState, ...otherStates]} .locale=${locale}></red-alert-sound-switch>` : nothing}
        ${state && !setup.isOpen ? panels(state, viewState, locale) : nothing}
      </main>
    `,
    document.body,
  );
}

subscribeToState(
  (next) => {
    const gap = Date.parse(next.now) - Date.now();
    if (Math.abs(gap - clockOffset) > 1000) clockOffset = gap;
    // A new object would close the map's tooltip, so an unchanged map keeps the old one.
    const isSameMap = JSON.stringify(state?.map) === JSON.stringify(next.map);
    state = state && isSameMap ? { ...next, map: state.map } : next;
    connectionState = "ok";
    void setup.onState(next);
    draw();
  },
  () => {
    connectionState = "offline";
    draw();
  },
);
prefersDark.addEventListener("change", draw);
draw();
