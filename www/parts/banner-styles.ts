import * as mdi from "@mdi/js";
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
  unwatched: { tone: "warning", icon: mdi.mdiAlertOutline },
};
