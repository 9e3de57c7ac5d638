import { html, type TemplateResult } from "lit";
import type { Command } from "../../src/views/contract.ts";
import { define } from "../parts/element.ts";
import type { Locale } from "../words/locale.ts";
import { LightElement } from "./light-element.ts";
import { PAGE_WORDS } from "./words.ts";

const PHASES = ["pre_alert", "alert", "all_clear", "sequence"] as const;

/** The buttons that test each phase. */
class TesterElement extends LightElement {
  static override properties = { locale: {}, outcome: { state: true } };
  declare locale: Locale;
  declare outcome: "sent" | "refused" | "failed" | undefined;

  override render(): TemplateResult {
    const words = PAGE_WORDS[this.locale.code];
    return html`
      <h2>${words.tests}</h2>
      <p class="muted">${words.testHelp}</p>
      <div class="buttons">
        ${PHASES.map((type) => html`<button @click=${() => this.send({ action: "test", type })}>${words.phases[type]}</button>`)}
        <button class="wide" @click=${() => this.send({ action: "clear" })}>${words.clear}</button>
      </div>
      <p role="status">${this.outcome ? words[this.outcome] : ""}</p>
    `;
  }

  private async send(command: Command): Promise<void> {
    this.outcome = undefined;
    const request = { method: "POST", headers: { "content-type": "application/json" }, body: JSON.stringify(command) };
    const reply = await fetch("api/command", request).catch(() => undefined);
    this.outcome = reply?.ok ? "sent" : reply?.status === 409 ? "refused" : "failed";
  }
}

define("red-alert-tester", TesterElement);
