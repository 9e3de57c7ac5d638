import { expect, test } from "vitest";
import { INSTRUCTIONS } from "../../src/alerts/instructions.ts";
import { rest, stateOf } from "../support/core.ts";
import { dashboardWith } from "../support/frontend.ts";
import { AIRCRAFT, HOME, INFILTRATION, PRE, payload, ROCKETS, row } from "../support/messages.ts";
import { canControlCore, rig } from "../support/rig.ts";
import { installCard, openDashboard } from "./dashboard.ts";
import { endAlert, openTab, VIEWS } from "./tabs.ts";

/** The live category and the title of each siren, its instruction, and what the English screen must say. */
const SIRENS = [
  [1, ROCKETS, "rockets", "shelter", /Go to shelter/],
  [6, AIRCRAFT, "aircraft", "shelter_now", /shelter at once.*Hostile aircraft/s],
  [13, INFILTRATION, "infiltration", "hide", /lock the door.*below the windows/s],
  [3, "רעידת אדמה", "earthquake", "go_outside", /into the open.*door open.*stairwell/s],
  [5, "חשש לצונאמי", "tsunami", "leave_coast", /away from the sea.*1 km.*fourth floor.*12 hours/s],
  [7, "אירוע חומרים מסוכנים", "hazmat", "seal_indoors", /indoors.*Hazardous.*air conditioner/s],
  [4, "אירוע רדיולוגי", "radiological", "seal_indoors", /indoors.*Radiological.*air conditioner/s],
];
const NOT_TO_A_SHELTER = ["go_outside", "leave_coast", "seal_indoors"];
const SHELTER_WORD = { en: /shelter|protected/i, he: /מוגן/, ru: /укрыти|защищ/i, ar: /محمي/ };
const UNREADABLE = { title: "הנחיות מיוחדות", desc: "האזינו לשידורים" };

test("on the page each siren has its own instruction, and only rockets count down", async () => {
  const r = await rig();
  const tab = await openTab(VIEWS[0]);
  await tab.page.goto(r.product.url);
  const section = tab.page.locator("[data-banner]");
  for (const [category, title, , instruction, words] of SIRENS) {
    r.feed.live = payload(category, title, [HOME]);
    await r.polled();
    await tab.banner(instruction);
    await expect.poll(() => section.innerText(), { timeout: 30_000 }).toMatch(words);
    expect(/seconds to reach/.test(await section.innerText()), title).toBe(instruction === "shelter");
  }
});

test("on the page, the Command's messages between sirens each have their banner", async () => {
  const r = await rig();
  const tab = await openTab(VIEWS[0]);
  await tab.page.goto(r.product.url);
  r.feed.live = payload(10, "יש לשהות בסמיכות למרחב המוגן", [HOME], { desc: "" });
  await tab.banner("stay_near");
  r.feed.live = payload(10, "יש להמשיך לשהות במרחב המוגן", [HOME], { desc: "" });
  await tab.banner("shelter_now");
  expect(await tab.page.locator("[data-banner]").innerText()).not.toMatch(/siren/);
  await endAlert(r, [HOME], "ניתן לצאת מהמרחב המוגן אך יש להישאר בקרבתו");
  await tab.banner("come_out_stay_near");
  await endAlert(r, [HOME]);
  await tab.banner("all_clear");
  await r.polled(3);
  r.feed.history = [row(Date.now(), 14, UNREADABLE.title, HOME)];
  await tab.banner("official_message");
  await tab.page.locator("[data-banner]").getByText(UNREADABLE.title).waitFor();
});

/** Each banner that an instruction can have, with the status that gives it. */
const STATUSES = [
  ...SIRENS.slice(0, -1).map(([, title, threat, instruction]) => [
    instruction,
    "alert",
    { instruction, title, threats: [threat] },
  ]),
  ["get_ready", "pre_alert", { instruction: "get_ready", title: PRE }],
  ["official_message", "pre_alert", { instruction: null, ...UNREADABLE }],
  ["official_order", "alert", { instruction: null, threats: ["other"], ...UNREADABLE }],
  ["stay_near", "pre_alert", { instruction: "stay_near" }],
  ["come_out_stay_near", "ok", { instruction: "stay_near", reason: "all_clear" }],
  ["all_clear", "ok", { instruction: "all_clear", reason: "all_clear" }],
  // A "stay near" that timed out.
  ["quiet", "ok", { instruction: null, reason: "all_clear" }],
];

test("the statuses below cover every instruction", () => {
  expect(STATUSES.map(([, , { instruction }]) => instruction)).toEqual(expect.arrayContaining([...INSTRUCTIONS]));
});

const HALF_WIDTH = { grid_options: { columns: 6 } };

/** Runs in the browser: the words that reach past the banner's edge, or are split over two lines. */
function clippedTexts(banner) {
  const edges = banner.getBoundingClientRect();
  const walker = document.createTreeWalker(banner, NodeFilter.SHOW_TEXT);
  const clipped = [];
  while (walker.nextNode()) {
    const node = walker.currentNode;
    for (const { 0: word, index } of node.data.matchAll(/[^\s-]+/g)) {
      const range = new Range();
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const { left, right } = range.getBoundingClientRect();
      const lines = new Set([...range.getClientRects()].map(({ top }) => top)).size;
      if (left < edges.left || right > edges.right || lines > 1) clipped.push(word);
    }
  }
  return clipped;
}

const LAYOUTS = [
  ["he", "half", 375],
  ["en", "full", 1024],
  ["ru", "half", 375],
  ["ar", "full", 375],
];
const FOR_SCREENSHOTS = [
  ["en", "half", 375],
  ["he", "full", 1024],
  ["he", "full", 390],
  ["en", "full", 390],
];

test.runIf(canControlCore).each([...LAYOUTS, ...(process.env.SCREENSHOTS ? FOR_SCREENSHOTS : [])])(
  "on the card each instruction has its own words and icon, unclipped, in %s at %s width of %i px",
  async (language, size, width) => {
    const r = await installCard({});
    const card = { sensor_name: r.base, show_map: false, show_history: false };
    const sections = [{ type: "grid", cards: [{ type: "custom:red-alert-card", ...card, ...HALF_WIDTH }] }];
    const url = await dashboardWith(card, size === "half" ? { type: "sections", sections } : undefined);
    const tab = await openDashboard(url, { language, width, colorScheme: "light" });
    await tab.banner("quiet");
    const quiet = (await stateOf(r.id("status"))).attributes;
    const section = tab.page.locator("[data-banner]");
    const [headlines, icons] = [new Set(), new Set()];
    for (const [banner, state, attributes] of STATUSES) {
      const times = { since: new Date().toISOString(), shelter_by: new Date(Date.now() + 180_000).toISOString() };
      await rest(`states/${r.id("status")}`, { state, attributes: { ...quiet, ...times, ...attributes } });
      await tab.banner(banner);
      const text = await section.innerText();
      headlines.add(await section.locator("h2").innerText());
      icons.add(await section.locator("h2 path").getAttribute("d"));
      const clock = (await section.locator("[role=timer] b").allTextContents()).join();
      expect(/^\d+$/.test(clock), `a countdown for ${banner}`).toBe(banner === "shelter");
      if (NOT_TO_A_SHELTER.includes(banner)) expect(text).not.toMatch(SHELTER_WORD[language]);
      if (banner.startsWith("official_")) for (const words of Object.values(UNREADABLE)) expect(text).toContain(words);
      else if (language !== "he")
        await expect.poll(() => section.innerText(), { timeout: 30_000 }).not.toMatch(/[א-ת]/);
      expect(await section.evaluate(clippedTexts), banner).toEqual([]);
      await tab.inspect(banner);
    }
    expect(headlines.size).toBe(STATUSES.length);
    // The two kinds of "stay near" share one.
    expect(icons.size).toBe(STATUSES.length - 1);
  },
);
