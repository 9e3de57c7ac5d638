import type { CoreSession } from "./session.ts";

/** Has Core render the templates among these values, once. `render_template` would go on rendering until told to stop. */
export async function evaluate<T>(session: CoreSession, values: Record<keyof T, unknown>): Promise<T> {
  const sequence = [{ variables: { result: values } }, { stop: "", response_variable: "result" }];
  return (await session.call<{ response: T }>({ type: "execute_script", sequence })).response;
}
