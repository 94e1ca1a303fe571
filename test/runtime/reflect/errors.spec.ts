import assert from 'node:assert/strict';
import { Reflect, UnprivateError } from 'unprivate';

class Creature {
  #age = 1;
}

class GiantPanda extends Creature {
  #bamboo = 0;
  #name = '';
  get weight() {
    return 100;
  }
  set #secret(_value) {}
  eat() {}
}

const Plain = new Function(`return class Plain {
  #hidden = 1;
  constructor() { this.open = 2; }
  twice() { return this.open * 2; }
  static shared = 3;
}`)();

function refuses(action, message) {
  assert.throws(action, (error) => {
    assert.ok(error instanceof UnprivateError, error.stack);
    assert.match(error.message, message);
    return true;
  });
}

describe('Reflect: bad input', () => {
  it('names the class and the nearest names for an unknown member', () => {
    assert.throws(() => Reflect.on(GiantPanda).getProperty('#bambo'), {
      name: 'UnprivateError',
      message:
        'GiantPanda has no member "#bambo".\n' +
        '  Did you mean "#bamboo"? GiantPanda declares #bamboo, #name, weight, #secret, eat(); Creature declares #age.',
    });
    refuses(() => Reflect.on(GiantPanda).static().getProperty('#bamboo'), /no static member "#bamboo"/);
  });

  it('writes nothing if one of several names is unknown', () => {
    const panda = Reflect.on(new GiantPanda());
    refuses(() => panda.setProperties({ bamboo: 5, nmae: 'x' }), /no member "nmae"/);
    assert.equal(panda.getProperty('#bamboo'), 0);
  });

  it('refuses what is no instance, class or name', () => {
    refuses(() => Reflect.on(null), /Cannot reflect on null/);
    refuses(() => Reflect.on(undefined), /import cycle/);
    refuses(() => Reflect.on(42), /the number 42: a primitive has no members/);
    refuses(() => Reflect.on('GiantPnda'), /No loaded class is named "GiantPnda".\n {2}Did you mean "GiantPanda"/);
    refuses(() => Reflect.on(GiantPanda, { initialisers: false }), /The only option is/);
    refuses(() => Reflect.on(GiantPanda).getInstance('a'), /as an array/);
    refuses(() => Reflect.on(GiantPanda).getProperty(undefined), /not the name of a member/);
  });

  it('refuses a name that stands for several classes', () => {
    const make = () => class Twin {};
    const twins = [make(), make()];
    refuses(() => Reflect.on(twins[0].name), /More than one .*\n.*errors\.spec\.ts \(made 2 times\)/);
  });

  it('refuses an instance of the wrong class', () => {
    refuses(() => Reflect.on(new Creature()).as(GiantPanda), /Creature is not an instance of GiantPanda/);
    for (const copy of [new Proxy(new GiantPanda(), {}), Object.create(GiantPanda.prototype)]) {
      refuses(() => Reflect.on(copy).getProperty('#bamboo'), /has no #bamboo: GiantPanda did not construct it/);
    }
  });

  it('refuses what a member cannot do', () => {
    for (const target of [GiantPanda, new GiantPanda()]) {
      refuses(() => Reflect.on(target).setProperty('weight', 1), /GiantPanda\.weight is a getter with no setter/);
      refuses(() => Reflect.on(target).getProperty('#secret'), /is a setter with no getter/);
      refuses(() => Reflect.on(target).invoke('#bamboo'), /#bamboo cannot be called: it is 0/);
      refuses(() => Reflect.on(target).stub('#bamboo'), /is a field/);
      refuses(() => Reflect.on(target).stub('eat', 3), /must be a function/);
    }
    refuses(() => Reflect.on(Object.freeze({ a: 1 })).setProperty('a', 2), /frozen/);
  });

  describe('a class built without the transformer', () => {
    it('allows all that plain JavaScript does', () => {
      assert.equal(Reflect.on(new Plain()).setProperty('open', 5).invoke('twice'), 10);
      assert.equal(Reflect.on(Plain).setProperty('open', 4).invoke('twice'), 8);
      assert.equal(Reflect.on(Plain).getProperty('shared'), 3);
      using _stub = Reflect.on(Plain).stub('twice', () => 0);
      assert.equal(new Plain().twice(), 0);
    });

    it('says so, and how to turn it on', () => {
      const message = /Plain was built without the transformer[^]*"transform": "unprivate\/transformer"/;
      refuses(() => Reflect.on(new Plain()).getProperty('#hidden'), message);
      refuses(() => Reflect.on(Plain).setProperty('hidden', 1), message);
      refuses(() => Reflect.on(class extends Plain {}).getProperty('#hidden'), message);
    });

    it('still catches a misspelling', () => {
      refuses(() => Reflect.on(new Plain()).setProperty('opne', 1), /Did you mean "open"/);
    });
  });
});
