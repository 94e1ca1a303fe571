/** Specs that Jest and Vitest both run. `spies` is the name of the runner's object. */
import {
  CHOKE_PLACE,
  importSavedForms,
  IMPORTS,
  PANDA,
  REACH_IN,
  SAVED_FORMS,
} from '../../transformer/integrations/samples.js';

export function createRunnerFiles(spies) {
  return {
    'panda.ts': PANDA,
    'reach.spec.ts': `${IMPORTS}
      import { Panda } from './panda';

      it('reaches in', () => {${REACH_IN}});

      it('spies on symbols', () => {
        const panda: any = new Panda();
        const reflector = Reflect.on(panda);
        const chew = ${spies}.spyOn(panda, reflector.symbol('#chew') as any).mockReturnValue('spat');
        expect(panda.eat()).toBe('spat 1');
        expect(chew).toHaveBeenCalledTimes(1);
        expect(new Panda().eat()).toBe('chewed 1');
        chew.mockRestore();
        expect(panda.eat()).toBe('chewed 1');
      });

      it('keeps stack traces', () => {
        assert.throws(() => new Panda().choke(), (error: any) => error.stack.includes('${CHOKE_PLACE}'));
      });`,
    'runtime.spec.ts': `
      import fs from 'node:fs';
      import { createMock, createPartialMock, expects, finishTest, once, StreamWrapper, that } from 'unprivate';
      import { Panda } from './panda';

      afterEach(finishTest);

      it('overrides files, and loads a module meanwhile', async () => {
        StreamWrapper.setStreamOverrides({ 'virtual/a.ini': 'panda=happy' });
        const { meal } = await import('./keeper');
        await fs.promises.writeFile('virtual/b.ini', meal);
        expect(fs.readFileSync('virtual/a.ini', 'utf8')).toBe('panda=happy');
        // Jest writes its own cache through node:fs.
        const created = StreamWrapper.changes().created.filter((file) => !file.includes('.jest'));
        expect(created.map((file) => file.slice(-5))).toEqual(['b.ini']);
      });

      it('has released the overrides', () => expect(fs.existsSync('virtual')).toBe(false));

      it('mocks', () => {
        const panda = createPartialMock(Panda, ['#chew']);
        expects(panda, once()).method('#chew').willReturn('spat');
        expect(panda.eat()).toBe('spat 1');
        expect(createMock(Panda)).toBeInstanceOf(Panda);
      });

      it('asserts with that()', () => {
        that(new Panda()).eat().is('chewed 1');
        expect(() => that(new Panda()).eat().is('other')).toThrow('other');
      });

      it('verifies expectations at the end of a test', async () => {
        expects(createMock(Panda), once()).method('eat');
        await expect(async () => finishTest()).rejects.toThrow('eat');
      });`,
    'keeper.ts': `import { Panda } from './panda';\nexport const meal = new Panda().eat();`,
    'hoist.spec.ts': `
      import { meal } from './keeper';
      ${spies}.mock('./panda', () => ({ Panda: class { #meal = 'mocked'; eat() { return this.#meal; } } }));
      it('hoists mocks', () => expect(meal).toBe('mocked'));`,
  };
}

export const SAVED_FORMS_FILES = {
  ...SAVED_FORMS,
  'forms.spec.ts': `${IMPORTS}${importSavedForms('')}it('reads every form', () => { for (const Panda of forms) {${REACH_IN}} });`,
};
