import { all, get, query } from "./api.js";
import { grouped } from "./decimal.js";
import { h } from "./dom.js";
import { term } from "./glossary.js";
import { t } from "./language.js";
import { live, refresh } from "./live.js";

/** @template T
 * @typedef {[heading: string, cell: (row: T) => Child, style?: "figure" | "actions" | "name" | "prose"]} Column */

/** A column that shows a row's field under the glossary's name for it.
 * @template {string} K
 * @param {K} key
 * @param {(value: string) => Child} [show]
 * @returns {Column<Partial<Record<K, unknown>>>} */
export const text = (key, show = String) => [term(key), (row) => row[key] !== undefined && show(String(row[key]))];

/** @template {string} K
 * @param {K} key
 * @param {string} [heading]
 * @returns {Column<Partial<Record<K, unknown>>>} */
export const figure = (key, heading = term(key)) => [
  heading,
  (row) => row[key] !== undefined && grouped(String(row[key])),
  "figure",
];

/** @template T
 * @param {(row: T) => Child[]} buttons
 * @returns {Column<T>} */
export const actions = (buttons) => [
  t("Acciones", "Actions"),
  (row) => buttons(row).some(Boolean) && buttons(row),
  "actions",
];

/** A column with nothing in it is left out, as it is when the gateway withholds its field.
 * @template T
 * @param {(Column<NoInfer<T>> | false)[]} columns
 * @param {T[]} rows
 * @param {string} [whenEmpty] */
export function table(columns, rows, whenEmpty = t("No hay nada todavía.", "There is nothing yet.")) {
  if (!rows.length) return h("p", { class: "empty" }, whenEmpty);
  const filled = columns
    .filter((column) => !!column)
    .map(([heading, cell, style]) => ({ heading, style, cells: rows.map(cell) }))
    .filter(({ cells }) => cells.some(Boolean));
  return h(
    "div",
    { class: "scroll", tabindex: 0, role: "group", "aria-label": filled.map(({ heading }) => heading).join(", ") },
    h(
      "table",
      {},
      h(
        "thead",
        {},
        h(
          "tr",
          {},
          filled.map(({ heading, style }) => h("th", { scope: "col", class: style }, heading)),
        ),
      ),
      h(
        "tbody",
        {},
        rows.map((_, i) =>
          h(
            "tr",
            {},
            filled.map(({ heading, cells, style }) => h("td", { class: style, "data-heading": heading }, cells[i])),
          ),
        ),
      ),
    ),
  );
}

/** The pages of a short list that the gateway gives oldest first.
 * @template T
 * @param {string} target
 * @returns {(paging: string) => Promise<Page<T>>} */
export const newestFirst = (target) => async (paging) => {
  const asked = new URLSearchParams(paging);
  const from = Number(asked.get("after"));
  const to = from + Number(asked.get("limit"));
  const items = (await all(target)).reverse();
  return { items: items.slice(from, to), next: items.length > to ? String(to) : undefined };
};

/** A live list that holds one page at a time.
 * @template T
 * @param {string | ((paging: string) => Promise<Page<T>>)} source a path, or what reads the page that a query names
 * @param {(rows: T[], jump: (after: string) => void) => Child} draw
 * @param {number} [size] */
export function paged(source, draw, size = 50) {
  /** @type {string[]} */
  const trail = [];
  /** @param {string} [after] none goes back */
  const turn = (after) => {
    if (after === undefined) trail.pop();
    else if (after !== trail.at(-1)) trail.push(after);
    void refresh();
  };
  const load = async () => {
    const number = trail.length + 1;
    const paging = query({ limit: String(size), after: trail.at(-1) });
    /** @type {Page<T>} */
    const page = await (typeof source === "string" ? get(source + paging) : source(paging));
    return { ...page, number };
  };
  return live(load, ({ items, next, number }) => [
    draw(items, turn),
    (next || number > 1) &&
      h(
        "div",
        { class: "pager" },
        h("button", { disabled: number === 1, click: () => turn() }, t("Anterior", "Previous")),
        t(`Página ${number}`, `Page ${number}`),
        h("button", { disabled: !next, click: () => turn(next) }, t("Siguiente", "Next")),
      ),
  ]);
}
