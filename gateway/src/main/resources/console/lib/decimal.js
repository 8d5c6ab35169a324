// Amounts and levels are decimal text, and their arithmetic is BigInt.

/** @param {string} text */
const scaleOf = (text) => text.split(".")[1]?.length ?? 0;

/** @param {string} text
 * @param {number} scale at least the text's own */
const units = (text, scale) => BigInt(text.replace(".", "")) * 10n ** BigInt(scale - scaleOf(text));

/** @param {bigint} count
 * @param {number} scale */
function write(count, scale) {
  const digits = (count < 0n ? -count : count).toString().padStart(scale + 1, "0");
  return (count < 0n ? "-" : "") + (scale ? `${digits.slice(0, -scale)}.${digits.slice(-scale)}` : digits);
}

/** With commas between thousands, as Mexico writes them in both languages.
 * @param {string | undefined} text */
export const grouped = (text) => text?.replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ",")) ?? "";

/** @param {string[]} texts */
export function sum(texts) {
  const scale = texts.reduce((most, text) => Math.max(most, scaleOf(text)), 0);
  return write(
    texts.reduce((total, text) => total + units(text, scale), 0n),
    scale,
  );
}

/** @type {(a: string, b: string) => string} */
export const times = (a, b) => write(units(a, scaleOf(a)) * units(b, scaleOf(b)), scaleOf(a) + scaleOf(b));

/** Rounded half away from zero.
 * @param {string} dividend
 * @param {string} divisor above zero
 * @param {number} decimals */
export function divide(dividend, divisor, decimals) {
  const scale = Math.max(scaleOf(dividend), scaleOf(divisor));
  const top = units(dividend, scale + decimals);
  const bottom = units(divisor, scale);
  return write((2n * top + (top < 0n ? -bottom : bottom)) / (2n * bottom), decimals);
}

/** Below zero if the first is less, as a sort wants it.
 * @type {(a: string, b: string) => number} */
export function compare(a, b) {
  const scale = Math.max(scaleOf(a), scaleOf(b));
  return Math.sign(Number(units(a, scale) - units(b, scale)));
}

/** Rounded down to a multiple.
 * @param {string} amount zero or more
 * @param {string} lot above zero */
export function wholeLots(amount, lot) {
  const scale = Math.max(scaleOf(amount), scaleOf(lot));
  return times(String(units(amount, scale) / units(lot, scale)), lot);
}

/** Nothing where there is no weight.
 * @param {string[][]} pairs each value with its weight
 * @param {number} decimals */
export function average(pairs, decimals) {
  const weight = sum(pairs.map(([, own = "0"]) => own));
  const total = sum(pairs.map(([value = "0", own = "0"]) => times(value, own)));
  return /[1-9]/.test(weight) ? divide(total, weight, decimals) : undefined;
}

/** A typed amount, such as $1,000,000.00. A comma counts only between thousands, so 7,25 is refused, not guessed.
 * @param {string} typed */
export function readAmount(typed) {
  const text = typed.replace(/^\$\s*/, "");
  return /^([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d+)?$/.test(text) ? text.replaceAll(",", "").replace(/\.0+$/, "") : undefined;
}

/** A typed rate, spread or price. It has no comma at all, since 7,250 could be read two ways.
 * @param {string} typed */
export function readLevel(typed) {
  const match = /^(?:\+|([-−]))?(\d*)(\.\d+)?\s*%?$/.exec(typed);
  return match && (match[2] || match[3]) ? (match[1] ? "-" : "") + (match[2] || "0") + (match[3] ?? "") : undefined;
}
