/** Reads what only a debugger can see. The session stays inside this thread, opens no port, and answers at once. */
import type { Runtime, Session } from 'node:inspector';
import { realGlobal } from '../../shared/main-context.js';

export interface HiddenProperty {
  readonly name: string;
  readonly value: unknown;
}

interface RemoteProperty {
  readonly name: string;
  readonly value?: Runtime.RemoteObject;
}

/** The inspector cannot be given a value or give one back, so both pass through a global. */
const SLOT = 'unprivate.inspected';

/** Throws where there is no inspector, or it is not permitted. */
export function withSession<T>(use: (session: Session) => T): T {
  const session = new (require('node:inspector') as typeof import('node:inspector')).Session();
  session.connect();
  try {
    return use(session);
  } finally {
    session.disconnect();
  }
}

/** The `#fields` of an object, without its `#accessors`. */
export function readPrivateFields(object: object): HiddenProperty[] {
  return readHidden(object, 'privateProperties', () => true);
}

/** The engine's own slots, such as `[[PromiseState]]`. One that the value lacks is undefined. */
export function readInternalSlots(value: unknown, ...names: string[]): unknown[] {
  const slots = readHidden(value, 'internalProperties', (name) => names.includes(name));
  return names.map((name) => slots.find((slot) => slot.name === name)?.value);
}

function readHidden(
  target: unknown,
  kind: 'privateProperties' | 'internalProperties',
  isWanted: (name: string) => boolean,
): HiddenProperty[] {
  const slot = { target, values: [] as unknown[] };
  const slotCode = `globalThis[Symbol.for('${SLOT}')]`;
  return withSession((session) => {
    Reflect.set(realGlobal(), Symbol.for(SLOT), slot);
    try {
      const expression = `${slotCode}.target`;
      const { objectId } = post<Runtime.EvaluateReturnType>(session, 'Runtime.evaluate', { expression }).result;
      if (!objectId) return [];
      const listed = post<Partial<Record<typeof kind, RemoteProperty[]>>>(session, 'Runtime.getProperties', {
        objectId,
        ownProperties: true,
      });
      const properties = (listed[kind] ?? []).filter(({ name, value }) => value && isWanted(name));
      post(session, 'Runtime.callFunctionOn', {
        objectId,
        functionDeclaration: `(...values) => { ${slotCode}.values = values; }`,
        arguments: properties.map(({ value }) => toArgument(value!)),
      });
      return properties.map(({ name }, index) => ({ name, value: slot.values[index] }));
    } finally {
      Reflect.deleteProperty(realGlobal(), Symbol.for(SLOT));
    }
  });
}

function post<Reply>(session: Session, method: string, parameters: object): Reply {
  let reply: object | undefined;
  let cause: unknown;
  session.post(method, parameters, (error, result) => {
    cause = error;
    reply = result;
  });
  if (!reply || 'exceptionDetails' in reply) throw new Error(`The inspector did not answer ${method}.`, { cause });
  return reply as Reply;
}

function toArgument({ objectId, unserializableValue, value }: Runtime.RemoteObject): Runtime.CallArgument {
  return objectId ? { objectId } : unserializableValue ? { unserializableValue } : { value };
}
