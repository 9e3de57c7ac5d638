import { html, nothing, render, type TemplateResult } from "lit";
import type { PageState } from "../contract.ts";
import { type Locale, localeFor } from "../i18n/locale.ts";
import { isRaised, type ViewState } from "../parts/banner.ts";
import { arrange, type Family } from "../parts/family.ts";
import type { AreaPicked } from "../parts/map.ts";
import "../parts/overview.ts";
import type { OverviewElement } from "../parts/overview.ts";
import { viewStatesOf } from "../parts/view-states.ts";
import type { AreaSearchElement } from "./area-search.ts";
import { notReadyLink } from "./checklist.ts";
import { folds, unfold } from "./folds.ts";
import { newPhoneOffer } from "./setup/new-phone.ts";
import { SetupOpener } from "./setup/opener.ts";
import "./setup/setup.ts";
import "./sound-switch.ts";
import { subscribeToState } from "./stream.ts";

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

const onShowMap = (): void => document.querySelector<OverviewElement>("red-alert-overview")?.revealMap();

const showChecklist = (): void => unfold(document.querySelector("red-alert-checklist"));

function onPick({ detail }: CustomEvent<AreaPicked>): void {
  const search = document.querySelector<AreaSearchElement>("red-alert-area-search");
  unfold(search);
  search?.pick(detail);
}

/** The set-up has the page to itself, but a siren or a fault still shows above it. */
function setupScreen(state: PageState, { above, lead, below }: Family, locale: Locale, dark: boolean): TemplateResult {
  const [first, ...rest] = [lead, ...above, ...below].filter(({ status }) => isRaised(status));
  const raised = first ? [first, ...rest].map(({ place }) => place).join() : "";
  // Whoever is at the foot of the form would not see it.
  if (raised && raised !== raisedDuringSetup) scrollTo({ top: 0 });
  raisedDuringSetup = raised;
  const family = { above: [], lead: first ?? lead, below: rest };
  const parts = { status: first !== undefined, map: false, history: false };
  return html`<div>
    <red-alert-overview class="above-setup" .family=${family} .parts=${parts} .locale=${locale}></red-alert-overview>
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
  const link = { connectionState, clockOffset, core: state?.core };
  const [known, ...others] = viewStatesOf(state?.entities ?? {}, state?.sensor_name ?? "", "home", link);
  const home: ViewState = state?.read_only ? { ...known, status: "hidden" } : known;
  const places = [home, ...others] as const;
  const family = arrange(home, others);
  const offersPhones = setup.isAllowed && !setup.isOpen && !places.some(({ status }) => isRaised(status));
  const mayAct = !state?.read_only && !setup.isForbidden;
  const overview = html`<red-alert-overview class="sheet" .family=${family} .showsCalm=${true} .data=${state?.map}
    .parts=${ALL_PARTS} .locale=${locale} .dark=${dark} @area-picked=${onPick}></red-alert-overview>`;
  render(
    html`
      <header>
        <h1>${locale.t("card.name")}</h1>
        <p class="muted">${locale.t("card.unofficial")}</p>
        ${state?.demo ? html`<p class="pill demo">${locale.t("page.demo")}</p>` : nothing}
        ${setup.isOpen ? nothing : html`<span class="not-ready-link" @click=${{ handleEvent: showChecklist, capture: true }}>${notReadyLink(state, locale)}</span>`}
        ${setup.isAllowed && !setup.isOpen ? html`<button class="settings" @click=${() => setup.open()}>${locale.t("page.setup.open")}</button>` : nothing}
      </header>
      <main>
        ${offersPhones ? newPhoneOffer(state?.new_phones ?? [], locale, () => setup.open()) : nothing}
        ${state && setup.isOpen ? setupScreen(state, family, locale, dark) : overview}
        ${state && !state.read_only ? html`<red-alert-sound-switch class="sheet" .viewStates=${places} .locale=${locale}></red-alert-sound-switch>` : nothing}
        ${state && !setup.isOpen ? folds({ state, places, lead: family.lead.place, mayAct, locale, onShowMap }) : nothing}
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
