import { expectRun, InstalledProject, installBefore, nodeMajor } from './integrations/installation.js';

const PACKAGES = ['core', 'common', 'compiler', 'compiler-cli', 'platform-browser', 'build', 'cli'];

const architect = {
  build: {
    builder: '@angular/build:application',
    options: { browser: 'src/meal.ts', tsConfig: 'tsconfig.json', index: false },
    configurations: { development: { optimization: false } },
  },
  test: { builder: '@angular/build:unit-test', options: { tsConfig: 'tsconfig.json' } },
};

const FILES = {
  'angular.json': {
    version: 1,
    cli: { analytics: false },
    projects: { zoo: { projectType: 'application', root: '', sourceRoot: 'src', architect } },
  },
  'tsconfig.json': {
    compilerOptions: {
      target: 'es2022',
      module: 'preserve',
      strict: true,
      skipLibCheck: true,
      types: ['vitest/globals'],
    },
    include: ['src'],
  },
  'vitest.config.mjs': `import unprivate from 'unprivate/vitest';\nexport default { plugins: [unprivate()] };`,
  'src/meal.ts': `import { Component, input, signal } from '@angular/core';
    @Component({ selector: 'zoo-meal', template: '{{ name() }} {{ eat() }}' })
    export class Meal {
      name = input('Po');
      #bamboo = signal(1);
      #chew() { return 'chewed'; }
      eat() { return this.#chew() + ' ' + this.#bamboo(); }
    }`,
  'src/meal.spec.ts': `import { TestBed } from '@angular/core/testing';
    import { Reflect } from 'unprivate';
    import { Meal } from './meal';
    async function render() {
      const fixture = TestBed.createComponent(Meal);
      fixture.componentRef.setInput('name', 'Mei');
      await fixture.whenStable();
      return fixture.nativeElement.textContent;
    }
    it('stubs a #method', async () => {
      Reflect.on(Meal).stub('#chew', () => 'spat');
      expect(await render()).toBe('Mei spat 1');
    }, 60000);
    it('renders as it did', async () => expect(await render()).toBe('Mei chewed 1'), 60000);`,
};

describe('ng test --runner-config', () => {
  // Angular 22 needs Node 22, and Angular 21 needs TypeScript 5.
  const [angular, typescript] = nodeMajor > 20 ? [22, 6] : [21, 5];
  installBefore([
    ...PACKAGES.map((name) => `@angular/${name}@${angular}`),
    ...[`typescript@${typescript}`, 'vitest@4', 'jsdom@26', 'rxjs@7', 'tslib@2'],
  ]);

  it('reaches a #member of a component, and undoes the stub after the test', function () {
    this.timeout(300_000);
    const args = ['test', '--watch=false', '--runner-config=vitest.config.mjs'];
    expectRun(new InstalledProject(FILES).command('ng', args), 0, /Tests +2 passed/);
  });
});
