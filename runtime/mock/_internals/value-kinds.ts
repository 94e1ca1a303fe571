import { readOpaqueLabel } from '../../compare/opaque-objects.js';
import { isMockFunction } from '../../reflect/calls/mock-function-api.js';
import { isObject } from '../../reflect/member.js';

/** A function that is only ever a value: a class, or a mock function. It is never taken for a predicate or wrapped. */
export function isValueFunction(value: Function): boolean {
  return isMockFunction(value) || isClassDeclaration(value);
}

export function isClassDeclaration(value: Function): boolean {
  return Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
}

/** The mock of an interface is a function too, but may well stand for an object that a predicate is to check. */
export function isCallback(actual: unknown): boolean {
  return typeof actual === 'function' && readOpaqueLabel(actual) === undefined;
}

/** An object literal of any realm. */
export function isRecord(value: unknown): value is Record<string | symbol, unknown> {
  return isObject(value) && Object.getPrototypeOf(Object.getPrototypeOf(value) ?? value) === null;
}
