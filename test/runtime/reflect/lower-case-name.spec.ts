import assert from 'node:assert/strict';
import * as unprivate from 'unprivate';

describe('reflect', () => {
  it('is Reflect, under a name that shadows no global', () => {
    assert.equal(unprivate.reflect, unprivate.Reflect);
    assert.equal(
      unprivate.reflect
        .on(
          new (class {
            #code = 1;
          })(),
        )
        .getProperty('#code'),
      1,
    );
  });
});
