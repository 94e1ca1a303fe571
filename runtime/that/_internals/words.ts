import { format } from 'node:util';
import { print } from '../../compare/print.js';
import { catalogue, checkArguments, kinds, type ChainWord } from '../../constraints/internal.js';
import { UnprivateError } from '../../errors.js';
import { loadLate } from '../../load-late.js';
import { assertConstraint, refusePromise } from './assertions.js';
import { assertOnCall } from './call-assertions.js';
import { bind, call, construct, defer, findCallee } from './calls.js';
import { describeCall, Link, Raw, type Later } from './link.js';
import { searchJmesPath, searchJsonPath, searchText } from './look-ups.js';
import { applyTo, applyToEach } from './mapping.js';
import { readMember, writeMember } from './members.js';
import { pin, type Origin } from './site.js';
import { measureLatest, STATISTICS } from './statistics.js';

const { aCount, aFlag, aFunction, anyValue, aRegExp, aString, either, kind, many, oneOf, optional, repeated } = kinds;

type Action = (link: Link, args: any[], origin: Origin) => Link | Raw | Later;

/** A word of the chain that is called. */
export interface Word {
  readonly parameters: readonly kinds.Kind[];
  readonly act: Action;
}

const aName = kind('the name of a member', (name) => ['string', 'symbol', 'number'].includes(typeof name));
const aMethodName = kind('the name of a method, or null', (name) => name === null || aName.has(name));
const aMapper = either(aFunction, aString);
const rest = many(anyValue);

function word(parameters: readonly kinds.Kind[], act: Action): Word {
  return { parameters, act };
}

/** A word that goes on with a value made from the subject. */
function derive(
  name: string,
  parameters: readonly kinds.Kind[],
  make: (link: Link, args: any[], origin: Origin) => unknown,
): Word {
  return word(
    parameters,
    (link, args, origin) => new Link(make(link, args, origin), link, () => describeCall(`.${name}`, args)),
  );
}

function onCall(name: Parameters<typeof assertOnCall>[1]): Word {
  return word([rest], (link, args, origin) => assertOnCall(link, name, args, origin));
}

/** A constraint that the test chose for this value may be meant for an exception. */
const evaluation = { ...catalogue.logicalOr, traits: { examinesError: true } };

const words: Record<Exclude<ChainWord, 'resolves' | 'rejects'>, Word> = {
  var: word([aName, optional(anyValue)], (link, args, origin) => {
    if (args.length === 1) return new Raw(readMember(link, args[0], origin).release(origin));
    writeMember(link, args[0], args[1], origin);
    return link;
  }),
  use: word([optional(aMethodName)], (link, [name], origin) => new Raw(bind(findCallee(link, name, origin), origin))),
  return: word([], (link, _args, origin) => new Raw(link.release(origin))),

  callable: word([optional(aMethodName), rest], (link, [name, ...args], origin) =>
    defer(findCallee(link, name, origin), args, origin),
  ),
  fn: word([rest], defer),
  do: word([aMethodName, rest], (link, [name, ...args], origin) =>
    call(findCallee(link, name, origin), args, 'propagate', origin),
  ),
  try: word([aMethodName, rest], (link, [name, ...args], origin) =>
    call(findCallee(link, name, origin), args, 'accept', origin),
  ),
  new: word([rest], construct),
  list: derive('list', [optional(aCount)], (link, [index], origin) => readArguments(link, index, origin)),

  insteadof: derive('insteadof', [aFunction], (link, [map], origin) => map(link.require(origin))),
  function: derive('function', [aMapper, rest], (link, [how, ...args], origin) =>
    applyTo(link.require(origin), how, args),
  ),
  foreach: derive('foreach', [aMapper, rest], (link, [how, ...args], origin) => applyToEach(link, how, args, origin)),
  jmesPath: derive('jmesPath', [aString], (link, [expression], origin) => searchJmesPath(link, expression, origin)),
  jsonPath: derive('jsonPath', [aString], (link, [expression], origin) => searchJsonPath(link, expression, origin)),
  regex: derive('regex', [aRegExp], (link, [pattern], origin) => searchText(link, pattern, origin)),

  eval: word([rest], (link, args, origin) => assertConstraint(link, 'eval', evaluation, args, origin)),
  wasOutputed: onCall('wasOutputed'),
  wasErrored: onCall('wasErrored'),
  inElapsedTime: onCall('inElapsedTime'),
  declare: word([optional(oneOf({ count: 0, length: 0, json: 0, html: 0 }))], (link, [hint], origin) => {
    const { declare } = loadLate(() => require('./declare/declare.js')) as typeof import('./declare/declare.js');
    return declare(link, hint, pin(origin, true));
  }),

  as: word([repeated(anyValue)], (link, parts) => Object.assign(link, { message: format(...parts) })),
  break: word([aFlag], (link, [on = true]) => Object.assign(link, { isBreakable: on })),
  echo: word([], (link) => {
    console.log('%s: %s', link.path, print(link.value));
    return link;
  }),
  and: word([], (link) => link),
  exit: word([optional(aCount)], (link, [steps = 1]) => goBack(link, steps)),
  final: derive('final', [optional(oneOf(STATISTICS))], (link, [name]) => {
    const statistics = measureLatest(link);
    return name ? Reflect.get(statistics, name) : statistics;
  }),
};

const byName: ReadonlyMap<string, Word> = new Map(Object.entries(words));

export function findWord(name: string): Word | undefined {
  return byName.get(name);
}

export function useWord(
  link: Link,
  name: string,
  { parameters, act }: Word,
  args: unknown[],
  origin: Origin,
): Link | Raw | Later {
  checkArguments(name, parameters, args);
  return act(link, args, origin);
}

function goBack(link: Link, steps: number): Link {
  return steps > 0 && link.parent ? goBack(link.parent, steps - 1) : link;
}

function readArguments(link: Link, index: number | undefined, origin: Origin): unknown {
  link.require(origin);
  // Looking at the arguments would count as having examined how the call ends.
  if (link.run?.settled) refusePromise(link, 'list');
  if (!link.args)
    throw new UnprivateError(`list() gives the arguments of a call, but ${link.path} is not the result of one.`);
  if (index === undefined) return link.args;
  if (index < link.args.length) return link.args[index];
  throw new UnprivateError(`${link.path} has no argument at index ${index}.`, { hint: 'The first is list(0).' });
}
