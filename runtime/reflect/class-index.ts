/**
 * Finds what `unprivate types` has written about a class. `T` is the type of the instance and `S` that of its class.
 *
 * A type has no name that other types could read, and giving it one would change the code under test. So the classes are
 * keyed by a public member name, and those that share it form a tree. For `Reflect.on(Job3)`:
 *
 *     interface UnprivateClassIndex { run: [[$Job1, $Job2], [$Job3, $Job4]] }
 *
 * `keyof Job3` leads to `run`. `Job3` is not assignable to `Job1 | Job2`, so that branch is skipped whole, and only the
 * entry `$Job3` is instantiated.
 */
import type { IfResolved, Index, PropertyOf, Same } from './type-helpers.js';

declare global {
  /** Filled by `unprivate types`: trees of entries, under one of the classes' public member names or under `''`. */
  interface UnprivateClassIndex {}

  /** What version 0.1 wrote in its place. Each property of a group is an entry if the target is of that class. */
  interface UnprivateClasses<UnprivateTarget> {}
}

/** A class with all that it inherits. Users commit the written file, so no key can be renamed. What is empty is left out. */
export interface ClassEntry {
  id: string;
  class: unknown;
  /** Its instances have a private member, so no look-alike is assignable to them. */
  nominal?: boolean;
  /** False if a parent has `#members` that its declarations leave out. */
  complete?: boolean;
  /** The ids of its parent classes. */
  ancestors?: string;
  /** The names that a subclass which cannot be imported declares again, perhaps with another type. */
  redeclared?: string;
  /** Filled in by the search, for the types that depend on type arguments or on `this`. */
  target?: unknown;
  /** A generic class with the type arguments of the target. */
  instance?: unknown;
  members?: Side;
  statics?: Side;
}

/** The instance members of a class, or its static ones. */
interface Side {
  /** The `private` and `protected` members, and all statics, as keys. Their types are read from the class itself. */
  named?: object;
  /** What version 0.1 wrote in place of `named`. */
  names?: PropertyKey;
  /** The types of the `#members`, under `#x` and, unless there is an `x`, under `x`. */
  hidden?: object;
  /** The signatures of the generic and the overloaded methods, each with the method's name as its first parameter. */
  calls?: unknown;
}

type ClassOf<Entry> = Entry extends unknown ? Index<Entry, 'class'> : never;
type Prototype<Entry> = Entry extends unknown ? Index<Index<Entry, 'class'>, 'prototype'> : never;
type InstanceOf<Entry> = 'instance' extends keyof Entry ? Entry['instance' & keyof Entry] : Prototype<Entry>;

/** The entries below a node. These depend on no target, so the checker works each out once for a node. */
type Entries<Node> = Node extends { length: number }
  ? Entries<Index<Node, number>>
  : IfResolved<Index<Node, 'class'>, Node>;
type Classes<Node> = ClassOf<Entries<Node>>;
type Instances<Node> = Prototype<Entries<Node>>;
type NominalInstances<Node> = Prototype<Nominal<Entries<Node>>>;

type Nominal<Entry> = Entry extends unknown ? (Index<Entry, 'nominal'> extends true ? Entry : never) : never;

/** With the class at hand, it looks for that class. Without, for the classes that `T` is or extends. */
type MayHold<Node, T, S> = unknown extends S
  ? T extends NominalInstances<Node>
    ? true
    : false
  : T extends Instances<Node>
    ? S extends Classes<Node>
      ? true
      : false
    : false;

/** The entries of the classes that the target is assignable to. It stops at the target's own. */
type Search<Node, T, S> =
  true extends MayHold<Node, T, S>
    ? Node extends { length: number }
      ? SearchBranches<Node, T, S>
      : Node & { target: T }
    : never;

/** It counts, since `[infer First, ...infer Rest]` would make a tuple for each step, with all the members of `Array`. */
type SearchBranches<Node, T, S, Found = never, Position = '0'> = Position extends keyof Node
  ? Exact<Found, T, S> extends never
    ? SearchBranches<Node, T, S, Found | Search<Node[Position], T, S>, Index<NextPosition, Position>>
    : Found
  : Found;

/** A node has at most eight branches. */
type NextPosition = ['1', '2', '3', '4', '5', '6', '7', 'end'];

type Exact<Entry, T, S> = Entry extends unknown
  ? unknown extends S
    ? Same<T, InstanceOf<Entry>> extends true
      ? Nominal<Entry>
      : never
    : Same<S, Index<Entry, 'class'>> extends true
      ? Entry
      : never
  : never;

type OldEntries<Group> = { [Id in keyof Group]: IfResolved<Group[Id]> }[keyof Group];

type Candidates<T, S, Name = keyof T | ''> = Name extends keyof UnprivateClassIndex
  ? Search<UnprivateClassIndex[Name], T, S>
  : Name extends keyof UnprivateClasses<T>
    ? OldEntries<UnprivateClasses<T>[Name]>
    : never;

type Nearest<Entry, Ancestors = PropertyOf<Entry, 'ancestors'>> = Entry extends unknown
  ? Index<Entry, 'id'> extends Ancestors
    ? never
    : Entry
  : never;

/** A subclass that is not described, as one in a test, has the members of its nearest parent and may have more. */
export type FindClass<T, S> = unknown extends T
  ? { entry: never; exact: false }
  : Exact<Candidates<T, S>, T, S> extends never
    ? { entry: Nearest<Nominal<Candidates<T, unknown>>>; exact: false }
    : { entry: Exact<Candidates<T, S>, T, S>; exact: true };
