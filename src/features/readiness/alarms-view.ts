import type { CallResult, Evidence } from "../alarms/contract.ts";
import { type Alarm, alarmsFeature, type Household } from "../alarms/index.ts";
import type { FeatureContext } from "../feature.ts";

interface Proofs {
  evidence(id: string): Evidence;
  confirm(id: string): void;
  sendQuietly(
    id: string,
    push: { title?: string; message: string; data: Record<string, unknown> },
  ): Promise<CallResult>;
}

/** Until the alarms keep evidence, no device has any. */
export function alarmsOf({
  get,
}: FeatureContext): (Proofs & { all: readonly Alarm[]; household?: Household }) | undefined {
  const alarms = get(alarmsFeature)?.alarms;
  if (!alarms) return undefined;
  const proofs = alarms as Partial<Proofs>;
  return {
    all: alarms.all,
    household: alarms.household,
    evidence: (id) => proofs.evidence?.(id) ?? {},
    confirm: (id) => proofs.confirm?.(id),
    sendQuietly: async (id, push) => proofs.sendQuietly?.(id, push) ?? "timeout",
  };
}
