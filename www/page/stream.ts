import type { PageState } from "../../src/views/contract.ts";

/** The server repeats itself every ten seconds. */
const LOST_AFTER = 25_000;
const RETRY_AFTER = 2000;

/** Follows the state for good. An EventSource alone gives up on an error status, and never notices a dead link. */
export function followState(onState: (state: PageState) => void, onLost: () => void): void {
  const source = new EventSource("api/stream");
  const lose = (): void => {
    clearTimeout(watchdog);
    source.close();
    onLost();
    setTimeout(() => followState(onState, onLost), RETRY_AFTER);
  };
  let watchdog = setTimeout(lose, LOST_AFTER);
  source.onerror = lose;
  source.onmessage = ({ data }) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(lose, LOST_AFTER);
    onState(JSON.parse(data));
  };
}
