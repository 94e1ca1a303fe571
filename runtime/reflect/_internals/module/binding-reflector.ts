import { inspect } from 'node:util';
import { listCallerFiles } from '../../../../shared/call-sites.js';
import { UnprivateError } from '../../../errors.js';
import { isObject } from '../../member.js';
import type { ModuleReflector } from '../../module-reflector.js';
import type { MemberDescription, Stub } from '../../types.js';
import { assignUntilTestEnd, checkAssignable } from './assign.js';
import type { LoadedModule } from './loaded-module.js';
import { stubBinding } from './stub-binding.js';

/** The implementation, which the types of {@link ModuleReflector} are laid over. */
export class BindingReflector implements Record<keyof ModuleReflector, unknown> {
  readonly #module: LoadedModule;

  constructor(module: LoadedModule) {
    this.#module = module;
  }

  getProperty(name: string): unknown {
    return this.#module.read(this.#module.require(name));
  }

  setProperty(name: string, value: unknown): this {
    return this.setProperties({ [String(name)]: value });
  }

  setProperties(values: Record<string, unknown>): this {
    if (!isObject(values)) {
      throw new UnprivateError(`setProperties() takes an object, but got ${inspect(values)}.`, {
        hint: "Write setProperties({ TAX: 5 }), or setProperty('TAX', 5).",
      });
    }
    const module = this.#module;
    const writes = Object.entries(values).map(([name, value]) => [module.require(name), value] as const);
    for (const [binding] of writes) checkAssignable(module, binding);
    for (const [binding, value] of writes) assignUntilTestEnd(module, binding, value);
    return this;
  }

  invoke(name: string, ...args: unknown[]): unknown {
    return Reflect.apply(this.getMethod(name), undefined, args);
  }

  getMethod(name: string): Function {
    const binding = this.#module.require(name);
    const value = this.#module.read(binding);
    if (typeof value === 'function') return value;
    throw new UnprivateError(
      `${this.#module.label(binding)} cannot be called: it is ${inspect(value, { depth: 0 })}.`,
      {
        hint: `Read it with getProperty("${name}").`,
      },
    );
  }

  members(): MemberDescription[] {
    const module = this.#module;
    const copied = new Set(module.data.bindings.map(({ copyOf }) => copyOf));
    return module.listBindings().map((binding) => {
      const isExported = module.listExportKeys(binding).length > 0 || copied.has(binding.name);
      return {
        name: binding.name,
        kind: binding.kind === 'function' ? 'method' : 'field',
        visibility: isExported ? 'public' : 'private',
        static: false,
        abstract: false,
        readonly: binding.readonly === 1,
        async: binding.async === 1,
        owner: undefined,
      };
    });
  }

  snapshot(): Record<string, unknown> {
    const variables = this.#module
      .listBindings()
      .filter(({ kind, copyOf }) => kind === 'variable' && !copyOf)
      .filter((binding) => this.#module.hasValue(binding));
    return Object.fromEntries(variables.map((binding) => [binding.name, this.#module.read(binding)]));
  }

  stub(name: string, fake?: unknown): Stub {
    return stubBinding(this.#module, this.#module.require(name), { value: fake }, listCallerFiles(this.stub)[0]);
  }

  spy(name: string): Stub {
    return stubBinding(this.#module, this.#module.require(name), undefined, listCallerFiles(this.spy)[0]);
  }
}
