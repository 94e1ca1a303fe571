import { BACK_ENDS } from './back-ends.js';
import { assertConstructorIsSkipped, assertSameBehaviour } from './class-properties.js';

for (const [backEnd, compile] of Object.entries(BACK_ENDS)) {
  describe(`generated classes, through ${backEnd},`, () => {
    it('behave as they do without it', () => assertSameBehaviour(compile, 80));

    it('give instances that ran no code of theirs, and whose fields can all be set', () => {
      assertConstructorIsSkipped(compile, 40);
    });
  });
}
