import { DAY, MINUTE, SECOND } from "../../base/time.ts";
import { retryDelay } from "../poller.ts";

/** The former archive's all-clears have no readable title, so the history file, whose all-clears do, goes first. */
const FIRST_READ_AFTER = 2 * SECOND;
const PAUSE_BETWEEN_READS = MINUTE;
const SEARCH_FOR_ENDS_EVERY = 5 * MINUTE;
/** A read starts this long before the gap that it fills, since a row can reach the archive late. */
const OVERLAP = 5 * MINUTE;
/** An earthquake can leave the whole country waiting for its ending. Mine are searched for whatever their number. */
const MAX_OTHER_AREAS = 100;

export interface ArchiveRead {
  /** Asked for by name, first. */
  areas: readonly string[];
  /** Whether every other area is read after them. */
  wholeCountry: boolean;
  /** How far back to read, in milliseconds. */
  depth: number;
}

/** What the schedule needs to know of the rest of the program. */
export interface ArchiveNeeds {
  /** The names of the areas of all my places. */
  myAreas(): readonly string[];
  /** The names of the areas where an alert such as an infiltration has outlasted `alert_expiry` with no ending. */
  areasAwaitingEnd(): readonly string[];
  /** While blind, how long it has been since the last answer. Otherwise 0. */
  blindFor(): number;
  /** How long ago the live file showed a siren that the history file should have listed by now. Otherwise 0. */
  historySilentFor(): number;
}

/** Decides when the archive is read, and for what. Times are on a steady clock. */
export class ArchiveSchedule {
  /** The whole country is to be read back to this time. */
  private gapSince: number | undefined;
  private blindSince: number | undefined;
  private countryReadAt = Number.NEGATIVE_INFINITY;
  /** Set while the page bound has left part of the day unread: the areas whose whole day has been read by name. */
  private readByName: Set<string> | undefined;
  private nextEndSearch: number;
  private notBefore: number;
  private failures = 0;

  constructor(
    private readonly needs: ArchiveNeeds,
    now: number,
  ) {
    this.notBefore = now + FIRST_READ_AFTER;
    this.nextEndSearch = now;
  }

  /** Call it every second or so. After each read that it gives, call `succeeded` or `failed`. */
  due(now: number): ArchiveRead | undefined {
    this.noteBlindSpell(now);
    if (now < this.notBefore) return undefined;
    return this.countryRead(now) ?? this.newAreasRead(now) ?? this.endSearch(now);
  }

  succeeded(read: ArchiveRead, startedAt: number, wasCutOff: boolean): void {
    this.failures = 0;
    this.notBefore = startedAt + PAUSE_BETWEEN_READS;
    if (read.wholeCountry) {
      this.gapSince = undefined;
      this.countryReadAt = startedAt;
      if (wasCutOff) this.readByName = new Set();
    }
    if (read.wholeCountry && !wasCutOff) return;
    for (const name of read.areas) this.readByName?.add(name);
  }

  failed(now: number): void {
    this.notBefore = now + retryDelay(++this.failures);
    // Some read must follow, or the source would show as failing long after it has recovered.
    this.gapSince ??= now;
  }

  private noteBlindSpell(now: number): void {
    const blindFor = this.needs.blindFor();
    if (blindFor > 0) {
      this.blindSince ??= now - blindFor;
      return;
    }
    if (this.blindSince === undefined) return;
    this.gapSince = Math.min(this.gapSince ?? now, this.blindSince);
    this.blindSince = undefined;
    // The network is back, so a wait that grew while it was down no longer applies.
    this.notBefore = now;
    this.failures = 0;
  }

  private countryRead(now: number): ArchiveRead | undefined {
    const silentFor = this.needs.historySilentFor();
    if (silentFor > 0) this.gapSince ??= Math.max(now - silentFor, this.countryReadAt);
    const isFirst = this.countryReadAt === Number.NEGATIVE_INFINITY;
    // With no gap to fill, a short read once a day still finds out if the archive has moved.
    if (this.gapSince === undefined && now - this.countryReadAt < DAY) return undefined;
    const depth = isFirst ? DAY : Math.min(DAY, now - (this.gapSince ?? now) + OVERLAP);
    return { areas: this.needs.myAreas(), wholeCountry: true, depth };
  }

  /** Home's position can arrive after the first read, and the bound may have cut that area's past off. */
  private newAreasRead(now: number): ArchiveRead | undefined {
    if (now - this.countryReadAt > DAY) this.readByName = undefined;
    const { readByName } = this;
    const areas = readByName ? this.needs.myAreas().filter((name) => !readByName.has(name)) : [];
    return areas.length > 0 ? { areas, wholeCountry: false, depth: DAY } : undefined;
  }

  private endSearch(now: number): ArchiveRead | undefined {
    if (now < this.nextEndSearch) return undefined;
    const waiting = this.needs.areasAwaitingEnd();
    this.nextEndSearch = now + (waiting.length > 0 ? SEARCH_FOR_ENDS_EVERY : 10 * SECOND);
    if (waiting.length === 0) return undefined;
    // Mine are always among them: an alert for the whole country can end area by area.
    const areas = [...new Set([...this.needs.myAreas(), ...waiting.slice(0, MAX_OTHER_AREAS)])];
    return { areas, wholeCountry: false, depth: DAY };
  }
}
