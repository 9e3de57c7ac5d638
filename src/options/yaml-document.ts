import { LineCounter, parseDocument } from "yaml";
import { describeError, UserError } from "../base/errors.ts";

/** AppDaemon's tags name values in files that we do not read. They become objects, which no option accepts. */
const customTags = ["!secret", "!env_var", "!include"].map((tag) => ({
  tag,
  resolve: (name: string) => [{ [tag]: name }],
}));

export function parseYaml(text: string, path: string): unknown {
  const lineCounter = new LineCounter();
  const document = parseDocument(text, { lineCounter, prettyErrors: false, merge: true, customTags });
  const [fault] = document.errors;
  if (fault) {
    // The line itself is not quoted, as it may hold a password.
    const why = fault.code === "UNEXPECTED_TOKEN" ? "Unexpected text" : fault.message;
    throw new UserError(
      `${path}, line ${lineCounter.linePos(fault.pos[0]).line}: ${why}. Check its indentation and quotation marks.`,
    );
  }
  try {
    return document.toJS();
  } catch (error) {
    throw new UserError(`${path}: ${describeError(error)}`);
  }
}
