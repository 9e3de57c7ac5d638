// Preloaded into the program: its time of day is off by the milliseconds in the file that CLOCK_ERROR names.
import { readFileSync } from "node:fs";

const now = Date.now;
Date.now = () => now() + Number(readFileSync(process.env.CLOCK_ERROR, "utf8"));
