import { readFileSync, writeFileSync } from "node:fs";
import { RULES_PAGE, withRules } from "./rules-page.ts";

writeFileSync(RULES_PAGE, withRules(readFileSync(RULES_PAGE, "utf8")));
