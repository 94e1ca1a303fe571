import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { constraints, equalTo, finishTest, StreamWrapper, that } from 'unprivate';
import { Cart, fails, Item } from '../that/support.js';

const { gt, isInt, isNull, isString, stringContains } = constraints;
const failing = (error) => () => {
  throw error;
};
const printing = (text) => () => process.stdout.write(text);
const coded = Object.assign(new RangeError('too big'), { code: 'E_BIG' });
const item = new Item(1);
const url = (name) => pathToFileURL(`/virtual-that/${name}`);
const form = `<form method="post" class="a b" style="color: red; background: url(a;b)">
  <p>Your <b>name</b></p><div><input name="n" required></div></form>`;

/** Names, arguments, values that meet it, values that do not, and values that fail its negation too. */
const table = [
  [
    'isEqual',
    [{ a: [1], b: isInt() }],
    [{ a: [1], b: 2 }],
    [
      { a: ['1'], b: 2 },
      { a: [1], b: 2.5 },
    ],
  ],
  ['isEqual', [new Item(1)], [item], [new Item(2)]],
  ['isSame isIdentical', [item], [item], [new Item(1)]],
  ['is', [1, 0.1], [1.05], [1.2]],
  ['is', [['a', 'b'], null, true], [['b', 'a']], [['B', 'a']]],
  ['is', ['a', null, false, true], ['A'], ['b']],
  ['closesTo', [1.5, null], [1.54], [1.59]],
  ['contains', [item, true], [[item]], [[new Item(1)]]],
  ['contains', ['B', false], ['abc'], ['xyz']],
  ['contains', ['B', null], ['aBc'], ['abc']],
  ['outputMatches', ['a.c', false], [printing('abc')], [printing('ac')]],
  ['outputMatches', [/a.c/, true], [printing('a.c')], [printing('abc')]],
  ['is', [1.5], [1.5, '1.5'], [1.59, 1.51, 1.5000001, '1.59', [1.5]]],
  ['is', [0.3], [0.1 + 0.2], [0.31]],
  ['is', [0], [0, -0, 0n, '0'], ['', null, false, undefined, 1e-300]],
  ['is', [2 ** 53], [2n ** 53n], [2 ** 53 + 2, 2n ** 53n + 1n]],
  ['is', ['1'], ['1', 1], ['1.0', '01', true]],
  ['is', [[{ '#price': 1 }]], [[item], new Set([item])], [[new Item(2)], [item, item], [{}]]],
  ['is', [{}], [{}], [new Map(), [], new Date(), item]],
  ['is', ['2024-03-02'], [new Date(2024, 2, 2, 23)], [new Date(2024, 2, 3), '2024-03-02 10:00']],
  ['is', [new Error('too big')], [coded], [new Error('too big!'), 'too big']],
  ['is', [['A', 1], { delta: 0.5, canonicalize: true, ignoreCase: true }], [[1.4, 'a']], [[1.6, 'a']]],
  ['isEqualWithDelta', [{ a: 1 }, 0.1], [{ a: 1.1 }], [{ a: 1.11 }, { a: '1' }, { a: 1, b: 1 }]],
  [
    'equalsCanonicalizing isEqualCanonicalizing',
    [[1, 1, [2, 3]]],
    [[[3, 2], 1, 1]],
    [
      [1, [2, 3], [2, 3]],
      [1, [2, 3]],
    ],
  ],
  ['equalsIgnoreCase isEqualIgnoringCase', ['Été'], ['éTÉ'], ['ete']],
  ['subsetEquals', [{ owner: 'me', items: [{ price: 3 }] }], [new Cart().add(1)], [{ owner: 'me' }], [null]],
  ['subsetEquals', [[3, 1], true], [[1, 2, 3]], [[1, 2]]],
  ['subsetEquals', [{ a: undefined }], [{ a: undefined }], [{}]],
  ['logicalAnd', [isInt(), gt(1)], [2], [1, 1.5, 'a']],
  ['logicalOr', [isNull(), stringContains('a')], [null, 'a'], ['b'], [1]],
  ['logicalXor', [isInt(), gt(1)], [1, 1.5], [2, 0.5]],
  ['logicalNot', [equalTo(1)], [2], [1]],
  ['satisfies callback', [(n) => n % 2], [1], [2]],
  ['isAnything', [], [undefined], []],

  ['isInstanceOf', [Error], [coded], [{}, 'Error']],
  ['isTypeOf isType', ['?int|Error'], [null, 1, coded], [1.5, item]],
  ['isNull', [], [null], [undefined]],
  ['isUndefined', [], [undefined], [null]],
  ['isTrue', [], [true], [1]],
  ['isFalse', [], [false], [0]],
  ['isNan', [], [NaN], ['a']],
  ['isTruthy', [], ['0', []], [0, '']],
  ['isFalsy', [], [0, ''], ['0', []]],
  ['isBlank', [], [null, undefined, false, ' \n', [], {}, new Map()], [0, '0', item]],
  ['isBlank', [false], [''], [' ']],
  ['isArray', [], [[]], [{ length: 0 }]],
  ['isBool isBoolean', [], [false], [0]],
  ['isNumber', [], [1.5], ['1']],
  ['isInt', [], [1], [1.5, '1']],
  ['isFloat', [], [1.5], [1, NaN]],
  ['isNumeric', [], [1, '-1.5e3', 1n], ['', ' ', '0x1', NaN]],
  ['isFinite', [], [1], [Infinity, '1']],
  ['isInfinite', [], [-Infinity], [NaN]],
  ['isString', [], [''], [1]],
  ['isNullOrString', [], [null, ''], [undefined]],
  ['isScalar', [], ['', 1, true], [null, []]],
  ['isObject', [], [{}, item], [null, []]],
  ['isCallable', [], [Item], [{}]],
  ['isIterable', [], [new Set(), ''], [{}]],
  ['isResource', [], [{ close() {} }, process.stdout], [{}, 1]],
  ['isPromise', [], [Promise.resolve()], [{}]],

  ['greaterThan gt', [1], [2, 2n], [1], [NaN, '2', null, new Date()]],
  ['greaterThanOrEqual gte', [1], [1, 2], [0]],
  ['lessThan lt', [new Date(5)], [new Date(4)], [new Date(5)], [4]],
  ['lessThanOrEqual lte', [1], [0, 1], [2]],
  ['isBetween', [1, 9], [1, 9], [0, 9.1]],
  ['isBetween', [9, 1], [], [], [5]],
  ['closesTo', [3.14], [Math.PI, 3.136], [3.146, 3.13]],
  ['closesTo', ['-1.50'], [-1.504], [-1.51]],
  ['closesTo', [1e-7], [1.4e-7], [2e-7]],
  ['closesTo', [10, 2], [8, 12], [12.1]],
  [
    'datetimeEquals',
    ['2024-03-02 09:23'],
    [new Date(2024, 2, 2, 9, 23, 59, 999), '2024/3/2 9:23:01'],
    [new Date(2024, 2, 2, 9, 24)],
    ['02/03/2024', '2024-02-30'],
  ],
  ['datetimeEquals', ['2024-12Z'], ['2024-12-31T23:59:59Z', '2025-01-01T08:00+09:00'], ['2025-01-01Z']],
  ['datetimeEquals', [new Date(1000), 500], [500, new Date(1500)], [1501]],

  ['stringContains', ['ELL', true], ['hello'], ['help'], [['ELL'], undefined]],
  ['stringStartsWith prefixIs', ['ab'], ['abc'], ['cab', 'ABC']],
  ['stringEndsWith suffixIs', ['ab'], ['cab'], ['abc']],
  ['matches matchesRegularExpression regularExpression', [/b/g], ['ab', 'ab'], ['a']],
  ['stringLengthEquals', [2], ['ab', '😀'], ['a']],
  ['stringLengthEquals', [1, true], ['👍🏽', 'e\u0301'], ['ab']],
  ['equalsIgnoreWS', ['a b'], [' a\r\n\tb '], ['ab']],
  ['equalsPath', ['a/b'], ['a\\b'], ['a/./b']],
  ['isCType', ['digit'], ['01'], ['', '1\n', '١'], [1]],
  ...Object.entries({
    Alnum: ['a1', 'a_'],
    Alpha: ['aZ', 'é'],
    Cntrl: ['\0\x7f', ' '],
    Digit: ['1', '-1'],
    Graph: ['a!', ' '],
    Lower: ['a', 'A'],
    Print: ['a ', '\n'],
    Punct: ['!_~', 'a'],
    Space: [' \t', 'a'],
    Upper: ['A', 'a'],
    Xdigit: ['fF0', 'g'],
  }).map(([name, [good, bad]]) => [`isCtype${name}`, [], [good], [bad]]),
  ['isValid', ['int'], ['-12', 12], ['012', '1.5']],
  ...Object.entries({
    Int: ['1', ''],
    Float: ['1.5e3', '1,5'],
    Email: ['a.b+c@example.com', 'a..b@example.com'],
    Ip: ['::1', '1.2.3'],
    Ipv4: ['1.2.3.4', '::1'],
    Ipv6: ['::1', '1.2.3.4'],
    Mac: ['01:23:45:67:89:ab', '01:23-45:67:89:ab'],
    Url: ['https://example.com/a', '/a'],
    Domain: ['_a.example.com.', 'a..b'],
    Hostname: ['a-b.example', '-a.example'],
  }).map(([name, [good, bad]]) => [`isValid${name}`, [], [good], [bad]]),

  [
    'contains',
    ['ell'],
    ['hello', ['ell'], new Map([[1, 'ell']]), { a: 'ell' }, url('a.txt')],
    ['a', ['hello']],
    [1, url('none')],
  ],
  ['contains', ['ELL', { ignoreCase: true }], ['hello', ['ell']], ['a']],
  ['contains containsEqual', [new Item(1)], [[item]], [[new Item(2)]], ['text']],
  ['containsIdentical', [item], [[item]], [[new Item(1)]]],
  ['containsOnly', ['string'], [['a'], []], [['a', 1]]],
  ['count lengthEquals', [2], ['ab', [1, 2], new Set('ab'), { a: 1, b: 2 }, [1, 2].values()], [[1]], [2, null, item]],
  ['lengthEquals', [6], [url('a.txt')], [url('latin1.txt')]],
  ['sameSize', [[1]], [{ a: 1 }], [[]]],
  ['isEmpty', [], ['', [], {}, new Map()], [' ', [undefined]], [null, 0, item]],
  [
    'hasKey arrayHasKey objectHasProperty',
    ['price'],
    [item, { price: undefined }, new Map([['price', 1]])],
    [{}, ['price']],
    [null],
  ],
  ['hasKey', ['toString'], [{ toString: 1 }], [{}]],
  ['subsetMatches', [{ owner: /^m/ }], [new Cart()], [{ owner: 'you' }, {}]],
  ['subsetMatches', [[/a/, /1/]], [[1, 'a', 'z']], [['a']]],
  [
    'matchesCountEquals',
    [
      [
        [/a/, 2],
        [/b/, null],
        [/c/, 0],
      ],
    ],
    [['a', 'ab']],
    [['a', 'a'], ['ab'], ['a', 'abc']],
  ],

  ['fileExists', [], ['/virtual-that/a.txt', url('a.txt')], ['/virtual-that/none'], [undefined]],
  ['directoryExists', [], ['/virtual-that'], [url('a.txt')]],
  ['isReadable isWritable', [], [url('a.txt')], [url('none')]],
  ['equalsFile', [url('a.txt')], ['hello\n', Buffer.from('hello\n')], ['hello', 'hello\r\n']],
  [
    'fileEquals',
    ['HELLO\n', true],
    [url('a.txt')],
    [url('marked.txt')],
    [url('none'), url('latin1.txt'), '/virtual-that'],
  ],
  ['fileContains', ['ell'], [url('a.txt'), url('marked.txt')], [url('empty.txt')], [url('none'), url('utf16.txt')]],
  ['fileContains', [Buffer.from('é', 'latin1')], [url('latin1.txt')], [url('a.txt')]],
  ['fileSizeIs', [6], [url('a.txt')], [url('empty.txt')], [url('none'), '/virtual-that']],

  ['isJson', [], ['1', '{}'], ['', '{a:1}']],
  [
    'jsonMatchesArray',
    [{ a: 1, b: [isString()] }],
    ['{"b":["x"],"a":1}'],
    ['{"a":"1","b":["x"]}', '{"a":1,"b":["x"],"c":1}'],
    ['{'],
  ],
  ['jsonMatchesArray', [{ a: { b: 1 } }, true], ['{"a":{"b":1,"c":2}}'], ['{"a":{}}', 'null']],
  [
    'htmlMatchesArray',
    [
      {
        form: {
          method: 'post',
          class: ['b'],
          style: { color: 'red', background: /;b/ },
          '> p': { textContent: 'Your name' },
          input: { name: (name) => name === 'n', required: true, value: false },
        },
        b: 'name',
      },
    ],
    [form],
    [
      form + form,
      form.replace('post', 'get'),
      form.replace('a b', 'a'),
      form.replace('red', 'blue'),
      form.replace(' required', ''),
      form.replace('Your', 'My'),
    ],
  ],
  [
    'htmlMatchesArray',
    [{ p: true, b: false, div: { '.error': false } }],
    ['<div><p></p></div>'],
    [form, '<div><p class="error"></p></div>'],
  ],
  ['htmlMatchesArray', [{ form: { '> input': {} } }], ['<form><input></form>'], [form]],

  ['throws', [], [failing(coded), failing(undefined)], [() => coded], [coded]],
  [
    'throws',
    [RangeError, 'big', /^too/, 'E_BIG', { code: 'E_BIG', message: /big/ }, new Error('too')],
    [failing(coded)],
    [failing(new RangeError('too big'))],
  ],
  ['isThrowable wasThrown', [7], [Object.assign(new Error(), { code: 7 })], [coded, { code: 7 }]],
  ['inTime', [60_000], [() => {}], [], [failing(coded)]],
  ['outputMatches', [/^a\d$/], [printing('a1')], [printing('a')], [failing(coded)]],
  ['outputContains', ['.'], [printing('a.b')], [printing('ab')]],
  ['outputEquals', ['a 1\n'], [() => console.log('a', 1), printing(Buffer.from('a 1\n'))], [printing('a 1')]],
  ['outputStartsWith', ['a'], [printing('ab')], [printing('ba')]],
  ['outputEndsWith', ['a'], [printing('ba')], [printing('ab')]],
];

const capitalize = (name) => name[0].toUpperCase() + name.slice(1);

describe('constraints: the catalogue', () => {
  beforeEach(() => {
    StreamWrapper.setStreamOverrides({
      '/virtual-that/a.txt': 'hello\n',
      '/virtual-that/empty.txt': '',
      '/virtual-that/marked.txt': '\uFEFFhello\n',
      '/virtual-that/latin1.txt': Buffer.from('é', 'latin1'),
      '/virtual-that/utf16.txt': Buffer.from('\uFEFFhello', 'utf16le'),
    });
  });
  afterEach(finishTest);

  for (const [names, args, good, bad, unfit = []] of table) {
    it(`${names}: ${constraints[names.split(' ')[0]](...args)
      .toString()
      .replace(/\s+/g, ' ')
      .slice(0, 60)}`, () => {
      for (const name of names.split(' ')) {
        const [not, each] = [`not${capitalize(name)}`, `each${capitalize(name)}`];
        const judge = (value) => [name, not].map((spelling) => constraints[spelling](...args).matches(value));
        assert.deepEqual(
          good.map(judge),
          good.map(() => [true, false]),
        );
        assert.deepEqual(
          bad.map(judge),
          bad.map(() => [false, true]),
        );
        assert.deepEqual(
          unfit.map(judge),
          unfit.map(() => [false, false]),
        );
        for (const value of good) that(value)[name](...args);
        for (const value of [...bad, ...unfit]) fails(() => that(value)[name](...args));
        that(good)[each](...args);
        for (const value of bad) fails(() => that([...good, value])[each](...args));
      }
    });
  }
});
