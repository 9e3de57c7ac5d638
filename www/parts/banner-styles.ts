import * as mdi from "@mdi/js";
import { css, unsafeCSS } from "lit";
import { STATUS_COLOURS } from "../../src/features/map/logic/style.ts";
import type { BannerName } from "./banner.ts";

/** The CSS class that gives a banner its colours. */
type Tone = "alert" | "pre_alert" | "caution" | "all_clear" | "uncertain" | "quiet" | "warning";

/** Colour is never the only sign: no two instructions share an icon. */
export const BANNER_STYLES: Readonly<Record<BannerName, { tone: Tone; icon: string }>> = {
  shelter: { tone: "alert", icon: mdi.mdiRunFast },
  stay_in_shelter: { tone: "alert", icon: mdi.mdiShieldHome },
  shelter_now: { tone: "alert", icon: mdi.mdiShieldAlert },
  hide: { tone: "alert", icon: mdi.mdiDoorClosedLock },
  go_outside: { tone: "alert", icon: mdi.mdiHomeExportOutline },
  leave_coast: { tone: "alert", icon: mdi.mdiTsunami },
  seal_indoors: { tone: "alert", icon: mdi.mdiWindowClosedVariant },
  get_ready: { tone: "pre_alert", icon: mdi.mdiClockAlertOutline },
  official_message: { tone: "pre_alert", icon: mdi.mdiBullhorn },
  official_order: { tone: "alert", icon: mdi.mdiExitRun },
  stay_near: { tone: "caution", icon: mdi.mdiMapMarkerRadius },
  come_out_stay_near: { tone: "caution", icon: mdi.mdiMapMarkerRadius },
  all_clear: { tone: "all_clear", icon: mdi.mdiCheckCircleOutline },
  expired: { tone: "uncertain", icon: mdi.mdiHelpCircleOutline },
  cleared: { tone: "uncertain", icon: mdi.mdiHelpCircleOutline },
  other_threat: { tone: "uncertain", icon: mdi.mdiAlertCircleOutline },
  quiet: { tone: "quiet", icon: mdi.mdiHomeOutline },
  elsewhere: { tone: "quiet", icon: mdi.mdiHomeOutline },
  country: { tone: "pre_alert", icon: mdi.mdiMapMarkerAlertOutline },
  connecting: { tone: "uncertain", icon: mdi.mdiDotsHorizontalCircleOutline },
  blind: { tone: "warning", icon: mdi.mdiAlertOutline },
  silent: { tone: "warning", icon: mdi.mdiAlertOutline },
  offline: { tone: "warning", icon: mdi.mdiAlertOutline },
  no_core: { tone: "warning", icon: mdi.mdiAlertOutline },
  unwatched: { tone: "warning", icon: mdi.mdiAlertOutline },
};

export const TONE_CSS = css`
  .alert { background: ${unsafeCSS(STATUS_COLOURS.alert)}; color: #fff; }
  .pre_alert { background: ${unsafeCSS(STATUS_COLOURS.pre_alert)}; color: #211a00; }
  .caution { background: #ffedb8; color: #211a00; }
  .all_clear { background: ${unsafeCSS(STATUS_COLOURS.all_clear)}; color: #03261b; }
  .uncertain { background: ${unsafeCSS(STATUS_COLOURS.expired)}; color: #fff; }
  .warning, .strip { background: #202020; color: #fff; }
`;

/**
 * Sizes follow the card's own width (`cqi`), from half a phone's screen to a wall tablet. A size that is given twice
 * has a fallback first, for tablets too old for container queries.
 */
export const BANNER_CSS = css`
  :host { container-type: inline-size; }
  .banner { display: flex; flex-wrap: wrap; align-items: center; justify-content: space-between; gap: 14px 32px; padding: 20px; padding: clamp(min(18px, 6cqi), 3.5cqi, 36px); line-height: 1.35; overflow-wrap: anywhere; }
  .text { flex: 1 1 18rem; min-width: 0; display: grid; gap: 8px; }
  h2 { display: flex; align-items: center; gap: 0.35em; font-size: 1.7rem; font-size: clamp(min(1.8rem, 11cqi), 5.4cqi, 4rem); font-weight: 700; line-height: 1.15; }
  h2 svg { flex: none; width: 1.5em; height: 1.5em; }
  p { font-size: 1.05rem; font-size: clamp(min(1rem, 8cqi), 2.2cqi, 1.4rem); }
  .threat { font-size: 1.4rem; font-size: clamp(min(1.25rem, 9cqi), 3.6cqi, 2.2rem); font-weight: 600; }
  .banner .place { padding-bottom: 6px; border-bottom: 2px solid; color: inherit; font-size: 1.5rem; font-size: clamp(min(1.6rem, 11cqi), 4.4cqi, 3rem); font-weight: 700; line-height: 1.15; }
  .inside { font-weight: 700; }
  .countdown { flex: 1 1 auto; text-align: center; padding: 10px 8px 14px; border-radius: 12px; background: rgb(0 0 0 / 0.22); }
  .countdown b { display: block; font-size: 4rem; font-size: clamp(min(6rem, 34cqi), 15cqi, 9.5rem); line-height: 1.05; white-space: nowrap; }
  .elapsed { padding: 4px 12px; border-radius: 12px; background: rgb(0 0 0 / 0.12); }
  .elapsed b { font-size: 1.5em; }
  [role="timer"] b { font-variant-numeric: tabular-nums; }
  .badge { justify-self: start; padding: 1px 12px; border: 2px solid; border-radius: 99px; font-weight: 700; font-size: 1rem; }
  .quiet h2, .uncertain h2, .warning h2 { font-size: clamp(min(1.45rem, 10cqi), 4.4cqi, 2.8rem); }
  .quiet p { color: var(--quiet); }
  .warning h2, .strip svg { color: #ffd24d; }
  .stripes { height: 10px; background: repeating-linear-gradient(135deg, #ffd24d 0 14px, #202020 14px 28px); }
  .strip { display: flex; gap: 10px; padding: 12px min(20px, 6%); font-size: 1rem; line-height: 1.4; overflow-wrap: anywhere; }
  .strip svg { flex: none; width: 1.4em; height: 1.4em; }
  @container (min-width: 640px) { .countdown { flex: none; padding-inline: 24px; } }
  @container (max-width: 300px) { h2, .strip { flex-direction: column; align-items: flex-start; gap: 0.2em; } }
`;
