import { within } from "../base/pacing.ts";
import { SECOND } from "../base/time.ts";
import type { CoreAddress } from "../options/types.ts";
import { Rest } from "./rest.ts";
import { CoreSession } from "./session.ts";

export interface Core {
  session: CoreSession;
  rest: Rest;
}

const DONE_WITHIN = 20 * SECOND;

/** On a connection of its own, so that a list of every entity never stands in a siren's way. */
export async function withCore<T>(address: CoreAddress, work: (core: Core) => Promise<T>): Promise<T> {
  const session = await CoreSession.open(address);
  const rest = new Rest(address);
  try {
    return await within(DONE_WITHIN, work({ session, rest }));
  } finally {
    session.close();
    await rest.close();
  }
}
