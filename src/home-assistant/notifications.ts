import { unique } from "../base/collections.ts";
import { LANGUAGES, type Language, type Translated } from "../base/language.ts";
import type { Note } from "../base/note.ts";
import { productName } from "./entity.ts";
import type { CoreSession } from "./session.ts";

interface Wanted {
  /** Nothing if the topic's notification is to be dismissed. */
  note: Note | undefined;
  isSent: boolean;
  onSent?: () => void;
}

/** Home Assistant's persistent notifications, one for each topic. What is set during an outage is sent after it. */
export class Notifications {
  private readonly topics = new Map<string, Wanted>();
  private session: CoreSession | undefined;
  private addsCoreLanguage = false;

  constructor(
    private readonly base: string,
    private language: Language,
  ) {}

  /**
   * Shows the note, and shows it again after Core restarts. With `onSent`, it is shown only once. With no note, the
   * topic's notification is dismissed, even one that an earlier run left.
   */
  set(topic: string, note: Note | undefined, onSent?: () => void): void {
    const before = this.topics.get(topic);
    if (before && !onSent && !before.onSent && before.note?.message[this.language] === note?.message[this.language])
      return;
    this.topics.set(topic, { note, isSent: false, onSent });
    this.flush();
  }

  /** For news. Unlike a standing problem, it does not come back after Core restarts. */
  once(topic: string, note: Note): void {
    this.set(topic, note, () => undefined);
  }

  setLanguage(language: Language): void {
    if (language === this.language) return;
    this.language = language;
    this.showAgain();
  }

  /** While the user may not read `language`, each notification is in Home Assistant's own language too. */
  addCoreLanguage(isAdded: boolean): void {
    if (isAdded === this.addsCoreLanguage) return;
    this.addsCoreLanguage = isAdded;
    this.showAgain();
  }

  open(session: CoreSession): void {
    this.session = session;
    this.showAgain();
  }

  close(): void {
    this.session = undefined;
  }

  private showAgain(): void {
    for (const wanted of this.topics.values()) if (wanted.note && !wanted.onSent) wanted.isSent = false;
    this.flush();
  }

  /** English stands in for a language that we lack. */
  private inOwnLanguages(text: Translated): string[] {
    const code = this.addsCoreLanguage ? this.session?.config.language?.split("-")[0] : undefined;
    const coreLanguage = code ? (LANGUAGES.find((language) => language === code) ?? "en") : this.language;
    return unique([coreLanguage, this.language]).map((language) => text[language]);
  }

  private flush(): void {
    for (const [topic, wanted] of this.topics) {
      if (wanted.isSent || !this.session) continue;
      wanted.isSent = true;
      const { note } = wanted;
      const fields = note && {
        title: `${productName(this.base)}: ${this.inOwnLanguages(note.title).join(" · ")}`,
        message: this.inOwnLanguages(note.message).join("\n\n---\n\n"),
      };
      const data = { notification_id: `${this.base}_${topic}`, ...fields };
      this.session.service("persistent_notification", note ? "create" : "dismiss", data).then(wanted.onSent, () => {
        wanted.isSent = false;
      });
    }
  }
}
