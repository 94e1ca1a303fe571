import type { RunnerMock } from './runner-resets.js';

let callCount = 0;
let takeSharedOrder: (() => number) | undefined;

/** A number that rises with each recorded call, across all mocks, stubs and spies. */
export function takeCallOrder(): number {
  return takeSharedOrder ? takeSharedOrder() : ++callCount;
}

/**
 * Numbers our calls with the runner's own counter, so that `toHaveBeenCalledBefore` can compare one of our mocks with
 * one of the runner's.
 */
export function takeCallOrderFrom(take: () => number): void {
  takeSharedOrder = take;
}

/** @param counter - A new `vi.fn()` or `jest.fn()`. */
export function shareCallOrder(counter: RunnerMock): void {
  takeCallOrderFrom(() => {
    counter();
    const order = counter.mock.invocationCallOrder.at(-1)!;
    counter.mockClear();
    return order;
  });
}

/** Whether the `order` of our calls can be compared with that of the runner's mocks. */
export function isCallOrderShared(): boolean {
  return takeSharedOrder !== undefined;
}
