import { html, nothing, type TemplateResult } from "lit";
import type { Command, Entity, PageState, StatusAttributes } from "../contract.ts";
import type { Locale } from "../i18n/locale.ts";
import { placeLabel } from "../i18n/page.ts";
import { isRaised } from "../parts/banner.ts";
import { define } from "../parts/element.ts";
import { LightDomElement } from "./light-dom-element.ts";
import { sendCommand } from "./send-command.ts";
import "./test-report.ts";
import { latestTest } from "./test-summary.ts";

const PHASES = ["pre_alert", "alert", "all_clear", "sequence"] as const;

type Status = Entity<StatusAttributes>;

/** The buttons that test a place, with the report. During a real alert it offers instead to dismiss it, place by place. */
class TestButtonsElement extends LightDomElement {
  static override properties = {
    state: {},
    locale: {},
    place: { state: true },
    asked: { state: true },
    failure: { state: true },
  };
  declare state: PageState;
  declare locale: Locale;
  declare place: string | undefined;
  /** The alert that the user is being asked about. A newer siren there withdraws the question. */
  declare asked: Pick<StatusAttributes, "place" | "since"> | undefined;
  declare failure: string | undefined;

  override render(): TemplateResult {
    const { state, locale } = this;
    const statuses = Object.entries(state.entities).flatMap(([id, entity]) =>
      id.endsWith("_status") && id.startsWith("sensor.") ? [entity as Status] : [],
    );
    const places = statuses.map(({ attributes }) => attributes.place);
    const place = places.find((name) => name === this.place) ?? "home";
    const real = statuses.filter((status) => isRaised(status) && !state.test?.running && !state.demo);
    const failure = this.failure ? html`<p role="alert"><bdi>${this.failure}</bdi></p>` : nothing;
    if (real.length > 0) {
      return html`<h2>${this.locale.t("page.test.real_alert")}</h2>
        <p class="muted">${this.locale.t("page.test.no_tests")}</p>
        ${real.map(({ attributes }) => this.dismissal(attributes))} ${failure}`;
    }
    return html`
      <h2>${this.locale.t("page.test.title")}</h2>
      <p class="muted">${this.locale.t("page.test.help")}</p>
      ${places.length > 1 ? this.placePicker(places, place) : nothing}
      <div class="buttons">
        ${PHASES.map((type) => html`<button @click=${() => this.send({ action: "test", type, place })}>${this.locale.t(`page.test.phases.${type}`)}</button>`)}
        ${state.test?.running ? html`<button class="wide" @click=${() => this.send({ action: "end_test" })}>${this.locale.t("page.test.end_test")}</button>` : nothing}
      </div>
      ${failure}
      ${latestTest(state) && !this.failure ? html`<red-alert-test-report .state=${state} .locale=${locale}></red-alert-test-report>` : nothing}
    `;
  }

  private placePicker(places: readonly string[], chosen: string): TemplateResult {
    const onChange = ({ target }: Event): void => {
      this.place = (target as HTMLSelectElement).value;
    };
    return html`<label class="test-place">${this.locale.t("page.test.place")}
      <select @change=${onChange}>
        ${places.map((place) => html`<option value=${place} .selected=${place === chosen}>${placeLabel(place, this.locale)}</option>`)}
      </select>
    </label>`;
  }

  private dismissal({ place, since }: StatusAttributes): TemplateResult {
    const label = this.locale.t("page.test.dismiss", { place: placeLabel(place, this.locale) });
    const ask = (about: typeof this.asked) => (): void => {
      this.asked = about;
    };
    if (this.asked?.place !== place || this.asked.since !== since) {
      return html`<button class="wide" @click=${ask({ place, since })}>${label}</button>`;
    }
    return html`<div class="question" role="alertdialog" aria-label=${label}>
      <h2>${label}</h2>
      <p>${this.locale.t("page.test.dismiss_warning")}</p>
      <div class="buttons">
        <button @click=${ask(undefined)}>${this.locale.t("page.test.dismiss_no")}</button>
        <button class="danger" @click=${() => this.send({ action: "clear", place })}>${this.locale.t("page.test.dismiss_yes")}</button>
      </div>
    </div>`;
  }

  private async send(command: Command): Promise<void> {
    this.asked = undefined;
    const result = await sendCommand(command);
    this.failure = result?.ok ? undefined : (result?.error ?? this.locale.t("page.test.not_sent"));
  }
}

define("red-alert-test-buttons", TestButtonsElement);
