import { loadLate } from '../load-late.js';
import { MinimalCaseGenerator, type CaseGeneratorStrategy } from './case-generators.js';
import type { ClassExpectation } from './class-expectation.js';

/**
 * Constructs an object for each combination of cases that the generator gives, and checks its properties.
 * @example
 * testDataObjects(ClassExpectation.create(Person, { getName: ['Ann', 'Bo'], getAge: [0, 99] }));
 */
export function testDataObjects(
  expectation: ClassExpectation,
  generator: CaseGeneratorStrategy = new MinimalCaseGenerator(),
): void {
  const { checkRows } = loadLate(() =>
    require('./_internals/check-rows.js'),
  ) as typeof import('./_internals/check-rows.js');
  checkRows(expectation, generator);
}
