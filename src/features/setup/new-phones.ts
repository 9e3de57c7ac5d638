import * as z from "zod/mini";
import { describeError } from "../../base/errors.ts";
import { translated } from "../../base/i18n.ts";
import { asPlainText, type Note, paragraphs } from "../../base/note.ts";
import type { Rest } from "../../home-assistant/rest.ts";
import type { CoreSession } from "../../home-assistant/session.ts";
import type { CoreTask } from "../../home-assistant/task.ts";
import type { SavedPart } from "../../storage/saved-parts.ts";
import { readNotifyActions, readPhones } from "../alarms/index.ts";
import type { FeatureContext } from "../feature.ts";
import type { NewPhone } from "./contract.ts";

const Memory = z.object({
  /** Every phone that Core has had, by its action. Nothing before the first look. */
  known: z.optional(z.array(z.string())),
  waiting: z.array(z.object({ id: z.string(), name: z.string() })),
});

function noteOf(phones: readonly NewPhone[], pageUrl: string | undefined): Note {
  const names = phones.map(({ name }) => name).join(", ");
  const link = pageUrl !== undefined && translated("setup.new_phone.link", { url: pageUrl });
  return {
    title: translated("setup.new_phone.title"),
    message: paragraphs(asPlainText(translated("setup.new_phone.message", { names })), link),
  };
}

/** Offers, once, a phone that is registered after the set-up. A replaced phone would otherwise never ring. */
export class NewPhones {
  readonly task: CoreTask = { what: "look for new phones", run: (session, rest) => this.watch(session, rest) };
  private readonly memory: SavedPart<z.infer<typeof Memory>>;

  constructor(private readonly context: FeatureContext) {
    this.memory = context.saved.open("newPhones", Memory, { waiting: [] });
  }

  get waiting(): NewPhone[] {
    return this.memory.value.waiting.filter(({ id }) => !this.chosen.includes(id));
  }

  /** A save on the page is the answer, whether or not it took them. */
  answer(): void {
    if (this.memory.value.waiting.length === 0) return;
    this.memory.save({ ...this.memory.value, waiting: [] });
    this.context.core?.notifications.set("new_phone", undefined);
    this.context.refresh();
  }

  private get chosen(): string[] {
    return this.context.options.alarms.flatMap(({ phones }) => phones);
  }

  private async watch(session: CoreSession, rest: Rest): Promise<void> {
    const onAction = ({ data }: { data: { domain: string; service: string } }): void => {
      if (data.domain !== "notify" || !data.service.startsWith("mobile_app_")) return;
      this.look(session, rest).catch((error: unknown) =>
        this.context.log.debug(`Could not look for new phones: ${describeError(error)}.`),
      );
    };
    await session.subscribe({ type: "subscribe_events", event_type: "service_registered" }, onAction);
    await this.look(session, rest);
  }

  private async look(session: CoreSession, rest: Rest): Promise<void> {
    const [phones, actions] = await Promise.all([readPhones(session, rest), readNotifyActions(session)]);
    const { memory, chosen, context } = this;
    const { known, waiting } = memory.value;
    // At the first look, a phone counts even if Core, still starting, has not made its action yet.
    const unseen = phones.filter(({ action }) => !known || (actions.has(action) && !known.includes(action)));
    if (known && unseen.length === 0) return;
    // Before the set-up, or in a household that rings only through automations, there is no list to add it to.
    const offered = known && chosen.length > 0 ? unseen.filter(({ action }) => !chosen.includes(action)) : [];
    memory.save({
      known: [...(known ?? []), ...unseen.map(({ action }) => action)],
      waiting: [...waiting, ...offered.map(({ action, name }) => ({ id: action, name }))],
    });
    if (offered.length === 0) return;
    context.core?.notifications.once("new_phone", noteOf(this.waiting, context.pageUrl));
    context.refresh();
  }
}
