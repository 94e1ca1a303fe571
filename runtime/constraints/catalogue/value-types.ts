import { types } from 'node:util';
import { print } from '../../compare/print.js';
import { isObject } from '../../reflect/member.js';
import { isInstance } from '../_internals/instance-of.js';
import { aType, describeType, hasType } from '../_internals/type-names.js';
import { listValues } from '../collection-access.js';
import { define, definePredicate, type Definition, type Traits } from '../definition.js';
import {
  aClass,
  aCollection,
  aFlag,
  anAwaitedValue,
  anyValue,
  isIterable,
  isThenable,
  kindOf,
  refuseWrapped,
} from '../kinds.js';
import type { Verdict } from '../rule.js';
import { isNumeric } from '../text.js';

function is(description: string, test: (actual: unknown) => boolean, traits?: Traits): Definition<unknown, []> {
  return definePredicate(anAwaitedValue, `is ${description}`, test, traits);
}

function isExactly(expected: unknown, traits?: Traits): Definition<unknown, []> {
  const rule = { describe: () => `is ${print(expected)}`, judge: (actual: unknown) => Object.is(actual, expected) };
  return define(anAwaitedValue, [], () => rule, traits);
}

function isOf(description: string, type: string): Definition<unknown, []> {
  return is(description, (actual) => hasType(actual, type));
}

function isBlank(actual: unknown, trim: boolean): Verdict {
  if (typeof actual === 'string') return (trim ? actual.trim() : actual) === '';
  if (aCollection.has(actual)) return listValues(actual).length === 0;
  const refusal = refuseWrapped(actual);
  if (!refusal) return actual == null || actual === false;
  // An ArrayBuffer and a Blob tell their size without being read.
  const size: unknown = Reflect.get(actual as object, kindOf(actual) === 'memory' ? 'byteLength' : 'size');
  return typeof size === 'number' ? size === 0 : refusal;
}

/** A promise may be asserted to be one. That it is not of some other type says nothing of its result. */
function judgeType(actual: unknown, isOfType: boolean): Verdict {
  return isOfType || (isThenable(actual) && refuseWrapped(actual)!);
}

const ABOUT_ANSWER: Traits = { expectsAnswer: true };
const ABOUT_TYPE: Traits = { examinesError: true, acceptsPromise: true };

const isTypeOf = define(
  anyValue,
  [aType],
  (type: string | Function) => ({
    describe: () => `is of type ${describeType(type)}`,
    judge: (actual) => judgeType(actual, hasType(actual, type)),
  }),
  ABOUT_TYPE,
);

export const valueTypes = {
  /** An instance of the class or of a subclass. */
  isInstanceOf: define(
    anyValue,
    [aClass],
    (type: Function) => ({
      describe: () => `is an instance of ${type.name}`,
      judge: (actual) => judgeType(actual, isInstance(actual, type)),
    }),
    ABOUT_TYPE,
  ),
  /** Of a type such as `'string'`, `'int|float'` or `'?Date'`. Classes go by name. */
  isTypeOf,
  /** Of a type such as `'string'`, `'int|float'` or `'?Date'`. Classes go by name. */
  isType: isTypeOf,
  /** `null`, and not `undefined`. */
  isNull: isExactly(null),
  /** `undefined`, or a member that does not exist. */
  isUndefined: isExactly(undefined, { acceptsMissing: true }),
  /** Exactly `true`. */
  isTrue: isExactly(true, ABOUT_ANSWER),
  /** Exactly `false`. */
  isFalse: isExactly(false, ABOUT_ANSWER),
  /** `NaN`. */
  isNan: isExactly(Number.NaN),
  /** Truthy in JavaScript, so `'0'` and `[]` too. */
  isTruthy: is('truthy', Boolean, ABOUT_ANSWER),
  /** Falsy in JavaScript. */
  isFalsy: is('falsy', (actual) => !actual, ABOUT_ANSWER),
  /** `null`, `undefined`, `false`, an empty collection, or a string of white space unless `trim` is `false`. Not 0. */
  isBlank: define(anAwaitedValue, [aFlag], (trim: boolean = true) => ({
    describe: () => 'is blank',
    judge: (actual) => isBlank(actual, trim),
  })),
  /** An array. */
  isArray: isOf('an array', 'array'),
  /** `true` or `false`. */
  isBool: isOf('a boolean', 'boolean'),
  /** `true` or `false`. */
  isBoolean: isOf('a boolean', 'boolean'),
  /** Any value whose `typeof` is `'number'`. */
  isNumber: isOf('a number', 'number'),
  /** A number with no fraction. */
  isInt: isOf('an integer', 'int'),
  /** A finite number with a fraction. */
  isFloat: isOf('a number with a fraction', 'float'),
  /** A finite number, a bigint, or a string that spells a decimal number. */
  isNumeric: is('numeric', isNumeric),
  /** A number other than `NaN` and the infinities. */
  isFinite: is('finite', Number.isFinite),
  /** `Infinity` or `-Infinity`. */
  isInfinite: is('infinite', (actual) => actual === Infinity || actual === -Infinity),
  /** A string. */
  isString: isOf('a string', 'string'),
  /** `null` or a string. */
  isNullOrString: isOf('null or a string', 'null|string'),
  /** A string, a number, a bigint or a boolean. */
  isScalar: isOf('a scalar', 'scalar'),
  /** An object other than `null`, an array and a function. */
  isObject: isOf('an object', 'object'),
  /** A function. */
  isCallable: isOf('callable', 'function'),
  /** Works with `for...of`. */
  isIterable: is('iterable', isIterable),
  /** Holds something to release: it has `Symbol.dispose`, `Symbol.asyncDispose`, `close()` or `destroy()`. */
  isResource: is(
    'a resource',
    (actual) =>
      isObject(actual) &&
      [Symbol.dispose, Symbol.asyncDispose, 'close', 'destroy'].some(
        (key) => typeof Reflect.get(actual, key) === 'function',
      ),
  ),
  /** A native promise, whatever its result. */
  isPromise: definePredicate(anyValue, 'is a promise', types.isPromise, { acceptsPromise: true }),
};
