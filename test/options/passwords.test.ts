import fc from "fast-check";
import { expect, test } from "vitest";
import { credentialsOf, secretsIn } from "../../src/base/credentials.ts";
import { createLog } from "../../src/base/log.ts";
import { parseOptions } from "../../src/options/schema.ts";

const OPTIONS = [
  ["proxy_url", "http"],
  ["mqtt_url", "mqtts"],
];
const parsed = (option, address) => parseOptions({ [option]: address }, console.warn)[option];

test.each(OPTIONS)("%s takes a password as it is typed", (option, scheme) => {
  const password = fc.string({ unit: fc.constantFrom(..."%/@:#?\\&+[]=xyzשׁ"), minLength: 1 });
  const examples = [["100%sure"], ["1234/5"], ["p@ss"], ["a@b:80/c"]];
  fc.assert(
    fc.property(password, (typed) => {
      const url = new URL(parsed(option, `${scheme}://me@home:${typed}@127.0.0.1:8883`));
      expect([url.host, credentialsOf(url)]).toEqual(["127.0.0.1:8883", { username: "me@home", password: typed }]);
    }),
    { examples },
  );
});

test.each(OPTIONS)("%s still takes a percent-encoded password", (option, scheme) => {
  expect(credentialsOf(new URL(parsed(option, `${scheme}://me:a%23b%2F%25@host`))).password).toBe("a#b/%");
});

test.each(OPTIONS)("a %s that cannot be used gets an example, and is not repeated", (option, scheme) => {
  for (const address of [`${scheme}://me:hunter/2`, "me:hunter/2@host", `${scheme}://me:hunter/2@`]) {
    expect(() => parsed(option, address)).toThrow(`Option ${option}: this value cannot be used.`);
    expect(() => parsed(option, address)).toThrow(/^(?!.*hunter).*user:password@host/);
  }
});

test("the log hides a password as typed, escaped, and in a Basic header", () => {
  const lines = [];
  const log = createLog("info", (line) => lines.push(line));
  for (const secret of secretsIn(parsed("proxy_url", "http://me:50%/x@y@host"))) log.hide(secret);
  log.info(`50%/x@y, 50%25%2Fx%40y, Basic ${btoa("me:50%/x@y")}`);
  expect(lines[0]).toMatch(/ \*\*\*, \*\*\*, \*\*\*\n$/);
});
