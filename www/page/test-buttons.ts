import { html, type TemplateResult } from "lit";
import type { Command } from "../../src/views/contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { PAGE_STRINGS } from "../i18n/page.ts";
import { define } from "../parts/element.ts";
import { LightDomElement } from "./light-dom-element.ts";

const PHASES = ["pre_alert", "alert", "all_clear", "sequence"] as const;

/** The buttons that test each phase. */
class TestButtonsElement extends LightDomElement {
  static override properties = { locale: {}, outcome: { state: true } };
  declare locale: Locale;
  declare outcome: "sent" | "refused" | "failed" | undefined;

  override render(): TemplateResult {
    const strings = PAGE_STRINGS[this.locale.code];
    return html`
      <h2>${strings.tests}</h2>
      <p class="muted">${strings.testHelp}</p>
      <div class="buttons">
        ${PHASES.map((type) => html`<button @click=${() => this.send({ action: "test", type })}>${strings.phases[type]}</button>`)}
        <button class="wide" @click=${() => this.send({ action: "clear" })}>${strings.clear}</button>
      </div>
      <p role="status">${this.outcome ? strings[this.outcome] : ""}</p>
    `;
  }

  private async send(command: Command): Promise<void> {
    this.outcome = undefined;
    const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(command) };
    const reply = await fetch("api/command", request).catch(() => undefined);
    this.outcome = reply?.ok ? "sent" : reply?.status === 409 ? "refused" : "failed";
  }
}

define("red-alert-test-buttons", TestButtonsElement);
