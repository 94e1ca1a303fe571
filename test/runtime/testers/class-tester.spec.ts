import assert from 'node:assert/strict';
import {
  AbstractTestClass,
  createMock,
  equalTo,
  exactly,
  finishTest,
  InjectionConstraint,
  testClass,
  verify,
} from 'unprivate';
import { fails, refuses } from '../mock/failures.js';

class Base {
  #id = 'base';
  private inherited() {
    return this.#id;
  }
}

class Job extends Base {
  static #made = 0;
  #id = 'job';
  #name;
  #logger;
  #flags;
  #copy;
  constructor(
    name,
    logger,
    private reference = null,
    flag?,
    list = [],
  ) {
    super();
    this.#name = name;
    this.#logger = logger;
    this.#flags = [flag];
    this.#copy = [...list];
  }
  routine() {
    this.#logger.debug('Start routine');
    this.#logger.debug('End routine');
    return 42;
  }
  rename(name, reference) {
    this.#name = name;
    this.reference = reference;
  }
  protected greet(greeting) {
    return `${greeting}, ${this.#name}`;
  }
  #secret() {}
  private onDone = () => 'done';
  private static count() {
    return Job.#made;
  }
}

describe('the class tester', () => {
  const tester = testClass(Job);
  afterEach(() => finishTest());

  describe('assertConstructor', () => {
    it('passes the values in order, and finds them and the defaults in the properties', () => {
      tester.assertConstructor({ name: 'a', 'same:logger': createMock(), 'same:reference': createMock(Date) });
      tester.assertConstructor({ '#name': 'a', 'same:#logger': createMock() }, { reference: null });
    });

    it('fails with the property and both values', () => {
      const error = fails(
        () => tester.assertConstructor({ logger: 'a', name: 'b' }),
        "Failed asserting that Job.#logger is equal to 'a'.\n  Actual: 'b'",
      );
      assert.deepEqual([error.actual, error.expected], ['b', 'a']);
      fails(() => tester.assertConstructor({ name: 1, logger: 2 }, { reference: undefined }), /Job.reference/);
    });

    it('tells a copy from the same object', () => {
      const args = { name: 1, logger: 2, reference: 3, flags: new InjectionConstraint(true, equalTo([true])) };
      tester.assertConstructor({ ...args, copy: [1] });
      fails(() => tester.assertConstructor({ ...args, 'same:copy': [1] }), /Job.#copy is identical to/);
    });

    it('reads the constraint of an InjectionConstraint, and ignores its value among the defaults', () => {
      const withFlags = (constraint) =>
        tester.assertConstructor({ name: 1, logger: 2, reference: 3, flags: new InjectionConstraint(1, constraint) });
      withFlags([1]);
      withFlags((flags) => flags.length === 1);
      fails(() => withFlags((flags) => flags.length === 2), /satisfies/);
      tester.assertConstructor({ name: 1, logger: 2 }, { reference: new InjectionConstraint('unused', equalTo(null)) });
    });

    it('passes a function as a value, but gives it to the predicate of an InjectionConstraint', () => {
      const callback = () => true;
      tester.assertConstructor({ name: callback, logger: new InjectionConstraint(callback, (stored) => stored()) });
      fails(() => tester.assertConstructor({ id: callback, logger: 2 }), /Job.#id/);
    });

    it('fails for a missing property or argument, and lets the errors of the constructor through', () => {
      fails(() => tester.assertConstructor({ nmae: 1, logger: 2 }), /^Job has no member "nmae"/);
      fails(
        () => tester.assertConstructor({ name: 1 }),
        'The constructor of Job got no argument for logger, which it requires.',
      );
      assert.throws(() => tester.assertConstructor({ name: 1, logger: 2, reference: 3, flags: 4, copy: 5 }), TypeError);
      refuses(() => tester.assertConstructor({ name: equalTo(1), logger: 2 }), /no value to pass in/);
      refuses(() => tester.assertConstructor(['a', 'b']), /an object of names and values/);
    });
  });

  it('makes fresh instances with injected dependencies, and builds their expectations', () => {
    const { getInstance, getInvocationBuilder } = tester;
    const logger = createMock();
    getInvocationBuilder(logger, exactly(2), 'debug').withConsecutive(
      [equalTo('Start routine')],
      [equalTo('End routine')],
    );
    assert.equal(getInstance({ logger }).routine(), 42);
    verify(logger);
    assert.notEqual(getInstance(), getInstance());
    fails(() => getInstance({ loger: logger }), /Did you mean "#logger"/);
  });

  it('offers both ways around an initializer that throws', () => {
    class Report {
      #source;
      title = this.#source.title;
    }
    refuses(() => testClass(Report).getInstance(), /Report.title threw.*\n {2}Inject the field with getInstance/);
    assert.equal(testClass(Report).getInstance({ source: { title: 'a' } }).title, 'a');
    assert.equal(testClass(Report, { initializers: false }).getInstance().title, undefined);
  });

  it('calls methods of any visibility', () => {
    const job = tester.getInstance({ name: 'Ann' });
    assert.equal(tester.getClassMethod('greet').invoke(job, 'Hello'), 'Hello, Ann');
    assert.equal(tester.getClassMethod('inherited').invoke(job), 'base');
    assert.equal(tester.getClassMethod('onDone').invoke(job), 'done');
    assert.equal(tester.getClassMethod('count').invoke(null), 0);
    assert.equal(tester.getClassMethod('greet').visibility, 'protected');
    fails(() => tester.getClassMethod('#name'), 'Job.#name is a field, not a method.');
    refuses(() => tester.getClassMethod('greet').invoke('Hello'), /Expected an instance of Job, but got 'Hello'/);
  });

  it('reads and writes properties of any visibility', () => {
    const job = tester.getInstance();
    tester.getClassProperty('#id', Base).setValue(job, 'changed');
    assert.equal(tester.getClassProperty('#id').getValue(job), 'job');
    assert.equal(job.inherited(), 'changed');
    assert.equal(tester.getClassProperty('#made').getValue(null), 0);
    fails(() => tester.getClassProperty('greet'), /is a method, not a field or accessor/);
  });

  it('knows the true visibility of a method', () => {
    const declared = {
      routine: 'Public',
      greet: 'Protected',
      '#secret': 'Private',
      inherited: 'Private',
      onDone: 'Private',
    };
    for (const [name, visibility] of Object.entries(declared)) {
      for (const other of ['Public', 'Protected', 'Private']) {
        const check = () => tester[`assert${other}Method`](name);
        if (other === visibility) check();
        else assert.throws(check, { actual: visibility.toLowerCase(), expected: other.toLowerCase() });
      }
    }
    const Plain = new Function('return class Plain { run() {} }')();
    refuses(() => testClass(Plain).assertPublicMethod('run'), /built without the transformer/);
  });

  it('checks several properties at once', () => {
    const job = tester.getInstance();
    const date = new Date(0);
    job.rename('a', date);
    tester.assertPropertiesSame(job, { reference: date });
    tester.assertPropertiesEqual(job, { name: (name) => name === 'a', reference: new Date(0) });
    tester.assertPropertiesEqual(job, { '#id': 'base' }, Base);
    fails(() => tester.assertPropertiesSame(job, { reference: new Date(0) }), /is identical to/);
    fails(() => tester.assertPropertiesEqual(job, { name: 'a', '#id': 'base' }), /Job.#id/);
    refuses(() => tester.assertPropertiesEqual(job, {}), /nothing would be checked/);
    refuses(() => tester.assertPropertiesEqual(new Base(), { id: 1 }), /Base is not an instance of Job/);
  });

  it('can be extended, and tests another class until the test ends', async () => {
    class JobTest extends AbstractTestClass {
      protected getTestedClass() {
        return Job;
      }
    }
    const test = new JobTest();
    const before = test.getInstance();
    test.runTestWithInstanceOf(Base);
    assert.ok(before instanceof test.getTestedClass());
    assert.equal(test.getInstance().constructor, Base);
    fails(() => test.getClassMethod('routine'), /^Base has no member/);
    await finishTest();
    assert.equal(test.getInstance().constructor, Job);
    refuses(() => testClass(undefined), /must be a class/);
  });
});
