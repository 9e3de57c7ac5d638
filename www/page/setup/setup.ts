import { mdiAlertCircle, mdiCheckCircle } from "@mdi/js";
import { html, LitElement, nothing, type TemplateResult } from "lit";
import type { Extra, ExtrasResult, SettingsForm } from "../../../src/features/setup/contract.ts";
import type { Settings } from "../../../src/options/contract.ts";
import type { PageState, StatusAttributes } from "../../contract.ts";
import type { Locale } from "../../i18n/locale.ts";
import { BASE_STYLES, define, icon } from "../../parts/element.ts";
import { sendCommand } from "../send-command.ts";
import "../test-report.ts";
import { VERDICT_CSS } from "../verdict-styles.ts";
import { addExtras, isRefusal, readForm, saveSettings } from "./api.ts";
import type { Editor } from "./controls.ts";
import { arePlacesComplete, changesIn, draftOf, placeToTest } from "./draft.ts";
import { formFields } from "./form.ts";
import { CONTROL_CSS, FORM_CSS } from "./styles.ts";

interface Outcome {
  extras: ExtrasResult["results"];
  isTested: boolean;
  /** Why the test did not start. */
  testError?: string;
}

const CHECKED_WITHIN = 5000;
const NOT_KNOWN_YET: readonly string[] = [];

/** The set-up screen: the form, and then the test's report. It fires `closed`. */
class SetupElement extends LitElement {
  static override properties = {
    state: {},
    locale: {},
    dark: {},
    loaded: { state: true },
    failure: { state: true },
    isSaving: { state: true },
    outcome: { state: true },
  };
  declare state: PageState;
  declare locale: Locale;
  declare dark: boolean;
  declare loaded: { form: SettingsForm; draft: Settings; wanted: { extras: Extra[] } } | undefined;
  declare failure: { text: string; detail?: string } | undefined;
  declare isSaving: boolean;
  declare outcome: Outcome | undefined;

  static override styles = [BASE_STYLES, VERDICT_CSS, CONTROL_CSS, FORM_CSS];

  override async firstUpdated(): Promise<void> {
    const form = await readForm();
    if (isRefusal(form))
      this.failure = { text: this.locale.t(`page.setup.refusal.${form.reason}`), detail: form.error };
    else
      this.loaded = {
        form,
        draft: draftOf(form, this.locale.code),
        wanted: { extras: form.isFirst ? form.extras : [] },
      };
  }

  override render(): TemplateResult {
    const { loaded, outcome, locale, dark } = this;
    if (outcome) return this.report(outcome);
    if (!loaded)
      return html`<p class="report">${this.failure ? nothing : locale.t("page.setup.loading")}</p>${this.footer()}`;
    const { form, draft, wanted } = loaded;
    const edit: Editor["edit"] = (part, change) => {
      Object.assign(part, change);
      this.failure = undefined;
      this.requestUpdate();
    };
    const editor = { draft, choices: form.choices ?? [], locale, dark, map: this.state.map, edit };
    return html`<header>
        <h2>${form.isFirst ? locale.t("page.setup.first_title") : locale.t("page.setup.open")}</h2>
        ${form.isFirst ? html`<p class="muted">${locale.t("page.setup.first_help")}</p>` : nothing}
        ${form.choices ? nothing : html`<p class="notice">${locale.t("page.setup.no_core")}</p>`}
      </header>
      ${formFields(editor, { form, wanted, byPosition: this.byPosition(form.settings) })} ${this.footer()}`;
  }

  private byPosition({ auto_home, city_names }: Settings): readonly string[] | undefined {
    const { entities, sensor_name, core } = this.state;
    if (!auto_home || core === "none") return undefined;
    if (city_names.length > 0) return NOT_KNOWN_YET;
    const { watched } = (entities[`sensor.${sensor_name}_status`]?.attributes ?? {}) as Partial<StatusAttributes>;
    return watched?.length ? watched : undefined;
  }

  private footer(): TemplateResult {
    const { locale, failure, isSaving } = this;
    const form = this.loaded?.form;
    return html`<footer>
      ${failure ? html`<p role="alert"><b>${failure.text}</b><small><bdi>${failure.detail}</bdi></small></p>` : nothing}
      ${form ? html`<button class="primary" ?disabled=${isSaving} @click=${() => this.save(true)}>${isSaving ? locale.t("page.setup.saving") : locale.t("page.setup.save_and_test")}</button>` : nothing}
      ${form && !form.isFirst ? html`<button ?disabled=${isSaving} @click=${() => this.save(false)}>${locale.t("page.setup.save")}</button>` : nothing}
      <button ?disabled=${isSaving} @click=${() => this.close()}>${form?.isFirst ? locale.t("page.setup.not_now") : locale.t("page.setup.cancel")}</button>
      ${form ? html`<small>${locale.t("page.setup.loud")}</small>` : nothing}
    </footer>`;
  }

  private report({ extras, isTested, testError }: Outcome): TemplateResult {
    const { locale, state } = this;
    const line = (text: string, error: string | undefined): TemplateResult =>
      html`<li class="line ${error === undefined ? "good" : "bad"}">${icon(error === undefined ? mdiCheckCircle : mdiAlertCircle)}
        <div>${text}${error ? html`<small><bdi>${error}</bdi></small>` : nothing}</div></li>`;
    const finish = async (): Promise<void> => {
      if (state.test?.running) await sendCommand({ action: "end_test" });
      this.close();
    };
    return html`<header><h2>${locale.t("page.setup.saved")}</h2></header>
      <div class="report stack">
        ${isTested ? html`<red-alert-test-report .state=${state} .locale=${this.locale}></red-alert-test-report>` : nothing}
        <ul class="stack">
          ${testError ? line(locale.t("page.setup.not_tested"), testError) : nothing}
          ${extras.map(({ extra, error }) => line(locale.t(`page.setup.extra.${extra}`), error))}
        </ul>
      </div>
      <footer><button class="primary" @click=${finish}>${state.test?.running ? locale.t("page.setup.end_test") : locale.t("page.setup.done")}</button></footer>`;
  }

  private close(): void {
    this.dispatchEvent(new CustomEvent("closed"));
  }

  private async save(thenTest: boolean): Promise<void> {
    if (!this.loaded) return;
    const { locale } = this;
    const { form, draft, wanted } = this.loaded;
    const changes = changesIn(draft, form);
    this.failure =
      changes.places && !arePlacesComplete(changes.places)
        ? { text: locale.t("page.setup.place_incomplete") }
        : undefined;
    if (this.failure) return;
    this.isSaving = true;
    const answer = await saveSettings(changes);
    if (isRefusal(answer)) {
      this.failure = { text: locale.t(`page.setup.refusal.${answer.reason}`), detail: answer.error };
      this.isSaving = false;
      return;
    }
    const extras = wanted.extras.length > 0 ? await addExtras(wanted.extras) : [];
    if (!thenTest && extras.length === 0) return this.close();
    const testError = thenTest ? await this.test(placeToTest(draft, form)) : undefined;
    this.outcome = { extras, isTested: thenTest && !testError, testError };
    scrollTo({ top: 0 });
  }

  /** Gives the reason if it did not start. */
  private async test(place: string): Promise<string | undefined> {
    // The report is drawn from the check of readiness, which starts afresh after a save.
    const deadline = performance.now() + CHECKED_WITHIN;
    const isChecked = (): boolean => this.state.core === "none" || Boolean(this.state.readiness?.reach.length);
    do await new Promise((resolve) => setTimeout(resolve, 200));
    while (!isChecked() && performance.now() < deadline);
    const result = await sendCommand({ action: "test", type: "alert", place });
    return result?.ok ? undefined : (result?.error ?? this.locale.t("page.setup.refusal.unavailable"));
  }
}

define("red-alert-setup", SetupElement);
