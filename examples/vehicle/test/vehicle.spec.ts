import assert from 'node:assert/strict';
import { createPartialMock, expects, InjectionConstraint, once, reflect, testClass } from 'unprivate';
import { Vehicle } from '../src/vehicle.js';

// Each test covers one member and runs no other, so a failure names the member that is broken.
describe('Vehicle', () => {
  const tester = testClass(Vehicle);

  describe('constructor', () => {
    it('keeps a known make and the model, and draws a price', () => {
      tester.assertConstructor(
        { '#make': 'Volvo', '#model': 'V70' },
        { '#price': (price: number) => price >= 1000 && price <= 3000 },
      );
    });

    it('replaces an unknown make with a known one', () => {
      const makes = reflect.on(Vehicle).getProperty('#makes') as string[];
      tester.assertConstructor({
        '#make': new InjectionConstraint('foo', (make: string) => makes.includes(make)),
        '#model': 'bar',
      });
    });
  });

  it('joins whatever getMake() and getModel() give', () => {
    const vehicle = createPartialMock(Vehicle, ['getMake', 'getModel']);
    expects(vehicle, once()).method('getMake').willReturn('foo');
    expects(vehicle, once()).method('getModel').willReturn('bar');

    assert.equal(vehicle.getMakeAndModel(), 'foo bar');
  });

  it('gives the model that it was constructed with', () => {
    assert.equal(new Vehicle('Fiat', 'Panda').getModel(), 'Panda');
  });

  // Through `new Vehicle('foo', 'bar')` this would fail, and blame the getter for what the constructor did.
  it('gives the make that it holds', () => {
    tester.assertIsSimpleGetter('#make', 'getMake', 'foo');
  });

  // No argument of the constructor sets the price, so the test writes it.
  it('gives the price that it holds', () => {
    const vehicle = createPartialMock(Vehicle, []);
    reflect.on(vehicle).setProperty('#price', 1);

    assert.equal(vehicle.getPrice(), 1);
  });
});
