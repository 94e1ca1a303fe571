import assert from 'node:assert/strict';
import { callsTo, createPartialMock, expects, finishTest, once, Reflect } from 'unprivate';
import { refuses } from './failures.js';

class Vehicle {
  #make = 'Fiat';
  #extras = new Set(['radio']);
  #serial = String(1);
  honk = () => 'beep';
  constructor() {
    throw new Error('the constructor ran');
  }
  getMake() {
    return this.#make;
  }
  #price() {
    return 1000;
  }
  get #tax() {
    return 10;
  }
  describe() {
    return [this.getMake(), this.#price(), this.#tax, this.#extras.size, this.#serial, this.honk()];
  }
}

describe('createPartialMock', () => {
  afterEach(() => finishTest());

  it('replaces nothing for an empty list', () => {
    assert.deepEqual(createPartialMock(Vehicle, []).describe(), ['Fiat', 1000, 10, 1, '1', 'beep']);
  });

  it('replaces only the named members, for the calls inside the class too', () => {
    const vehicle = createPartialMock(Vehicle, ['getMake', '#price', 'tax', 'honk']);
    expects(vehicle, once()).method('getMake').willReturn('foo');
    expects(vehicle, once()).method('#price').willReturn(1);
    expects(vehicle, once()).method('#tax').willReturn(2);
    assert.deepEqual(vehicle.describe(), ['foo', 1, 2, 1, '1', undefined]);
    assert.deepEqual(Reflect.on(Vehicle).invoke('describe'), ['Fiat', 1000, 10, 1, '1', 'beep']);
  });

  it('leaves named fields empty, and takes overrides', () => {
    const vehicle = createPartialMock(Vehicle, ['#make', '#serial'], { '#price': () => 5, '#extras': new Set() });
    assert.deepEqual(vehicle.describe(), [undefined, 5, 10, 0, undefined, 'beep']);
    assert.deepEqual(callsTo(vehicle, '#price'), [[]]);
  });

  it('has its stubs in place for initializers that call or bind them', () => {
    class Widget {
      connection = this.#connect();
      listener = this.onClick.bind(this);
      #connect() {
        throw new Error('connected');
      }
      onClick() {
        return 'real';
      }
    }
    const widget = createPartialMock(Widget, ['#connect', 'onClick']);
    expects(widget, once()).method('onClick').willReturn('stub');
    assert.equal(widget.listener(), 'stub');
    assert.equal(Widget.prototype.onClick(), 'real');
    refuses(
      () => createPartialMock(Widget, []),
      /of Widget.connection threw.*: connected\n {2}Add the field to the names/,
    );
  });

  it('runs the concrete methods of an abstract class', () => {
    abstract class Shape {
      abstract area(): number;
      double() {
        return this.area() * 2;
      }
    }
    const shape = createPartialMock(Shape, ['area']);
    expects(shape, once()).method('area').willReturn(4);
    assert.equal(shape.double(), 8);
  });

  it('refuses unknown names, and expectations on what it has not replaced', () => {
    refuses(() => createPartialMock(Vehicle, ['#prise']), /Did you mean "#price"/);
    refuses(() => createPartialMock(Vehicle, 'getMake'), /takes a list of names/);
    refuses(
      () => expects(createPartialMock(Vehicle, []), once()).method('getMake'),
      'Vehicle.getMake is not replaced in this partial mock.\n  Add "getMake" to the names given to createPartialMock().',
    );
  });
});
