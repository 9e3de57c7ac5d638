import { html, nothing, type TemplateResult } from "lit";
import type { FeedAttributes, PageState } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { isRaised, type ViewState } from "../parts/banner.ts";
import "../parts/timeline.ts";
import "./area-search.ts";
import "./checklist.ts";
import "./test-buttons.ts";
import { latestTest } from "./test-summary.ts";

export interface FoldsView {
  state: PageState;
  /** Home first. */
  places: readonly [ViewState, ...ViewState[]];
  /** The place whose timeline the overview has. */
  lead: string;
  /** Whether this viewer may test and dismiss. */
  mayAct: boolean;
  locale: Locale;
  onShowMap(): void;
}

interface Fold {
  name: "ready" | "tests" | "timelines" | "areas" | "sources" | "downloads";
  /** What it comes to, in a word, so that nobody need open it. */
  verdict?: { text: string; tone: string };
  /** It opens when this turns true, and closes when it turns false. In between, the user has the say. */
  isOpen?: boolean;
  body: TemplateResult;
}

let hasSeenTest = false;

function readyFold({ state, places: [home], mayAct, locale }: FoldsView): Fold | undefined {
  if (state.read_only || state.demo) return undefined;
  const offline = home.connectionState !== "ok";
  const problems = offline ? undefined : state.readiness?.problems;
  const verdict = problems?.length
    ? { text: locale.t("page.verdict.not_ready"), tone: "failing" }
    : { text: locale.t("page.verdict.ready"), tone: "ok" };
  return {
    name: "ready",
    verdict: problems ? verdict : undefined,
    isOpen: Boolean(
      problems?.length || state.deviceTest?.running || state.readiness?.devices.some(({ needsTest }) => needsTest),
    ),
    body: html`<red-alert-checklist .state=${state} .locale=${locale} .offline=${offline} .mayAct=${mayAct}></red-alert-checklist>`,
  };
}

function testsFold({ state, places, mayAct, locale }: FoldsView): Fold | undefined {
  if (!mayAct) return undefined;
  const hasAlert = !state.demo && places.some(({ status }) => isRaised(status));
  const body = html`<red-alert-test-buttons class="panel" .state=${state} .locale=${locale}></red-alert-test-buttons>`;
  // The report outlasts its test, so the fold stays open once there has been one in this tab's sight.
  hasSeenTest ||= Boolean(latestTest(state)?.running);
  return { name: "tests", isOpen: hasAlert || hasSeenTest, body };
}

function timelinesFold({ places: [{ timeline }], lead, locale }: FoldsView): Fold | undefined {
  const others = timeline?.places?.filter(({ place, episodes }) => place !== lead && episodes.length > 0) ?? [];
  if (others.length === 0) return undefined;
  const body = others.map((one) => html`<red-alert-timeline .timeline=${one} .locale=${locale}></red-alert-timeline>`);
  return { name: "timelines", body: html`${body}` };
}

function areasFold({ state: { read_only, matches }, locale, onShowMap }: FoldsView): Fold {
  const hasBadEntry = matches.some(({ kind }) => kind === "none" || kind === "retired");
  return {
    name: "areas",
    verdict: hasBadEntry ? { text: locale.t("page.verdict.bad_entry"), tone: "failing" } : undefined,
    body: html`<red-alert-area-search class="panel" .entries=${read_only ? undefined : matches} .locale=${locale}
      @show-map=${onShowMap}></red-alert-area-search>`,
  };
}

function sourcesFold({ places: [{ feed, connectionState }], locale }: FoldsView): Fold {
  const isKnown = connectionState === "ok" && feed?.attributes.script_status !== "terminated";
  const sources = Object.entries(feed?.attributes.sources ?? {});
  const rows = sources.map(([name, { status, error }]) => {
    const health = isKnown ? status : "unknown";
    return html`<li>
      <span>${locale.t(`page.source.${name as keyof FeedAttributes["sources"]}`)}</span>
      <span class="pill ${health}">${locale.t(`page.health.${health}`)}</span>
      ${error ? html`<small class="muted">${locale.t("page.last_error")} <bdi>${error}</bdi></small>` : nothing}
    </li>`;
  });
  const count = isKnown ? sources.filter(([, { status }]) => status === "failing").length : 0;
  // From abroad, some sources always fail. That is no cause for red while alerts still arrive.
  const tone = feed?.state === "on" ? "" : "failing";
  const verdict = count > 0 ? { text: locale.t("page.verdict.failing", { count }), tone } : undefined;
  return { name: "sources", verdict, body: html`<ul class="rows">${rows}</ul>` };
}

function downloadsFold({ state }: FoldsView): Fold | undefined {
  const links = state.downloads.map(
    ({ name, url }) => html`<li><a href=${url} download=${name} dir="ltr">${name}</a></li>`,
  );
  return links.length > 0 ? { name: "downloads", body: html`<ul class="links">${links}</ul>` } : undefined;
}

/** Whatever a quiet day does not need, a line each. */
export function folds(view: FoldsView): TemplateResult {
  const draw = ({ name, verdict, isOpen = false, body }: Fold): TemplateResult =>
    html`<details data-fold=${name} ?open=${isOpen}>
      <summary><span>${view.locale.t(`page.fold.${name}`)}</span>
        ${verdict ? html`<span class="pill ${verdict.tone}">${verdict.text}</span>` : nothing}</summary>
      <div class="fold">${body}</div>
    </details>`;
  const all = [readyFold, testsFold, timelinesFold, areasFold, sourcesFold, downloadsFold].map((make) => make(view));
  return html`<div class="sheet folds">${all.map((fold) => (fold ? draw(fold) : nothing))}</div>`;
}

/** Opens the fold that holds this element. */
export function unfold(element: Element | null): void {
  element?.closest("details")?.setAttribute("open", "");
}
