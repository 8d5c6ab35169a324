// Keeps the page current. An event says only that something changed; the page then asks again, as this user.
import { API, link, Problem, request } from "./api.js";
import { refresh } from "./live.js";
import { identify, me } from "./session.js";

const PAUSE = 250;

/** @type {EventSource | undefined} */
let events;
let running = false;
let owed = false;
let cutOff = false;
let lastContact = Date.now();
let lastActivity = 0;

export const isCutOff = () => cutOff;

/** Rises whenever the auction on the page may have changed. */
export let version = 0;

/** @type {Map<string, number>} */
const lastNews = new Map();
let opened = 0;

/** Rises whenever one auction may have changed.
 * @param {string} id */
export const newsOf = (id) => Math.max(opened, lastNews.get(id) ?? 0);

/** @type {string[] | undefined} */
let watched;

/** An auction's page takes no notice of other notices' auctions.
 * @param {string[]} [auctions] none is all */
export const watch = (auctions) => void (watched = auctions);

/** @param {MessageEvent<string>} event */
function auctionChanged({ data }) {
  const { id } = JSON.parse(data);
  if (watched && !watched.includes(id)) return;
  lastNews.set(id, ++version);
  void catchUp();
}

/** However fast events come, one refresh runs at a time, with a pause after it. */
async function catchUp() {
  owed = true;
  if (running) return;
  running = true;
  while (owed && me) {
    owed = false;
    await refresh();
    await new Promise((resume) => setTimeout(resume, PAUSE));
  }
  running = false;
}

/** The gateway ends an idle sign-in, counting all of the user's tabs. Out of its reach, the console clears itself. */
async function checkIn() {
  const before = me;
  if (!before) return;
  try {
    await identify();
    lastContact = Date.now();
    cutOff = false;
    if (me && me.user !== before.user) location.reload();
  } catch (failure) {
    cutOff = !(failure instanceof Problem && failure.code === "UNAUTHENTICATED");
    if (Date.now() - lastContact > Number(before.idleSeconds) * 1000) link.onSignedOut();
  }
}

/** A hidden tab gives up its stream, since a browser allows only six connections to a host. */
export function follow() {
  const wanted = me && !me.disabled && !document.hidden;
  if (wanted && events && events.readyState !== EventSource.CLOSED) return;
  events?.close();
  events = wanted ? new EventSource(`${API}/events`) : undefined;
  events?.addEventListener("open", () => (opened = ++version));
  events?.addEventListener("auction", auctionChanged);
  events?.addEventListener("clock", () => Promise.all([checkIn(), catchUp()]));
  events?.addEventListener("error", checkIn);
}

/** Reading and typing are activity too, though they send nothing. */
function noteActivity() {
  if (!me || Date.now() - lastActivity < Math.min(Number(me.idleSeconds) * 100, 30_000)) return;
  lastActivity = Date.now();
  request("GET", "/me", undefined, false).catch(checkIn);
}

for (const kind of ["keydown", "pointerdown", "wheel"]) addEventListener(kind, noteActivity, { passive: true });
document.addEventListener("visibilitychange", follow);
setInterval(() => checkIn().then(follow), 10_000);
