import { all, get, path, send } from "../lib/api.js";
import { ask, toast } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { form, grid, needed } from "../lib/form.js";
import { t } from "../lib/language.js";
import { live, refresh } from "../lib/live.js";
import { me } from "../lib/session.js";
import { actions, figure, paged, table, text } from "../lib/table.js";
import { day, now, setClock, toTheSecond, wall } from "../lib/time.js";
import { button, card, heading, note } from "../lib/widgets.js";

/** @param {string | undefined} instant */
async function moveClock(instant) {
  setClock(await send("PUT", "/clock", { now: instant }));
  toast(t(`El reloj marca ${toTheSecond(now())}.`, `The clock shows ${toTheSecond(now())}.`));
}

function clock() {
  const steps = [1, 10, 60].map((minutes) =>
    button(`+${minutes} min`, () => moveClock(new Date(now() + minutes * 60_000).toISOString())),
  );
  return card(t("Reloj de la simulación", "The sandbox's clock"), [
    note(
      t(
        "Solo avanza. Las subastas abren, cierran y vencen a su paso.",
        "It only goes forward. Auctions open, close and fall due as it passes.",
      ),
    ),
    form(
      grid(
        needed("now", {
          type: "datetime-local",
          value: wall(now()).slice(0, 16),
          label: t("Hora de la Ciudad de México", "Mexico City time"),
        }),
      ),
      t("Mover el reloj", "Move the clock"),
      (values) => moveClock(values.now),
      steps,
    ),
  ]);
}

function holidays() {
  let year = Number(wall(now()).slice(0, 4));
  const title = t("Días inhábiles", "Holidays");
  const reopen = t("Hacer hábil", "Make a business day");
  /** @type {() => Promise<{year: string, holidays: string[]}>} */
  const load = () => get(`/calendar/${year}`);
  /** @type {(to: number) => HTMLElement} */
  const turn = (to) =>
    button(String(to), () => {
      year = to;
      return refresh();
    });
  return card(
    title,
    live(load, (found) => [
      table(
        [
          text("date", day),
          actions(({ date }) => [
            button(reopen, () => ask(`${reopen}: ${day(date)}`, [], () => send("DELETE", path`/holidays/${date}`))),
          ]),
        ],
        found.holidays.map((date) => ({ date })),
      ),
      h("div", { class: "pager" }, turn(Number(found.year) - 1), found.year, turn(Number(found.year) + 1)),
    ]),
    button(t("Agregar", "Add"), () =>
      ask(title, needed("date", { type: "date" }), ({ date = "" }) => send("PUT", path`/holidays/${date}`)),
    ),
  );
}

/** @param {string} name
 * @param {string} title */
function series(name, title) {
  /** The gateway lists the oldest first, and the newest are the ones wanted.
   * @param {string} paging
   * @returns {Promise<Page<Values>>} */
  const load = async (paging) => {
    const from = Number(new URLSearchParams(paging).get("after"));
    const values = (await all(`/series/${name}`)).reverse();
    return { items: values.slice(from, from + 10), next: values.length > from + 10 ? String(from + 10) : undefined };
  };
  const add = () =>
    ask(title, [needed("date", { type: "date" }), needed("value", { type: "level" })], ({ date = "", value }) =>
      send("PUT", `/series/${name}`, { [date]: value }),
    );
  return card(
    title,
    paged(load, (rows) => table([text("date", day), figure("value")], rows)),
    button(t("Capturar valor", "Enter a value"), add),
  );
}

/** @param {string} title */
export const datesPage = (title) => [
  heading(title),
  me?.sandbox && clock(),
  h(
    "div",
    { class: "columns" },
    holidays(),
    series("udi", t("Valor de la UDI", "UDI value")),
    series("funding", t("Tasa de fondeo (%)", "Funding rate (%)")),
  ),
];
