import type { FeatureContext } from "../features/feature.ts";

/** What the command line gives the program. */
export type AppDeps = Pick<FeatureContext, "options" | "faults" | "given" | "locked" | "environment" | "log" | "demo">;
