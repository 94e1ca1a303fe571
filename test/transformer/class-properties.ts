/** What must hold for every generated class, whichever back end and compiler it goes through. */
import assert from 'node:assert/strict';
import { inspect, isDeepStrictEqual } from 'node:util';
import { compileFunction } from 'node:vm';
import fc from 'fast-check';
import { Reflect as Reflection } from 'unprivate';
import { evaluate } from '../support/transpile.js';
import { arbitraryModule } from './arbitrary-class.js';
import { tree } from './back-ends.js';

/** `SEED` and `RUNS` in the environment make a longer search. */
export function chooseRuns(numRuns) {
  return { seed: Number(process.env.SEED ?? 20261220), numRuns: Number(process.env.RUNS ?? numRuns) };
}

export const arbitraryOptions = fc.record({
  target: fc.constantFrom('es2015', 'es2020', 'es2022', 'es2022'),
  useDefineForClassFields: fc.boolean(),
  experimentalDecorators: fc.boolean(),
});

export function attempt(action) {
  try {
    const value = action();
    if (value instanceof Promise) return value.catch(() => {}) && 'a promise';
    return inspect(value?.next ? [...value] : value, { showHidden: true, depth: 3, breakLength: Infinity });
  } catch (error) {
    // Some messages quote the emitted code, or name the class after a compiler's variable.
    const message = error.message.replace(/class [^]*\}/, 'class').replace(/(object '|instance of class ).*/, '$1');
    return `${error.name}: ${message.replace('$dispatch$', '')}`;
  }
}

/**
 * Everything that code outside the classes can see of them.
 * @param nameless - Picks the classes whose name the compiler loses without us.
 */
function observe(code, options, nameless) {
  let module;
  const seen = [attempt(() => void (module = evaluate(code)))];
  nameless(module?.classes ?? []).forEach((type) => Object.defineProperty(type, 'name', { value: 'Nameless' }));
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
  // Below ES2022 a compiler names #methods and some anonymous classes after variables of its own, which may differ.
  const report = inspect(
    { seen, log: module?.log },
    { depth: null, maxArrayLength: null, maxStringLength: null, compact: false, breakLength: Infinity },
  );
  return options.target === 'es2022' ? report : report.replace(/\b_\w+/g, '_');
}

/** Some generated classes are beyond a compiler even without us. */
function compilePlain(compile, source, options) {
  try {
    const code = compile(source, { ...options, plain: true });
    compileFunction(code);
    return code;
  } catch {
    return fc.pre(false);
  }
}

/** A known limit: an anonymous function or class keeps its name in some places where a compiler would lose it. */
function avoidKnownLimits(source, compile, { target, useDefineForClassFields }) {
  const nameFunctions = (text) => text.replace(/ = (\(\) => this|function \(\) \{\});/g, ' = function named() {};');
  const nameClasses = (text) => text.replace(/ = class(?= \{(\}| #inner))/g, '$& Named');
  const isDecorated = source.includes('@decorateMember');
  if (compile === tree) return isDecorated ? nameFunctions(target === 'es2022' ? source : nameClasses(source)) : source;
  const named = source.replaceAll('export const C = class', '$& C');
  const keepsFields = target === 'es2022' && useDefineForClassFields && !/@decorate|accessor /.test(source);
  return keepsFields ? named : nameFunctions(nameClasses(named));
}

/** When they lower #members, esbuild, swc and oxc mix up the classes that a loop makes, with or without us. */
function avoidLoops(source, compile, { target }) {
  const isLowered = target !== 'es2022' || /@decorate|accessor /.test(source);
  return compile !== tree && isLowered ? source.replaceAll('for (let i = 0; i < 2; i++) ', '') : source;
}

export function assertSameBehaviour(compile, runs) {
  const property = fc.property(arbitraryModule, arbitraryOptions, (generated, options) => {
    const source = avoidKnownLimits(avoidLoops(generated, compile, options), compile, options);
    const mayLoseName = compile !== tree && (options.target !== 'es2022' || /@decorate|accessor /.test(source));
    let lost;
    const nameless = (classes) => {
      lost ??= classes.map(({ name }) => mayLoseName && /^(_|$)/.test(name));
      return classes.filter((_, index) => lost[index]);
    };
    const expected = observe(compilePlain(compile, source, options), options, nameless);
    const actual = observe(compile(source, options), options, nameless);
    // Other compilers than tsc word a failed brand check by the kind of member, and a dispatcher is an accessor.
    const brandCheck =
      /Receiver must be.*|Cannot (access private method|read from private field|read private member).*/g;
    const unify = (report) => (compile === tree ? report : report.replace(brandCheck, 'brand check'));
    assert.equal(unify(actual), unify(expected));
  });
  fc.assert(property, chooseRuns(runs));
}

export function assertConstructorIsSkipped(compile, runs) {
  const property = fc.property(arbitraryModule, arbitraryOptions, (generated, options) => {
    const source = avoidLoops(generated, compile, options);
    compilePlain(compile, source, options);
    const code = compile(source, options);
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
  fc.assert(property, chooseRuns(runs));
}
