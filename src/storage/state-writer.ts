import { randomUUID } from "node:crypto";
import { open } from "node:fs/promises";
import { join } from "node:path";
import type { Folder } from "./folder.ts";
import { encodeState, STATE_FILE } from "./state-file.ts";
import { describeChanges, JOURNAL_FILE, type OnDisk, onDisk, packLine, type Saved } from "./state-journal.ts";

/** A file this small costs a disk hardly more than a line does. */
const WRITTEN_WHOLE_UNDER = 16 * 1024;
/** A start reads the whole journal before its first poll, so it stays short. */
const JOURNAL_LIMITS = { lines: 200, bytes: 4 * 1024 * 1024 };

interface Journal {
  /** Of the `state.json` that it continues. */
  id: string;
  last: OnDisk;
  lines: number;
  /** Before they are packed. */
  bytes: number;
}

/** Puts each state on the disk: as a line of the journal where it can, and otherwise whole. Calls must not overlap. */
export class StateWriter {
  private journal: Journal | undefined;

  constructor(private readonly folder: Folder) {}

  async write(saved: Saved): Promise<void> {
    const { journal } = this;
    if (!journal || journal.lines >= JOURNAL_LIMITS.lines || journal.bytes >= JOURNAL_LIMITS.bytes)
      return this.writeWhole(saved);
    const last = onDisk(saved);
    const json = describeChanges(journal.id, journal.last, last, saved);
    // A failure may leave half a line, after which nothing can be read. The next write is then whole.
    this.journal = undefined;
    // The old lines are overwritten and never deleted: a file that vanishes during a backup aborts it.
    const file = await open(join(this.folder.path, JOURNAL_FILE), journal.lines === 0 ? "w" : "a");
    try {
      await file.writeFile(packLine(json));
      await file.datasync();
    } finally {
      await file.close();
    }
    this.journal = { id: journal.id, last, lines: journal.lines + 1, bytes: journal.bytes + json.length };
  }

  async writeWhole(saved: Saved): Promise<void> {
    const id = randomUUID();
    const text = encodeState(saved, id);
    const next = text.length < WRITTEN_WHOLE_UNDER ? undefined : { id, last: onDisk(saved), lines: 0, bytes: 0 };
    this.journal = undefined;
    await this.folder.replace(STATE_FILE, text, true);
    this.journal = next;
  }
}
