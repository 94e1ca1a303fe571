/** What the class tester loads on first use. */
export { checkAccessor, checkGetter, checkSetter } from './accessor-checks.js';
export { checkVisibility, getMethod, getProperty } from './member-checks.js';
export { checkConstructor, checkProperties } from './property-checks.js';
export { TestedClass } from './tested-class.js';
