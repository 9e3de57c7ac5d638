import { join } from "node:path";
import type { DebouncedTask } from "../../base/pacing.ts";
import { AFTER_THE_ALERT } from "../../status/pace.ts";
import type { Update } from "../../status/update.ts";
import type { Folder } from "../../storage/folder.ts";
import { appendLines, type Style } from "./append.ts";
import { columnOrder } from "./csv-columns.ts";
import { CSV_HEADER, csvLine, logRows } from "./logic/log-rows.ts";
import { fileName } from "./names.ts";

/** Rows of closed windows that are not on disk yet. They are part of the saved state. */
export interface PendingRows {
  txt: string[][];
  csv: string[][];
}

export interface HistoryLogsDeps {
  folder: Folder;
  base: string;
  pending: PendingRows;
  onRowsWritten(): void;
}

const KINDS = ["txt", "csv"] as const;
const MAX_PENDING_ROWS = 500;

function csvLines(rows: string[][], { isEmpty, delimiter, sample }: Style): string[] {
  const order = columnOrder(sample, delimiter);
  const arranged = rows.map((row) => order.map((cell) => row[cell] ?? ""));
  return (isEmpty ? [CSV_HEADER, ...arranged] : arranged).map((row) => csvLine(row, delimiter));
}

/** `<name>_history.txt` and `.csv`, which gain an entry for each window that closes. */
export class HistoryLogs {
  private readonly tasks: DebouncedTask[];

  constructor(private readonly deps: HistoryLogsDeps) {
    this.tasks = KINDS.map((kind) => deps.folder.task(() => this.append(kind)));
  }

  add({ closed, snapshot }: Update): void {
    if (!closed) return;
    const { pending } = this.deps;
    const rows = logRows(closed, snapshot.catalog, snapshot.offset);
    for (const kind of KINDS) pending[kind] = [...pending[kind], rows[kind]].slice(-MAX_PENDING_ROWS);
    this.writeSoon();
  }

  writeSoon(): void {
    for (const task of this.tasks) task.request(AFTER_THE_ALERT);
  }

  async flushIfHalfFull(): Promise<void> {
    if (this.deps.pending.txt.length > MAX_PENDING_ROWS / 2) await Promise.all(this.tasks.map((task) => task.flush()));
  }

  private async append(kind: keyof PendingRows): Promise<void> {
    const { folder, base, pending, onRowsWritten } = this.deps;
    const path = join(folder.path, fileName(base, `history.${kind}`));
    const rows = pending[kind];
    if (rows.length === 0) return;
    if (kind === "txt") await appendLines(path, "\n", () => rows.flat());
    else await appendLines(path, "\r\n", (style) => csvLines(rows, style));
    pending[kind] = pending[kind].filter((row) => !rows.includes(row));
    onRowsWritten();
  }
}
