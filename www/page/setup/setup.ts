import { mdiAlertCircle, mdiCheckCircle } from "@mdi/js";
import { html, LitElement, nothing, type TemplateResult } from "lit";
import type { ExtrasResult, Refusal, SettingsForm } from "../../../src/features/setup/contract.ts";
import type { Settings } from "../../../src/options/contract.ts";
import type { PageState, StatusAttributes } from "../../contract.ts";
import type { Locale } from "../../i18n/locale.ts";
import { BASE_STYLES, define, icon, nameList } from "../../parts/element.ts";
import { testAlarms } from "../test-alarms.ts";
import "../test-report.ts";
import { VERDICT_CSS } from "../verdict-styles.ts";
import { addExtras, isRefusal, readForm, saveSettings } from "./api.ts";
import { type Editor, type FormState, nameOf } from "./controls.ts";
import { changesIn, draftOf, isAbroad } from "./draft.ts";
import { idsIn } from "./entries.ts";
import { formFields, possibleExtras } from "./form.ts";
import { CONTROL_CSS, FORM_CSS } from "./styles.ts";

interface Outcome {
  extras: ExtrasResult["results"];
  isTested: boolean;
  /** Why the test did not start. */
  testError?: string;
}

const CHECKED_WITHIN = 5000;
const MOST_NAMED = 6;
const NOT_KNOWN_YET: readonly string[] = [];

/** The set-up screen: the form, and then the test's report. It fires `closed`. */
class SetupElement extends LitElement {
  static override properties = {
    state: {},
    locale: {},
    dark: {},
    form: { state: true },
    edits: { state: true },
    failure: { state: true },
    isSaving: { state: true },
    outcome: { state: true },
  };
  declare state: PageState;
  declare locale: Locale;
  declare dark: boolean;
  declare form: SettingsForm | undefined;
  declare edits: FormState | undefined;
  declare failure: { text: string; detail?: string } | undefined;
  declare isSaving: boolean;
  declare outcome: Outcome | undefined;

  static override styles = [BASE_STYLES, VERDICT_CSS, CONTROL_CSS, FORM_CSS];

  override async firstUpdated(): Promise<void> {
    const form = await readForm();
    if (isRefusal(form)) return this.fail(form);
    const draft = draftOf(form, this.locale.code);
    const { isFirst } = form;
    const abroad = isAbroad(draft);
    this.form = form;
    this.edits = {
      draft,
      extras: isFirst ? form.extras : [],
      isAbroad: abroad,
      isBrief: isFirst && !abroad,
      deviceQuery: "",
    };
  }

  override render(): TemplateResult {
    const { form, edits, outcome, locale, dark, state } = this;
    if (outcome) return this.report(outcome);
    if (!form || !edits)
      return html`<p class="report">${this.failure ? nothing : locale.t("page.setup.loading")}</p>${this.footer()}`;
    const update: Editor["update"] = (change) => {
      this.edits = { ...(this.edits ?? edits), ...change };
      this.failure = undefined;
    };
    const editor: Editor = {
      ...edits,
      form,
      choices: form.choices ?? [],
      newPhones: state.new_phones?.map(({ id }) => id) ?? [],
      byPosition: edits.draft.auto_home ? this.byPosition(form.settings) : undefined,
      locale,
      dark,
      map: state.map,
      update,
      edit: (draft) => update({ draft }),
    };
    return html`<header>
        <h2>${form.isFirst ? locale.t("page.setup.first_title") : locale.t("page.setup.open")}</h2>
        ${form.isFirst ? html`<p class="muted">${locale.t("page.setup.first_help")}</p>` : nothing}
        ${form.choices ? nothing : html`<p class="notice">${locale.t("page.setup.no_core")}</p>`}
      </header>
      ${formFields(editor)} ${this.footer(editor)}`;
  }

  private fail({ reason, error }: Refusal): void {
    this.failure = { text: this.locale.t(`page.setup.refusal.${reason}`), detail: error };
    this.isSaving = false;
  }

  private byPosition({ auto_home, city_names }: Settings): readonly string[] | undefined {
    const { entities, sensor_name, core } = this.state;
    if (core === "none") return undefined;
    if (!auto_home || city_names.length > 0) return NOT_KNOWN_YET;
    const { watched } = (entities[`sensor.${sensor_name}_status`]?.attributes ?? {}) as Partial<StatusAttributes>;
    return watched?.length ? watched : undefined;
  }

  /** It stays in sight, and names what the button will ring. */
  private footer(editor?: Editor): TemplateResult {
    const { locale, failure, isSaving } = this;
    const { t } = locale;
    const alarms = editor?.draft.alarms ?? [];
    const ids = [...new Set([...alarms.flatMap(({ phones }) => phones), ...alarms.flatMap((alarm) => idsIn(alarm))])];
    const names = editor ? ids.slice(0, MOST_NAMED).map((id) => nameOf(editor, id)) : [];
    if (ids.length > MOST_NAMED) names.push(t("card.more", { count: ids.length - MOST_NAMED }));
    const willRing =
      ids.length > 0 ? html`<b>${t("page.setup.will_ring")}</b> ${nameList(names)}` : t("page.setup.nothing_rings");
    const buttons = (given: Editor): TemplateResult => html`<p class="will-ring">${willRing}</p>
      <button class="primary" ?disabled=${isSaving || ids.length === 0} @click=${() => this.save(given, true)}>${t(isSaving ? "page.setup.saving" : "page.setup.save_and_test")}</button>
      <button ?disabled=${isSaving} @click=${() => this.save(given, false)}>${t("page.setup.save")}</button>`;
    return html`<footer>
      ${failure ? html`<p role="alert"><b>${failure.text}</b><small><bdi>${failure.detail}</bdi></small></p>` : nothing}
      ${editor ? buttons(editor) : nothing}
      <button ?disabled=${isSaving} @click=${() => this.close()}>${t(this.form?.isFirst ? "page.setup.not_now" : "page.setup.cancel")}</button>
    </footer>`;
  }

  private report({ extras, isTested, testError }: Outcome): TemplateResult {
    const { locale, state } = this;
    const line = (text: string, error: string | undefined): TemplateResult =>
      html`<li class="line ${error === undefined ? "good" : "bad"}">${icon(error === undefined ? mdiCheckCircle : mdiAlertCircle)}
        <div>${text}${error ? html`<small><bdi>${error}</bdi></small>` : nothing}</div></li>`;
    return html`<header><h2>${locale.t("page.setup.saved")}</h2></header>
      <div class="report stack">
        ${isTested ? html`<red-alert-test-report .state=${state} .locale=${this.locale} .mayAct=${true}></red-alert-test-report>` : nothing}
        <ul class="stack">
          ${testError ? line(locale.t("page.setup.not_tested"), testError) : nothing}
          ${extras.map(({ extra, error }) => line(locale.t(`page.setup.extra.${extra}`), error))}
        </ul>
      </div>
      <footer><button class="primary" @click=${() => this.close()}>${locale.t("page.setup.done")}</button></footer>`;
  }

  private close(): void {
    this.dispatchEvent(new CustomEvent("closed"));
  }

  private async save(editor: Editor, thenTest: boolean): Promise<void> {
    const changes = changesIn(editor.draft, editor.form);
    if (changes.places?.some(({ entity, city_names }) => !entity && city_names.length === 0)) {
      this.failure = { text: this.locale.t("page.setup.place_incomplete") };
      return;
    }
    this.failure = undefined;
    this.isSaving = true;
    const answer = await saveSettings(changes);
    if (isRefusal(answer)) return this.fail(answer);
    const wanted = possibleExtras(editor).filter((extra) => editor.extras.includes(extra));
    const extras = wanted.length > 0 ? await addExtras(wanted) : [];
    if (!thenTest && extras.length === 0) return this.close();
    const testError = thenTest ? await this.test() : undefined;
    this.outcome = { extras, isTested: thenTest && !testError, testError };
    scrollTo({ top: 0 });
  }

  /** Gives the reason if it did not start. */
  private async test(): Promise<string | undefined> {
    // The report is drawn from the check of readiness, which starts afresh after a save.
    const deadline = performance.now() + CHECKED_WITHIN;
    const isChecked = (): boolean => this.state.core === "none" || Boolean(this.state.readiness?.reach.length);
    do await new Promise((resolve) => setTimeout(resolve, 200));
    while (!isChecked() && performance.now() < deadline);
    const result = await testAlarms();
    return result?.ok ? undefined : (result?.error ?? this.locale.t("page.setup.refusal.unavailable"));
  }
}

define("red-alert-setup", SetupElement);
