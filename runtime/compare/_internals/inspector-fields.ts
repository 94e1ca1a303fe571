import type { Runtime, Session } from 'node:inspector';
import type { PrivateSlot } from '../../reflect/stored-values.js';

const HANDOVER = 'unprivate.handover';

let isSupported: boolean | undefined;

/**
 * Reads the `#fields` of a class that was built without the transformer, as a debugger does. The session stays inside
 * this thread and opens no port. Returns undefined where there is no inspector, or it is not permitted.
 */
export function readFieldsWithInspector(object: object): PrivateSlot[] | undefined {
  // An inspector that answers but leaves the fields out would make all instances equal, so it is tried on a known one.
  isSupported ??= readFields(new Sample())?.[0]?.value === new Sample().value;
  return isSupported ? readFields(object) : undefined;
}

class Sample {
  readonly #value = 'sample';

  get value(): string {
    return this.#value;
  }
}

function readFields(object: object): PrivateSlot[] | undefined {
  const handover = { object, values: [] as unknown[] };
  let main: object = globalThis;
  let session: Session | undefined;
  try {
    // Under Jest this module's global is not the one that the inspector evaluates in.
    main = (require('node:vm') as typeof import('node:vm')).runInThisContext('globalThis') as object;
    session = new (require('node:inspector') as typeof import('node:inspector')).Session();
    session.connect();
    Reflect.set(main, Symbol.for(HANDOVER), handover);
    const place = `globalThis[Symbol.for('${HANDOVER}')]`;
    const { objectId } = post(session, 'Runtime.evaluate', { expression: `${place}.object` }).result;
    const { privateProperties = [] } = post(session, 'Runtime.getProperties', { objectId, ownProperties: true });
    const fields = privateProperties.filter((property) => property.value);
    post(session, 'Runtime.callFunctionOn', {
      objectId,
      functionDeclaration: `(...values) => { ${place}.values = values; }`,
      arguments: fields.map(({ value }) => toArgument(value!)),
    });
    return fields.map(({ name }, index) => ({ name, value: handover.values[index] }));
  } catch {
    return undefined;
  } finally {
    Reflect.deleteProperty(main, Symbol.for(HANDOVER));
    session?.disconnect();
  }
}

interface Reply {
  readonly result: Runtime.RemoteObject;
  readonly privateProperties?: readonly { name: string; value?: Runtime.RemoteObject }[];
  readonly exceptionDetails?: Runtime.ExceptionDetails;
}

/** A session of the same thread answers before `post` returns. */
function post(session: Session, method: string, parameters: object): Reply {
  let reply: Reply | undefined;
  session.post(method, parameters, (_error, result) => (reply = result as Reply | undefined));
  if (!reply || reply.exceptionDetails) throw new Error(`The inspector did not answer ${method}.`);
  return reply;
}

function toArgument({ objectId, unserializableValue, value }: Runtime.RemoteObject): Runtime.CallArgument {
  return objectId ? { objectId } : unserializableValue ? { unserializableValue } : { value };
}
