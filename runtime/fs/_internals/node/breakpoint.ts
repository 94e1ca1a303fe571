// The last resort for a function of Node that gets past the hooks: only a breakpoint stops a call through a reference
// that was taken earlier. It is not used on any release that we know. If it cannot be set, `setStreamOverrides` throws.
import type { Debugger } from 'node:inspector';
import { Inspector } from './inspector.js';

const SLOT = 'unprivate.fs.replace';

let inspector: Inspector | undefined;
const replacers = new Map<string, (value: unknown) => unknown>();

/** From now on, each call of `fn` begins with every argument replaced by what `replace` gives for it. */
export function replaceArguments(fn: Function, replace: (value: unknown) => unknown): void {
  if (!inspector) {
    const created = new Inspector();
    created.session.on('Debugger.paused', ({ params }) => onPause(created, params));
    created.post('Debugger.enable');
    inspector = created;
  }
  try {
    const { breakpointId } = inspector.post<{ breakpointId: string }>(
      'Debugger.setBreakpointOnFunctionCall',
      inspector.refer(fn),
    );
    replacers.set(breakpointId, replace);
  } catch (error) {
    // Functions that were made by the same code share one breakpoint.
    if (!(error as Error).message.includes('already exists')) throw error;
  }
}

function onPause(session: Inspector, { hitBreakpoints = [], callFrames }: Debugger.PausedEventDataType): void {
  const replace = hitBreakpoints.map((id) => replacers.get(id)).find(Boolean);
  if (!replace) return;
  const { callFrameId, scopeChain } = callFrames[0]!;
  // No statement has run yet, so the only variables with a value are the parameters.
  const { objectId } = scopeChain.find(({ type }) => type === 'local')!.object;
  const { result } = session.post<{ result: { name: string }[] }>('Runtime.getProperties', {
    objectId,
    ownProperties: true,
  });
  Reflect.set(process, Symbol.for(SLOT), replace);
  for (const { name } of result) {
    const expression = `${name} = globalThis.process[Symbol.for('${SLOT}')](${name})`;
    session.post('Debugger.evaluateOnCallFrame', { callFrameId, expression, silent: true });
  }
  Reflect.deleteProperty(process, Symbol.for(SLOT));
}
