// The journal's entries, as an auditor searches and reads them.
import { get, path, query } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { h, place } from "../lib/dom.js";
import { field, form, grid, moreFields } from "../lib/form.js";
import { choices, happening, happenings, meaning, term, word, wordOrName } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { sentence } from "../lib/problems.js";
import { nameOf, participants } from "../lib/session.js";
import { figure, paged, table } from "../lib/table.js";
import { day, toTheSecond } from "../lib/time.js";
import { card, facts, note, spreadsheets } from "../lib/widgets.js";

/** @typedef {{record: string, at: string, type: string, summary: Sentence, by?: string, auction?: string, participant?: string, details?: object}} Line */

const PAGE = 50;
const DATE = /^\d{4}-\d\d-\d\d$/;
const INSTANT = /^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/;

/** The fields that hold the interface's words. Any other may hold a user's own text, which is never translated. */
const ENUMERATED = new Set(
  "base bidders capacity changes channel clauses closed decided direction kind liveReport market method methods open outcome pricing publishBy quote role rulebook series side source spreadUnit state suspendedBy ties unit what".split(
    " ",
  ),
);
const AMOUNTS = new Set(
  "allocated amount ceiling demand lot maxAmount maximum minimum minimumUdi multiple titles unpaid".split(" "),
);

/** @param {string} name
 * @param {unknown} value
 * @returns {Child} */
function shown(name, value) {
  if (Array.isArray(value)) return value.length > 0 && value.map((item) => h("div", {}, shown(name, item)));
  if (typeof value === "boolean") return word(String(value));
  if (typeof value === "object" && value) return detailsOf(value, name);
  const text = String(value);
  if (name === "folio" && text === "0") return undefined;
  if (text === "none" && ["open", "closed", "decided"].includes(name)) return t("Nada", "Nothing");
  if (name === "code") return meaning(text);
  if (name === "fields") return term(text);
  if (ENUMERATED.has(name)) return wordOrName(text);
  if (AMOUNTS.has(name)) return grouped(text);
  return DATE.test(text) ? day(text) : INSTANT.test(text) ? toTheSecond(text) : text;
}

/** A series is keyed by dates, prices by levels, and some of a rulebook's terms by the interface's words.
 * @param {string} name
 * @param {string} [holder] the field that it is a key of
 * @returns {string} */
function labelOf(name, holder) {
  if (/^[-\d]/.test(name)) return DATE.test(name) ? day(name) : name;
  if (holder === "decimals" || (holder === "disclosure" && /^[a-z]+$/.test(name))) return word(name);
  return /.Source$/.test(name) ? `${term(name.replace(/Source$/, ""))}: ${t("fuente", "source")}` : term(name);
}

/** @param {object} details
 * @param {string} [holder] the field that they are the value of */
const detailsOf = (details, holder) =>
  facts(
    Object.entries(details)
      .filter(([name]) => !name.endsWith("Spanish"))
      .map(([name, value]) => [
        labelOf(name, holder),
        shown(name, t(Reflect.get(details, `${name}Spanish`) ?? value, value)),
      ]),
  );

/** An entry that only holds one record shows that record's fields.
 * @param {object} details */
function unwrapped(details) {
  const [only, ...others] = Object.values(details);
  return !others.length && typeof only === "object" && !Array.isArray(only) ? only : details;
}

/** @param {Line[]} lines */
const entries = (lines) =>
  table(
    [
      figure("record"),
      [term("at"), ({ at }) => toTheSecond(at)],
      [
        t("Hecho", "What"),
        ({ type, auction }) => [
          happening(type),
          auction && h("small", {}, h("a", { href: path`#/auction/${auction}` }, auction)),
        ],
        "name",
      ],
      [term("by"), ({ by }) => by],
      [term("participant"), ({ participant }) => nameOf(participant), "name"],
      [
        t("Detalle", "Details"),
        ({ type, summary, details }) =>
          // An act's only detail is the English sentence that its summary words.
          details && type !== "act"
            ? h("details", {}, h("summary", {}, sentence(summary)), detailsOf(unwrapped(details)))
            : sentence(summary),
        "prose",
      ],
    ],
    lines,
    t("Ningún hecho cumple el filtro.", "No entry passes the filter."),
  );

/** Each request reads a bounded stretch of the journal, so a page may take several.
 * @param {Values} filter
 * @param {string} paging
 * @param {HTMLElement} footnote
 * @returns {Promise<Page<Line>>} */
async function load(filter, paging, footnote) {
  /** @type {Line[]} */
  const items = [];
  let next = new URLSearchParams(paging).get("after") ?? undefined;
  do {
    /** @type {Page<Line> & {note: Sentence}} */
    const page = await get(`/trail${query({ ...filter, limit: String(PAGE - items.length), after: next })}`);
    footnote.textContent = sentence(page.note);
    items.push(...page.items);
    next = page.next;
  } while (next && items.length < PAGE && footnote.isConnected);
  return { items, next };
}

export function trailCard() {
  const [list, tools] = [h("div", { class: "stack trail" }), h("div", { class: "tools" })];
  /** @param {Values} filter */
  const show = (filter) => {
    const footnote = note("");
    place(
      tools,
      spreadsheets("/trail", () => filter),
    );
    place(list, [paged((paging) => load(filter, paging, footnote), entries, PAGE), footnote]);
  };
  show({ order: "newest" });
  const any = t("Todos", "All");
  const filter = form(
    [
      grid(
        field("since", { type: "date", label: term("from") }),
        field("until", { type: "date", label: term("to") }),
        field("by", { label: term("user") }),
        field("participant", { choices: participants(), placeholder: any }),
        field("folio", { type: "amount" }),
        field("order", { choices: choices("newest", "oldest"), value: "newest", required: true }),
      ),
      moreFields(
        field("type", { choices: happenings(), placeholder: any }),
        field("notice"),
        field("auction"),
        field("from", { type: "amount", label: t("Desde el registro", "From record") }),
      ),
    ],
    t("Filtrar", "Filter"),
    show,
  );
  filter.classList.add("filter");
  return card(t("Hechos", "Entries"), [filter, list], tools);
}
