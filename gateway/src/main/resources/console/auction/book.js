import { get, send } from "../lib/api.js";
import { grouped, sum } from "../lib/decimal.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { needed } from "../lib/form.js";
import { lookUp, meaning, term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { isDecided, isTwoSided, manages, nameOf } from "../lib/session.js";
import { actions, figure, paged, table, text } from "../lib/table.js";
import { day, toTheSecond, wall } from "../lib/time.js";
import { asking, badge, button, card, download, facts, note } from "../lib/widgets.js";
import { changeBid } from "./change.js";
import { amountIn, amountName, firmness, isRevocable, levelIn, levelName } from "./terms.js";

/** @typedef {import("./page.js").Floor} Floor */

const PAGE = 50;
const BIDDING = ["bidder", "desk"];

/** @type {Record<string, Pair>} */
const SIGHTS = {
  none: ["Posturas selladas: aquí solo aparecen las suyas.", "Sealed bids: only your own appear here."],
  "names-and-amounts": [
    "Se ven nombres y montos; las tasas siguen selladas.",
    "Names and amounts are shown; levels stay sealed.",
  ],
  blind: ["Libro ciego: las posturas ajenas aparecen sin nombre.", "Blind book: others' bids appear without names."],
  named: ["Se ven todas las posturas, con nombre.", "Every bid is shown, with its name."],
  all: ["Se ve el libro completo.", "The whole book is shown."],
};

/** @param {Floor} floor
 * @param {Bid} bid */
function buttons(floor, bid) {
  const { auction, role } = floor;
  const at = `${floor.path}/bids/${bid.folio}`;
  const pending = bid.state === "pending";
  const inBook = pending || bid.state === "live";
  const whole = bid.channel !== undefined;
  const revocable = role === "bidder" && whole && inBook && auction.state === "open" && isRevocable(auction, pending);
  const undecided = !isDecided(auction) && auction.state !== "cancelled" && !auction.takeUpOffer;
  /** @type {(label: string, more: () => Child, method: string, route: string, style?: "danger") => HTMLElement} */
  const act = (label, more, method, route, style) =>
    asking(
      label,
      `folio ${bid.folio}`,
      () => [
        facts([
          [term("participant"), nameOf(bid.participant)],
          [word(auction.quote), levelIn(auction, bid.level)],
          [term("amount"), amountIn(auction, bid.demand)],
        ]),
        more(),
      ],
      (values) => send(method, at + route, values),
      style,
    );
  const restoring = () => [
    note(
      t(
        "Recupera su folio y su lugar, si aún cabe en los límites.",
        "It gets back its folio and its place, if it still fits the limits.",
      ),
    ),
    needed("reason"),
  ];
  return [
    whole && [
      download(t("Acuse", "Receipt"), `${at}/receipt.pdf`),
      download(t("Firmado", "Signed"), `${at}/receipt.jws`),
    ],
    revocable && button(t("Modificar", "Change"), () => changeBid(floor, bid)),
    revocable && pending && act(t("Poner en firme", "Make firm"), () => firmness(auction, false), "POST", "/firm"),
    revocable && act(t("Retirar", "Withdraw"), () => [], "DELETE", "", "danger"),
    manages(auction) &&
      undecided &&
      inBook &&
      act(t("Anular", "Void"), () => needed("reason"), "POST", "/void", "danger"),
    manages(auction) &&
      undecided &&
      bid.state === "voided" &&
      act(t("Restituir", "Restore"), restoring, "POST", "/restore"),
  ];
}

/** @param {Floor} floor */
export function bookCard(floor) {
  const { auction } = floor;
  /** The state and sight are among the data, since the buttons and the note follow them.
   * @param {string} paging */
  const load = async (paging) => {
    /** @type {[Page<Bid>, Auction, Depth]} */
    const [page, now, depth] = await Promise.all([
      get(`${floor.path}/bids${paging}&removed=true`),
      get(floor.path),
      get(`${floor.path}/depth?limit=1`),
    ]);
    [floor.auction, floor.sight] = [now, depth.sight];
    return { ...page, state: now.state, offer: now.takeUpOffer, sight: depth.sight };
  };
  return card(
    t("Libro de posturas", "Book"),
    paged(
      load,
      (bids, jump) => [
        note(
          floor.sight === "none" && !BIDDING.includes(floor.role) && !bids.length
            ? t("Las posturas están selladas para usted.", "The bids are sealed from you.")
            : lookUp(SIGHTS, floor.sight),
        ),
        table(
          [
            [term("folio"), (bid) => bid.folio, "figure"],
            [
              term("participant"),
              (bid) =>
                bid.participant && [
                  nameOf(bid.participant),
                  (bid.account ?? bid.capacity === "client") && h("small", {}, bid.account ?? word("client")),
                ],
              "name",
            ],
            isTwoSided(auction) && text("side", word),
            [
              levelName(auction),
              (bid) =>
                bid.option ? term("option") : bid.competitive === false ? word("non-competitive") : grouped(bid.level),
              "figure",
            ],
            figure("demand", amountName(auction)),
            figure("percent", "%"),
            figure("awarded"),
            [
              term("state"),
              (bid) => [
                badge(bid.state),
                bid.voidReason &&
                  h("small", { class: "prose" }, t(bid.voidReasonSpanish ?? bid.voidReason, bid.voidReason)),
              ],
            ],
            [
              term("entered"),
              (bid) =>
                bid.entered &&
                h(
                  "span",
                  { title: [bid.enteredBy, bid.ref].filter(Boolean).join(" · ") },
                  toTheSecond(bid.entered).replace(`${day(wall(auction.closes))} `, ""),
                  " ",
                  h("span", { class: "muted" }, word(bid.channel)),
                ),
            ],
            actions((bid) => buttons(floor, bid)),
          ],
          bids,
          t("No hay posturas a la vista.", "There are no bids to show."),
        ),
        bids.length === PAGE &&
          h(
            "div",
            { class: "buttons" },
            button(t("Ir a un folio", "Go to a folio"), () =>
              ask(t("Ir a un folio", "Go to a folio"), needed("folio", { type: "amount" }), async ({ folio = "" }) =>
                jump(sum([folio, "-1"])),
              ),
            ),
          ),
      ],
      PAGE,
    ),
  );
}

/** It shows only while there is something in it.
 * @param {Floor} floor */
export function refusedCard({ auction, path }) {
  /** @param {(Entry & {code: string})[]} rows */
  const draw = (rows) =>
    rows.length > 0 &&
    card(
      t("Posturas rechazadas", "Refused bids"),
      table(
        [
          text("entered", toTheSecond),
          text("participant", nameOf),
          figure("level", levelName(auction)),
          figure("amount", amountName(auction)),
          figure("percent", "%"),
          [term("reason"), (row) => meaning(row.code), "prose"],
        ],
        rows,
      ),
    );
  return paged(`${path}/refused`, draw, 10);
}
