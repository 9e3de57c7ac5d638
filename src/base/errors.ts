/** An error that the user can fix. It is shown as its message alone, with no stack trace. */
export class UserError extends Error {}

export function errorCode(error: unknown): string {
  return typeof error === "object" && error !== null && "code" in error ? String(error.code) : "";
}

/** Libraries reject with bare numbers and plain objects as well as with Errors. */
export function describeError(error: unknown): string {
  if (typeof error !== "object" || error === null) return String(error);
  if ("error" in error) return describeError(error.error);
  return ("message" in error && String(error.message)) || errorCode(error) || "unknown error";
}
