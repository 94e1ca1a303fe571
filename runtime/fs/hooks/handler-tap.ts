import type { NativeFunction } from '../host/binding.js';
import { requireInternal } from '../host/internals.js';
import { overlayFor } from '../scope.js';

type Handlers = Record<string, NativeFunction>;

/**
 * On Node 26 each function of `fs` first asks the handlers of Node's own virtual file system, and carries on if they
 * answer `undefined`. Under an overlay, `taps` are asked after those.
 */
export function tapHandlers(taps: Handlers): void {
  const { vfsState } = requireInternal<{ vfsState?: { handlers: Handlers | null } }>('internal/fs/utils');
  if (!vfsState) return;
  let { handlers } = vfsState;
  const define = (_target: object, name: string): NativeFunction => {
    const value: NativeFunction = (...args) => {
      const answer = handlers?.[name]?.(...args);
      return answer === undefined ? taps[name]?.(...args) : answer;
    };
    Object.defineProperty(tapped, name, { value });
    return value;
  };
  const tapped: Handlers = Object.create(new Proxy({}, { get: define }));
  Object.defineProperty(vfsState, 'handlers', {
    get: () => (overlayFor('work') ? tapped : handlers),
    set(value) {
      handlers = value;
    },
  });
}
