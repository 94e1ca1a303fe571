import { assertConstructorIsSkipped, assertSameBehaviour } from '../../transformer/class-properties.js';
import { COMPILERS, install } from './compilers.js';

describe('rewritten text', function () {
  this.timeout(300_000);
  before(install);

  for (const [name, compile] of Object.entries(COMPILERS)) {
    describe(`compiled by ${name}`, () => {
      it('has classes that behave as they do without the rewrite', () => assertSameBehaviour(compile, 40));
      it('gives instances without their constructor', () => assertConstructorIsSkipped(compile, 20));
    });
  }
});
