// Crosses every constraint with a value of every kind.
import assert from 'node:assert/strict';
import path from 'node:path';
import { Readable } from 'node:stream';
import { pathToFileURL } from 'node:url';
import sinon from 'sinon';
import { constraints, finishTest, StreamWrapper, that, UnprivateError } from 'unprivate';
import { root } from '../../support/project.js';
import { fails, Item } from '../that/support.js';

const FILE = '/virtual-kinds/a.txt';

function calledSpy() {
  const spy = sinon.spy();
  spy('a');
  return spy;
}

/** Where a kind can hold something, it holds one 'a', under the key 'k'. */
const SAMPLES = {
  null: () => null,
  undefined: () => undefined,
  boolean: () => true,
  number: () => 1,
  bigint: () => 1n,
  symbol: () => Symbol('a'),
  text: () => 'a',
  bytes: () => Buffer.from('a'),
  memory: () => new TextEncoder().encode('a').buffer,
  list: () => ['a'],
  set: () => new Set(['a']),
  map: () => new Map([['k', 'a']]),
  pairs: () => new URLSearchParams('k=a'),
  iterator: () => ['a'].values(),
  record: () => ({ k: 'a' }),
  path: () => pathToFileURL(FILE),
  date: () => new Date(1),
  pattern: () => /a/,
  error: () => new Error('a'),
  instance: () => new Item('a'),
  function: () => () => 'a',
  generatorFunction: () =>
    function* () {
      yield 'a';
    },
  spy: calledSpy,
  promise: () => Promise.resolve('a'),
  // oxlint-disable-next-line no-thenable
  thenable: () => ({ then: (resolve) => resolve('a') }),
  stream: () => Readable.from(['a']),
  response: () => new Response('a'),
  asyncIterable: () => ({
    async *[Symbol.asyncIterator]() {
      yield 'a';
    },
  }),
  weakMap: () => new WeakMap(),
};

const PROMISES = 'promise thenable';
const UNREAD = 'memory stream response asyncIterable weakMap';
const HOLDERS = 'list set map iterator record';
const COLLECTIONS = `${HOLDERS} bytes pairs`;
const FUNCTIONS = 'function generatorFunction spy';
const OTHER_OBJECTS = `path date pattern error instance ${UNREAD}`;
const PRIMITIVES = 'null undefined boolean number bigint symbol text';
/** Every kind but the promises. */
const AWAITED = `${PRIMITIVES} ${COLLECTIONS} ${FUNCTIONS} ${OTHER_OBJECTS}`;
const OBJECTS = `${COLLECTIONS} ${FUNCTIONS} ${OTHER_OBJECTS}`;
const ALL = `${AWAITED} ${PROMISES}`;

const { isString, isTruthy } = constraints;
const isA = (value) => value === 'a';

/**
 * The constraints; their arguments; the kinds that they apply to; and those among them whose sample passes.
 * The other kinds that they apply to pass with `Not`. Any kind that is not listed fails both ways.
 */
// prettier-ignore
const TABLE = [
  ['isEqual is isSame isIdentical',                     ['a'],                AWAITED,                      'text'],
  ['equalsCanonicalizing isEqualCanonicalizing',        [['a']],              AWAITED,                      'list'],
  ['equalsIgnoreCase isEqualIgnoringCase',              ['A'],                AWAITED,                      'text'],
  ['isEqualWithDelta',                                  [1.5, 1],             AWAITED,                      'number'],
  ['subsetEquals',                                      [{ k: 'a' }],         OBJECTS,                      'map pairs record'],

  ['isInstanceOf',                                      [Item],               AWAITED,                      'instance'],
  ['isTypeOf isType',                                   ['string|Promise'],   `${AWAITED} promise`,         'text promise'],
  ['isNull',                                            [],                   AWAITED,                      'null'],
  ['isUndefined',                                       [],                   AWAITED,                      'undefined'],
  ['isTrue isBool isBoolean',                           [],                   AWAITED,                      'boolean'],
  ['isFalse isNan isFloat isInfinite',                  [],                   AWAITED,                      ''],
  ['isFalsy',                                           [],                   AWAITED,                      'null undefined'],
  ['isTruthy',                                          [],                   AWAITED,                      `boolean number bigint symbol text ${OBJECTS}`],
  ['isBlank',                                           [],                   `${PRIMITIVES} ${COLLECTIONS} ${FUNCTIONS} path date pattern error instance memory`, 'null undefined'],
  ['isArray',                                           [],                   AWAITED,                      'list'],
  ['isNumber isInt isFinite',                           [],                   AWAITED,                      'number'],
  ['isNumeric',                                         [],                   AWAITED,                      'number bigint'],
  ['isString',                                          [],                   AWAITED,                      'text'],
  ['isNullOrString',                                    [],                   AWAITED,                      'null text'],
  ['isScalar',                                          [],                   AWAITED,                      'boolean number bigint text'],
  ['isObject',                                          [],                   AWAITED,                      `set map iterator record bytes pairs ${OTHER_OBJECTS}`],
  ['isCallable',                                        [],                   AWAITED,                      FUNCTIONS],
  ['isIterable',                                        [],                   AWAITED,                      'text bytes list set map pairs iterator'],
  ['isPromise',                                         [],                   ALL,                          'promise'],
  // Iterators can be disposed of from Node 24 on.
  ['isResource',                                        [],                   AWAITED,                      `stream ${Symbol.dispose in [].values() ? 'iterator' : ''}`],

  ['greaterThan gt greaterThanOrEqual gte',             [0],                  'number bigint',              'number bigint'],
  ['lessThan lt lessThanOrEqual lte',                   [new Date(0)],        'date',                       ''],
  ['isBetween',                                         [0, 2],               'number bigint',              'number bigint'],
  ['closesTo',                                          [1],                  'number',                     'number'],
  ['datetimeEquals',                                    [1],                  'number date',                'number date'],

  ['stringContains stringStartsWith prefixIs',          ['a'],                'text',                       'text'],
  ['stringEndsWith suffixIs equalsIgnoreWS equalsPath', ['a'],                'text',                       'text'],
  ['matches matchesRegularExpression regularExpression', [/a/],               'text',                       'text'],
  ['stringLengthEquals',                                [1],                  'text',                       'text'],
  ['isCType',                                           ['alpha'],            'text',                       'text'],
  ['isCtypeAlnum isCtypeAlpha isCtypeLower',            [],                   'text',                       'text'],
  ['isCtypeGraph isCtypePrint isCtypeXdigit',           [],                   'text',                       'text'],
  ['isCtypeCntrl isCtypeDigit isCtypePunct',            [],                   'text',                       ''],
  ['isCtypeSpace isCtypeUpper isJson',                  [],                   'text',                       ''],
  ['isValid',                                           ['int'],              'text number',                'number'],
  ['isValidInt isValidFloat',                           [],                   'text number',                'number'],
  ['isValidDomain isValidHostname',                     [],                   'text number',                'text number'],
  ['isValidEmail isValidUrl isValidMac',                [],                   'text number',                ''],
  ['isValidIp isValidIpv4 isValidIpv6',                 [],                   'text number',                ''],
  ['jsonMatchesArray',                                  ['a'],                '',                           ''],
  ['htmlMatchesArray',                                  [{ p: false }],       'text',                       'text'],

  ['contains',                                          ['a'],                `text path bytes ${HOLDERS}`, `text path bytes ${HOLDERS}`],
  ['contains',                                          ['z'],                `text path bytes ${HOLDERS}`, ''],
  ['contains',                                          [97],                 `bytes ${HOLDERS}`,           'bytes'],
  ['contains',                                          [['k', 'a']],         `pairs ${HOLDERS}`,           'pairs'],
  ['containsEqual containsIdentical',                   ['a'],                HOLDERS,                      HOLDERS],
  ['containsOnly',                                      ['string'],           COLLECTIONS,                  HOLDERS],
  ['count',                                             [1],                  `text ${COLLECTIONS}`,        `text ${COLLECTIONS}`],
  ['sameSize',                                          [[0]],                `text ${COLLECTIONS}`,        `text ${COLLECTIONS}`],
  ['lengthEquals',                                      [1],                  `text path ${COLLECTIONS}`,   `text path ${COLLECTIONS}`],
  ['isEmpty',                                           [],                   `text ${COLLECTIONS}`,        ''],
  ['hasKey arrayHasKey objectHasProperty',              ['k'],                OBJECTS,                      'map pairs record'],
  ['subsetMatches',                                     [[/a/]],              HOLDERS,                      HOLDERS],
  ['subsetMatches',                                     [{ k: /a/ }],         OBJECTS,                      'map pairs record'],
  ['matchesCountEquals',                                [[[/a/, 0]]],         HOLDERS,                      ''],

  ['fileExists isReadable isWritable',                  [],                   'text path',                  'path'],
  ['directoryExists',                                   [],                   'text path',                  ''],
  ['fileEquals fileContains',                           ['a'],                'path',                       'path'],
  ['fileSizeIs',                                        [1],                  'path',                       'path'],
  ['equalsFile',                                        [FILE],               'text bytes',                 'text bytes'],

  ['throws',                                            [Error],              'function spy',               ''],
  ['inTime',                                            [Infinity],           'function spy',               'function spy'],
  ['outputContains outputEquals',                       ['a'],                'function spy',               ''],
  ['outputMatches outputStartsWith outputEndsWith',     ['a'],                'function spy',               ''],
  ['isThrowable',                                       ['a'],                AWAITED,                      'error'],
  ['wasThrown',                                         ['a'],                `${PRIMITIVES} ${COLLECTIONS} ${OTHER_OBJECTS}`, 'error'],

  ['wasCalled',                                         [1],                  'spy',                        'spy'],
  ['wasCalledWith',                                     ['a'],                'spy',                        'spy'],
  ['wasCalledBefore',                                   [calledSpy()],        'spy',                        ''],

  ['logicalAnd logicalOr logicalXor',                   [isString()],         AWAITED,                      'text'],
  ['logicalNot',                                        [isTruthy()],         AWAITED,                      'null undefined'],
  ['satisfies callback',                                [isA],                ALL,                          'text'],
  ['isAnything',                                        [],                   ALL,                          ALL],
];

const words = (text) => text.split(' ').filter(Boolean);
const capitalize = (name) => name[0].toUpperCase() + name.slice(1);

function passes(assertion) {
  try {
    assertion();
    return true;
  } catch (error) {
    if (error instanceof assert.AssertionError || error instanceof UnprivateError) return false;
    throw error;
  }
}

describe('every constraint on every kind of value', () => {
  beforeEach(() => StreamWrapper.setStreamOverrides({ [FILE]: 'a' }));
  afterEach(finishTest);

  it('has a row for each constraint', () => {
    const { catalogue } = require(path.join(root, 'build/package/runtime/constraints/catalogue/built-in.js'));
    assert.deepEqual(new Set(TABLE.flatMap(([names]) => words(names))), new Set(Object.keys(catalogue)));
  });

  for (const [names, args, applicable, passing] of TABLE) {
    it(names, () => {
      const samples = Object.entries(SAMPLES).map(([kind, make]) => ({ kind, value: make() }));
      const select = (test) => samples.filter(({ kind, value }) => test(value, kind)).map(({ kind }) => kind);
      const met = select((_value, kind) => words(passing).includes(kind));
      const unmet = select((_value, kind) => words(applicable).includes(kind) && !met.includes(kind));
      const isAwaited = (kind) => !words(PROMISES).includes(kind);
      for (const name of words(names)) {
        for (const [signed, expected] of [
          [name, met],
          [`not${capitalize(name)}`, unmet],
        ]) {
          const check = (spelling, given, wrap = (value) => value) =>
            select((value) => constraints[spelling](...given).matches(wrap(value)));
          assert.deepEqual({ [signed]: check(signed, args) }, { [signed]: expected });
          for (const suffix of args.length > 0 ? ['Any', 'All'] : []) {
            assert.deepEqual(check(signed + suffix, [[args[0]], ...args.slice(1)]), expected, signed + suffix);
          }
          // `each` and that() take a promise only for an assertion about the promise itself.
          const isAboutPromise = ['isPromise', 'isTypeOf', 'isType'].includes(signed);
          const strictly = expected.filter((kind) => isAboutPromise || isAwaited(kind));
          assert.deepEqual(
            check(`each${capitalize(signed)}`, args, (value) => [value]),
            strictly,
            `each ${signed}`,
          );
          // Making the failures is slow, and the names of one row share their code.
          if (name !== words(names)[0]) continue;
          const asserted = select((value) => passes(() => that(value).eval(constraints[signed](...args))));
          assert.deepEqual(asserted, expected.filter(isAwaited), `eval ${signed}`);
        }
      }
    });
  }

  it('says what to write for a value of another kind', () => {
    const hints = {
      null: /use isNull\(\)/,
      number: /It is not a string\. To check its text, add function\(String\)/,
      bytes: /add toString\(\)/,
      memory: /Buffer\.from/,
      stream: /read it first/,
      response: /response\.text\(\)/,
      asyncIterable: /for await/,
      weakMap: /use hasKey\(\)/,
    };
    for (const [kind, hint] of Object.entries(hints)) fails(() => that(SAMPLES[kind]()).stringNotContains('a'), hint);
    fails(() => that(SAMPLES.pairs()).notContains('a'), /Use hasKey\(name\)/);
    fails(() => that(SAMPLES.instance()).eachIsString(), /use subsetEquals/);
    fails(() => that(SAMPLES.generatorFunction()).notThrows(), /for a generator/);
    fails(() => that(SAMPLES.path().href).fileNotExists(), /new URL/);
  });
});
