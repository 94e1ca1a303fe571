/** A format for the body. */
export interface Encoder {
  readonly contentType: string;
  encode(data: unknown): string;
}

export const json: Encoder = { contentType: 'application/json', encode: (data) => JSON.stringify(data) };
