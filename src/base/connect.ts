import dns, { type LookupAddress } from "node:dns";
import type { LookupFunction } from "node:net";
import { within } from "./pacing.ts";
import { DAY, SECOND } from "./time.ts";

/** How long a look-up may take before the host's last known addresses are used instead. */
const SLOW_LOOKUP = SECOND / 2;
const KEEP_ADDRESSES_FOR = DAY;

/**
 * Looks up names one at a time. Node runs only two look-ups at once, and a failing one can take 10 s. If the feeds'
 * hosts took both turns during a DNS outage, `supervisor` could not be looked up, and nobody would be told that we
 * are blind.
 */
export class LookupQueue {
  private tail: Promise<unknown> = Promise.resolve();
  private readonly pending = new Map<string, Promise<LookupAddress[]>>();
  private readonly known = new Map<string, { addresses: LookupAddress[]; at: number }>();
  private readonly timesAsked = new Map<string, number>();

  /** For the `lookup` option of `net.connect`. */
  readonly lookup: LookupFunction = (host, { all }, callback) => {
    this.addressesOf(host).then(
      (found) => {
        const addresses = this.inOrderToTry(host, found);
        callback(null, all ? addresses : (addresses[0]?.address ?? ""), addresses[0]?.family);
      },
      (error: NodeJS.ErrnoException) => callback(error, ""),
    );
  };

  private addressesOf(host: string): Promise<LookupAddress[]> {
    const fresh = this.pending.get(host) ?? this.enqueue(host);
    const known = this.known.get(host);
    if (!known || performance.now() - known.at > KEEP_ADDRESSES_FOR) return fresh;
    return within(SLOW_LOOKUP, fresh).catch(() => known.addresses);
  }

  private enqueue(host: string): Promise<LookupAddress[]> {
    // A name with no dot, such as `core-mosquitto`, is answered locally, so it need not wait behind the internet's.
    const isLocal = !host.includes(".");
    const result = (isLocal ? Promise.resolve() : this.tail)
      .then(() => dns.promises.lookup(host, { all: true }))
      .then((addresses) => {
        this.known.set(host, { addresses, at: performance.now() });
        return addresses;
      })
      .finally(() => this.pending.delete(host));
    this.pending.set(host, result);
    if (!isLocal) this.tail = result.catch(() => undefined);
    return result;
  }

  /** IPv4 first, as many homes have no working IPv6. They take turns at the front, to get away from a broken server. */
  private inOrderToTry(host: string, addresses: LookupAddress[]): LookupAddress[] {
    const turn = this.timesAsked.get(host) ?? 0;
    this.timesAsked.set(host, turn + 1);
    const ipv4 = addresses.filter(({ family }) => family === 4);
    const first = turn % Math.max(1, ipv4.length);
    return [...ipv4.slice(first), ...ipv4.slice(0, first), ...addresses.filter(({ family }) => family !== 4)];
  }
}

/**
 * Socket options for Home Assistant. Node gives each of a host's addresses 250 ms before it moves on to the next. On a
 * slow link it would drop a working IPv4 handshake for a dead IPv6 address, and never connect.
 */
export const CORE_SOCKET = { autoSelectFamily: true, autoSelectFamilyAttemptTimeout: 2.5 * SECOND };

/** Socket options for every other host: the feeds, the proxy and the broker. */
export const OUTSIDE_SOCKET = { ...CORE_SOCKET, lookup: new LookupQueue().lookup };
