import assert from 'node:assert/strict';
import { expose, reflect } from 'unprivate';
import { Panda } from '../src/panda.js';

describe('Panda', () => {
  it('eats the bamboo that it has', () => {
    const panda = reflect.on(Panda).setProperty('name', 'Bao').setProperty('#bamboo', 3).getInstance();
    assert.equal(panda.eat(), 'Bao munches');
    assert.equal(expose(panda).bamboo, 2);
  });

  it('keeps what it finds', () => {
    const panda = Panda.adopt('Bao');
    const findStalks = reflect.on(panda).stub('#findStalks', () => 7);
    panda.forage();
    assert.equal(reflect.on(panda).getProperty('#bamboo'), 7);
    assert.equal(findStalks.calls.length, 1);
  });

  it('shows nothing more than it does in production', () => {
    assert.equal(JSON.stringify(Panda.adopt('Bao')), '{"name":"Bao"}');
  });
});
