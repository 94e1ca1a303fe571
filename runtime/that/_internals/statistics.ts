import { countJudgements } from '../../constraints/definition.js';
import { ObservedCall, startMeter } from '../../constraints/observed-call.js';
import { UnprivateError } from '../../errors.js';
import type { Link } from './link.js';
import type { Statistics } from './statistics-types.js';

export const STATISTICS = {
  time: 0,
  cpu: 0,
  cpuUser: 0,
  cpuSystem: 0,
  memory: 0,
  assertionCount: 0,
} satisfies Statistics;

/**
 * Measuring every assertion would cost more than most of them do, so the latest one is repeated and measured now.
 * The calls that it made are not repeated: they were measured when they ran.
 */
export function measureLatest({ latest, path }: Link): Statistics {
  if (!latest) {
    throw new UnprivateError(`final() tells what the latest assertion cost, but none was made on ${path}.`, {
      hint: 'Put it after an assertion.',
    });
  }
  const before = countJudgements();
  const readMeter = startMeter();
  latest.judge();
  const calls = latest.actual instanceof ObservedCall ? [latest.actual] : [...(latest.calls?.values() ?? [])];
  const costs = [readMeter(), ...calls.map((call) => call.cost)];
  const sum = (name: keyof ObservedCall['cost']): number => costs.reduce((total, cost) => total + cost[name], 0);
  return {
    time: sum('time'),
    cpu: sum('cpuUser') + sum('cpuSystem'),
    cpuUser: sum('cpuUser'),
    cpuSystem: sum('cpuSystem'),
    memory: sum('memory'),
    assertionCount: Math.max(1, countJudgements() - before),
  };
}
