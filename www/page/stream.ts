import type { PageState } from "../contract.ts";

/** The server sends the state at least every ten seconds. */
const LOST_AFTER = 25_000;
const RETRY_AFTER = 2000;

/** Reconnects for ever. A plain EventSource gives up on an HTTP error, and never notices a dead connection. */
export function subscribeToState(onState: (state: PageState) => void, onLost: () => void): void {
  const source = new EventSource("api/stream");
  const lose = (): void => {
    clearTimeout(watchdog);
    source.close();
    onLost();
    setTimeout(() => subscribeToState(onState, onLost), RETRY_AFTER);
  };
  let watchdog = setTimeout(lose, LOST_AFTER);
  source.onerror = lose;
  source.onmessage = ({ data }) => {
    clearTimeout(watchdog);
    watchdog = setTimeout(lose, LOST_AFTER);
    onState(JSON.parse(data));
  };
}
