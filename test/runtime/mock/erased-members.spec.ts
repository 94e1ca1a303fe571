/* oxlint-disable no-unsafe-declaration-merging */
import assert from 'node:assert/strict';
import type { inspect } from 'node:util';
import { createMock, expects, finishTest, once } from 'unprivate';
import { refuses } from './failures.js';

class Repo {}

const weigh = Symbol('weigh');

interface Closable {
  close(): Promise<void>;
}

interface Bag extends Closable {
  add(item: string): void;
  onFull: () => void;
  label: string;
  repair?(): void;
  [Symbol.asyncIterator](): AsyncIterator<string>;
  size(): number;
}

abstract class Bag {
  abstract [Symbol.iterator](): Iterator<string>;
  abstract [weigh](): number;
  size() {
    return 1;
  }
}

describe('the members that a class has only in its types', () => {
  afterEach(() => finishTest());

  it('include abstract methods with symbol keys', () => {
    const bag = createMock(Bag, { [weigh]: () => 5 });
    assert.deepEqual([[...bag], bag[weigh](), createMock(Bag)[weigh]()], [[], 5, undefined]);
  });

  it('include those of a merged interface, also for a subclass', async () => {
    const bag = createMock(class extends Bag {}, { label: 'tea', repair: () => 'done' });
    expects(bag, once()).method('add').with('cup');
    bag.add('cup');
    assert.deepEqual([bag.label, bag.repair(), bag.onFull(), bag.size()], ['tea', 'done', undefined, undefined]);
    assert.equal(await bag.close().then(() => 'closed'), 'closed');
    assert.equal((await bag[Symbol.asyncIterator]().next()).done, true);
    assert.deepEqual([createMock(Bag).repair, createMock(Bag).label], [undefined, undefined]);
  });

  it('come from an interface in the same block, and from no other', () => {
    interface Repo {
      local(): void;
    }
    class Repo {}
    class Bag {}
    assert.deepEqual([typeof createMock(Repo).local, createMock(Bag).add], ['function', undefined]);
  });

  it('can be given for an abstract method whose key is imported', () => {
    abstract class Stream {
      abstract [inspect.custom](): number;
    }
    const stream = createMock(Stream);
    expects(stream, once()).method(weigh).willReturn(2);
    assert.deepEqual([stream[weigh](), createMock(Stream, { [weigh]: () => 1 })[weigh]()], [2, 1]);
  });

  it('can be assigned where they cannot be known, as the error says', () => {
    const repo = createMock(Repo);
    refuses(() => expects(repo, once()).method('audit'), /assign it \(mock\.audit = createMock\(\)\)/);
    repo.audit = createMock();
    expects(repo, once()).method('audit').willReturn(1);
    assert.equal(repo.audit(), 1);
  });
});
