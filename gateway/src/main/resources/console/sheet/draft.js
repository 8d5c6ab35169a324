// Unsent rows hold sealed levels, so the browser keeps them under a key that the gateway gives only to their user.
import { me } from "../lib/session.js";
import { now } from "../lib/time.js";

/** @typedef {{rows: import("./grid.js").Typed[], fields: Values}} Draft */

const PREFIX = "draft ";
const KEPT_FOR = 7 * 86_400_000;

/** A page that is served over plain HTTP from another machine gets no cipher, and so keeps a draft only in memory.
 * @type {Map<string, Draft>} */
const inMemory = new Map();

/** @param {string} notice */
const nameFor = (notice) => PREFIX + JSON.stringify([me?.user, notice]);

/** @param {string} text */
const bytesOf = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

/** @param {Uint8Array} bytes */
const base64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

const key = () => crypto.subtle.importKey("raw", bytesOf(me?.draftKey ?? ""), "AES-GCM", false, ["encrypt", "decrypt"]);

/** Writes go one after another, so that an earlier one cannot land last. */
let writing = Promise.resolve();

/** @param {string} notice
 * @param {Draft} draft
 * @param {string} closes */
export function keepDraft(notice, draft, closes) {
  if (!me) return;
  const name = nameFor(notice);
  if (!isSecureContext) return void (draft.rows.length ? inMemory.set(name, draft) : inMemory.delete(name));
  const secret = key();
  const write = async () => {
    if (!draft.rows.length) return localStorage.removeItem(name);
    const iv = crypto.getRandomValues(new Uint8Array(12));
    const text = new TextEncoder().encode(JSON.stringify(draft));
    const sealed = new Uint8Array(await crypto.subtle.encrypt({ name: "AES-GCM", iv }, await secret, text));
    localStorage.setItem(name, [Date.parse(closes) + KEPT_FOR, base64(iv), base64(sealed)].join(" "));
  };
  writing = writing.then(write).catch(console.error);
}

/** @param {string} notice
 * @returns {Promise<Draft | undefined>} */
export async function findDraft(notice) {
  const name = nameFor(notice);
  if (!isSecureContext) return inMemory.get(name);
  await writing;
  for (const [other, kept] of Object.entries(localStorage))
    if (other.startsWith(PREFIX) && Number(kept.split(" ")[0]) < now()) localStorage.removeItem(other);
  const [, iv, sealed] = localStorage.getItem(name)?.split(" ") ?? [];
  if (!iv || !sealed) return undefined;
  try {
    const text = await crypto.subtle.decrypt({ name: "AES-GCM", iv: bytesOf(iv) }, await key(), bytesOf(sealed));
    return JSON.parse(new TextDecoder().decode(text));
  } catch {
    // The key changes with the password.
    return undefined;
  }
}
