// Reads the variables that a function closes over, through an inspector session within this thread. The session opens
// no port, and its answers come at once.
import type { Session } from 'node:inspector';

type Variables = Record<string, unknown>;

/** The inspector's reference to a value. */
interface Remote {
  objectId: string;
}

const SLOT = 'unprivate.inspected';

/** The variables that `fn` closes over, innermost scope first. A bound function or a proxy has none. */
export function listScopes(fn: unknown): Variables[] {
  const session = new (require('node:inspector') as typeof import('node:inspector')).Session();
  session.connect();
  let found: Variables[] = [];
  try {
    const { internalProperties = [] } = post<{ internalProperties?: { name: string; value: Remote }[] }>(
      session,
      'Runtime.getProperties',
      { ...refer(session, fn), ownProperties: true },
    );
    const objectId = internalProperties.find(({ name }) => name === '[[Scopes]]')?.value.objectId;
    if (!objectId) return [];
    const collect = (scopes: ArrayLike<{ description: string; object: Variables }>): void => {
      found = Array.from(scopes).flatMap(({ description, object }) => (description === 'Global' ? [] : [object]));
    };
    post(session, 'Runtime.callFunctionOn', {
      objectId,
      functionDeclaration: 'function (collect) { collect(this); }',
      arguments: [refer(session, collect)],
    });
    return found;
  } finally {
    session.disconnect();
  }
}

/** Reads a variable that `fn` closes over. */
export function readClosure(fn: unknown, variable: string): unknown {
  return listScopes(fn).find((scope) => scope[variable] !== undefined)?.[variable];
}

function post<T>(session: Session, method: string, parameters: object): T {
  let outcome: { error: Error | null; value: unknown } | undefined;
  session.post(method, parameters, (error, value) => (outcome = { error, value }));
  if (outcome?.error) throw outcome.error;
  return outcome?.value as T;
}

function refer(session: Session, value: unknown): Remote {
  Reflect.set(process, Symbol.for(SLOT), value);
  try {
    const expression = `process[Symbol.for('${SLOT}')]`;
    const { result } = post<{ result: Remote }>(session, 'Runtime.evaluate', { expression });
    return { objectId: result.objectId };
  } finally {
    Reflect.deleteProperty(process, Symbol.for(SLOT));
  }
}
