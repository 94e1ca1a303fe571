import { inspect } from 'node:util';
import { UnprivateError } from '../errors.js';
import { loadLate } from '../load-late.js';
import type { ClassExpectation } from './class-expectation.js';
import type { PropertyCase } from './property-cases.js';

/** One object to construct: a case or a plain value for each property, in the order of the expectation. */
export type ObjectCase = readonly unknown[];

/** Decides which combinations of cases are tried. */
export interface CaseGeneratorStrategy {
  generate(expectation: ClassExpectation): Iterable<ObjectCase>;
}

type Row = PropertyCase[];
type Columns = readonly (readonly PropertyCase[])[];

/** The fewest objects in which every case is checked at least once. */
export class MinimalCaseGenerator implements CaseGeneratorStrategy {
  generate(expectation: ClassExpectation): Iterable<Row> {
    return isolateExceptions(expectation, (columns) => {
      const length = Math.max(...columns.map((cases) => cases.length));
      return Array.from({ length }, (_, row) => columns.map((cases) => cases[row % cases.length]!));
    });
  }
}

/** Few objects, in which every case meets every case of each other property. */
export class PairwiseCaseGenerator implements CaseGeneratorStrategy {
  generate(expectation: ClassExpectation): Iterable<Row> {
    const { coverPairs } = loadLate(() =>
      require('./_internals/cover-pairs.js'),
    ) as typeof import('./_internals/cover-pairs.js');
    return isolateExceptions(expectation, coverPairs);
  }
}

/** Every combination, with the last property varying fastest, up to a cap. */
export class MaximalCaseGenerator implements CaseGeneratorStrategy {
  readonly #cap: number;

  /** @param cap - The most objects to construct. It may be `Infinity`. */
  constructor(cap = 100) {
    if (cap !== Infinity && !(Number.isInteger(cap) && cap > 0)) {
      throw new UnprivateError(`The cap of a MaximalCaseGenerator cannot be ${inspect(cap)}.`, {
        hint: 'Pass a whole number from 1 up, or Infinity.',
      });
    }
    this.#cap = cap;
  }

  *generate({ properties }: ClassExpectation): Iterable<Row> {
    const total = properties.reduce((product, { cases }) => product * cases.length, 1);
    for (let index = 0; index < Math.min(total, this.#cap); index++) {
      let rest = index;
      const row = properties.toReversed().map(({ cases }) => {
        const digit = rest % cases.length;
        rest = (rest - digit) / cases.length;
        return cases[digit]!;
      });
      yield row.reverse();
    }
  }
}

/** A case that throws would hide the rest of its row, so each gets a row of its own beside those of `combine`. */
function* isolateExceptions(
  { properties }: ClassExpectation,
  combine: (columns: Columns) => Iterable<Row>,
): Iterable<Row> {
  const columns = properties.map(({ cases }) => cases.filter((one) => !one.throws));
  if (columns.every((cases) => cases.length > 0)) yield* combine(columns);
  const valid = properties.map(({ cases }, column) => columns[column]![0] ?? cases[0]!);
  for (const [column, { cases }] of properties.entries()) {
    for (const one of cases) if (one.throws) yield valid.with(column, one);
  }
}
