import { randomInt } from 'node:crypto';

/** A class whose constructor is unpredictable: it draws the price, and the make too if it does not know it. */
export class Vehicle {
  static readonly #makes = ['Chevrolet', 'Fiat', 'Volvo'];

  readonly #make: string;
  readonly #model: string;
  readonly #price: number;

  constructor(make: string, model: string) {
    this.#make = Vehicle.#makes.includes(make) ? make : Vehicle.#makes[randomInt(Vehicle.#makes.length)];
    this.#model = model;
    this.#price = randomInt(1000, 3001);
  }

  getMakeAndModel(): string {
    return `${this.getMake()} ${this.getModel()}`;
  }

  getMake(): string {
    return this.#make;
  }

  getModel(): string {
    return this.#model;
  }

  getPrice(): number {
    return this.#price;
  }
}
