export { Explanation } from "./logic/explanation.ts";
export { Summary } from "./logic/summary.ts";
