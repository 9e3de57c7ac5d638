import { mdiVolumeHigh, mdiVolumeOff } from "@mdi/js";
import { css, html, LitElement, type TemplateResult } from "lit";
import type { Locale } from "../i18n/locale.ts";
import type { ViewState } from "./banner.ts";
import { BASE_STYLES, define, icon } from "./element.ts";
import { SoundPlayer } from "./sound-player.ts";
import { HUSHED, isAnyRaised, isHiding, SoundRules } from "./sound-rules.ts";

// Shared by all the cards of a dashboard, so that two cards of one place, or a change of view, ring once.
const elements = new Set<SoundElement>();
const rulesByPlace = new Map<string, SoundRules>();
let sharedPlayer: SoundPlayer | undefined;

function player(): SoundPlayer {
  sharedPlayer ??= new SoundPlayer(() => {
    for (const element of elements) element.requestUpdate();
  });
  return sharedPlayer;
}

function statusesOnScreen(): ViewState["status"][] {
  return [...elements].flatMap(({ home, viewStates }) => [home, ...viewStates.map(({ status }) => status)]);
}

function follow({ place, status, connectionState, clockOffset }: ViewState, isHomeHiding: boolean): void {
  // Until the server has told its time, a tablet with a wrong clock would take a fresh siren for an old one.
  if (!status || status === "hidden" || connectionState === "connecting") return;
  const rules = rulesByPlace.get(place) ?? new SoundRules();
  rulesByPlace.set(place, rules);
  const cue = rules.next(status, Date.now() + clockOffset);
  if (!cue) return;
  if (cue === "stop" || (cue.tone === "all-clear" && isAnyRaised(statusesOnScreen()))) player().stop(place);
  // News of another place must not give away people who are hiding here.
  else if (isHomeHiding && status.attributes.place !== "home") player().play(place, { ...cue, ...HUSHED });
  else player().play(place, cue);
}

/** Sounds the tones of some places while it is on the screen, and says whether it can. */
class SoundElement extends LitElement {
  static override properties = { viewStates: {}, home: {}, locale: {} };
  declare viewStates: ViewState[];
  /** The status of my own areas. During an infiltration there, other places sound softly. */
  declare home: ViewState["status"];
  declare locale: Locale;

  static override styles = [
    BASE_STYLES,
    css`
      .row { display: flex; align-items: center; gap: 10px; width: 100%; padding: 8px min(20px, 6%); border: 0; text-align: start; font-size: 0.875rem; }
      button.row, .failed { min-height: 48px; background: #ffd24d; color: #211a00; font-size: 1rem; font-weight: 600; }
      svg { flex: none; width: 1.4em; height: 1.4em; }
      :focus-visible { outline-offset: -4px; }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    elements.add(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    elements.delete(this);
    if (elements.size === 0) player().stop();
  }

  override willUpdate(): void {
    if (!this.isConnected) return;
    for (const viewState of this.viewStates) follow(viewState, isHiding(this.home));
    const { isAllowed, hasFailed, playing } = player();
    // The card and the page then move it to where it is seen.
    this.toggleAttribute("urgent", !isAllowed || hasFailed || playing !== undefined);
  }

  override render(): TemplateResult {
    const { isAllowed, hasFailed, playing } = player();
    const { locale } = this;
    if (hasFailed)
      return html`<p class="row failed" data-sound="failed">${icon(mdiVolumeOff)}${locale.t("card.sound.failed")}</p>`;
    // The player hears every tap on the page, so this button needs no listener.
    if (!isAllowed)
      return html`<button class="row" data-sound="blocked">${icon(mdiVolumeOff)}${locale.t("card.sound.blocked")}</button>`;
    if (!playing)
      return html`<p class="row muted" data-sound="on">${icon(mdiVolumeHigh)}${locale.t("card.sound.on")}</p>`;
    return html`<button class="row" data-sound=${playing.ring.tone} @click=${() => player().stop()}>${icon(mdiVolumeHigh)}${locale.t("card.sound.silence")}</button>`;
  }
}

define("red-alert-sound", SoundElement);
