/** The end of a test file in Jest and Vitest, as it can be seen without any hook of theirs. */

export interface VitestFile {
  result?: { state?: string; errors?: object[] };
}

interface JestSnapshots {
  save(): unknown;
}

const realm = globalThis as Record<PropertyKey, any>;

export function findVitestFile(): VitestFile | undefined {
  return realm.__vitest_worker__?.current?.file;
}

/** Jest makes one for each test file. */
export function findJestSnapshots(): JestSnapshots | undefined {
  return realm[Symbol.for('$$jest-matchers-object')]?.state?.snapshotState;
}

/**
 * Vitest 2 to 5 note the duration of a file after its verdict, and before they save its snapshots and report it.
 * https://unpkg.com/@vitest/runner@3.0.0/dist/index.js (runSuite)
 */
export function atEndOfVitestFile(file: VitestFile, listener: () => void): void {
  const watchResult = (result: object | undefined): void => result && afterSet(result, 'duration', listener);
  watchResult(file.result);
  afterSet(file, 'result', watchResult);
}

/**
 * Jest 28 to 30 save the snapshots after each file, even if there are none. What `around` throws fails the file.
 * https://unpkg.com/jest-circus@28.1.3/build/legacy-code-todo-rewrite/jestAdapter.js (addSnapshotData)
 */
export function atEndOfJestFile(snapshots: JestSnapshots, around: (save: () => unknown) => unknown): void {
  const { save } = snapshots;
  snapshots.save = () => around(() => save.call(snapshots));
}

function afterSet(target: object, key: string, listener: (value: any) => void): void {
  const earlier = Object.getOwnPropertyDescriptor(target, key)?.set;
  let value: unknown = Reflect.get(target, key);
  const set = (next: unknown): void => {
    value = next;
    earlier?.(next);
    listener(next);
  };
  Object.defineProperty(target, key, { configurable: true, enumerable: true, get: () => value, set });
}
