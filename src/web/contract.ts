/** The server's own part of `GET api/state`. Each feature adds its part, and `www/contract.ts` puts the types together. */
export interface BasePageState {
  version: string;
  /** The add-on's clock, for countdowns on a device whose own is wrong. */
  now: string;
  sensor_name: string;
  /** Then there are no actions, no city or status entities, and no matches. */
  read_only: boolean;
  demo: boolean;
  /** With relative addresses. */
  downloads: { name: string; url: string }[];
}
