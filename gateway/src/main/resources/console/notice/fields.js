// The fields of a notice, as its rulebook calls for them.
import { grouped } from "../lib/decimal.js";
import { h } from "../lib/dom.js";
import { field, grid, group, moreFields, needed } from "../lib/form.js";
import { choices, term, wordOrName } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { issuersFirst, rulebooks } from "../lib/session.js";
import { note } from "../lib/widgets.js";

const commas = () => t("Separe con comas.", "Separate with commas.");

/** @param {Rulebook} book */
export function headingFields(book) {
  return [
    grid(
      needed("rulebook", { choices: rulebooks.map(({ id }) => [id, wordOrName(id)]), value: book.id }),
      needed("id"),
      book.market !== "two-sided" && needed("issuer", { choices: issuersFirst() }),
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
    book.market === "corporate" &&
      h(
        "details",
        {},
        h("summary", {}, term("linked")),
        grid(
          field("linked.amount", {
            type: "amount",
            label: t("Monto conjunto (MXN)", "Joint amount (MXN)"),
            hint: t("Un solo tope para todas las subastas.", "One ceiling for all the auctions."),
          }),
          field("linked.overAllotment", { type: "level", label: `${term("overAllotment")} (%)` }),
          field("linked.udi", {
            type: "level",
            hint: t("Al que cuenta una serie en UDI.", "At which a UDI series counts."),
          }),
        ),
      ),
  ];
}

/** @param {Rulebook} book
 * @param {typeof field} own */
const dealFields = (book, own) =>
  h(
    "details",
    {},
    h(
      "summary",
      {},
      t(
        "Recompra, sobreasignación, posturas no competitivas y opción",
        "Buy-back, over-allotment, non-competitive bids and option",
      ),
    ),
    h(
      "div",
      { class: "stack" },
      grid(
        own("direction", { choices: choices("issue", "buy-back"), value: "issue", required: true }),
        book.market === "corporate" && own("overAllotment", { type: "level", label: `${term("overAllotment")} (%)` }),
      ),
      group(
        term("nonCompetitive"),
        grid(
          own("nonCompetitive.share", {
            type: "level",
            label: t("Hasta este % de la emisión", "Up to this % of the issue"),
          }),
          own("nonCompetitive.maximum", {
            type: "amount",
            label: t("Máximo por participante", "Most for a participant"),
          }),
        ),
      ),
      group(
        term("option"),
        grid(
          own("option.share", { type: "level", label: t("Hasta este % de lo ganado", "Up to this % of the awards") }),
          own("option.opens", { type: "datetime-local" }),
          own("option.closes", { type: "datetime-local" }),
          own("option.holders", { hint: commas(), placeholder: t("Todos los ganadores", "Every winner") }),
        ),
      ),
    ),
  );

/** @param {Rulebook} book
 * @param {number} index */
export function auctionFields(book, index) {
  /** @type {typeof field} */
  const own = (name, spec) => field(`auctions[${index}].${name}`, spec);
  /** @type {(name: string, values: string[], value?: string) => HTMLElement} */
  const usual = (name, values, value = values[0]) => own(name, { choices: choices(...values), value, required: true });
  const primary = book.market !== "two-sided";
  const government = book.market === "government";
  const yesOrNo = { choices: choices("true", "false") };
  const minimum =
    book.minimum === book.minimumUdi
      ? grouped(book.minimum)
      : `${grouped(book.minimum)} MXN; ${grouped(book.minimumUdi)} UDI`;
  const pricings = [
    "discount",
    "discount-rounded",
    "interest-bearing",
    "bill",
    "coupon-bond",
    "fixed-coupon",
    "floating-coupon",
  ];
  return [
    grid(
      own("id", { placeholder: t("La de la convocatoria", "The notice's") + (index ? ` + -${index + 1}` : "") }),
      own("symbol", { required: true }),
      primary && own("amount", { type: "amount", required: true }),
      usual("currency", ["MXN", "UDI"]),
      own("faceValue", { type: "amount", required: true, value: government ? "10" : "100" }),
      own("maturity", { type: "date", required: true }),
      primary && usual("pricing", pricings, government ? "bill" : "discount"),
      usual(
        "quote",
        ["yield", "spread", ...(primary ? ["discount-rate", "price"] : [])],
        government ? "discount-rate" : "yield",
      ),
      usual("method", book.methods),
      usual("ties", book.ties),
      own("minimum", { type: "amount", required: !book.minimum, placeholder: minimum }),
      book.clauses.includes("live-report") && usual("liveReport", ["none", "levels", "rates", "ranges"]),
    ),
    moreFields(
      own("isin"),
      own("reference", { placeholder: "TIIE28" }),
      own("referenceRate", { type: "level" }),
      primary && [
        own("couponRate", { type: "level" }),
        own("couponSpread", { type: "level" }),
        own("couponDays", { type: "amount", placeholder: t("182; 28 con sobretasa", "182; 28 for a spread") }),
        own("lastCoupon", { type: "date" }),
      ],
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
            own("ratings", { hint: commas() }),
            own("benchmark", yesOrNo),
            own("amortizing", yesOrNo),
          ],
      book.clauses.includes("indicative-quotes") && [
        own("indicativeBid", { type: "level" }),
        own("indicativeOffer", { type: "level" }),
      ],
      book.clauses.includes("live-report") && own("ranges", { hint: commas() }),
      own("invited", { hint: commas(), placeholder: t("Todos", "Everyone") }),
    ),
    primary && dealFields(book, own),
  ];
}
