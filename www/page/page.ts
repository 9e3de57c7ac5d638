import { html, nothing, render, type TemplateResult } from "lit";
import type { FeedAttributes, PageState } from "../../src/views/contract.ts";
import "../parts/board.ts";
import { type Situation, situationOf } from "../parts/face.ts";
import type { Picked } from "../parts/map.ts";
import { type Locale, localeFor } from "../words/locale.ts";
import "./finder.ts";
import type { FinderElement } from "./finder.ts";
import { followState } from "./stream.ts";
import "./tester.ts";
import { PAGE_WORDS } from "./words.ts";

const ALL_PARTS = { status: true, map: true, history: true };
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
let state: PageState | undefined;
let link: Situation["link"] = "connecting";
let skew = 0;

/** In the sidebar the page is framed by Home Assistant, whose language and theme it then takes. */
function host(): { language?: string; themes?: { darkMode?: boolean } } | undefined {
  try {
    return (parent.document.querySelector("home-assistant") as { hass?: object } | null)?.hass;
  } catch {
    return undefined;
  }
}

function sources(feed: FeedAttributes | undefined, locale: Locale): TemplateResult {
  const words = PAGE_WORDS[locale.code];
  const rows = Object.entries(feed?.sources ?? {}).map(([name, { status, error }]) => {
    const health = link === "ok" && feed?.script_status !== "terminated" ? status : "unknown";
    return html`<li>
      <span>${words.source[name as keyof typeof words.source]}</span><span class="pill ${health}">${words.health[health]}</span>
      ${error ? html`<small class="muted">${words.lastError} <bdi>${error}</bdi></small>` : nothing}
    </li>`;
  });
  return html`<section class="panel"><h2>${words.sources}</h2><ul class="rows">${rows}</ul></section>`;
}

function panels({ read_only, matches, downloads }: PageState, situation: Situation, locale: Locale): TemplateResult {
  const links = downloads.map(({ name, url }) => html`<li><a href=${url} download=${name} dir="ltr">${name}</a></li>`);
  return html`<div class="panels">
    <red-alert-finder class="panel" .entries=${read_only ? undefined : matches} .locale=${locale}></red-alert-finder>
    ${read_only ? nothing : html`<red-alert-tester class="panel" .locale=${locale}></red-alert-tester>`}
    ${sources(situation.feed?.attributes, locale)}
    <section class="panel"><h2>${PAGE_WORDS[locale.code].downloads}</h2><ul class="links">${links}</ul></section>
  </div>`;
}

function draw(): void {
  const locale = localeFor(new URLSearchParams(location.search).get("lang"), host()?.language, ...navigator.languages);
  const dark = host()?.themes?.darkMode ?? prefersDark.matches;
  Object.assign(document.documentElement, { lang: locale.code, dir: locale.dir, className: dark ? "dark" : "light" });
  document.title = locale.words.name;
  const entities = state?.entities ?? {};
  const known = situationOf(entities, state?.sensor_name ?? "", "home");
  const situation: Situation = { ...known, status: state?.read_only ? "hidden" : known.status, link, skew };
  const others = [...new Set(state?.matches.map(({ place }) => place))].filter((place) => place !== "home");
  const elsewhere = (place: string): TemplateResult => html`<red-alert-board class="sheet" .locale=${locale}
    .situation=${{ ...situationOf(entities, state?.sensor_name ?? "", place), link, skew }} .parts=${{ status: true }}></red-alert-board>`;
  const onPick = ({ detail }: CustomEvent<Picked>): void =>
    document.querySelector<FinderElement>("red-alert-finder")?.pick(detail);
  render(
    html`
      <header>
        <h1>${locale.words.name}</h1>
        <p class="muted">${locale.words.unofficial}</p>
        ${state?.demo ? html`<p class="pill demo">${PAGE_WORDS[locale.code].demo}</p>` : nothing}
      </header>
      <main>
        <red-alert-board class="sheet" .situation=${situation} .data=${state?.map} .parts=${ALL_PARTS} .locale=${locale}
          .dark=${dark} @area-picked=${onPick}></red-alert-board>
        ${others.length > 0 && link === "ok" ? html`<div class="panels">${others.map(elsewhere)}</div>` : nothing}
        ${state ? panels(state, situation, locale) : nothing}
      </main>
    `,
    document.body,
  );
}

followState(
  (next) => {
    const gap = Date.parse(next.now) - Date.now();
    if (Math.abs(gap - skew) > 1000) skew = gap;
    // The same object for the same map, so that a name that was tapped stays up.
    const isSameMap = JSON.stringify(state?.map) === JSON.stringify(next.map);
    state = state && isSameMap ? { ...next, map: state.map } : next;
    link = "ok";
    draw();
  },
  () => {
    link = "offline";
    draw();
  },
);
prefersDark.addEventListener("change", draw);
draw();
