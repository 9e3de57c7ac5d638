// The lines of a recording. Every time is in seconds from the scenario's start.
const START = Date.parse("2026-03-10T14:00:00+02:00");
export const instant = (seconds) => new Date(START + seconds * 1000);
const israelTime = (seconds) => instant(seconds).toLocaleString("sv", { timeZone: "Asia/Jerusalem" });
let serial = 0;

/** As on the real feed, an id is the second in which the payload was published. */
const idAt = (seconds) => `${instant(seconds) / 1000 + 11644473600}0000000`;
export const payload = (cat, title, data, more = {}) => ({
  id: idAt(0),
  cat: `${cat}`,
  title,
  data,
  desc: cat === 10 ? "" : "היכנסו למרחב המוגן",
  ...more,
});
export const reply = (at, source, body) => ({ at: instant(at).toISOString(), source, body });
export const live = (at, cat, title, data, more) =>
  reply(at, "live", payload(cat, title, data, { id: idAt(at), ...more }));
export const row = (at, category, title, data) => ({ alertDate: israelTime(at), title, data, category });
export const history = (at, ...rows) => reply(at, "history", rows);
export const tzofar = (at, threat, cities, isDrill = false) =>
  reply(at, "tzofar", {
    type: "ALERT",
    data: { notificationId: `n${++serial}`, time: instant(at) / 1000, threat, isDrill, cities },
  });
export const tzofarMessage = (at, instructionType, titleHe, bodyHe, citiesIds) =>
  reply(at, "tzofar", {
    type: "SYSTEM_MESSAGE",
    data: {
      notificationId: `n${++serial}`,
      time: `${instant(at) / 1000}`,
      instructionType,
      titleHe,
      bodyHe,
      citiesIds,
    },
  });
