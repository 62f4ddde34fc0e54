/** The number `units / 10 ** scale`. The scale is never negative. */
export interface Decimal {
  units: bigint;
  scale: number;
}

export type Rounding = 'floor' | 'ceiling' | 'towardsZero' | 'halfUp' | 'halfToEven';

/** How many more places a quotient has than its dividend. XPath asks for 18 digits at least. */
const quotientPlaces = 24;

export const whole = (value: number | bigint): Decimal => ({ units: BigInt(value), scale: 0 });

const shifted = (units: bigint, places: number): bigint => (places === 0 ? units : units * 10n ** BigInt(places));

const unitsAt = ({ units, scale }: Decimal, wanted: number): bigint => shifted(units, wanted - scale);

/** Takes a valid decimal, which may have an exponent. */
export function parseDecimal(text: string): Decimal {
  const [mantissa = '', exponent = 0] = text.split('e');
  const [integer = '', fraction = ''] = mantissa.split('.');
  const units = BigInt(integer + fraction);
  const scale = fraction.length - Number(exponent);
  return scale < 0 ? whole(shifted(units, -scale)) : { units, scale };
}

export function decimalText({ units, scale }: Decimal): string {
  if (scale === 0) return String(units);
  const digits = String(units < 0n ? -units : units).padStart(scale + 1, '0');
  const point = digits.length - scale;
  let end = digits.length;
  while (end > point && digits[end - 1] === '0') end--;
  return `${units < 0n ? '-' : ''}${digits.slice(0, point)}${end > point ? '.' : ''}${digits.slice(point, end)}`;
}

export const toNumber = (value: Decimal): number => Number(decimalText(value));

export const negate = ({ units, scale }: Decimal): Decimal => ({ units: -units, scale });

export function add(a: Decimal, b: Decimal): Decimal {
  const scale = Math.max(a.scale, b.scale);
  return { units: unitsAt(a, scale) + unitsAt(b, scale), scale };
}

export const subtract = (a: Decimal, b: Decimal): Decimal => add(a, negate(b));

export const multiply = (a: Decimal, b: Decimal): Decimal => ({ units: a.units * b.units, scale: a.scale + b.scale });

export const compareDecimals = (a: Decimal, b: Decimal): number => Math.sign(Number(subtract(a, b).units));

function roundedQuotient(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  if (divisor < 0n) return roundedQuotient(-dividend, -divisor, rounding);
  const truncated = dividend / divisor;
  if (rounding === 'towardsZero' || dividend % divisor === 0n) return truncated;
  const floor = dividend < 0n ? truncated - 1n : truncated;
  if (rounding === 'floor') return floor;
  const pastHalf = (dividend - floor * divisor) * 2n - divisor;
  const isUp = rounding === 'ceiling' || (pastHalf === 0n ? rounding === 'halfUp' || floor % 2n !== 0n : pastHalf > 0n);
  return isUp ? floor + 1n : floor;
}

/** The divisor must not be zero. */
export function divideToWhole(a: Decimal, b: Decimal, rounding: Rounding): bigint {
  return roundedQuotient(shifted(a.units, b.scale), shifted(b.units, a.scale), rounding);
}

/** The divisor must not be zero. */
export function divide(a: Decimal, b: Decimal): Decimal {
  // With four places for each digit of the divisor, a quotient that ends at all is exact.
  const scale = a.scale + Math.max(quotientPlaces, 4 * String(b.units).length);
  return { units: divideToWhole({ units: shifted(a.units, scale), scale: a.scale }, b, 'halfToEven'), scale };
}

/** The whole quotient, and what is left. */
export function split(a: Decimal, b: Decimal, rounding: Rounding): [bigint, Decimal] {
  const quotient = divideToWhole(a, b, rounding);
  return [quotient, subtract(a, multiply(b, whole(quotient)))];
}

/** Negative `places` round to tens, hundreds and so on. */
export function round(value: Decimal, rounding: Rounding, places = 0): Decimal {
  if (places >= value.scale) return value;
  if (-places > String(value.units).length) return whole(0);
  const units = roundedQuotient(value.units, shifted(1n, value.scale - places), rounding);
  return places < 0 ? whole(shifted(units, -places)) : { units, scale: places };
}
