import type { AlertEvent, CityEvent } from "../../../status/contract.ts";

export type Announcement = (AlertEvent | CityEvent) & { truncated?: true };
