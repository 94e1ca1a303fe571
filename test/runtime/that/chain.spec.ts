import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import { constraints, equalTo, finishTest, that } from 'unprivate';
import { Cart, fails, hushed, Item, refuses } from './support.js';

describe('that(): the chain', () => {
  afterEach(finishTest);

  it('returns the same value from each assertion', () => {
    assert.equal(that(5).isInt().isBetween(1, 9).return(), 5);
    that('qwe asd zxc').stringStartsWith('qwe').stringEndsWith('zxc');
    fails(() => that(5).isInt().isBetween(6, 9));
  });

  it('reads properties and indexes, private ones too', () => {
    that({ x: { y: { z: [1, 2, 3] } } })['x']['y']['z'].isEqual([1, 2, 3]);
    assert.equal(that(new Cart())['#items'][0].price.return(), 3);
    assert.equal(that(new Cart()).owner.length.return(), 2);
    assert.equal(that(new Map([[1, 2]])).size.return(), 1);
    assert.equal(that(new Proxy({}, { get: (_, key) => (key === 'magic' ? 1 : undefined) })).magic.return(), 1);
    const key = Symbol('key');
    assert.equal(that({ [key]: 1 })[key].return(), 1);
  });

  it('assigns and deletes, and unwraps a that that is passed in', () => {
    const cart = that(new Cart());
    cart.count = 9;
    cart.owner = that('you');
    assert.deepEqual([cart.var('#count'), cart.var('owner')], [9, 'you']);
    cart.add(cart.count).items[1].price.is(9).isEqual(that(9));
    assert.equal(cart.var('owner', undefined).var('owner'), undefined);
    const plain = { a: 1 };
    delete that(plain).a;
    that(plain).b = 2;
    assert.deepEqual(plain, { b: 2 });
    refuses(() => (cart.cuont = 1), /Did you mean "#count"/);
    refuses(() => delete cart.items, /cannot be deleted/);
    assert.deepEqual(['items' in cart, 'other' in cart], [true, false]);
  });

  it('calls methods, functions and static members', () => {
    assert.equal(that(new Cart()).total(1).return(), 4);
    assert.equal(that(new Cart())['#total']().return(), 3);
    assert.equal(that((a, b) => a + b)(1, 2).return(), 3);
    assert.equal(that('a').toUpperCase().return(), 'A');
    that(Cart).made.gt(0).exit().name.is('Cart');
  });

  it('prefers its own words when called, and the member otherwise', () => {
    const bag = Object.assign([1, 2, 3], { count: () => 'own', list: ['x'] });
    that(bag).count(3).do('count').isEqual('own');
    assert.equal(that(bag).count().return(), 'own');
    assert.equal(that(bag).list[0].return(), 'x');
    fails(() => that(new Cart()).count.is(2), /Cart\.#count is 2/);
    fails(
      () =>
        that(
          new (class Stack {
            isEmpty() {}
          })(),
        ).isEmpty(),
      /write do\('isEmpty'\)/,
    );
  });

  it('gives raw members with var, use and return', () => {
    const cart = new Cart();
    assert.ok(that(cart).var('items')[0] instanceof Item);
    assert.equal(that(cart).use('total')(2), 5);
    assert.equal(that(Math.abs).use()(-1), 1);
    assert.equal(that(cart).return(), cart);
    refuses(() => that(cart).use('owner'), /Cart\.owner cannot be called: it is 'me'/);
  });

  it('defers a call with callable and fn', () => {
    const cart = that(new Cart());
    cart.callable('add').isCallable();
    cart.callable('add', -1).throws('negative');
    assert.equal(cart.callable('total', 10, 20)(1).return(), 24);
    that((text) => process.stdout.write(text))
      .fn('hoge')
      .outputEquals('hoge');
    that((text) => process.stdout.write(text))
      .callable(null, 'hoge')
      .outputEquals('hoge');
  });

  it('lets an exception fly with do, and takes it with try', () => {
    const cart = that(new Cart());
    assert.throws(() => cart.do('add', -1), RangeError);
    cart.try('add', 1).isInstanceOf(Cart);
    cart.try('add', -1).isInstanceOf(RangeError);
    cart.try('add', -1).message.isEqual('negative price');
  });

  it('constructs with new', () => {
    that(Item).new(4).isInstanceOf(Item).price.is(4);
    that(Cart).new(null).wasThrown(TypeError, 'no items');
    refuses(() => that(1).new(), /needs a class/);
  });

  it('maps with insteadof, function and foreach', () => {
    that('a')
      .insteadof((text) => text + text)
      .isEqual('aa');
    that('a b')
      .function('encodeURIComponent')
      .isEqual('a%20b')
      .exit()
      .function((a, b) => a + b, '!')
      .isEqual('a b!');
    that(3).function('Math.pow1', 2).isEqual(8).function('Math.log2').isEqual(3);
    that(['1', '2', '3']).foreach(parseInt).isEqual([1, 2, 3]);
    that({ a: 1, b: 3 }).foreach('Math.pow1', 2).isEqual({ a: 2, b: 8 });
    that(new Map([['k', 'x']]))
      .foreach('.repeat', 2)
      .isEqual(new Map([['k', 'xx']]));
    that([new Error('foo'), new Error('bar')])
      .foreach('::message')
      .isEqual(['foo', 'bar']);
    that(new Set([new Cart()]))
      .foreach('->total', 1)
      .isEqual([4]);
    refuses(() => that(['x']).foreach('toUpperCase'), /written '\.toUpperCase'/);
  });

  it('gives the arguments of a call with list', () => {
    const filled = that((target) => target.push(123))([]);
    filled
      .list(0)
      .isEqual([123])
      .exit()
      .list()
      .isEqual([[123]]);
    refuses(() => filled.list(1), /no argument at index 1/);
    refuses(() => that(1).list(), /not the result of one/);
  });

  it('accepts any one constraint with eval', () => {
    that('x').eval(equalTo('x')).eval(equalTo('y'), constraints.isString());
    fails(() => that('x').eval(equalTo('y'), equalTo('z')), /is equal to 'y' or is equal to 'z'/);
    refuses(() => that('x').eval('x'), /It takes a constraint/);
    refuses(() => that('x').eval(), /needs an argument/);
  });

  it('goes on with and, and back with exit', () => {
    const pair = { x: 'abcX', y: 'abcY', keys: () => ['x', 'y'] };
    const end = that(pair)
      .x.stringStartsWith('abc')
      .and.stringLengthEquals(4)
      .exit()
      .y.stringStartsWith('abc')
      .and()
      .stringLengthEquals(4)
      .exit()
      .keys()
      .count(2)
      .and.contains('x');
    assert.equal(end.exit().return(), pair);
    assert.equal(end[0].exit(2).return(), pair);
    assert.equal(end.exit(9).return(), pair);
  });

  it('heads a failure with as, on that value only', () => {
    const named = that({ a: 1 }).as('order', 7);
    fails(() => named.isNull(), /^order 7\n {2}Failed asserting/);
    fails(() => named.a.isNull(), /^Failed asserting/);
  });

  it('turns failures into warnings with break', () => {
    const { stderr } = hushed(() => that('x').break().isEqual('notX').isInt());
    assert.match(stderr, /is equal to 'notX'[^]*chain\.spec\.ts:\d+[^]*is an integer/);
    fails(() => that('x').break().break(false).isInt());
  });

  it('asserts on the output, the errors and the time of a call', () => {
    hushed(() => {
      const called = that(() => (console.log('a', 1), console.warn('careful')))();
      called
        .wasOutputed()
        .wasOutputed(/^a 1\n$/)
        .wasErrored('careful')
        .inElapsedTime(60_000);
      fails(() => called.wasOutputed('careful'), /It printed 'a 1\\n'/);
    });
    that(new Cart()).add(-1).wasErrored('negative');
    const silent = that(() => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3))();
    fails(() => silent.wasOutputed(), /It printed nothing/);
    fails(() => silent.wasErrored(), /It reported nothing/);
    fails(() => silent.inElapsedTime(1), /It took [\d.]+ ms/);
    refuses(() => that(1).wasOutputed(), /not the result of one/);
  });

  it('lets the output of a call through, and puts the streams back', () => {
    const before = [console.log, process.stdout.write, process.emitWarning];
    assert.equal(hushed(() => that(() => console.log('seen'))()).stdout, 'seen\n');
    assert.equal(hushed(() => that(() => console.log('kept')).outputContains('kept')).stdout, '');
    assert.deepEqual([console.log, process.stdout.write, process.emitWarning], before);
  });

  it('tells the cost of the latest assertion with final', () => {
    that([1, 2, 3]).isArray().eachIsNotEqualAll([8, 9]).final('assertionCount').is(6);
    let calls = 0;
    const wait = () => (calls++, Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3));
    that(wait).inTime(60_000).final().hasKeyAll(['cpu', 'cpuUser', 'cpuSystem', 'memory']).time.gt(2);
    assert.equal(calls, 1);
    refuses(() => that(1).final(), /none was made/);
  });

  it('prints, converts and iterates as its subject', () => {
    assert.match(
      hushed(() => that(new Cart()).items[0].echo().isObject()).stdout,
      /^Cart\.#items\[0\]: Item \{ #price: 3 \}/,
    );
    assert.equal(`${that(12)} ${inspect(that('a'))}`, "12 that('a')");
    assert.deepEqual(
      [...that([1, 2])].map((item) => item.isInt().return()),
      [1, 2],
    );
  });

  it('looks up with JMESPath and JSONPath, through #fields and cycles', () => {
    const cart = Object.assign(new Cart().add(8), { tags: new Map([['a', new Set([1])]]) });
    cart.self = cart;
    that(cart).jmesPath('items[?price > `5`].price').isEqual([8]);
    that(cart).jmesPath('items[0]').isSame(that(cart).items[0]);
    that(cart).jmesPath('tags.a[0]').isEqual(1);
    that(cart).jsonPath('$..price').isEqual([3, 8]);
    that('{"a":[{"b":1}]}').jsonPath('$.a[*].b').isEqual([1]).exit().jmesPath('a[0].b').isEqual(1);
    refuses(() => that({}).jmesPath('a['), /Cannot evaluate the JMESPath/);
    refuses(() => that({}).jsonPath('a'), /Cannot evaluate the JSONPath/);
    refuses(() => that('<a>').jsonPath('$'), /not JSON/);
  });

  it('looks up with a regular expression', () => {
    const text = that('a=1, b=2');
    text.regex(/\d/).isEqual('1');
    text.regex(/b=(\d)/).isEqual('2');
    text.regex(/(\w)=(\d)/g).isEqual([
      ['a', '1'],
      ['b', '2'],
    ]);
    text.regex(/(?<key>\w)=/).isEqual({ key: 'a' });
    fails(() => text.regex(/z/g), /matches \/z\/g/);
  });
});
