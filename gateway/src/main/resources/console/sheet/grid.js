// A table of cells that is worked like a spreadsheet. It holds text, and knows nothing of the rules.
import { grouped, readAmount } from "../lib/decimal.js";
import { h } from "../lib/dom.js";
import { term } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { newReference } from "../lib/session.js";
import { isBlank, plain } from "./columns.js";

/** @typedef {import("./columns.js").Column} Column */
/** @typedef {HTMLInputElement | HTMLSelectElement} Cell */
/** @typedef {{ref: string, cells: Values}} Typed a row keeps its reference, so that however often it is sent it is one bid */
/** @typedef {{ref: string, line: HTMLTableRowElement, cells: Map<string, Cell>, verdict: HTMLElement, price: HTMLElement, net: HTMLElement}} Row */

/** The most that the gateway takes in one sheet. */
export const MAX_ROWS = 500;
const FEWEST_ROWS = 4;

/** A browser aims a paste at the page, not at a list that has the focus.
 * @type {WeakMap<Element, (event: ClipboardEvent) => void>} */
const pasting = new WeakMap();
document.addEventListener("paste", (event) => document.activeElement && pasting.get(document.activeElement)?.(event));

/** @param {Row} row
 * @returns {Values} */
export const textOf = (row) => Object.fromEntries([...row.cells].map(([key, cell]) => [key, cell.value]));

/** A list keeps a text that is none of its choices, so that the row shows the fault and not a guess.
 * @param {Cell | undefined} cell
 * @param {Column} column
 * @param {string} text */
function write(cell, { choices, match, type }, text) {
  if (!cell) return;
  const chosen =
    choices?.find((pair) => pair[0] === text) ?? choices?.find((pair) => pair.map(plain).includes(plain(text)));
  const value = chosen?.[0] ?? match?.(text) ?? ((type === "amount" && grouped(readAmount(text))) || text);
  if (cell instanceof HTMLSelectElement && ![...cell.options].some((option) => option.value === value))
    cell.append(h("option", { value }, value));
  cell.value = value;
}

export class Grid {
  /** @type {Row[]} */
  rows = [];
  #body = h("tbody");

  /** @param {Column[]} columns
   * @param {{changed: (rows: Row[]) => void, pastedWithHeader: (text: string) => void, refuse: (why: string) => void}} owner */
  constructor(columns, owner) {
    this.columns = columns;
    this.owner = owner;
    const headings = [
      h("th", { scope: "col" }, term("row")),
      columns.map(({ heading, type, extra }) =>
        h("th", { scope: "col", class: [type && "figure", extra && "extra"].filter(Boolean).join(" ") }, heading),
      ),
      h("th", { scope: "col" }, t("Revisión", "Verdict")),
      h("th", { scope: "col", class: "figure" }, term("price")),
      h("th", { scope: "col", class: "figure" }, term("net")),
      h("td"),
    ];
    this.element = h("table", { class: "sheet" }, h("thead", {}, h("tr", {}, headings)), this.#body);
    this.fill([]);
  }

  get filled() {
    return this.rows.filter((row) => !isBlank(this.columns, textOf(row)));
  }

  showExtras() {
    this.element.classList.add("extras");
  }

  /** @param {Typed[]} typed in place of what it holds */
  fill(typed) {
    this.rows = [];
    this.#body.replaceChildren();
    for (const { ref, cells } of typed) {
      const row = this.#append(ref);
      for (const column of this.columns) {
        const text = cells[column.key] ?? column.usual ?? "";
        write(row.cells.get(column.key), column, text);
        if (column.extra && text !== (column.usual ?? "")) this.showExtras();
      }
    }
    this.#tidy();
  }

  /** @param {Row | undefined} row
   * @param {string} [key] the level's cell stands in for one that the grid lacks */
  focus(row, key = "level") {
    if (this.columns.some((column) => column.key === key && column.extra)) this.showExtras();
    const cell = row?.cells.get(key) ?? row?.cells.get("level");
    cell?.focus();
    if (cell instanceof HTMLInputElement) cell.select();
  }

  /** @param {string} [ref] */
  #append(ref = newReference()) {
    const above = this.rows.at(-1);
    /** @type {Row} */
    const row = {
      ref,
      line: h("tr"),
      cells: new Map(),
      verdict: h("td", { class: "prose verdict", id: `verdict-${ref}` }),
      price: h("td", { class: "figure", "data-heading": term("price") }),
      net: h("td", { class: "figure", "data-heading": term("net") }),
    };
    const remove = t("Quitar la fila", "Remove the row");
    row.line.append(
      h("th", { scope: "row" }),
      ...this.columns.map((column) => {
        const cell = this.#cell(row, column);
        if (column.choices) write(cell, column, above?.cells.get(column.key)?.value ?? column.usual ?? "");
        return h("td", { class: `cell${column.extra ? " extra" : ""}`, "data-heading": column.heading }, cell);
      }),
      row.verdict,
      row.price,
      row.net,
      h(
        "td",
        { class: "remove" },
        h(
          "button",
          { type: "button", tabindex: -1, "aria-label": remove, title: remove, click: () => this.#remove(row) },
          "×",
        ),
      ),
    );
    this.rows.push(row);
    this.#body.append(row.line);
    return row;
  }

  /** @param {Row} row
   * @param {Column} column */
  #cell(row, column) {
    const { key, choices, type, usual } = column;
    const shared = { "data-key": key, "aria-describedby": row.verdict.id };
    /** @type {Cell} */
    const cell = choices
      ? h(
          "select",
          shared,
          (usual ? choices : [["", ""], ...choices]).map(([value, label]) => h("option", { value }, label)),
        )
      : h("input", {
          ...shared,
          class: type && "figure",
          autocomplete: "off",
          inputmode: type === "amount" && "decimal",
        });
    cell.addEventListener(choices ? "change" : "input", () => {
      this.#passDown(row);
      this.#tidy();
      this.owner.changed([row]);
    });
    cell.addEventListener("keydown", (event) => event instanceof KeyboardEvent && this.#key(event, row, column));
    if (type === "amount") cell.addEventListener("blur", () => write(cell, column, cell.value.trim()));
    pasting.set(cell, (event) => this.#paste(event, row, column));
    row.cells.set(key, cell);
    return cell;
  }

  /** A row that has been emptied is a new bid, and the blank rows below one take its choices.
   * @param {Row} row */
  #passDown(row) {
    if (isBlank(this.columns, textOf(row))) row.ref = newReference();
    for (const below of this.rows.slice(this.rows.indexOf(row) + 1)) {
      if (!isBlank(this.columns, textOf(below))) break;
      for (const column of this.columns)
        if (column.choices) write(below.cells.get(column.key), column, row.cells.get(column.key)?.value ?? "");
    }
  }

  /** Keeps a blank row at the end, and the rows numbered. */
  #tidy() {
    const last = this.rows.at(-1);
    if (last && !isBlank(this.columns, textOf(last)) && this.rows.length < MAX_ROWS) this.#append();
    while (this.rows.length < FEWEST_ROWS) this.#append();
    this.rows.forEach(({ line, cells }, i) => {
      const number = String(i + 1);
      if (!line.firstChild || line.firstChild.textContent === number) return;
      line.firstChild.textContent = number;
      for (const { key, heading } of this.columns)
        cells.get(key)?.setAttribute("aria-label", `${heading}, ${term("row")} ${number}`);
    });
  }

  /** @param {Row} row
   * @param {string} [key] */
  #remove(row, key) {
    const at = this.rows.indexOf(row);
    this.rows.splice(at, 1);
    row.line.remove();
    this.#tidy();
    this.focus(this.rows[at] ?? this.rows.at(-1), key);
    this.owner.changed([]);
  }

  /** @param {KeyboardEvent} event
   * @param {Row} row
   * @param {Column} column */
  #key(event, row, { key, choices }) {
    const at = this.rows.indexOf(row);
    const command = event.ctrlKey || event.metaKey;
    if (event.key === "Enter" && command) this.element.closest("form")?.requestSubmit();
    else if (event.key === "Enter") this.focus(choices ? row : this.rows[at + (event.shiftKey ? -1 : 1)]);
    else if (event.key === "Delete" && command) this.#remove(row, key);
    else if (event.key === "ArrowDown" && !choices) this.focus(this.rows[at + 1], key);
    else if (event.key === "ArrowUp" && !choices) this.focus(this.rows[at - 1], key);
    else return;
    event.preventDefault();
  }

  /** A block of cells lands to the right of the focus and below it, whole or not at all.
   * @param {ClipboardEvent} event
   * @param {Row} row
   * @param {Column} from */
  #paste(event, row, from) {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    // Empty cells and lines keep their places, or one column would slide against another.
    const block = text
      .replace(/[\r\n]+$/, "")
      .split(/\r\n|[\r\n]/)
      .map((line) => line.split("\t"));
    if (!text.trim() || (block.length === 1 && block[0]?.length === 1 && !from.choices)) return;
    event.preventDefault();
    const columns = this.columns.slice(this.columns.indexOf(from));
    // A header may give another order, or a unit such as thousands, which the gateway's reader of files knows.
    if (
      columns.some(({ type }) => type) &&
      Number(block[1]?.length) > 1 &&
      !block[0]?.some((cell) => /^[-+$\s]*[\d.]/.test(cell))
    )
      return this.owner.pastedWithHeader(text);
    const top = this.rows.indexOf(row);
    if (block.some((cells) => cells.slice(columns.length).some((cell) => cell.trim())))
      return this.owner.refuse(
        t(
          "No se pegó nada: lo copiado tiene más columnas que las que quedan a la derecha.",
          "Nothing was pasted: it has more columns than there are to the right.",
        ),
      );
    if (top + block.length > MAX_ROWS)
      return this.owner.refuse(
        t(
          `No se pegó nada: la hoja admite ${MAX_ROWS} filas. Cargue un archivo.`,
          `Nothing was pasted: the grid takes ${MAX_ROWS} rows. Upload a file.`,
        ),
      );
    block.forEach((cells, i) => {
      const into = this.rows[top + i] ?? this.#append();
      columns.slice(0, cells.length).forEach((column, j) => {
        write(into.cells.get(column.key), column, cells[j]?.trim() ?? "");
        if (column.extra) this.showExtras();
      });
      this.#passDown(into);
    });
    this.#tidy();
    this.owner.changed(this.rows.slice(top, top + block.length));
  }
}
