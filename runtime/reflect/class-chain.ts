import type { Access, ClassData, ClassRecord, MemberData, ParameterData } from '../../class-description.js';
import { findRecord } from './_internals/registry.js';
import { isClass, listChain, type ChainClass, type Member } from './member.js';
import type { Class } from './types.js';

const levels = new WeakMap<ClassRecord, ChainClass>();

/** The class of `prototype` and its parents, nearest first, without `Object`. */
export function listClassChain(prototype: object | null): ChainClass[] {
  return listChain(prototype).flatMap((link) => {
    const record = findRecord(link);
    if (record) return levels.get(record) ?? loadLevel(record);
    const constructor: unknown = Object.getOwnPropertyDescriptor(link, 'constructor')?.value;
    const type = isClass(constructor) ? constructor : undefined;
    const isRoot = type?.name === 'Object' && Object.getPrototypeOf(link) === null;
    return isRoot ? [] : { name: type ? nameOf(type) : 'Object', prototype: link, type };
  });
}

/** The parameters of the nearest constructor. Undefined if that class was built without the transformer. */
export function findParameters(chain: readonly ChainClass[]): readonly ParameterData[] | undefined {
  const nearest = chain.find(({ transformed }) => !transformed || transformed.data.parameters);
  return nearest ? nearest.transformed?.data.parameters : [];
}

export function nameOf(type: Class): string {
  const name: unknown = Object.getOwnPropertyDescriptor(type, 'name')?.value;
  return typeof name === 'string' && name !== '' ? name : '(anonymous class)';
}

function loadLevel(record: ClassRecord): ChainClass {
  const data = JSON.parse(record.file.sites[record.site]!.description) as ClassData;
  const members: Member[] = [];
  const byKey = new Map<string | symbol, Member[]>();
  const level: ChainClass = {
    name: data.name || nameOf(record.type),
    prototype: record.type.prototype as object,
    type: record.type,
    transformed: { record, data, members, byKey },
  };
  const closures = record.access?.() ?? {};
  for (const [index, member] of data.members.entries()) {
    const access = closures[index];
    const key = readKey(member, access);
    const loaded: Member = {
      ...member,
      visibility: member.hashPrivate ? 'private' : member.visibility,
      key,
      level,
      access,
    };
    members.push(loaded);
    if (key !== undefined) byKey.set(key, [...(byKey.get(key) ?? []), loaded]);
  }
  levels.set(record, level);
  return level;
}

function readKey(member: MemberData, access: Access | undefined): string | symbol | undefined {
  if (!member.computed) return member.name;
  try {
    const key: unknown = access?.[0]?.({});
    return key === undefined || typeof key === 'symbol' ? key : String(key);
  } catch {
    // The key of an abstract or `declare` member may name an import that TypeScript has dropped.
    return undefined;
  }
}
