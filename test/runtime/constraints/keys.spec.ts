import { createMock, finishTest, that } from 'unprivate';
import { fails, refuses } from '../that/support.js';

class Registry {
  #entries = new Map([['token', 'x']]);
  has(key) {
    return this.#entries.has(key);
  }
  get(key) {
    return this.#entries.get(key);
  }
}

describe('constraints: keys', () => {
  afterEach(finishTest);

  const form = new FormData();
  form.set('token', 'x');
  for (const subject of [new Headers({ token: 'x' }), new URLSearchParams('token=x'), form, new Registry()]) {
    it(`asks ${subject.constructor.name} for its entries`, () => {
      that(subject).hasKey('token').objectHasProperty('token').notHasKeyAll(['other', 'get']).objectHasProperty('get');
      that(subject).subsetEquals({ token: 'x' }).notSubsetEquals({ token: 'y' }).subsetMatches({ token: /x/ });
      fails(() => that(subject).notHasKey('token'));
    });
  }

  it('finds an object in a weak collection, and the #fields of a collection', () => {
    that(new WeakMap([[form, 1]]))
      .hasKey(form)
      .notHasKey({});
    that(new WeakSet([form])).hasKey(form);
    that(new Registry()).hasKey('#entries');
    that(new Proxy({}, { has: (_, key) => key === 'magic' })).hasKey('magic');
  });

  const closed = {
    'an async has()': [{ has: async () => true }, 'a', /not a boolean/],
    'a has() that throws': [new Headers(), 'no name', /Its has\(\) threw/],
    'a store with no has()': [{ getItem() {} }, 'a', /looks like a store/],
    'a key that cannot name a property': [{}, {}, /cannot name a property/],
    'a WeakRef': [new WeakRef(form), 'a', /deref/],
  };
  for (const [name, [subject, key, message]] of Object.entries(closed)) {
    it(`fails for ${name}, with Not as without`, () => {
      fails(() => that(subject).hasKey(key), message);
      fails(() => that(subject).notHasKey(key), message);
    });
  }

  it('refuses a subset of a store that it cannot ask', () => {
    refuses(() => that({ getItem() {} }).notSubsetEquals({ a: 1 }), /looks like a store/);
  });

  it('never calls the has() of a mock', () => {
    const registry = createMock(Registry);
    that(registry).notHasKey('token');
    that(registry.has).wasNotCalled();
  });
});
