// After the decision: each role's own bottom line, the winners' option, and what has been corrected since.
import { get, send } from "../lib/api.js";
import { grouped, sum } from "../lib/decimal.js";
import { ask, toast } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { form, needed } from "../lib/form.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { isTwoSided, nameOf, newReference } from "../lib/session.js";
import { table } from "../lib/table.js";
import { day, moment, now } from "../lib/time.js";
import { card, countdown, facts, note } from "../lib/widgets.js";
import { averageLevel } from "../sheet/totals.js";
import { costFacts, outcomeOf } from "./demand.js";
import { amountIn, amountName, levelIn, pesos } from "./terms.js";

/** @typedef {import("./page.js").Floor} Floor */
/** @typedef {import("../lib/widgets.js").Fact} Fact */

/** @param {Auction} auction
 * @param {Own} own
 * @returns {Fact[]} */
function ownFacts(auction, { side, amount, titles, net, paid, due }) {
  const sells = side === "sell";
  return [
    [
      sells ? t("Por recibir", "To receive") : t("Por pagar", "To pay"),
      due ? pesos(due) : t("Sin valuar aún", "Not priced yet"),
    ],
    [sells ? t("Ya recibido", "Received") : t("Ya pagado", "Paid"), net && /[1-9]/.test(paid) && pesos(paid)],
    [term("settles"), day(auction.settles)],
    [sells ? t("Usted vendió", "You sold") : t("Usted compró", "You bought"), amountIn(auction, amount)],
    [term("titles"), auction.unit !== "titles" && grouped(titles)],
  ];
}

/** @param {Floor} floor
 * @param {Result} result */
function bottomLine({ auction, role }, result) {
  if (role === "bidder") {
    const sides = [result.own, result.ownSold].filter((own) => !!own);
    return sides.length
      ? sides.map((own) => facts(ownFacts(auction, own), "tiles"))
      : note(t("Usted no tiene asignaciones en esta subasta.", "You have no award in this auction."));
  }
  if (role !== "issuer" && role !== "coordinator") return undefined;
  return facts(
    [
      ...costFacts(auction, result).slice(0, role === "issuer" ? 2 : 1),
      [term("settles"), day(auction.settles)],
      [t("Asignaciones sin liquidar", "Awards not yet settled"), grouped(result.unsettled)],
      [
        t("Rescindido por incumplimiento", "Rescinded by default"),
        /[1-9]/.test(result.rescinded ?? "") && amountIn(auction, result.rescinded),
      ],
    ],
    "tiles",
  );
}

/** What a bidder bid in all, on each side. A book too long for one page is left to the participation report.
 * @param {Floor} floor
 * @returns {Promise<string[][]>} */
async function bidFacts({ auction, path, role }) {
  /** @type {Page<Bid> | undefined} */
  const book = role === "bidder" ? await get(`${path}/bids?limit=10000`) : undefined;
  if (!book || book.next) return [];
  return ["buy", "sell"].flatMap((side) => {
    const own = book.items.filter((bid) => bid.channel && !bid.option && bid.side === side);
    const of = isTwoSided(auction) ? ` · ${word(side)}` : "";
    if (!own.length) return [];
    return [
      [t("Usted postuló", "You bid") + of, amountIn(auction, sum(own.map(({ demand }) => demand)))],
      [t("Nivel promedio", "Average level") + of, levelIn(auction, averageLevel(auction, own))],
    ];
  });
}

/** @param {Floor} floor */
export function bottomLineCard(floor) {
  const load = async () => {
    const [{ result, auction }, bid] = await Promise.all([outcomeOf(floor), bidFacts(floor)]);
    return { result, settles: auction.settles, bid };
  };
  return live(load, ({ result, bid }) => {
    const awarded = result?.state === "allocated" && bottomLine(floor, result);
    if (!awarded && !bid.length) return undefined;
    const element = card(
      awarded ? t("Su resultado", "Your bottom line") : t("Sus posturas", "Your bids"),
      [awarded, bid.length > 0 && facts(/** @type {Fact[]} */ (bid), awarded ? "tiles small" : "tiles")],
      awarded && floor.role === "bidder" && h("a", { href: "#/statement" }, t("Estado de cuenta", "Statement")),
    );
    element.classList.add("lead");
    return element;
  });
}

/** @param {Floor} floor */
export function optionCard(floor) {
  const { auction } = floor;
  /** @param {Values} values
   * @param {HTMLFormElement} element */
  const review = async ({ amount }, element) => {
    const ref = newReference();
    const { result } = await outcomeOf(floor);
    ask(
      t("Confirme el ejercicio de la opción", "Confirm the option's exercise"),
      [
        facts(
          [
            [term("amount"), amountIn(auction, amount)],
            [word(auction.quote), levelIn(auction, result?.weighted)],
            [term("settles"), day(floor.auction.settles)],
          ],
          "tiles",
        ),
        note(t("Se asigna en el acto y es irrevocable.", "It is filled at once, and is irrevocable."), "warning"),
      ],
      async () => {
        /** @type {Award} */
        const { folio } = await send("POST", `${floor.path}/option`, { ref, amount });
        toast(t(`Opción asignada con el folio ${folio}.`, `Option filled as folio ${folio}.`));
        element.reset();
      },
    );
  };
  const entry = form(
    needed("amount", { type: "amount", label: amountName(auction) }),
    t("Ejercer", "Exercise"),
    review,
  );
  const load = async () => {
    const {
      auction: { option, optionLeft },
      result,
    } = await outcomeOf(floor);
    const phase =
      !option || now() >= Date.parse(option.closes) ? "over" : now() < Date.parse(option.opens) ? "ahead" : "open";
    return { option, optionLeft, phase, level: result?.weighted };
  };
  const region = live(load, ({ option, optionLeft, phase, level }) => {
    if (!option || optionLeft === undefined || phase === "over") return undefined;
    return card(term("option"), [
      facts([
        [t("Puede comprar", "You may buy"), amountIn(auction, optionLeft)],
        [word(auction.quote), levelIn(auction, level)],
        phase === "ahead"
          ? [t("Para la apertura", "To the opening"), countdown(option.opens)]
          : [t("Para el cierre", "To the close"), countdown(option.closes)],
      ]),
      phase === "open" && optionLeft !== "0" && entry,
    ]);
  });
  region.classList.add("act");
  return region;
}

/** @param {string | undefined} value a date, or one or more figures */
const changed = (value) =>
  value && /^\d{4}-\d\d-\d\d$/.test(value) ? day(value) : value?.replace(/(?<![\d.])\d+/g, grouped);

/** It shows only while there is something in it.
 * @param {Floor} floor */
export const correctionsCard = (floor) =>
  live(
    async () => (await outcomeOf(floor)).result?.corrections ?? [],
    (corrections) =>
      corrections.length > 0 &&
      card(
        term("corrections"),
        table(
          [
            [term("at"), ({ at }) => moment(at)],
            [t("Qué cambió", "What changed"), ({ kind, by }) => [word(kind), by && h("small", {}, nameOf(by))]],
            [term("folio"), ({ folio }) => folio !== "0" && folio, "figure"],
            [term("was"), ({ was }) => changed(was), "name"],
            [t("Ahora", "Now"), (one) => changed(one.now), "name"],
            [term("reason"), ({ reason = "", reasonSpanish }) => t(reasonSpanish ?? reason, reason), "prose"],
          ],
          corrections,
        ),
      ),
  );
