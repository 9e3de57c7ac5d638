import { html, nothing, type TemplateResult } from "lit";
import type { Locale } from "../i18n/locale.ts";
import type { ViewState } from "../parts/banner.ts";
import "../parts/sound.ts";
import { define } from "../parts/element.ts";
import { LightDomElement } from "./light-dom-element.ts";

const KEY = "red-alert-sound";

/** `?sound` is for a kiosk, which may keep no storage. A browser that refuses storage throws. */
function wasChosen(): boolean {
  if (new URLSearchParams(location.search).has("sound")) return true;
  try {
    return localStorage.getItem(KEY) === "on";
  } catch {
    return false;
  }
}

/** Tells this browser to sound the tones, and remembers that. */
class SoundSwitchElement extends LightDomElement {
  static override properties = { viewStates: {}, locale: {}, isOn: { state: true } };
  /** My own areas come first. */
  declare viewStates: ViewState[];
  declare locale: Locale;
  declare isOn: boolean;

  constructor() {
    super();
    this.isOn = wasChosen();
  }

  override render(): TemplateResult {
    const { isOn, viewStates, locale } = this;
    return html`
      <label><input type="checkbox" .checked=${isOn} @change=${this.toggle} /> ${locale.t("card.editor.sound")}</label>
      ${isOn ? html`<red-alert-sound .viewStates=${viewStates} .home=${viewStates[0]?.status} .locale=${locale}></red-alert-sound>` : nothing}
    `;
  }

  private toggle(): void {
    this.isOn = !this.isOn;
    try {
      localStorage.setItem(KEY, this.isOn ? "on" : "off");
    } catch {
      // The choice then holds until the page is loaded again.
    }
  }
}

define("red-alert-sound-switch", SoundSwitchElement);
