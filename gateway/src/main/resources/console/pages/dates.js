import { get, path, send } from "../lib/api.js";
import { ask, askDoubting, toast } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, form, grid, needed } from "../lib/form.js";
import { t } from "../lib/language.js";
import { live, refresh } from "../lib/live.js";
import { me } from "../lib/session.js";
import { actions, figure, newestFirst, paged, table, text } from "../lib/table.js";
import { day, now, setClock, toTheSecond, wall } from "../lib/time.js";
import { button, card, heading, note } from "../lib/widgets.js";

/** @param {Values} setting */
async function moveClock(setting) {
  setClock(await send("PUT", "/clock", setting));
  toast(t(`El reloj marca ${toTheSecond(now())}.`, `The clock shows ${toTheSecond(now())}.`));
}

function clock() {
  const steps = [1, 10, 60].map((minutes) =>
    button(`+${minutes} min`, () => moveClock({ now: new Date(now() + minutes * 60_000).toISOString() })),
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
        field("outage", {
          type: "checkbox",
          label: t("Como si el sistema hubiera estado caído", "As if the gateway had been down"),
        }),
        field("running", { type: "checkbox", label: t("Dejarlo correr desde ahí", "Let it run on from there") }),
      ),
      t("Mover el reloj", "Move the clock"),
      moveClock,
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
      ask(
        title,
        [
          note(
            t(
              "Las subastas que cierran ese día se suspenden, y lo que liquida ese día pasa al siguiente día hábil.",
              "Auctions that close that day are suspended, and what settles that day moves to the next business day.",
            ),
            "doubt",
          ),
          needed("date", { type: "date" }),
        ],
        ({ date = "" }) => send("PUT", path`/holidays/${date}`),
      ),
    ),
  );
}

/** @param {string} name
 * @param {string} title */
function series(name, title) {
  /** @param {Values} known */
  const enter = (known) =>
    askDoubting(
      title,
      [
        needed("date", { type: "date", value: known.date }),
        needed("value", {
          type: "level",
          value: known.value,
          hint: t(
            "Corregir un valor revalúa las asignaciones sin pagar que lo usaron.",
            "Correcting a value reprices the unpaid awards that used it.",
          ),
        }),
      ],
      ({ date = "", value }, check) => send("PUT", `/series/${name}${check}`, { [date]: value }),
    );
  return card(
    title,
    paged(
      newestFirst(`/series/${name}`),
      (/** @type {Values[]} */ rows) =>
        table(
          [text("date", day), figure("value"), actions((row) => [button(t("Corregir", "Correct"), () => enter(row))])],
          rows,
        ),
      10,
    ),
    button(t("Capturar valor", "Enter a value"), () => enter({})),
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
