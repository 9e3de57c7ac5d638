import { expect, test } from "vitest";
import { Notifications } from "../../../src/home-assistant/notifications.ts";

const words = { he: "שלום", en: "hello", ru: "привет", ar: "مرحبا" };

test.each([
  ["en-GB", "hello\n\n---\n\nשלום"],
  ["ru", "привет\n\n---\n\nשלום"],
  ["fr", "hello\n\n---\n\nשלום"],
  ["he", "שלום"],
])("until set-up, a Home Assistant in %s is notified in its language too", (language, expected) => {
  const shown = [];
  const notifications = new Notifications("red_alert", "he");
  notifications.addCoreLanguage(true);
  notifications.set("ready", { title: words, message: words });
  notifications.open({ config: { language }, service: async (_, __, { message }) => shown.push(message) });
  notifications.addCoreLanguage(false);
  expect(shown).toEqual([expected, "שלום"]);
});
