/** What the browser build has in place of Node's modules and globals. */
import { UnprivateError } from '../errors.js';

function refuse(name: string): never {
  throw new UnprivateError(`This needs Node, but the test runs in a browser, which has no ${name}.`, {
    hint: 'Move the test to a project that runs on Node. Reflect, expose, mocks and that() work in a browser.',
  });
}

/** A module that can be imported, and whose functions and classes throw when they are called. */
export function missingModule(name: string): unknown {
  const standIn: unknown = new Proxy(function () {}, {
    // Code tests for `AsyncLocalStorage`, and does without it.
    get: (_target, key) => (key === '__esModule' || key === 'AsyncLocalStorage' ? undefined : standIn),
    apply: () => refuse(name),
    construct: () => refuse(name),
  });
  return standIn;
}

/** A global such as `process`. Code that can do without it reads it from `globalThis`, which is left as it is. */
export function missingGlobal(name: string): unknown {
  return new Proxy({}, { get: (_target, key) => refuse(`${name}.${String(key)}`) });
}
