import { format } from 'node:util';
import { print } from '../../compare/print.js';
import { catalogue } from '../../constraints/catalogue/built-in.js';
import { checkArguments } from '../../constraints/definition.js';
import * as kinds from '../../constraints/kinds.js';
import type { ChainMethodName } from '../../constraints/reserved-names.js';
import { UnprivateError } from '../../errors.js';
import { loadLate } from '../../load-late.js';
import { assertConstraint, refusePromise } from './assertions.js';
import { assertOnCall } from './call-assertions.js';
import { captureCallSite, type Caller } from './call-site.js';
import { bind, call, construct, defer, findCallee } from './calls.js';
import { describeCall, Link, PlainValue, type AsyncStep } from './link.js';
import { applyTo, applyToEach } from './mapping.js';
import { readMember, writeMember } from './members.js';
import { searchJmesPath, searchJsonPath, searchText } from './queries/search.js';
import { measureLatest, STATISTICS } from './statistics.js';
import { watchAnswer, watchUnused } from './unchecked.js';

const { aCount, aFlag, aFunction, anyValue, aRegExp, aString, either, kind, many, oneOf, optional, repeated } = kinds;

type Action = (link: Link, args: any[], caller: Caller) => Link | PlainValue | AsyncStep;
type Make = (link: Link, args: any[], caller: Caller) => unknown;

/** A method of the chain itself, such as `do` or `exit`. */
export interface ChainMethod {
  readonly parameters: readonly kinds.Kind[];
  readonly act: Action;
}

const aName = kind('the name of a member', (name) => ['string', 'symbol', 'number'].includes(typeof name));
const aMethodName = kind('the name of a method, or null', (name) => name === null || aName.has(name));
const aMapper = either(aFunction, aString);
const rest = many(anyValue);

/** These run the user's function or assert a match, so a chain may end with them. */
const MAY_ACT = new Set(['insteadof', 'function', 'foreach', 'regex']);

function method(parameters: readonly kinds.Kind[], act: Action): ChainMethod {
  return { parameters, act };
}

/** A method that goes on with a value made from the subject. */
function derive(name: string, parameters: readonly kinds.Kind[], make: Make): ChainMethod {
  return method(parameters, (link, args, caller) => {
    const result = new Link(make(link, args, caller), link, () => describeCall(`.${name}`, args));
    if (!MAY_ACT.has(name)) return watchUnused(result, caller);
    watchAnswer(result, result.value, '', caller);
    return result;
  });
}

function onCall(name: Parameters<typeof assertOnCall>[1]): ChainMethod {
  return method([rest], (link, args, caller) => assertOnCall(link, name, args, caller));
}

/** A constraint that the test chose for this value may be meant for an exception. */
const evalDefinition = { ...catalogue.logicalOr, traits: { examinesError: true } };

const methods: Record<Exclude<ChainMethodName, 'resolves' | 'rejects'>, ChainMethod> = {
  var: method([aName, optional(anyValue)], (link, args, caller) => {
    if (args.length === 1) return new PlainValue(readMember(link, args[0], caller).release(caller));
    writeMember(link, args[0], args[1], caller);
    return link;
  }),
  use: method(
    [optional(aMethodName)],
    (link, [name], caller) => new PlainValue(bind(findCallee(link, name, caller), caller)),
  ),
  return: method([], (link, _args, caller) => new PlainValue(link.release(caller))),

  callable: method([optional(aMethodName), rest], (link, [name, ...args], caller) =>
    defer(findCallee(link, name, caller), args, caller),
  ),
  fn: method([rest], defer),
  do: method([aMethodName, rest], (link, [name, ...args], caller) =>
    call(findCallee(link, name, caller), args, 'propagate', caller),
  ),
  try: method([aMethodName, rest], (link, [name, ...args], caller) =>
    call(findCallee(link, name, caller), args, 'accept', caller),
  ),
  new: method([rest], construct),
  list: derive('list', [optional(aCount)], (link, [index], caller) => readArguments(link, index, caller)),

  insteadof: derive('insteadof', [aFunction], (link, [map], caller) => map(link.require(caller))),
  function: derive('function', [aMapper, rest], (link, [how, ...args], caller) =>
    applyTo(link.require(caller), how, args),
  ),
  foreach: derive('foreach', [aMapper, rest], (link, [how, ...args], caller) => applyToEach(link, how, args, caller)),
  jmesPath: derive('jmesPath', [aString], (link, [expression], caller) => searchJmesPath(link, expression, caller)),
  jsonPath: derive('jsonPath', [aString], (link, [expression], caller) => searchJsonPath(link, expression, caller)),
  regex: derive('regex', [aRegExp], (link, [pattern], caller) => searchText(link, pattern, caller)),

  eval: method([rest], (link, args, caller) => assertConstraint(link, 'eval', evalDefinition, args, caller)),
  wasOutputed: onCall('wasOutputed'),
  wasErrored: onCall('wasErrored'),
  inElapsedTime: onCall('inElapsedTime'),
  declare: method([optional(oneOf({ count: 0, length: 0, json: 0, html: 0 }))], (link, [hint], caller) => {
    const { declare } = loadLate(() => require('./declare/declare.js')) as typeof import('./declare/declare.js');
    return declare(link, hint, captureCallSite(caller, 'position'));
  }),

  as: method([repeated(anyValue)], (link, parts) => Object.assign(link, { message: format(...parts) })),
  break: method([aFlag], (link, [on = true]) => Object.assign(link, { isBreakable: on })),
  echo: method([], (link) => {
    console.log('%s: %s', link.path, print(link.value));
    return link;
  }),
  and: method([], (link) => link),
  exit: method([optional(aCount)], (link, [steps = 1], caller) => goBack(link, steps, caller)),
  final: derive('final', [optional(oneOf(STATISTICS))], (link, [name]) => {
    const statistics = measureLatest(link);
    return name ? Reflect.get(statistics, name) : statistics;
  }),
};

const byName: ReadonlyMap<string, ChainMethod> = new Map(Object.entries(methods));

export function findChainMethod(name: string): ChainMethod | undefined {
  return byName.get(name);
}

export function callChainMethod(
  link: Link,
  name: string,
  { parameters, act }: ChainMethod,
  args: unknown[],
  caller: Caller,
): Link | PlainValue | AsyncStep {
  checkArguments(name, parameters, args);
  return act(link, args, caller);
}

function goBack(link: Link, steps: number, caller: Caller): Link {
  let target = link;
  for (let step = 0; step < steps && target.parent; step++) target = target.parent;
  if (target === link || !link.unused) return target;
  // The chain still has to assert something, but may do so from where it now stands.
  const { severity } = link.unused;
  link.markUsed();
  target.markUsed();
  return watchUnused(target, caller, severity);
}

function readArguments(link: Link, index: number | undefined, caller: Caller): unknown {
  link.require(caller);
  // Looking at the arguments would count as having examined how the call ends.
  if (link.call?.settle) refusePromise(link, 'list');
  if (!link.args)
    throw new UnprivateError(`list() gives the arguments of a call, but ${link.path} is not the result of one.`);
  if (index === undefined) return link.args;
  if (index < link.args.length) return link.args[index];
  throw new UnprivateError(`${link.path} has no argument at index ${index}.`, { hint: 'The first is list(0).' });
}
