import { readFileSync, writeFileSync } from "node:fs";
import { DIAGRAM_PAGE, withStateDiagram } from "./state-diagram.ts";

writeFileSync(DIAGRAM_PAGE, withStateDiagram(readFileSync(DIAGRAM_PAGE, "utf8")));
