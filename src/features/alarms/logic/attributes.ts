import { fitting } from "../../../status/size-limits.ts";
import type { Snapshot } from "../../../status/snapshot.ts";
import type { AlarmAttributes, AlarmReport } from "../contract.ts";
import { byDevice } from "./outcomes.ts";

export function alarmAttributes(
  alarms: AlarmReport | undefined,
  { isTest }: Snapshot,
  name: string,
  isUnderAlert: boolean,
): AlarmAttributes {
  const isShown = ({ place, is_test }: { place: string; is_test: boolean }): boolean =>
    place === name && is_test === isTest;
  const answers = isUnderAlert ? (alarms?.answers.filter(isShown) ?? []) : [];
  const outcomes = isTest ? (alarms?.outcomes.filter(isShown) ?? []) : [];
  return {
    answers: fitting(
      answers.map(({ name, at }) => ({ name, at })),
      800,
    ),
    test_outcomes: fitting(byDevice(outcomes), 2000),
  };
}
