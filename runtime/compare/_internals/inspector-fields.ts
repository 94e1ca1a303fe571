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
  return inspect(object, (listProperties, objectId) => listProperties(objectId).privateProperties ?? []);
}

/** The variables around a function that hold a `WeakMap` or have one of the names. Empty where there is no inspector. */
export function readClosureWithInspector(code: Function, names: ReadonlySet<string>): Map<string, unknown> {
  const variables = inspect(code, (listProperties, objectId) => {
    const list = listProperties(objectId).internalProperties?.find(({ name }) => name === '[[Scopes]]');
    const scopes = list ? listProperties(list.value!.objectId).result : [];
    return scopes
      .filter(({ value }) => value?.objectId && value.description !== 'Global')
      .flatMap(({ value }) => listProperties(value!.objectId).result)
      .filter(({ name, value }) => names.has(name) || value?.className === 'WeakMap');
  });
  // The innermost scope comes first, and hides the others.
  return new Map(variables?.reverse().map(({ name, value }) => [name, value]));
}

type ListProperties = (objectId: string | undefined) => Properties;

/** The values of the properties that `choose` picks, starting from an object. */
function inspect(
  object: object,
  choose: (listProperties: ListProperties, objectId: string | undefined) => readonly Property[],
): PrivateSlot[] | undefined {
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
    const { objectId } = post<Runtime.EvaluateReturnType>(session, 'Runtime.evaluate', {
      expression: `${place}.object`,
    }).result;
    const listProperties: ListProperties = (id) =>
      post<Properties>(session!, 'Runtime.getProperties', { objectId: id, ownProperties: true });
    const fields = choose(listProperties, objectId).filter((property) => property.value);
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

interface Property {
  readonly name: string;
  readonly value?: Runtime.RemoteObject | undefined;
}

interface Properties {
  readonly result: readonly Property[];
  readonly privateProperties?: readonly Property[];
  readonly internalProperties?: readonly Property[];
}

/** A session of the same thread answers before `post` returns. */
function post<Reply>(session: Session, method: string, parameters: object): Reply {
  let reply: object | undefined;
  session.post(method, parameters, (_error, result) => (reply = result));
  if (!reply || 'exceptionDetails' in reply) throw new Error(`The inspector did not answer ${method}.`);
  return reply as Reply;
}

function toArgument({ objectId, unserializableValue, value }: Runtime.RemoteObject): Runtime.CallArgument {
  return objectId ? { objectId } : unserializableValue ? { unserializableValue } : { value };
}
