import { createMock, InjectionConstraint, testClass } from 'unprivate';
import { fails } from '../mock/failures.js';

class Account {
  #owner;
  #active = true;
  #title;
  #tags;
  #locked = false;
  #pin;
  private _note;
  accessor level = 0;
  constructor() {
    throw new Error('the constructor ran');
  }
  getOwner() {
    return this.#owner;
  }
  setOwner(owner) {
    this.#owner = owner;
    return this;
  }
  isActive() {
    return this.#active;
  }
  setActive(active) {
    this.#active = active;
  }
  get title() {
    return this.#title;
  }
  set title(title) {
    this.#title = title;
  }
  get note() {
    return this._note;
  }
  setNote = (note) => void (this._note = note);
  getTags() {
    return [...this.#tags];
  }
  setTags(tags) {
    this.#tags = tags.toSorted();
  }
  isLocked() {
    return this.#locked;
  }
  setLocked() {}
  private getPin() {
    return this.#pin;
  }
  setPin(pin) {
    return (this.#pin = pin);
  }
  get summary() {
    return this.#title;
  }
}

describe('the class tester on getters and setters', () => {
  const tester = testClass(Account);

  it('checks simple ones', () => {
    tester.assertIsSimpleGetter('owner', 'getOwner', createMock(Date));
    tester.assertIsSimpleSetter('same:#owner', 'setOwner', {});
    tester.assertIsSimpleGetter('title', 'summary', 'a');
    fails(() => tester.assertIsSimpleGetter('owner', 'title', 'a'), /Account.title is equal to 'a'/);
    fails(
      () => tester.assertIsSimpleSetter('owner', 'title', 'a'),
      /Account.#owner, after Account.title = 'a', is equal/,
    );
  });

  it('checks those that change the value', () => {
    tester.assertIsGetter('tags', 'getTags', new Set(['a']), ['a']);
    tester.assertIsSetter('tags', 'setTags', ['b', 'a'], (tags) => tags.join() === 'a,b');
    tester.assertIsSimpleSetter('tags', 'setTags', new InjectionConstraint(['b', 'a'], ['a', 'b']));
    fails(() => tester.assertIsSetter('tags', 'setTags', ['b', 'a'], ['b', 'a']), /Account.#tags, after/);
    fails(() => tester.assertIsSimpleGetter('same:tags', 'getTags', ['a']), /Account.getTags\(\) is identical to/);
  });

  it('finds getX, isX, setX and native accessors', () => {
    for (const name of ['owner', '#active', 'title', '#title', 'note', '_note', 'level', 'same:owner']) {
      tester.assertHasSimpleAccessor(name, { name });
    }
  });

  it('names what is missing', () => {
    class Bare {
      #x;
      #y;
      get y() {
        return this.#y;
      }
    }
    fails(
      () => testClass(Bare).assertHasSimpleAccessor('x', 1),
      'Bare has no getter for #x: none of getX(), isX(), get x.',
    );
    fails(() => testClass(Bare).assertHasSimpleAccessor('y', 1), 'Bare has no setter for #y: none of setY(), set y.');
    fails(() => tester.assertIsSimpleSetter('title', 'summary', 1), 'Account.summary is not a setter.');
    fails(() => tester.assertHasSimpleAccessor('summary', 1), 'Account.summary is an accessor, not a field.');
  });

  it('demands that they are public', () => {
    fails(() => tester.assertHasSimpleAccessor('pin', 1), 'Account.getPin is private, not public.');
  });

  it('lets a setter return this or nothing, and with fluent only this', () => {
    tester.assertHasSimpleAccessor('owner', 'a', { fluent: true });
    fails(
      () => tester.assertHasSimpleAccessor('active', false, { fluent: true }),
      /must return this, but .* undefined/,
    );
    fails(() => tester.assertHasSimpleAccessor('title', 'a', { fluent: true }), /is an assignment/);
    fails(() => tester.assertIsSimpleSetter('pin', 'setPin', 1), /this or nothing, but Account.setPin\(1\) returned 1/);
  });

  it('catches a setter that does nothing, even with the value that the field starts with', () => {
    tester.assertHasSimpleAccessor('active', true);
    fails(() => tester.assertHasSimpleAccessor('locked', false), /Account.#locked, after Account.setLocked\(false\)/);
  });
});

describe('a setter that does nothing', () => {
  it('fails though the field starts out with an equal value', () => {
    class Post {
      #tags = [];
      setTags() {}
    }
    fails(() => testClass(Post).assertIsSimpleSetter('tags', 'setTags', []), /after Post\.setTags/);
  });

  it('takes neither an accessor nor a computed field for a method, though it holds a function', () => {
    class Button {
      made = (() => () => {})();
      get handler() {
        return () => {};
      }
    }
    fails(() => testClass(Button).assertPublicMethod('made'), /is a field, not a method/);
    fails(() => testClass(Button).assertPublicMethod('handler'), /is an accessor, not a method/);
  });
});
