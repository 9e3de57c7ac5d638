import { stateOf } from "./core.ts";
import { until } from "./wait.ts";

/** A rig with a speaker is ready only if Core serves its sounds. */
export const SERVED = { www: `${process.env.HA_CONFIG}/www` };

/** Waits until the sensor has exactly these problems, in this order. With none, until it is on. */
export async function untilProblems(r, ...patterns) {
  const limit = typeof patterns.at(-1) === "number" ? patterns.pop() : undefined;
  const probe = async () => {
    const { state, attributes } = await stateOf(r.id("ready"));
    const { problems } = attributes;
    const isMatch = problems.length === patterns.length && patterns.every((pattern, at) => pattern.test(problems[at]));
    if (isMatch && state === (patterns.length === 0 ? "on" : "off")) return true;
    throw new Error(`${state}: ${problems.join(" | ")}`);
  };
  await until(probe, `the problems [${patterns}]`, limit);
}
