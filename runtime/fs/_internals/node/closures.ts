import { Inspector, type Remote } from './inspector.js';

type Variables = Record<string, unknown>;

/** The variables that `fn` closes over, innermost scope first. A bound function or a proxy has none. */
export function listScopes(fn: unknown): Variables[] {
  const inspector = new Inspector();
  let found: Variables[] = [];
  try {
    const { internalProperties = [] } = inspector.post<{ internalProperties?: { name: string; value: Remote }[] }>(
      'Runtime.getProperties',
      { ...inspector.refer(fn), ownProperties: true },
    );
    const objectId = internalProperties.find(({ name }) => name === '[[Scopes]]')?.value.objectId;
    if (!objectId) return [];
    const collect = (scopes: ArrayLike<{ description: string; object: Variables }>): void => {
      found = Array.from(scopes).flatMap(({ description, object }) => (description === 'Global' ? [] : [object]));
    };
    inspector.post('Runtime.callFunctionOn', {
      objectId,
      functionDeclaration: 'function (collect) { collect(this); }',
      arguments: [inspector.refer(collect)],
    });
    return found;
  } finally {
    inspector.session.disconnect();
  }
}

/** Reads a variable that `fn` closes over. */
export function readClosure(fn: unknown, variable: string): unknown {
  return listScopes(fn).find((scope) => scope[variable] !== undefined)?.[variable];
}
