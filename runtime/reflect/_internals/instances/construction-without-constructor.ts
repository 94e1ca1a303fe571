import type { ConstructionHooks, FileRecord } from '../../../../class-description.js';
import { UnprivateError } from '../../../errors.js';
import { isBuiltIn, leastArguments } from '../../built-ins.js';
import { listClassChain } from '../../class-chain.js';
import { InitializerError } from '../../initializer-error.js';
import { findDescriptor, hasKey, label, type KeyedMember, type ChainClass, type Member } from '../../member.js';
import type { Class } from '../../types.js';
import { replaceProperty, through, type Replacement } from '../stubs/replace-property.js';
import { placeholder, createPlaceholderArguments } from './placeholder-arguments.js';
import { SuppliedFields } from './supplied-fields.js';

export interface ConstructionOptions {
  readonly initializers: boolean;
  /** Whether to go on without a built-in parent whose constructor throws, as that of an unregistered element does. */
  readonly mayOmitBuiltIn: boolean;
}

const typesBeingMade: Function[] = [];

/** Whether a constructor runs with this `new.target` only to install its fields. */
export function isBeingMadeWithoutConstructor(newTarget: Function): boolean {
  return typesBeingMade.at(-1) === newTarget;
}

/** One construction that runs the field initializers of the transformed classes of a chain, and no constructor body. */
export class ConstructionWithoutConstructor {
  readonly #type: Class;
  readonly #mayOmitBuiltIn: boolean;
  /** The classes that take part: the transformed ones, down to a built-in that must be constructed for real. */
  readonly #steps: ChainClass[] = [];
  /** The classes that were built without the transformer, whose constructors are left out. */
  readonly #skipped: ChainClass[] = [];
  readonly #fields: SuppliedFields;
  readonly #undo: (() => void)[] = [];
  #instance: object | undefined;
  #beforeSuper = false;
  #running: Member | undefined;

  constructor(type: Class, values: readonly (readonly [KeyedMember, unknown])[], options: ConstructionOptions) {
    this.#type = type;
    this.#mayOmitBuiltIn = options.mayOmitBuiltIn;
    for (const level of listClassChain(type.prototype)) {
      const builtIn = isBuiltIn(level);
      if (builtIn || level.transformed) this.#steps.push(level);
      else this.#skipped.push(level);
      if (builtIn) break;
    }
    this.#fields = new SuppliedFields(this.#steps, values, options.initializers);
  }

  run(): object {
    for (const file of new Set(this.#steps.flatMap((level) => level.transformed?.record.file ?? []))) {
      const earlier = file.build(this.#createHooks(file));
      this.#undo.push(() => file.build(earlier));
    }
    typesBeingMade.push(this.#type);
    try {
      this.#guardSetters();
      const instance = this.#construct(0);
      this.#fields.complete(instance);
      return instance;
    } catch (cause) {
      throw this.#explain(cause);
    } finally {
      typesBeingMade.pop();
      for (const undo of this.#undo) undo();
    }
  }

  /**
   * A decorator can put a setter behind a field, as Lit's `@property()` does, and initializing the field runs it. So a
   * field that is to stay empty bypasses its setter. Other setters run, but find the methods of a skipped parent doing
   * nothing, since the state that those need is missing.
   */
  #guardSetters(): void {
    const { prototype } = this.#type;
    const fields = this.#steps
      .flatMap((level) => level.transformed?.members.filter(hasKey) ?? [])
      .filter(({ kind, auto, hashPrivate, key, static: isStatic }) => {
        return !isStatic && (auto || (kind === 'field' && !hashPrivate && findDescriptor(prototype, key)?.set));
      });
    if (fields.length === 0) return;
    const replace = (target: object, key: string | symbol, replacement: Replacement): void => {
      this.#undo.unshift(replaceProperty(target, key, replacement) ?? (() => {}));
    };
    const isNew = (self: object): boolean => this.#claim(self);
    for (const field of fields) {
      const replacement = this.#fields.replacementFor(field);
      if (field.auto || !replacement || replacement.value !== undefined) continue;
      replace(prototype, field.key, (below) => ({
        get(this: object): unknown {
          return through.get(below(), this);
        },
        set(this: object, value: unknown): void {
          if (!isNew(this)) through.set(below(), this, value);
        },
      }));
    }
    for (const { prototype: parent } of this.#skipped) {
      for (const key of Reflect.ownKeys(parent)) {
        const method: unknown = Object.getOwnPropertyDescriptor(parent, key)?.value;
        if (key === 'constructor' || typeof method !== 'function') continue;
        const value = new Proxy(method, {
          apply: (_method, self: object, args) =>
            self && isNew(self) && !this.#running ? undefined : Reflect.apply(method, self, args),
        });
        replace(parent, key, () => ({ value, writable: true }));
      }
    }
  }

  #construct(index: number): object {
    const level = this.#steps[index];
    this.#beforeSuper = level?.transformed?.data.derived === 1;
    if (!level) return Object.create(this.#type.prototype) as object;
    if (!level.transformed) return this.#constructBuiltIn(level);
    const args = (level.transformed.data.parameters ?? []).flatMap((parameter) => {
      const supplied = parameter.property && this.#fields.replacementFor({ key: parameter.name });
      return supplied && supplied.value !== undefined ? [supplied.value] : createPlaceholderArguments(parameter);
    });
    this.#interceptSuper(index);
    const instance = Reflect.construct(level.type!, args, this.#type) as object;
    this.#claim(instance);
    this.#running = undefined;
    this.#fields.complete(instance, level);
    return instance;
  }

  #constructBuiltIn(level: ChainClass): object {
    try {
      return Reflect.construct(level.type!, leastArguments(level), this.#type) as object;
    } catch (error) {
      if (this.#mayOmitBuiltIn) return Object.create(this.#type.prototype) as object;
      throw error;
    }
  }

  /**
   * Swaps the parent of a class, until its `super()` is called, for a function that constructs the next step. A frozen
   * class cannot be given another parent, so it calls its real one, without arguments.
   */
  #interceptSuper(index: number): void {
    const level = this.#steps[index];
    if (!level?.transformed?.data.derived) return;
    const type = level.type!;
    const parent = Object.getPrototypeOf(type) as object;
    const restore = (): boolean => Reflect.setPrototypeOf(type, parent);
    const next = (): object => {
      restore();
      return this.#construct(index + 1);
    };
    const swapped = Reflect.setPrototypeOf(type, function (): object {
      return next();
    });
    if (swapped) this.#undo.push(restore);
    else this.#interceptSuper(index + 1);
  }

  /**
   * Whether `self` is the instance being made. That is the first object of the right class to reach a hook, because
   * no code of the user runs before then.
   */
  #claim(self: object): boolean {
    if (!this.#instance && Object.getPrototypeOf(self) === this.#type.prototype) {
      this.#instance = self;
      this.#beforeSuper = false;
    }
    return self === this.#instance;
  }

  #createHooks(file: FileRecord): ConstructionHooks {
    const isBeforeSuper = (): boolean => this.#beforeSuper;
    const hooks = {
      placeholder,
      value: undefined as unknown,
      get beforeSuper(): boolean {
        return isBeforeSuper();
      },
      owns: (self: object) => this.#claim(self),
      skips: (self: object, site: number, index: number): boolean => {
        if (!this.#claim(self)) return false;
        this.#running = undefined;
        const isLevel = ({ transformed }: ChainClass): boolean =>
          transformed?.record.file === file && transformed.record.site === site;
        const member = this.#fields.advance(self, isLevel, index);
        const replacement = member && this.#fields.replacementFor(member);
        hooks.value = replacement?.value;
        if (!replacement) this.#running = member;
        return replacement !== undefined;
      },
    };
    return hooks;
  }

  #explain(cause: unknown): unknown {
    const reason = (cause as Error | undefined)?.message ?? String(cause);
    if (this.#running) {
      const field = this.#running;
      return new InitializerError(
        `The initializer of ${label(field)} threw in an instance made without its constructor: ${reason}`,
        {
          hint: `Supply the field first, with setProperty("${field.name}", value), or skip all initializers with { initializers: false }.`,
          cause,
        },
      );
    }
    if (cause instanceof UnprivateError) return cause;
    return new UnprivateError(`${this.#steps[0]?.name} could not be made without its constructor: ${reason}`, {
      hint: 'A built-in parent, or the parent of a frozen class, is constructed for real. Pass arguments: getInstance([...]).',
      cause,
    });
  }
}
