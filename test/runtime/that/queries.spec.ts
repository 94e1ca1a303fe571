// `npm run conformance` runs the standards' own suites. These are the cases that libraries get wrong.
import assert from 'node:assert/strict';
import { finishTest, that } from 'unprivate';
import { refuses } from './support.js';

const [early, late] = [new Date('2024-01-01T00:00:00Z'), new Date('2024-06-01T00:00:00Z')];
const jobs = [
  { id: 1, start: early, end: late },
  { id: 2, start: late, end: new Date(late) },
  { id: 3, start: early, end: null },
];
const links = [{ url: new URL('https://a.example/') }, { url: new URL('https://b.example/') }];

const TABLES = {
  jmesPath: [
    ['sort(@)', [10, 9, 2], [2, 9, 10]],
    ['sort(@)', ['😀', '\uFFFF', 'a', 'B'], ['B', 'a', '\uFFFF', '😀']],
    ['[max(@), min(@)]', ['a', 'B'], ['a', 'B']],
    ['[length(s), reverse(s)]', { s: 'a😀' }, [2, '😀a']],
    ['[?n < `2`].n', [{ n: null }, { n: 1 }, { n: '1' }, { n: [] }, { n: 1n }], [1, 1n]],
    ["[?day >= '2024-02'].day", [{ day: '2024-01-31' }, { day: '2024-02-01' }], ['2024-02-01']],
    ['contains(@, `{"a": 1}`)', [{ a: 1 }], true],
    ['[avg(@), max(@), max_by(@, &a)]', [], [null, null, null]],
    ['map(&to_number(@), @)', ['', '0x10', '1.5'], [null, null, 1.5]],
    ['[constructor, a]', { a: undefined }, [null, null]],
    ['[[::-2], [1:], [:-1], [2:0:-1], [-1]]', [0, 1, 2], [[2, 0], [1, 2], [0, 1], [2, 1], 2]],
    ["'it\\'s `a` \\'b\\''", {}, "it's `a` 'b'"],
    ['[?end].id', jobs, [1, 2]],
    ['[?start == end].id', jobs, [2]],
    ['[?start < end].id', jobs, [1]],
    ["[?starts_with(start, '2024-06')].id", jobs, [2]],
    ['max_by(@, &start).start', jobs, late],
    ["[?url == 'https://b.example/'] | length(@)", links, 1],
    ['[error.message, length(bytes)]', { error: new Error('no'), bytes: Buffer.from('ab') }, ['no', 2]],
  ],
  jsonPath: [
    [
      '$[?@.a==1 && @.b==2 && @.c==3].c',
      [
        { a: 1, b: 2, c: 3 },
        { a: 1, b: 2, c: 4 },
        { a: 1, b: 0, c: 3 },
      ],
      [3],
    ],
    ['$[?match(@, "a|b")]', ['ax', 'b'], ['b']],
    ['$[?@[0]==1]', [[1], [2]], [[1]]],
    ['$[?@.start == @.end].id', jobs, [2]],
    ['$[?@.start > "2024-03"].start', jobs, [late]],
    ['$[?@.url == $[0].url].url', links, [links[0].url]],
    ['$..a', JSON.parse(`${'['.repeat(400)}{"a":1}${']'.repeat(400)}`), [1]],
  ],
};

describe('queries', () => {
  afterEach(finishTest);

  for (const [method, table] of Object.entries(TABLES)) {
    for (const [expression, data, expected] of table) {
      it(`${method}: ${expression}`, () => assert.deepEqual(that(data)[method](expression).return(), expected));
    }
  }

  it('give the very Date that the data holds', () => {
    that(jobs).jmesPath('[0].end').isSame(late);
    that(jobs).jsonPath('$[0].end')[0].isSame(late);
  });

  it('refuse what the specification does', () => {
    const errors = {
      '[:::]': /two colons/,
      '[::0]': /cannot be 0/,
      'abs(@)': /must be number, and is array/,
      'abs()': /takes 1, and got 0/,
      'nope(@)': /Unknown function/,
      'sort_by(@, &@)': /only numbers, or only strings/,
    };
    for (const [expression, message] of Object.entries(errors))
      refuses(() => that([1, 'a']).jmesPath(expression), message);
  });

  it('refuse to look into a promise', () => {
    const user = Promise.resolve({ admin: true });
    refuses(() => that(user).jsonPath('$.admin'), /is a promise/);
    refuses(() => that([user]).jmesPath('[?admin]'), /Await that first/);
    refuses(() => that([user]).jsonPath('$[?@.admin]'), /Await that first/);
    that({ user, id: 1 }).jsonPath('$..id').isEqual([1]).exit().jsonPath('$.*').isEqual([user, 1]);
    that({ user, id: 1 }).jmesPath('id').isEqual(1).exit().jmesPath('user').isSame(user);
  });
});
