// Writes the committed files that are made from others. A test fails while one of them is stale.
import { readFileSync, writeFileSync } from "node:fs";
import { LANGUAGES } from "../src/base/language.ts";
import { buildForm, formFile } from "./add-on-form.ts";
import { RULES_PAGE, withRules } from "./rules-page.ts";

writeFileSync(RULES_PAGE, withRules(readFileSync(RULES_PAGE, "utf8")));
for (const language of LANGUAGES) writeFileSync(formFile(language), buildForm(language));
