import assert from 'node:assert/strict';
import path from 'node:path';
import {
  finishTest,
  getClassByDirectory,
  getClassByNamespace,
  getClassMap,
  getConstOrSkip,
  getEnvOrSkip,
  Reflect,
  report,
  rewriteProperty,
  trapThrowable,
} from 'unprivate';
import * as support from '../../support/project.js';

class Unexported {}
namespace Shop {
  export class Cart {}
  export function helper() {}
  export namespace Billing {
    export class Invoice {}
  }
}

describe('class look-ups', () => {
  const here = path.join(support.root, 'test/runtime/lifecycle');

  it('maps loaded classes to their sources', () => {
    assert.equal(getClassMap().get(Unexported), path.join(here, 'look-ups.spec.ts'));
  });

  it('finds those of a directory and below it, but not of one that only starts alike', () => {
    assert.ok(getClassByDirectory(path.dirname(here)).includes(Unexported));
    assert.ok(!getClassByDirectory(here).includes(support.Project));
    assert.throws(() => getClassByDirectory(here.slice(0, -1)), /No loaded class is declared in/);
  });

  it('finds those of a namespace, a module, or the directory of a class', () => {
    assert.deepEqual(getClassByNamespace(Shop), [Shop.Cart, Shop.Billing.Invoice]);
    assert.deepEqual(getClassByNamespace(support), [support.Project]);
    assert.deepEqual(getClassByNamespace(Unexported), getClassByDirectory(here));
    assert.throws(() => getClassByNamespace({}), /exports no class/);
    assert.throws(() => getClassByNamespace('Shop'), /use getClassByDirectory/);
    assert.throws(() => getClassByNamespace(Map), /The file of Map is not known/);
  });
});

describe('without the Mocha hooks', () => {
  afterEach(finishTest);

  it('returns what is there, falsy or not', () => {
    rewriteProperty(process.env, 'UNPRIVATE_SET', () => '0');
    assert.equal(getEnvOrSkip('UNPRIVATE_SET'), '0');
    assert.equal(getConstOrSkip('Intl.Collator'), Intl.Collator);
    assert.equal(getConstOrSkip('NaN'), NaN);
  });

  it('skips through a context', function () {
    let reason;
    assert.throws(() => getEnvOrSkip('toString', { skip: (text) => assert.fail((reason = text)) }));
    assert.equal(reason, 'The environment variable toString is not set.');
  });

  it('fails where it cannot skip, and says how to', () => {
    rewriteProperty(process.env, 'UNPRIVATE_SET', () => '');
    assert.throws(() => getEnvOrSkip('UNPRIVATE_SET'), /is empty[^]*--require unprivate\/mocha/);
    assert.throws(() => getConstOrSkip('No.such'), /No.such is not defined/);
  });

  it('writes notes at once', () => {
    const write = Reflect.on(process.stderr).stub('write');
    report([1]);
    trapThrowable(Error);
    write.restore();
    assert.match(write.calls.join(''), /^Report: \[ 1 \]\nWarning: trapThrowable\(\) works only in Mocha/);
  });

  it('refuses bad arguments', () => {
    assert.throws(() => getEnvOrSkip(undefined), /takes the name of a variable/);
    assert.throws(() => getConstOrSkip('a..b'), /takes the name of a global/);
    assert.throws(() => trapThrowable(''), /cannot recognize an error by ''/);
    assert.throws(() => trapThrowable(Error, 'text'), /must be an error/);
  });
});
