/** Makes the add-on's icon and logo, and the README's screenshots from the demo. Needs Chromium. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { launchBrowser } from "./browser.ts";

/** A house under two waves of sound. */
const MARK = `<svg viewBox="0 0 128 128" height="100%"><rect width="128" height="128" rx="28" fill="#b3141c"/>
  <path d="M64 56 36 80v26h21V88h14v18h21V80z" fill="#fff"/>
  <path d="M41 55a34 34 0 0 1 46 0M26 40a56 56 0 0 1 76 0" fill="none" stroke="#fff" stroke-width="9" stroke-linecap="round"/></svg>`;
const NAME = `<div style="font: 700 30px/1.1 sans-serif; color: #d5303a; white-space: nowrap">Red Alert
  <div style="font-size: 17px; font-weight: 500; color: #85858c">unofficial</div></div>`;

const browser = await launchBrowser();
for (const [path, width, height, content] of [
  ["icon.png", 128, 128, MARK],
  ["logo.png", 250, 100, `<div style="height: 88px">${MARK}</div>${NAME}`],
] as const) {
  const page = await browser.newPage({ viewport: { width, height } });
  await page.setContent(
    `<body style="margin: 0; height: ${height}px; display: flex; align-items: center; gap: 12px">${content}`,
  );
  await page.screenshot({ path, omitBackground: true });
}

const demo = spawn(process.execPath, ["dist/main.js", "demo", "--port", "0"], {
  env: {},
  stdio: ["ignore", "pipe", "inherit"],
});
const lines = createInterface(demo.stdout);
const [url] = await new Promise<string[]>((resolve) =>
  lines.on("line", (line) => line.includes("The page is at") && resolve(line.split(" ").slice(-1))),
);
for (const [path, width, height, locale, colorScheme] of [
  ["docs/tablet.png", 1100, 905, "en", "light"],
  ["docs/phone.png", 375, 845, "he", "dark"],
] as const) {
  const page = await browser.newPage({ viewport: { width, height }, locale, colorScheme });
  await page.goto(url ?? "");
  await page.locator("red-alert-history li").nth(1).waitFor({ timeout: 60_000 });
  await page.waitForTimeout(1000);
  await page.screenshot({ path });
}
demo.kill();
await Promise.all([once(demo, "close"), browser.close()]);
