import type { Job } from "./driver.ts";
import type { Announcement } from "./logic/announcement.ts";
import { isEnd, isLoud, type Ring } from "./logic/ring.ts";

export interface Entry {
  job: Job;
  announcement: Announcement;
  /** How often it has been played. */
  round: number;
  rounds: number;
  /** False for a repeat, so that someone who turns the speaker down is not overruled. */
  needsVolume: boolean;
  /** It cut short a siren like itself. */
  isRestart: boolean;
}

function isSameSiren(a: Ring, b: Ring): boolean {
  return a.kind === "siren" && b.kind === "siren" && a.place === b.place && a.title === b.title;
}

/** Whether a new ring leaves an earlier one with nothing to say. */
function replaces(ring: Ring, old: Ring): boolean {
  if (ring.place === old.place && (isLoud(ring.kind) || isEnd(ring.kind))) return true;
  if (!isLoud(ring.kind)) return false;
  // Nothing loud may follow "hide" at home, and no soft tone may follow a siren.
  return !isLoud(old.kind) || (old.isTest && !ring.isTest) || (ring.kind === "hide" && !ring.isElsewhere);
}

/** The order in which one speaker plays its rings. Each is heard once before any is repeated. */
export class Playlist {
  private entries: Entry[] = [];
  private current: Entry | undefined;

  /** True if the speaker is to drop what it is playing, and take the next. */
  add(job: Job, announcement: Announcement): boolean {
    const { current } = this;
    const isRestart = current !== undefined && isSameSiren(current.job.ring, job.ring);
    const entry = { job, announcement, round: 0, rounds: announcement.sentences.length, needsVolume: true, isRestart };
    this.entries = [...this.entries.filter((old) => !replaces(job.ring, old.job.ring)), entry];
    if (!current) return true;
    // A city's quarters sound seconds apart. If each began the tone again, the sentence would never be reached.
    if (isRestart) return !(current.isRestart && current.round === 0);
    if (replaces(job.ring, current.job.ring)) return true;
    return announcement.urgency > current.announcement.urgency;
  }

  /** What to play now. An entry that was interrupted is played again in its turn. */
  next(): Entry | undefined {
    this.entries = this.entries.filter((entry) => entry.round < entry.rounds && entry.job.holds());
    const [entry] = [...this.entries].sort(
      (a, b) => Number(a.round > 0) - Number(b.round > 0) || b.announcement.urgency - a.announcement.urgency,
    );
    if (entry) entry.needsVolume = entry !== this.current;
    this.current = entry;
    return entry;
  }

  /** The current entry has been played to its end. */
  finish(): void {
    if (this.current) this.current.round++;
  }

  dropRepeats(place: string, isTest: boolean): void {
    for (const entry of this.entries) {
      if (entry.job.ring.place === place && entry.job.ring.isTest === isTest) entry.rounds = 1;
    }
  }

  clear(): void {
    this.entries = [];
  }
}
