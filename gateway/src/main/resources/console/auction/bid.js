import { send } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { ask, toast } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { controls, field, form, grid, moreFields, needed } from "../lib/form.js";
import { choices, term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { isTwoSided, me, nameOf, participants, rulebookOf } from "../lib/session.js";
import { button, card, facts, note } from "../lib/widgets.js";
import { deskFields, offerSheet } from "./sheet.js";
import { amountIn, amountName, firmness, levelIn, levelName } from "./terms.js";

/** @typedef {import("./page.js").Floor} Floor */

/** Cleared once a bid is in; the other fields are likely to serve the next. */
const OF_ONE_BID = ["level", "amount", "percent", "account", "ref", "askedLevel"];

/** @param {Floor} floor
 * @param {Bid} [old] the bid to be changed */
function bidFields({ auction, role }, old) {
  const book = rulebookOf(auction);
  const desk = role === "desk";
  const [minimum, multiple] = [amountIn(auction, auction.minimum), grouped(auction.multiple)];
  return [
    desk && [
      needed("participant", { choices: participants(({ kind }) => book.bidders.includes(kind)) }),
      grid(deskFields()),
    ],
    isTwoSided(auction) && needed("side", { choices: choices("buy", "sell"), value: old?.side }),
    grid(
      needed("level", { type: "level", label: levelName(auction), value: old?.level }),
      field("amount", {
        type: "amount",
        label: amountName(auction),
        required: !auction.percentStep,
        value: old?.amount,
      }),
      auction.percentStep && field("percent", { type: "level", value: old?.percent }),
      book.market !== "government" &&
        needed("capacity", { choices: choices("own", "client"), value: old?.capacity ?? "own" }),
    ),
    h(
      "small",
      {},
      t(`Mínimo ${minimum}, en múltiplos de ${multiple}.`, `At least ${minimum}, in multiples of ${multiple}.`),
    ),
    book.changes === "while-pending" &&
      !desk &&
      field("pending", { type: "checkbox", label: word("pending"), value: String(old?.state === "pending") }),
    moreFields(
      field("account", { value: old?.account }),
      field("promoter", { value: old?.promoter }),
      field("ref"),
      desk
        ? field("askedLevel", { type: "level" })
        : !old &&
            me?.kind === "operator" &&
            field("fund", { choices: participants(({ kind }) => kind === "fund" || kind === "siefore") }),
    ),
  ];
}

/** Restates a bid, and enters it if that is confirmed.
 * @param {Floor} floor
 * @param {Values} values
 * @param {Bid | undefined} old
 * @param {() => void} [then] */
function confirm({ auction, path }, values, old, then) {
  // The reference is fixed here, so however often this dialog sends, the gateway sees one bid and its retries.
  const bid = { ref: `W${crypto.getRandomValues(new BigUint64Array(1))[0]?.toString(36).toUpperCase()}`, ...values };
  const content = [
    facts(
      [
        [word(auction.quote), levelIn(auction, values.level)],
        [term("amount"), amountIn(auction, values.amount)],
        [term("percent"), values.percent && `${values.percent}%`],
      ],
      "tiles",
    ),
    facts([
      [term("auction"), `${auction.symbol} · ${auction.id}`],
      [term("side"), word(values.side ?? "buy")],
      [term("participant"), nameOf(values.fund ?? values.participant ?? old?.participant ?? me?.participant)],
      [term("capacity"), word(values.capacity)],
      [term("account"), values.account],
      [term("channel"), word(values.channel)],
      [term("ref"), bid.ref],
    ]),
    old &&
      note(
        t(
          `Sustituye al folio ${old.folio}, que pierde su lugar.`,
          `It replaces folio ${old.folio}, which loses its place.`,
        ),
      ),
    firmness(auction, "pending" in values),
  ];
  ask(
    t("Confirme su postura", "Confirm your bid"),
    content,
    async () => {
      /** @type {Bid} */
      const { folio } = await (old ? send("PUT", `${path}/bids/${old.folio}`, bid) : send("POST", `${path}/bids`, bid));
      toast(t(`Postura recibida con el folio ${folio}.`, `Bid received as folio ${folio}.`));
      then?.();
    },
    t("Enviar postura", "Send the bid"),
  );
}

/** @param {Floor} floor
 * @param {Bid} old */
export function changeBid(floor, old) {
  ask(
    t(`Modificar el folio ${old.folio}`, `Change folio ${old.folio}`),
    bidFields(floor, old),
    async (values) => confirm(floor, values, old),
    t("Revisar", "Review"),
  );
}

/** @param {Floor} floor */
export function bidCard(floor) {
  const entry = form(
    bidFields(floor),
    t("Revisar", "Review"),
    (values, element) =>
      confirm(floor, values, undefined, () => {
        for (const control of controls(element)) if (OF_ONE_BID.includes(control.name)) control.value = "";
      }),
    button(t("Cargar hoja", "Upload a sheet"), () => offerSheet(floor)),
  );
  const element = card(t("Nueva postura", "New bid"), entry);
  element.classList.add("act");
  return element;
}
