import type { IncomingMessage, ServerResponse } from "node:http";

export function sendJson(response: ServerResponse, status: number, body: unknown): void {
  response.statusCode = status;
  response.setHeader("content-type", "application/json").end(JSON.stringify(body));
}

export function refuse(response: ServerResponse, status: number, error: string): void {
  sendJson(response, status, { ok: false, error });
}

/** Nothing if the request has been refused. `json` is undefined for a body that is not JSON. */
export async function readJson(
  request: IncomingMessage,
  response: ServerResponse,
  maxLength: number,
): Promise<{ json: unknown } | undefined> {
  // A form on another site cannot send this type without a CORS preflight, which we never answer.
  if (!/^application\/json\s*(;|$)/i.test(request.headers["content-type"] ?? ""))
    return void refuse(response, 415, "Send JSON.");
  let body = "";
  for await (const chunk of request.setEncoding("utf8").iterator({ destroyOnReturn: false })) {
    body += chunk;
    if (body.length > maxLength)
      return void refuse(response.setHeader("connection", "close"), 413, "That is too long.");
  }
  try {
    return { json: JSON.parse(body) };
  } catch {
    return { json: undefined };
  }
}
