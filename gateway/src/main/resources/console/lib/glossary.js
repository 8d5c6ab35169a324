// The interface's names in both languages. They are JSON because the gateway's export of the trail reads them too.
import { t } from "./language.js";

/** @type {(name: string) => Promise<Record<string, Pair>>} */
const list = async (name) => (await fetch(`/console/words/${name}.json`)).json();

const [FIELDS, VALUES, CODES, TYPES] = await Promise.all([
  list("fields"),
  list("values"),
  list("codes"),
  list("types"),
]);

/** @param {Record<string, Pair>} pairs
 * @param {string} key */
export function lookUp(pairs, key) {
  const pair = Object.hasOwn(pairs, key) && pairs[key];
  if (!pair) console.error(`no translation for ${key}`);
  return pair ? t(...pair) : key;
}

/** @param {string} name of a field */
export const term = (name) => lookUp(FIELDS, name);

/** A path such as auctions[0].option.share, in words. A key that the caller made up stays as it was typed.
 * @param {string} path */
export const termOrName = (path) =>
  path
    .split(/[.[\]]+/)
    .filter(Boolean)
    .map((key) =>
      Object.hasOwn(FIELDS, key) ? term(key) : /^\d+$/.test(key) ? String(Number(key) + 1) : wordOrName(key),
    )
    .join(" · ");

/** @param {string | undefined} value an enumerated one */
export const word = (value) => (value ? lookUp(VALUES, value) : "");

/** @param {string} value one that may be a user's own, such as a house rulebook's id */
export const wordOrName = (value) => (Object.hasOwn(VALUES, value) ? word(value) : value);

/** @param {string} code of a refusal */
export const meaning = (code) => lookUp(CODES, code);

/** @param {string} type of an entry in the trail */
export const happening = (type) => lookUp(TYPES, type);

/** Every type of entry, as the choices of a list.
 * @returns {[string, string][]} */
export const happenings = () =>
  Object.keys(TYPES)
    .map((type) => /** @type {[string, string]} */ ([type, happening(type)]))
    .sort((a, b) => a[1].localeCompare(b[1]));

/** @type {(...values: string[]) => [string, string][]} */
export const choices = (...values) => values.map((value) => [value, word(value)]);
