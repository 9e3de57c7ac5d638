export { Explanation } from "./logic/explanation.ts";
