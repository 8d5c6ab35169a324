import { t } from "./language.js";

const WALL = new Intl.DateTimeFormat("en-US", {
  timeZone: "America/Mexico_City",
  hourCycle: "h23",
  year: "numeric",
  month: "2-digit",
  day: "2-digit",
  hour: "2-digit",
  minute: "2-digit",
  second: "2-digit",
});

/** What Mexico City's clocks show at an instant, as 2027-01-12T11:00:00.
 * @param {string | number} instant */
export function wall(instant) {
  const at = Object.fromEntries(WALL.formatToParts(new Date(instant)).map(({ type, value }) => [type, value]));
  return `${at.year}-${at.month}-${at.day}T${at.hour}:${at.minute}:${at.second}`;
}

/** The instant at which Mexico City's clocks show a time.
 * @param {string} local */
export function instantOf(local) {
  const asUtc = Date.parse(`${local}Z`);
  return Number.isNaN(asUtc) ? undefined : new Date(2 * asUtc - Date.parse(`${wall(asUtc)}Z`)).toISOString();
}

/** @param {string | undefined} date as 2027-01-12 */
export function day(date) {
  if (!date) return "";
  const months = t(
    "ene feb mar abr may jun jul ago sep oct nov dic",
    "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec",
  );
  return `${date.slice(8, 10)} ${months.split(" ")[Number(date.slice(5, 7)) - 1]} ${date.slice(0, 4)}`;
}

/** @type {(instant: string | number | undefined) => string} */
export const toTheSecond = (instant) => (instant ? `${day(wall(instant))} ${wall(instant).slice(11)}` : "");

/** @type {(instant: string | undefined) => string} */
export const moment = (instant) => toTheSecond(instant).replace(/:00$/, "");

let clock = { now: 0, readAt: 0, stopped: true };

/** @type {(reading: {now: string, sandbox: boolean, running?: boolean}) => void} */
export const setClock = (reading) => {
  clock = { now: Date.parse(reading.now), readAt: performance.now(), stopped: reading.sandbox && !reading.running };
};

/** The gateway's time, whatever this computer's clock says. */
export const now = () => clock.now + (clock.stopped ? 0 : performance.now() - clock.readAt);

/** Rounded down, so that it never shows time that a bidder does not have.
 * @param {string} instant */
export function timeLeft(instant) {
  const left = Math.max(0, Date.parse(instant) - now());
  const days = Math.floor(left / 86_400_000);
  return (days ? `${days} d ` : "") + new Date(left).toISOString().slice(11, 19);
}
