/** Floating-point numbers as Java writes them. */

function javaNotation(value: number, exponential: string): string {
  if (!Number.isFinite(value)) return String(value);
  if (value === 0) return Object.is(value, -0) ? '-0.0' : '0.0';
  const withPoint = (digits: string): string => (digits.includes('.') ? digits : `${digits}.0`);
  if (Math.abs(value) >= 1e-3 && Math.abs(value) < 1e7) return withPoint(String(Number(exponential)));
  const [mantissa, exponent] = exponential.split('e');
  return `${withPoint(mantissa)}E${Number(exponent)}`;
}

/** Java writes at least two digits, which shows only in the very smallest numbers. */
function shortestDigits(value: number, readBack: (value: number) => number): string {
  let decimals = 1;
  while (decimals < 17 && readBack(Number(value.toExponential(decimals))) !== value) decimals++;
  return value.toExponential(decimals);
}

export function doubleText(value: number): string {
  return javaNotation(value, Math.abs(value) < 1e-322 ? shortestDigits(value, Number) : value.toExponential());
}

export function floatText(value: number): string {
  return javaNotation(value, shortestDigits(value, Math.fround));
}
