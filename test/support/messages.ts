export const ROCKETS = "ירי רקטות וטילים";
export const AIRCRAFT = "חדירת כלי טיס עוין";
export const INFILTRATION = "חדירת מחבלים";
export const PRE = "בדקות הקרובות צפויות להתקבל התרעות באזורך";
export const END = "האירוע הסתיים";
export const STAY = "יש להמשיך לשהות במרחב המוגן";
export const NEAR = "יש לשהות בסמיכות למרחב המוגן";
export const END_NEAR = "ניתן לצאת מהמרחב המוגן אך יש להישאר בקרבתו";
export const HOME = "חולון";
export const AWAY = "אילת";

let serial = 0;

/** A live payload, with a higher id than the one before. */
export const payload = (cat, title, data, more = {}) => ({
  id: `${13440000000 + ++serial}0000000`,
  cat: `${cat}`,
  title,
  data,
  desc: "היכנסו למרחב המוגן",
  ...more,
});
export const siren = (areas, more = {}) => payload(1, ROCKETS, areas, more);
export const preAlert = (areas, more = {}) => payload(10, PRE, areas, { desc: "התקרבו למרחב מוגן", ...more });
export const allClear = (areas, more = {}) => payload(10, END, areas, { desc: "אפשר לצאת", ...more });

const ISRAEL = new Intl.DateTimeFormat("sv", { timeZone: "Asia/Jerusalem", dateStyle: "short", timeStyle: "medium" });

/** A row of the history file, at a time in milliseconds. */
export const row = (at, category, title, data) => ({ alertDate: ISRAEL.format(at), title, data, category });

export const tzofarAlert = (at, threat, cities, more = {}) => ({
  type: "ALERT",
  data: { notificationId: `n${++serial}`, time: Math.floor(at / 1000), threat, isDrill: false, cities, ...more },
});
