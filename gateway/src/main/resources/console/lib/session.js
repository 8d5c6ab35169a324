import { all, get, link, send } from "./api.js";
import { setClock } from "./time.js";

/** @type {Me | undefined} */
export let me;

/** @type {Rulebook[]} */
export let rulebooks = [];

/** @type {Map<string, Participant>} */
let directory = new Map();

/** Learns who is signed in, which another tab may have changed, and sets the clock. */
export async function identify() {
  const { csrf } = link;
  /** @type {Me} */
  const found = await get("/me");
  if (csrf !== link.csrf) return;
  me = found;
  link.csrf = found.csrf;
  setClock(found);
}

/** @param {string} target one that begins a sign-in
 * @param {object} body */
export async function signIn(target, body) {
  link.renewing = true;
  try {
    /** @type {{csrf: string}} */
    const { csrf } = await send("POST", target, body);
    link.csrf = csrf;
  } finally {
    link.renewing = false;
  }
  localStorage.setItem("signedIn", "true");
  await identify();
}

export function forget() {
  me = undefined;
  directory = new Map();
  link.csrf = "";
  localStorage.removeItem("signedIn");
}

/** Reads what every page needs. */
export async function readVenue() {
  if (me?.disabled) return;
  /** @type {[Participant[], Rulebook[]]} */
  const [participants, books] = await Promise.all([all("/participants"), all("/rulebooks")]);
  directory = new Map(participants.map((one) => [one.id, one]));
  rulebooks = books;
}

/** @param {string | undefined} id */
export const participant = (id = "") => directory.get(id);

/** @param {string | undefined} id */
export const nameOf = (id = "") => directory.get(id)?.name ?? id;

/** Participants as the choices of a list.
 * @param {(one: Participant) => boolean} [wanted]
 * @returns {[string, string][]} */
export const participants = (wanted = () => true) =>
  [...directory.values()].filter(wanted).map(({ id, name }) => [id, name === id ? id : `${name} (${id})`]);

/** Any participant may issue, but few others do. */
export const issuersFirst = () => [
  ...participants(({ kind }) => kind === "issuer"),
  ...participants(({ kind }) => kind !== "issuer"),
];

/** The first of these that there still is.
 * @param {(string | undefined)[]} ids */
export const rulebookNamed = (...ids) =>
  /** @type {Rulebook} */ (
    ids.map((wanted) => rulebooks.find(({ id }) => id === wanted)).find(Boolean) ?? rulebooks[0]
  );

/** @param {Rules} rules */
export const isTwoSided = (rules) => rules.market === "two-sided";

/** Whether a sheet for it can still be sent, now or later.
 * @param {Auction} auction */
export const takesBids = (auction) => ["announced", "open", "suspended"].includes(auction.state);

/** Whether this user may void and restore its bids, and suspend, close or cancel it.
 * @param {Auction} auction */
export const manages = (auction) =>
  roleIn(auction) === "coordinator" || (roleIn(auction) === "issuer" && auction.market === "corporate");

/** For a bid whose sender gave it none. */
export const newReference = () => `W${crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36).toUpperCase()}`;

/** @param {Auction} auction */
export const isDecided = (auction) => auction.state === "allocated" || auction.state === "void";

/** The user's role in an auction. It chooses which controls to offer; the gateway decides what is allowed and seen.
 * @param {Auction} auction */
export function roleIn(auction) {
  const role = me?.role ?? "";
  if (role === "issuer") return me?.participant === auction.issuer ? role : "";
  if (role === "coordinator" || role === "desk") return me?.participant === auction.coordinator ? role : "";
  return role;
}
