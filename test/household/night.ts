import { test } from "vitest";
import { sleep } from "../support/wait.ts";
import { household } from "./household.ts";

/** Six products that start in one moment would each start slowly. */
let nextTurn = Promise.resolve();

/** One case, played in real time beside five others. `check(what, holds)` notes a fault, and the case plays on. */
export function night(name, play) {
  test.concurrent(name, async ({ expect, onTestFailed, onTestFinished }) => {
    const turn = nextTurn;
    nextTurn = turn.then(() => sleep(2000));
    await turn;
    const house = await household();
    onTestFailed(() => console.log(house.log()));
    onTestFinished(() => house.stop("SIGKILL"));
    await play(house, (what, holds) => expect.soft(Boolean(holds), what).toBe(true));
  });
}
