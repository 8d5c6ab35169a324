import { termFacts } from "../auction/terms.js";
import { path, send } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { ask, toast } from "../lib/dialog.js";
import { h, place } from "../lib/dom.js";
import { controls, field, form, grid, listed, moreFields, named, needed } from "../lib/form.js";
import { choices, term } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { me, participants, rulebookOf, rulebooks } from "../lib/session.js";
import { button, card, facts, heading, note } from "../lib/widgets.js";

const LISTS = ["ranges", "invited", "ratings"];

/** @param {Rulebook} book */
function headingFields(book) {
  const issuers = [...participants(({ kind }) => kind === "issuer"), ...participants(({ kind }) => kind !== "issuer")];
  return [
    grid(
      needed("rulebook", { choices: choices(...rulebooks.map(({ id }) => id)), value: book.id }),
      needed("id"),
      book.market !== "two-sided" && needed("issuer", { choices: issuers }),
      field("date", { type: "date", label: t("Fecha de la subasta", "Auction day") }),
    ),
    note(
      t(
        "Lo que deje en blanco lo fija el reglamento, y lo verá antes de publicar. Las horas son de la Ciudad de México.",
        "The rulebook fills in what you leave blank, and you see it before publishing. Times are Mexico City's.",
      ),
    ),
    grid(
      ["opens", "closes", "decisionDue"].map((name) => field(name, { type: "datetime-local" })),
      field("settles", { type: "date" }),
    ),
  ];
}

/** @param {Rulebook} book
 * @param {number} index */
function auctionFields(book, index) {
  /** @type {typeof field} */
  const own = (name, spec) => field(`auctions[${index}].${name}`, spec);
  /** @type {(name: string, values: string[]) => HTMLElement} */
  const usual = (name, values) => own(name, { choices: choices(...values), value: values[0], required: true });
  const primary = book.market !== "two-sided";
  const government = book.market === "government";
  const commas = t("Separe con comas.", "Separate with commas.");
  const yesOrNo = { choices: choices("true", "false") };
  const minimum =
    book.minimum === book.minimumUdi
      ? grouped(book.minimum)
      : `${grouped(book.minimum)} MXN; ${grouped(book.minimumUdi)} UDI`;
  return [
    grid(
      own("id", { placeholder: index ? undefined : t("La de la convocatoria", "The notice's"), required: index > 0 }),
      own("symbol", { required: true }),
      primary && own("amount", { type: "amount", required: true }),
      usual("currency", ["MXN", "UDI"]),
      own("faceValue", { type: "amount", required: true, value: government ? "10" : "100" }),
      own("maturity", { type: "date", required: true }),
      primary &&
        own("pricing", {
          choices: choices(
            "discount",
            "discount-rounded",
            "interest-bearing",
            "bill",
            "fixed-coupon",
            "floating-coupon",
          ),
          required: true,
          value: government ? "bill" : "discount",
        }),
      own("quote", {
        choices: choices("yield", "spread", ...(primary ? ["discount-rate", "price"] : [])),
        required: true,
        value: government ? "discount-rate" : "yield",
      }),
      usual("method", book.methods),
      usual("ties", book.ties),
      own("minimum", { type: "amount", required: !book.minimum, placeholder: minimum }),
      book.clauses.includes("live-report") && usual("liveReport", ["none", "levels", "rates", "ranges"]),
    ),
    moreFields(
      own("isin"),
      own("reference", { placeholder: "TIIE28" }),
      own("referenceRate", { type: "level" }),
      primary && [own("couponRate", { type: "level" }), own("lastCoupon", { type: "date" })],
      own("minLevel", { type: "level" }),
      own("maxLevel", { type: "level" }),
      own("maximum", { type: "amount" }),
      own("lot", { type: "amount", placeholder: grouped(book.lot) }),
      own("maxBids", { type: "amount", placeholder: book.maxBids }),
      own("decimals", { type: "amount" }),
      own("dayBasis", { type: "amount", placeholder: "360" }),
      primary
        ? [own("percentStep", { type: "level", placeholder: book.percentStep }), own("lesserOfBoth", yesOrNo)]
        : [
            own("unit", { choices: choices("face", "titles") }),
            own("ratings", { hint: commas }),
            own("benchmark", yesOrNo),
            own("amortizing", yesOrNo),
          ],
      book.clauses.includes("indicative-quotes") && [
        own("indicativeBid", { type: "level" }),
        own("indicativeOffer", { type: "level" }),
      ],
      book.clauses.includes("live-report") && own("ranges", { hint: commas }),
      own("invited", { hint: commas, placeholder: t("Todos", "Everyone") }),
    ),
  ];
}

/** The body of POST /notices.
 * @param {Values} values */
function draftOf(values) {
  /** @type {Record<string, unknown>[]} */
  const auctions = [{ id: values.id }];
  /** @type {Record<string, unknown>} */
  const draft = { coordinator: me?.participant, auctions };
  for (const [name, value] of Object.entries(values)) {
    const [, index, key = ""] = /^auctions\[(\d+)]\.(.*)/.exec(name) ?? [];
    if (index === undefined) draft[name] = value;
    else (auctions[Number(index)] ??= {})[key] = LISTS.includes(key) ? listed(value) : value;
  }
  return draft;
}

/** @param {Values} values */
async function review(values) {
  const draft = draftOf(values);
  /** @type {Notice} */
  const notice = await send("POST", "/notice-checks", draft);
  const content = [
    note(
      t("Una convocatoria publicada no puede modificarse.", "A notice cannot change once it is published."),
      "warning",
    ),
    notice.auctions.map((terms) => [
      h("h3", { tabindex: -1 }, `${terms.symbol} · ${terms.id}`),
      facts(termFacts({ ...notice, ...terms })),
    ]),
  ];
  ask(
    `${term("notice")} ${notice.id}`,
    content,
    async () => {
      await send("POST", "/notices", draft);
      toast(t("Convocatoria publicada.", "Notice published."));
      location.hash = path`#/auction/${notice.auctions[0]?.id ?? ""}`;
    },
    t("Publicar", "Publish"),
  );
}

/** @param {string} title
 * @param {string} queued the symbol of a request for a two-sided auction, or empty */
export function noticePage(title, queued) {
  const sheet = h("div", { class: "stack" });
  /** @type {Set<string>} */
  const typed = new Set();
  let count = 1;
  /** Lays the form out for a rulebook. What was typed stays; the rest takes that rulebook's defaults.
   * @param {string} rulebook */
  const lay = (rulebook = named(sheet, "rulebook").value) => {
    const book = rulebookOf({ rulebook });
    const kept = new Map(
      controls(sheet)
        .filter(({ name }) => typed.has(name))
        .map(({ name, value }) => [name, value]),
    );
    const remove = button(
      t("Quitar", "Remove"),
      () => {
        count--;
        lay();
      },
      "danger",
    );
    place(sheet, [
      card(term("notice"), headingFields(book)),
      Array.from({ length: count }, (_, i) =>
        card(`${term("auction")} ${i + 1}`, auctionFields(book, i), i > 0 && i === count - 1 && remove),
      ),
    ]);
    for (const one of controls(sheet)) {
      const usual = one.value;
      one.value = kept.get(one.name) ?? usual;
      if (one instanceof HTMLSelectElement && one.selectedIndex < 0) one.value = usual;
    }
  };
  sheet.addEventListener("change", ({ target }) => {
    const { name } = /** @type {HTMLInputElement} */ (target);
    typed.add(name);
    if (name !== "rulebook") return;
    lay();
    named(sheet, name).focus();
  });
  lay(queued ? "subasec" : rulebooks[0]?.id);
  named(sheet, "auctions[0].symbol").value = queued;
  typed.add("auctions[0].symbol");
  return [
    heading(title),
    form(
      sheet,
      t("Revisar", "Review"),
      review,
      button(t("Agregar subasta", "Add an auction"), () => {
        count++;
        lay();
      }),
    ),
  ];
}
