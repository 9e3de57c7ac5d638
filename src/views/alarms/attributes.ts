import type { AlarmAttributes } from "../alarm-contract.ts";
import { fitting } from "../entities/budget.ts";
import type { Scene } from "../scene.ts";
import { byDevice } from "./outcomes.ts";

export function alarmAttributes({ alarms, isTest }: Scene, name: string, isUnderAlert: boolean): AlarmAttributes {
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
