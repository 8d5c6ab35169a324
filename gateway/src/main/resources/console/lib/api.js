export const API = "/api/v1";

/** A refusal by the gateway, or by a form before it sends. */
export class Problem extends Error {
  /** @param {string} code
   * @param {Fault[]} [faults] what is said of it, each with its field if it has one
   * @param {Verdict[]} [items] of a refused sheet */
  constructor(code, faults = [], items = []) {
    super(code);
    this.code = code;
    this.faults = faults;
    this.items = items;
  }
}

/** @type {(field: string, message: string) => Problem} */
export const mistyped = (field, message) => new Problem("CHECK_FIELDS", [{ field, message }]);

/** @type {(failure: unknown, code: string) => failure is Problem} */
export const refusedAs = (failure, code) => failure instanceof Problem && failure.code === code;

/** While a sign-in is being renewed, a read may still carry the old cookie, and its refusal means nothing. */
export const link = { csrf: "", renewing: false, onSignedOut: () => {} };

/** Reads under way, which the parts of a page share.
 * @type {Map<string, Promise<unknown>>} */
const reading = new Map();

/** After a change, a read that was already under way may be out of date. */
export const readAfresh = () => reading.clear();

/** A template tag that encodes each value, since an id may hold any character.
 * @type {(texts: TemplateStringsArray, ...values: string[]) => string} */
export const path = (texts, ...values) => String.raw(texts, ...values.map(encodeURIComponent));

/** @type {(values: Record<string, string | undefined>) => string} */
export const query = (values) =>
  `?${new URLSearchParams(Object.entries(values).flatMap(([key, value]) => (value ? [[key, value]] : [])))}`;

/** Keeps a JSON number as the text that was sent.
 * @type {(key: string, value: unknown, context?: {source?: string}) => unknown} */
const exactly = (_key, value, context) => (typeof value === "number" ? (context?.source ?? String(value)) : value);

/** @param {string} method
 * @param {string} target
 * @param {object | undefined} body
 * @param {boolean} background no person asked for it, so it does not put off the idle sign-out */
export async function request(method, target, body, background) {
  const { csrf } = link;
  const response = await fetch(API + target, {
    method,
    headers: { "X-CSRF-Token": csrf, ...(background && { "X-Background": "1" }) },
    body: body instanceof Blob ? body : JSON.stringify(body),
    signal: AbortSignal.timeout(120_000),
  }).catch(noAnswer);
  if (response.ok) return response;
  /** @type {Fault & {code: string, detail?: string, faults?: Fault[], items?: Verdict[]}} */
  const problem = await json(response).catch(noAnswer);
  if (problem.code === "UNAUTHENTICATED" && csrf === link.csrf && !link.renewing) link.onSignedOut();
  const { field, message = problem.detail, spanish } = problem;
  throw new Problem(problem.code, problem.faults ?? [{ field, message, spanish }], problem.items);
}

/** @returns {never} */
function noAnswer() {
  throw new Problem("NO_ANSWER");
}

/** @param {Response} response */
const json = async (response) => JSON.parse(await response.text().catch(noAnswer), exactly);

/** Asks without changing anything. A question that has a body is posted.
 * @template T
 * @param {string} target
 * @param {object} [body]
 * @returns {Promise<T>} */
export function get(target, body) {
  const key = target + JSON.stringify(body);
  const answer =
    reading.get(key) ??
    request(body ? "POST" : "GET", target, body, true)
      .then(json)
      .finally(() => reading.delete(key));
  reading.set(key, answer);
  return answer;
}

/** Makes a change.
 * @template T
 * @param {string} method
 * @param {string} target
 * @param {object} [body]
 * @returns {Promise<T>} */
export const send = (method, target, body = {}) => request(method, target, body, false).then(json).finally(readAfresh);

/** Every page of a list.
 * @template T
 * @param {string} target
 * @param {Values} [filter] */
export async function all(target, filter) {
  /** @type {T[]} */
  const items = [];
  /** @type {string | undefined} */
  let after;
  do {
    /** @type {Page<T>} */
    const page = await get(target + query({ ...filter, limit: "10000", after }));
    items.push(...page.items);
    after = page.next;
  } while (after);
  return items;
}
