// Which names in the options match which areas in the feed. Times are seconds.
import { AIRCRAFT, AWAY, HOME, ROCKETS } from "../support/messages.ts";
import { live } from "./recording.ts";

const options = { city_names: [HOME] };

const watching = (name, area, city) => ({
  options: { city_names: [name] },
  feed: [live(0, 1, ROCKETS, [area])],
  states: { 1: { main: "on", city } },
});

export const places = {
  "an apostrophe on the wrong end": watching("ביר הדאג'", "'ביר הדאג", "on"),
  "gershayim as typed on a phone": watching("כפר חב״ד", "כפר חב''ד", "on"),
  "a whole city": watching("תל אביב", "תל אביב - עבר הירקון", "on"),
  "an English name": watching("holon", HOME, "on"),
  "a village since merged": watching("נחשולים", "דור, נחשולים", "on"),
  "an area that no list knows": watching("שכונה חדשה", "שכונה חדשה", "on"),
  "Givatayim is not Givati": watching("גבעתיים", "גבעתי", "off"),
  "Jatt is not Gat": watching("ג'ת", "גת", "off"),
  "a second place, for one threat": {
    options: { ...options, places: [{ name: "parents", city_names: [AWAY], threats: ["rockets"] }] },
    feed: [live(0, 6, AIRCRAFT, [AWAY]), live(30, 1, ROCKETS, [AWAY])],
    states: { 1: { parents_status: "ok" }, 31: { parents_status: "alert", status: "ok", city: "off" } },
    cityEvents: [{ place: "parents", threat: "rockets" }, "expired"],
  },
};
