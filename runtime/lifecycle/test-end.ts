/** Undoes or checks something when a test ends. It fails the test by throwing or rejecting. */
export type TestEndTask = () => void | PromiseLike<void>;

const tasks: TestEndTask[] = [];

/** Runs a task once, at the end of the current test. Tasks run latest first, and all run even if one fails. */
export function atTestEnd(task: TestEndTask): void {
  tasks.push(task);
}

/** Removes the latest task and returns it. */
export function takeTestEndTask(): TestEndTask | undefined {
  return tasks.pop();
}
