import { productName } from "../../views/entities/entities.ts";
import type { Note } from "../../views/texts/notifications.ts";
import type { CoreSession } from "./session.ts";

interface Pinned {
  note: Note | undefined;
  sent: boolean;
  /** Makes it a note that is said once. The others stand, and come back after Core restarts. */
  onSent?: () => void;
}

/** Home Assistant's notifications, one for each topic. */
export class Notifications {
  private readonly pinned = new Map<string, Pinned>();
  private session: CoreSession | undefined;

  constructor(private readonly base: string) {}

  /** No note takes the topic's down, even one left by an earlier run. */
  set(topic: string, note: Note | undefined, onSent?: () => void): void {
    const before = this.pinned.get(topic);
    if (before && !onSent && before.note?.message === note?.message) return;
    this.pinned.set(topic, { note, sent: false, onSent });
    this.flush();
  }

  open(session: CoreSession): void {
    this.session = session;
    for (const pinned of this.pinned.values()) if (pinned.note && !pinned.onSent) pinned.sent = false;
    this.flush();
  }

  close(): void {
    this.session = undefined;
  }

  private flush(): void {
    for (const [topic, pinned] of this.pinned) {
      if (pinned.sent || !this.session) continue;
      pinned.sent = true;
      const { note } = pinned;
      const fields = note && { title: `${productName(this.base)}: ${note.title}`, message: note.message };
      const data = { notification_id: `${this.base}_${topic}`, ...fields };
      this.session.service("persistent_notification", note ? "create" : "dismiss", data).then(pinned.onSent, () => {
        pinned.sent = false;
      });
    }
  }
}
