import { constraints, equalTo, finishTest, identicalTo, satisfies, that } from 'unprivate';
import { fails, Item } from '../that/support.js';

const load = async (value) => value;
const { isNotNull, isPromise, logicalNot, stringContains } = constraints;

describe('a promise inside a value', () => {
  afterEach(finishTest);

  const forgotten = {
    'in a property': () => that({ id: load(1) }).isNotEqual({ id: 1 }),
    'in a #field': () => that(new Item(load(1))).isNotEqual(new Item(1)),
    'in a Set': () => that(new Set([load(1), 2])).isNotEqual(new Set([2, 1])),
    'as the key of a Map': () => that(new Map([[load(1), 2]])).isNotEqual(new Map([[1, 2]])),
    'as the expected value': () => that(1).isNotEqual(load(1)),
    'in place of an object': () => that({ user: load({ id: 1 }) }).notSubsetEquals({ user: { id: 1 } }),
    // oxlint-disable-next-line no-thenable
    'as a thenable': () => that([{ then() {} }]).isNotEqual([{ id: 1 }]),
    'in any order': () => that([3, load(1), 2]).notEqualsCanonicalizing([1, 2, 3]),
    'in a long list': () => that([...Array(2000).keys(), load(1)]).isNotEqual([...Array(2000).keys(), 1]),
    'under is()': () => that([load(1)]).isNot(['1']),
    'among the values': () => that([2, load(1)]).notContains(1),
    'deep among the values': () => that([{ id: load(1) }]).notContains({ id: 1 }),
    'as the needle': () => that([1]).notContains(load(1)),
    'among the values, for candidates': () => that([load(1)]).notContainsAll([1, 2]),
    'as a candidate': () => that([1]).notContainsIdenticalAll([load(1)]),
    'among the values, by identity': () => that([load(1)]).notContainsIdentical(1),
    'among the keys': () => that(new Set([load(1)])).notHasKey(1),
    'as the key': () => that(new Map([[1, 1]])).notHasKey(load(1)),
    'by identity': () => that(1).isNotSame(load(1)),
    'under a constraint': () => that([load('a')]).notContains(stringContains('a')),
    'under a predicate': () => that([load(2)]).notContains(satisfies((n) => n > 1)),
    'under logicalNot': () => that([load(1)]).isEqual([logicalNot(equalTo(1))]),
    'under isNotNull': () => that({ user: load(null) }).isEqual({ user: isNotNull() }),
    'under a pattern': () => that({ name: load('a') }).notSubsetMatches({ name: /a/ }),
    'under a count of matches': () => that([load('a')]).matchesCountEquals([[/a/, 0]]),
    'under a type': () => that([load('a')]).notContainsOnly('string'),
  };
  for (const [name, assertion] of Object.entries(forgotten)) {
    it(`is a forgotten await ${name}`, () => fails(assertion, /await it first/));
  }

  it('names the place', () => {
    fails(() => that({ a: [load(1)] }).isNotEqual({ a: [1] }), /Object is not equal to .*At \.a\[0\]: A promise/s);
  });

  it('does not stand in the way where the answer is certain', () => {
    const [first, second] = [load(1), load(1)];
    that({ id: first, n: 1 }).isNotEqual({ id: 1, n: 2 });
    that([first]).isNotEqual([1, 2]).isNotEqual([]).isNotEqual([second]).isEqual([first]).notContains(second);
    that([first]).notContains(identicalTo(second)).isEqual([isPromise()]);
    that([first, 1]).contains(1).containsAll([1, first]).equalsCanonicalizing([1, first]);
    that(new Set([{ id: first }, { id: 1 }])).isEqual(new Set([{ id: 1 }, { id: first }]));
    that(new Set([first])).notHasKey(second);
    that(new Set()).notHasKey(first);
    that([{ id: first, n: 1 }]).notContains({ id: 1, n: 2 });
    that(['a', 5]).notContains(constraints.gt(9));
  });
});

describe('text inside bytes', () => {
  afterEach(finishTest);
  const body = Buffer.from('xx tökén=Hunter2 xx').subarray(3, -3);

  it('is found as a string, as bytes and as single numbers', () => {
    for (const bytes of [body, new Uint8Array(body)]) {
      that(bytes).containsAll(['tökén', Buffer.from('Hunter2'), new Uint8Array([61]), 61, '', constraints.gt(127)]);
      that(bytes)
        .notContainsAll(['xx', 'hunter2', Buffer.from('2H'), 0])
        .contains('HUNTER2', { ignoreCase: true });
    }
    fails(() => that(body).notContains(/Hunter/), /toString\(\)\.matches\(\)/);
  });

  it('is not overlooked by a pattern or a constraint for strings', () => {
    fails(() => that([body]).notContains(stringContains('Hunter')), /add toString\(\)/);
    fails(() => that({ body }).notSubsetMatches({ body: /Hunter/ }), /add toString\(\)/);
    that([body, 'a']).matchesCountEquals([[/^a/, 1]]);
  });

  it('is found in a boxed string too', () => {
    that(Object('secret')).contains('secret').notContains('terces');
  });
});
