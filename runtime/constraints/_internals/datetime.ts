import { aDate } from '../kinds.js';

/** In milliseconds since the epoch. The end is not part of it. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

const DATE = String.raw`(\d{4})[-/](\d\d?)(?:[-/](\d\d?)`;
const TIME = String.raw`(?:[T ](\d\d?)(?::(\d\d)(?::(\d\d)(?:\.(\d+))?)?)?)?`;
const DATETIME = new RegExp(String.raw`^${DATE}${TIME})? ?(?:(Z)|([+-])(\d\d):?(\d\d))?$`);

/**
 * The time that a value stands for. A string is year first, and covers the whole of its last unit: `2024-03-02` is that
 * day. Without an offset it is local time.
 */
export function readPeriod(value: unknown): Period | undefined {
  const instant = aDate.has(value) ? value.getTime() : Number.isFinite(value) ? (value as number) : undefined;
  if (instant !== undefined) return { start: instant, end: instant + 1 };
  const match = typeof value === 'string' && DATETIME.exec(value);
  if (!match) return undefined;
  const [fraction, utc, sign, offsetHours, offsetMinutes] = match.slice(7);
  const units = match.slice(1, 7).flatMap((digits) => (digits === undefined ? [] : Number(digits)));
  if (fraction) units.push(Number(fraction.slice(0, 3).padEnd(3, '0')));
  if (!isOnCalendar(units)) return undefined;
  const offset = sign ? Number(`${sign}1`) * (Number(offsetHours) * 60 + Number(offsetMinutes)) * 60_000 : 0;
  const toTime = ([year = 0, month = 1, day = 1, ...time]: number[]): number =>
    utc || sign ? Date.UTC(year, month - 1, day, ...time) - offset : new Date(year, month - 1, day, ...time).getTime();
  const step = fraction ? 10 ** Math.max(0, 3 - fraction.length) : 1;
  return { start: toTime(units), end: toTime(units.with(-1, units.at(-1)! + step)) };
}

export function isInPeriod(time: number, { start, end }: Period, delta: number): boolean {
  return time >= start - delta && time < end + delta;
}

function isOnCalendar([year = 0, month = 1, day = 1, hour = 0, minute = 0, second = 0]: number[]): boolean {
  return (
    new Date(Date.UTC(year, month - 1, day)).getUTCMonth() === month - 1 && hour < 24 && minute < 60 && second < 60
  );
}
