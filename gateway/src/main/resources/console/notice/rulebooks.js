// The rulebooks, and the form in which a house writes its own from a published one.
import { KINDS } from "../access/people.js";
import { get, mistyped, path, send } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { ask, toast } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { checklist, field, flattened, form, grid, group, needed, nested, showFaults, ticked } from "../lib/form.js";
import { choices, term, termOrName, word, wordOrName } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { me, readVenue, rulebookNamed, rulebooks } from "../lib/session.js";
import { actions, paged, table, text } from "../lib/table.js";
import { asking, button, card, heading, note, panel } from "../lib/widgets.js";

const QUOTES = ["yield", "spread", "discount-rate", "price"];
const TIMES = ["publishBy", "opens", "opensAfterNotice", "closes", "notBefore", "notAfter", "decideBy"];
const SPANS = ["leadMinutes", "windowMinutes", "decideWithinMinutes"];
const [PUBLISH_BY, END_OF_DAY, MIDNIGHT] = ["schedule.publishBy", "end-of-day", "24:00"];
const FLAGS = ["onlyThoseWhoBid", "auctionDayOnly", "coordinatorBids"];

/** A house may only show less, so each sight is offered with those that it contains.
 * @type {Record<string, string[] | undefined>} */
const WITHIN = {
  none: ["none"],
  "names-and-amounts": ["none", "names-and-amounts"],
  blind: ["none", "blind"],
  named: ["none", "names-and-amounts", "blind", "named"],
  all: ["none", "names-and-amounts", "blind", "named", "all"],
};

/** @param {string} sight */
const sightName = (sight) => (sight === "none" ? t("Nada", "Nothing") : word(sight));

/** @param {Rulebook} base
 * @returns {Record<"bidders" | "methods" | "ties" | "clauses", string[]>} */
const optionsOf = ({ market, clauses }) => ({
  bidders: KINDS,
  methods: market === "two-sided" ? ["equilibrium"] : ["single", "multiple"],
  ties: ["fifo", "pro-rata"],
  clauses:
    market === "two-sided"
      ? ["indicative-quotes"]
      : [
          ...(market === "corporate" ? ["take-up"] : []),
          ...clauses.filter((one) => one === "live-report"),
          "lift-to-minimum",
          "lesser-of-both",
          "group-cap",
        ],
});

/** @param {Rulebook} base
 * @param {Rulebook} book as it stands, which is the base for a new one */
function termFields(base, book) {
  const [usual, values] = [flattened(base), flattened(book)];
  if (values[PUBLISH_BY] === END_OF_DAY) values[PUBLISH_BY] = MIDNIGHT;
  const twoSided = base.market === "two-sided";
  /** @type {typeof field} */
  const own = (name, spec) =>
    field(name, { value: values[name] === "none" && !spec?.choices ? "" : values[name], ...spec });
  const options = optionsOf(base);
  /** @param {keyof typeof options} name */
  const list = (name) => checklist(name, term(name), choices(...options[name]), book[name]);
  /** @param {"methods" | "ties"} name */
  const first = (name) =>
    needed(`first.${name}`, {
      label: `${term(name)}: ${t("por omisión", "default")}`,
      choices: choices(...options[name]),
      value: book[name][0],
    });
  const none = t("Ninguno", "None");
  return [
    card(t("Posturas", "Bids"), [
      list("bidders"),
      grid(
        own("changes", { choices: choices("never", "while-pending", "until-close"), required: true }),
        ["minimum", "minimumUdi", "maxBids"].map((name) => own(name, { type: "amount", placeholder: none })),
        ["multiple", "lot"].map((name) => own(name, { type: "amount", required: true })),
        twoSided
          ? own("commission", { type: "level", required: true })
          : [
              own("percentStep", { type: "level", placeholder: none }),
              own("cap", { type: "level", placeholder: none, label: `${term("cap")} (%)` }),
            ],
      ),
      group(
        term("decimals"),
        grid(QUOTES.map((quote) => own(`decimals.${quote}`, { type: "amount", label: word(quote), required: true }))),
      ),
    ]),
    card(t("Asignación", "Allocation"), [
      list("methods"),
      list("ties"),
      grid(first("methods"), first("ties")),
      list("clauses"),
    ]),
    card(term("schedule"), [
      note(
        t(
          "Horas de la Ciudad de México, como 14:30. En blanco, no hay tal regla.",
          "Mexico City's times, such as 14:30. Left blank, there is no such rule.",
        ),
      ),
      grid(
        TIMES.map((name) =>
          own(
            `schedule.${name}`,
            name === "publishBy"
              ? {
                  hint: t("Del día hábil anterior, hasta 24:00.", "On the business day before, up to 24:00."),
                }
              : {},
          ),
        ),
        SPANS.map((name) => own(`schedule.${name}`, { type: "amount" })),
        own("schedule.settlementLag", { type: "amount", required: true }),
      ),
    ]),
    card(term("disclosure"), [
      note(t("Solo puede mostrar menos que su base.", "It may only show less than its base does.")),
      ["coordinator", "issuer", "bidder", "vendor"].map((role) =>
        group(
          word(role),
          grid(
            Object.entries({
              open: t("Mientras está abierta", "While it is open"),
              closed: t("Desde el cierre", "From the close"),
              decided: t("Tras la decisión", "Once decided"),
            }).map(([phase, label]) => {
              const name = `disclosure.${role}.${phase}`;
              const within = WITHIN[usual[name] ?? "none"] ?? [];
              return own(name, { label, choices: within.map((sight) => [sight, sightName(sight)]), required: true });
            }),
          ),
        ),
      ),
      grid(FLAGS.map((name) => own(`disclosure.${name}`, { choices: choices("true", "false"), required: true }))),
    ]),
  ];
}

/** What the form holds that its base does not, by field.
 * @param {Rulebook} base
 * @param {Values} values
 * @param {string[]} names of the fields that hold one value
 * @returns {[name: string, was: string | string[], now: string | string[]][]} */
function differences(base, values, names) {
  const usual = flattened(base);
  const lists = Object.entries(optionsOf(base)).map(([name, options]) => {
    const [was, first] = [base[/** @type {"ties"} */ (name)], values[`first.${name}`]];
    const now = ticked(values, name, choices(...options));
    if (first && now.length && !now.includes(first))
      throw mistyped(`first.${name}`, t("elija uno de los marcados", "choose one that is ticked"));
    /** @param {string[]} items */
    const ordered = (items) => (first ? items : options.filter((one) => items.includes(one)));
    return [name, ordered(was), ordered(now.sort((a, b) => Number(b === first) - Number(a === first)))];
  });
  const single = names.map((name) => [
    name,
    usual[name] ?? "none",
    name === PUBLISH_BY && values[name] === MIDNIGHT ? END_OF_DAY : (values[name] ?? "none"),
  ]);
  return /** @type {ReturnType<typeof differences>} */ ([...lists, ...single]).filter(
    ([, was, now]) => String(was) !== String(now),
  );
}

/** @type {(name: string, value: string | string[]) => string} */
const worded = (name, value) =>
  Array.isArray(value)
    ? value.map(word).join(", ")
    : value === "none"
      ? name.startsWith("disclosure")
        ? sightName(value)
        : "–"
      : /^\d+$/.test(value)
        ? grouped(value)
        : wordOrName(value);

/** @param {string} title
 * @param {string} id of a published rulebook to start from, or of a house's to change */
export async function rulebookPage(title, id) {
  /** @type {(name: string) => Promise<Rulebook>} */
  const whole = async (name) => ({ ...(await get(path`/rulebooks/${name}`)), market: rulebookNamed(name).market });
  const book = await whole(id);
  const { published, base: baseId } = rulebookNamed(id);
  const base = published ? book : await whole(baseId);
  const terms = h("div", { class: "stack" }, termFields(base, book));
  const names = [...terms.querySelectorAll("[name]:not([type=checkbox], [name^=first])")].map(
    (one) => one.getAttribute("name") ?? "",
  );
  const review = (/** @type {Values} */ values, /** @type {HTMLFormElement} */ element) => {
    const name = values.id ?? id;
    if (published && rulebooks.some((one) => one.id === name))
      throw mistyped("id", t("ya hay un reglamento con esa clave", "a rulebook has that id already"));
    const changed = differences(base, values, names);
    const content = [
      table(
        [
          [t("Término", "Term"), ([key]) => termOrName(key), "name"],
          [word(baseId), ([key, was]) => worded(key, was), "name"],
          [name, ([key, , now]) => worded(key, now), "name"],
        ],
        changed,
        t("Es igual a su base.", "It is the same as its base."),
      ),
      note(t("Las convocatorias ya publicadas conservan sus términos.", "Notices already published keep their terms.")),
    ];
    // An article that a house cited stays for as long as its term does.
    const cited = Object.entries(flattened(book)).filter(([key, value]) => {
      const cites = key.replace(/Source$/, "");
      return (
        !published &&
        cites !== key &&
        value !== flattened(base)[key] &&
        changed.some(([one]) => one.split(".")[0] === cites)
      );
    });
    const body = {
      id: name,
      base: baseId,
      ...Object.fromEntries(cited),
      ...nested(Object.fromEntries(changed.map(([key, , now]) => [key, now]))),
    };
    const save = async () => {
      await send("PUT", path`/rulebooks/${name}`, body);
      toast(t("Reglamento guardado.", "Rulebook saved."));
      location.hash = "#/rulebooks";
    };
    ask(
      `${term("rulebook")} ${name}`,
      content,
      () => save().catch((failure) => void setTimeout(() => showFaults(element, failure))),
      t("Guardar", "Save"),
    );
  };
  return [
    heading(published ? title : id),
    note(
      t(
        `Parte de ${word(baseId)}: solo se guarda lo que difiere.`,
        `It starts from ${word(baseId)}: only what differs is saved.`,
      ),
    ),
    form([published && panel(grid(needed("id"))), terms], t("Revisar", "Review"), review),
  ];
}

/** @param {Rulebook} book */
function buttons({ id, published }) {
  const open = () => (location.hash = path`#/rulebook/${id}`);
  const kept = () =>
    note(t("Las convocatorias ya publicadas conservan sus términos.", "Notices already published keep their terms."));
  if (published) return [button(t("Partir de este", "Start from this one"), open)];
  return [
    button(t("Editar", "Edit"), open),
    asking(t("Quitar", "Remove"), id, kept, () => send("DELETE", path`/rulebooks/${id}`).then(readVenue), "danger"),
  ];
}

/** @param {string} title */
export function rulebooksPage(title) {
  /** @param {Rulebook[]} books */
  const draw = (books) =>
    table(
      [
        [
          term("rulebook"),
          (book) => [
            wordOrName(book.id),
            h("small", {}, book.published ? t("Publicado", "Published") : `${term("base")}: ${word(book.base)}`),
          ],
        ],
        text("market", word),
        [term("methods"), (book) => book.methods.map(word).join(", "), "name"],
        [term("ties"), (book) => book.ties.map(word).join(", "), "name"],
        [term("changes"), (book) => word(book.changes), "name"],
        [term("minimum"), (book) => grouped(book.minimum), "figure"],
        [term("cap"), (book) => book.cap && `${book.cap}%`, "figure"],
        me?.role === "admin" && actions(buttons),
      ],
      books,
    );
  return [heading(title), panel(paged("/rulebooks", draw))];
}
