import os from 'node:os';

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** To three significant digits. */
export const round = (number) => Number(number.toPrecision(3));

export function describeMachine() {
  return `Node ${process.versions.node}, ${os.availableParallelism()} cores of ${os.cpus()[0].model.trim()}`;
}
