// A new bid in place of one that its rulebook lets be changed. If it is refused, the old one stands.
import { get, path, send } from "../lib/api.js";
import { ask, toast } from "../lib/dialog.js";
import { field, grid, moreFields, needed } from "../lib/form.js";
import { choices, term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { warnings } from "../lib/problems.js";
import { isTwoSided, nameOf, newReference } from "../lib/session.js";
import { facts, note } from "../lib/widgets.js";
import { amountIn, amountName, firmness, levelIn, levelName } from "./terms.js";

/** @typedef {import("./page.js").Floor} Floor */

/** @param {Auction} auction
 * @param {Bid} old */
function bidFields(auction, old) {
  return [
    isTwoSided(auction) && needed("side", { choices: choices("buy", "sell"), value: old.side }),
    grid(
      old.competitive !== false && needed("level", { type: "level", label: levelName(auction), value: old.level }),
      field("amount", {
        type: "amount",
        label: amountName(auction),
        required: !auction.percentStep,
        value: old.amount,
      }),
      auction.percentStep && field("percent", { type: "level", value: old.percent }),
      auction.market !== "government" &&
        needed("capacity", { choices: choices("own", "client"), value: old.capacity ?? "own" }),
    ),
    auction.changes === "while-pending" &&
      field("pending", { type: "checkbox", label: word("pending"), value: String(old.state === "pending") }),
    moreFields(field("account", { value: old.account }), field("promoter", { value: old.promoter }), field("ref")),
  ];
}

/** @param {Floor} floor
 * @param {Values} values
 * @param {Bid} old */
async function confirm({ auction, path: at }, values, old) {
  // The reference is fixed here, so however often this dialog sends, the gateway sees one bid and its retries.
  const bid = { ref: newReference(), side: old.side, competitive: old.competitive, ...values };
  /** @param {Entry} one
   * @returns {import("../lib/widgets.js").Fact[]} */
  const figures = (one) => [
    [word(auction.quote), levelIn(auction, one.level) || word("non-competitive")],
    [term("amount"), amountIn(auction, one.amount)],
    [term("percent"), one.percent && `${one.percent}%`],
  ];
  const before = figures(old)
    .flatMap(([, value]) => value || [])
    .join(", ");
  // The check counts the old bid too, so only its warnings hold for a change.
  /** @type {{items: Verdict[]}} */
  const { items } = await get(path`/notices/${auction.notice}/sheet-checks`, {
    bids: [{ ...bid, auction: auction.id }],
  });
  const content = [
    warnings(items[0]?.warnings),
    facts(figures(values), "tiles"),
    facts([
      [term("auction"), `${auction.symbol} · ${auction.id}`],
      [term("side"), word(values.side ?? old.side)],
      [term("participant"), nameOf(old.participant)],
      [term("capacity"), word(values.capacity)],
      [term("account"), values.account],
      [term("ref"), bid.ref],
    ]),
    note(
      t(
        `Sustituye al folio ${old.folio} (${before}), que pierde su lugar.`,
        `It replaces folio ${old.folio} (${before}), which loses its place.`,
      ),
    ),
    firmness(auction, "pending" in values),
  ];
  ask(
    t("Confirme su postura", "Confirm your bid"),
    content,
    async () => {
      /** @type {Bid} */
      const { folio } = await send("PUT", `${at}/bids/${old.folio}`, bid);
      toast(t(`Postura recibida con el folio ${folio}.`, `Bid received as folio ${folio}.`));
    },
    t("Enviar postura", "Send the bid"),
  );
}

/** @param {Floor} floor
 * @param {Bid} old */
export function changeBid(floor, old) {
  ask(
    t(`Modificar el folio ${old.folio}`, `Change folio ${old.folio}`),
    bidFields(floor.auction, old),
    (values) => confirm(floor, values, old),
    t("Revisar", "Review"),
  );
}
