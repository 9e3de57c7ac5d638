import * as z from "zod/mini";
import { describeError, UserError } from "../../base/errors.ts";
import { saveAddOnOptions } from "../../home-assistant/supervisor.ts";
import { isAdministrator } from "../../home-assistant/users.ts";
import { withCore } from "../../home-assistant/with-core.ts";
import { checkOptions } from "../../options/schema.ts";
import { readSettings, writtenSettings } from "../../options/settings.ts";
import { isRecord } from "../../options/values.ts";
import type { SavedPart } from "../../storage/saved-parts.ts";
import { saveSettingsFile } from "../../storage/settings-file.ts";
import { alarmsFeature } from "../alarms/index.ts";
import type { FeatureContext } from "../feature.ts";
import { readinessFeature } from "../readiness/index.ts";
import { readChoices } from "./choices.ts";
import { EXTRAS, type ExtrasResult, type SettingsForm } from "./contract.ts";
import { addExtras, followPhones, offeredExtras } from "./extras.ts";
import { badOptionsNote } from "./logic/bad-options-note.ts";
import { SettingsRefused, type SettingsService } from "./routes.ts";

/** What the set-up screen asks for. A change is checked, then stored, and only then applied. */
export class PageSettings implements SettingsService {
  /** Two saves at once would each store the other's old values. */
  private last: Promise<unknown> = Promise.resolve();

  /** Settings have been saved from the page, so it no longer opens on the set-up. */
  private readonly wasSetUp: SavedPart<boolean>;

  constructor(
    private readonly context: FeatureContext,
    private readonly onSaved: () => void,
  ) {
    this.wasSetUp = context.saved.open("wasSetUp", z.boolean(), false);
  }

  /** The notification stands until they are mended. */
  showBadOptions(): void {
    this.context.core?.notifications.set("options", badOptionsNote(this.context.faults));
  }

  /** Ingress lets in everyone who can log in. Core is asked each time, since a user's rights can be taken away. */
  async mayChange(userId: string | undefined): Promise<boolean | null> {
    const { supervisor, core } = this.context.environment;
    if (!supervisor || !core) return true;
    if (!userId) return false;
    return withCore(core, (connection) => isAdministrator(connection, userId)).catch(() => null);
  }

  /** Not for someone who has automations that act, or who keeps the areas or the alarms in a file. */
  isDue(): boolean {
    const { environment, locked, get } = this.context;
    const hasAutomations = get(readinessFeature)?.hasAutomations();
    const usesFile = locked.includes("city_names") || locked.includes("alarms");
    return this.isFirst && environment.core !== undefined && !hasAutomations && !usesFile;
  }

  async form(): Promise<SettingsForm> {
    const { context } = this;
    const { core } = context.environment;
    const lookUp =
      core &&
      withCore(core, (it) => Promise.all([readChoices(it, context.options.sensor_name), offeredExtras(context, it)]));
    const [choices = null, extras = []] = (await lookUp?.catch(() => undefined)) ?? [];
    const { given, options, locked } = context;
    return { settings: writtenSettings(given, options), locked: [...locked], isFirst: this.isFirst, choices, extras };
  }

  save(sent: unknown): Promise<void> {
    return this.inTurn(() => this.saveNow(sent));
  }

  addExtras(sent: unknown): Promise<ExtrasResult> {
    const asked: unknown = isRecord(sent) && sent.extras;
    if (!Array.isArray(asked) || asked.some((extra) => !EXTRAS.includes(extra)))
      throw new UserError(`Send {"extras": [...]} with any of ${EXTRAS.join(", ")}.`);
    const extras = EXTRAS.filter((extra) => asked.includes(extra));
    return this.inTurn(() => addExtras(this.context, extras));
  }

  private get isFirst(): boolean {
    return !this.wasSetUp.value && !this.context.get(alarmsFeature)?.alarms.all.length;
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.last.then(work);
    this.last = result.catch(() => undefined);
    return result;
  }

  private async saveNow(sent: unknown): Promise<void> {
    const { context } = this;
    const { environment, log, options: before } = context;
    const changes = readSettings(sent);
    const locked = context.locked.filter((key) => key in changes);
    if (locked.length > 0)
      throw new SettingsRefused("locked", `${locked.join(", ")}: set by --config. Change it there.`);
    const given = { ...context.given, ...changes };
    const { options, faults } = checkOptions(given, () => undefined);
    const { supervisor, dataDir } = environment;
    await (supervisor ? saveAddOnOptions(supervisor, changes) : saveSettingsFile(dataDir, changes)).catch(
      (error: unknown) => {
        throw new SettingsRefused("unavailable", `The settings could not be stored: ${describeError(error)}`);
      },
    );
    log.info(`Saved from the page: ${Object.keys(changes).join(", ") || "no change"}.`);
    this.wasSetUp.save(true);
    await context.applySettings({ options, faults, given });
    this.showBadOptions();
    this.onSaved();
    await followPhones(context, before);
  }
}
