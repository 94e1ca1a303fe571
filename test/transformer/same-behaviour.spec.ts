import assert from 'node:assert/strict';
import { inspect, isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { Reflect as Reflection } from 'unprivate';
import { evaluate, transpile } from '../support/transpile.js';
import { arbitraryModule } from './arbitrary-class.js';

const settings = { seed: Number(process.env.SEED ?? 20261220), numRuns: Number(process.env.RUNS ?? 120) };

const arbitraryOptions = fc.record({
  target: fc.constantFrom('es2015', 'es2020', 'es2022', 'es2022'),
  useDefineForClassFields: fc.boolean(),
  experimentalDecorators: fc.boolean(),
});

function attempt(action) {
  try {
    const value = action();
    if (value instanceof Promise) return value.catch(() => {}) && 'a promise';
    return inspect(value?.next ? [...value] : value, { showHidden: true, depth: 3, breakLength: Infinity });
  } catch (error) {
    // Some messages of the engine quote code, and that code is the emitted one.
    return `${error.name}: ${error.message.replace(/class [^]*\}/, 'class').replace('$dispatch$', '')}`;
  }
}

/** Everything that code outside the classes can see of them. */
function observe(source, options) {
  const code = transpile(source, options);
  let module;
  const seen = [attempt(() => void (module = evaluate(code)))];
  for (const type of module?.classes ?? []) {
    seen.push(type.name, type.length, Reflect.ownKeys(type), Reflect.ownKeys(type.prototype));
    let one, two;
    seen.push(attempt(() => ([one, two] = [new type({}), new type({}, 2)])));
    if (!one) continue;
    seen.push(Reflect.ownKeys(one), isDeepStrictEqual(one, two));
    seen.push(...[JSON.stringify, structuredClone, (value) => ({ ...value })].map((copy) => attempt(() => copy(one))));
    for (const [owner, self, other] of [
      [type.prototype, one, two],
      [type.prototype, one, new Proxy(two, {})],
      [type.prototype, Object.create(one), undefined],
      [type, type, type],
      [type, class extends type {}, {}],
    ]) {
      const uses = Object.getOwnPropertyNames(owner).filter((name) => name.startsWith('use'));
      seen.push(...uses.map((name) => attempt(() => owner[name].call(self, other))));
    }
  }
  // Below ES2022 tsc names #methods and some anonymous classes after variables of its own, which may differ.
  const report = inspect(
    { seen, log: module?.log },
    { depth: null, maxArrayLength: null, maxStringLength: null, compact: false, breakLength: Infinity },
  );
  return options.target === 'es2022' ? report : report.replace(/\b_\w+/g, '_');
}

describe('generated classes', () => {
  it('behave the same with and without the transformer', () => {
    const property = fc.property(arbitraryModule, arbitraryOptions, (source, options) => {
      // A known limit: the name that tsc leaves an anonymous class in a field next to a decorated one.
      fc.pre(options.target === 'es2022' || !/@decorateMember[^]*^ .* = class/m.test(source));
      assert.equal(observe(source, options), observe(source, { ...options, plain: true }));
    });
    fc.assert(property, settings);
  });

  it('give instances that ran no code of theirs, and whose fields can all be set', () => {
    const property = fc.property(arbitraryModule, arbitraryOptions, (source, options) => {
      const code = transpile(source, options);
      let module;
      const outcome = attempt(() => new (module = evaluate(code)).classes[1]({}));
      fc.pre(!/^\w*Error: /.test(outcome) && !module.log.includes('returned'));
      const type = module.classes[1];
      module.log.length = 0;
      const reflector = Reflection.on(type, { initializers: false });
      assert.ok(reflector.getInstance() instanceof type);
      // Without `useDefineForClassFields`, a field is assigned, which an inherited setter sees.
      assert.deepEqual(
        module.log.filter((label) => !/^(set|decorated) /.test(label)),
        [],
      );
      for (const { name, kind, owner, static: isStatic } of reflector.members()) {
        if (kind !== 'field' || isStatic || !name.startsWith('#')) continue;
        assert.equal(reflector.as(owner).setProperty(name, name).getProperty(name), name);
      }
    });
    fc.assert(property, { ...settings, numRuns: settings.numRuns / 2 });
  });
});
