import { send } from "../lib/api.js";
import { grouped, readAmount, sum } from "../lib/decimal.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { controls, field, grid, needed } from "../lib/form.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { isTwoSided, me, nameOf } from "../lib/session.js";
import { actions, figure, paged, table, text } from "../lib/table.js";
import { asking, badge, button, card, facts, note } from "../lib/widgets.js";
import { AWARDS_A_PAGE, outcomeOf } from "./demand.js";
import { amountName, levelName } from "./terms.js";

/** @typedef {import("./page.js").Floor} Floor */

/** @param {Award} award */
const restated = (award) =>
  facts([
    [term("participant"), nameOf(award.participant)],
    [term("titles"), grouped(award.titles)],
    [term("net"), grouped(award.net)],
  ]);

/** @param {string} at the award's path
 * @param {Award} award */
function split(at, award) {
  const rows = h("div", { class: "stack" });
  const left = h("p", { class: "note", role: "status" });
  const count = () => {
    const typed = controls(rows)
      .filter(({ name }) => name.endsWith(".titles"))
      .map(({ value }) => `-${readAmount(value.trim()) ?? "0"}`);
    left.textContent = `${t("Títulos por distribuir", "Titles left to share")}: ${grouped(sum([award.titles, ...typed]))}`;
  };
  /** @param {{account?: string, titles?: string}} share */
  const add = ({ account, titles }) => {
    const name = `accounts[${rows.children.length}]`;
    rows.append(
      grid(field(`${name}.account`, { value: account }), field(`${name}.titles`, { type: "amount", value: titles })),
    );
  };
  (award.split?.accounts ?? [{}, {}]).forEach(add);
  rows.addEventListener("input", count);
  count();
  ask(
    t(`Distribuir el folio ${award.folio}`, `Split folio ${award.folio}`),
    [
      restated(award),
      rows,
      h(
        "div",
        { class: "heading" },
        left,
        button(t("Agregar contrato", "Add an account"), () => add({})),
      ),
    ],
    (values) => {
      const accounts = [...rows.children].map((_, i) => ({
        account: values[`accounts[${i}].account`],
        titles: values[`accounts[${i}].titles`],
      }));
      return send("POST", `${at}/split`, { accounts: accounts.filter(({ account, titles }) => account ?? titles) });
    },
  );
}

/** @param {Floor} floor
 * @param {Award} award */
function buttons({ path, role }, award) {
  const at = `${path}/awards/${award.folio}`;
  const reopening = () => [
    restated(award),
    note(
      t(
        "Vuelve a quedar por liquidar, completa, y se levanta el veto que haya puesto su incumplimiento.",
        "It is due again, in full, and any bar that its default set is lifted.",
      ),
    ),
    needed("reason"),
  ];
  if (award.settlement)
    return [
      role === "coordinator" &&
        asking(t("Reabrir", "Reopen"), `folio ${award.folio}`, reopening, (why) => send("POST", `${at}/reopen`, why)),
    ];
  const settles = role === "coordinator" && award.net;
  const unpaid = () => [
    restated(award),
    needed("unpaid", { type: "amount", value: award.titles }),
    field("reason"),
    field("bar", {
      type: "checkbox",
      label: t("Vetar al participante en mis subastas", "Bar the participant from my auctions"),
    }),
  ];
  return [
    role === "bidder" &&
      award.participant === me?.participant &&
      button(t("Distribuir", "Split"), () => split(at, award)),
    settles &&
      button(t("Liquidar", "Settle"), () =>
        ask(
          t(`Registrar el pago del folio ${award.folio}`, `Record the payment of folio ${award.folio}`),
          restated(award),
          () => send("POST", `${at}/settled`),
        ),
      ),
    settles &&
      button(
        t("Incumplió", "Default"),
        () =>
          ask(t(`Incumplimiento del folio ${award.folio}`, `Default of folio ${award.folio}`), unpaid(), (values) =>
            send("POST", `${at}/default`, values),
          ),
        "danger",
      ),
  ];
}

/** @param {Floor} floor */
export function awardsCard(floor) {
  const { auction } = floor;
  let decided = false;
  /** @param {string} paging */
  const load = async (paging) => {
    const { result, decided: final = false } = await outcomeOf(floor, paging);
    decided = final;
    return { items: result?.awards ?? [], next: result?.next, decided };
  };
  return card(
    t("Asignaciones", "Awards"),
    paged(
      load,
      (awards) => [
        !decided && note(t("De prueba: aún no se asigna nada.", "A trial: nothing has been awarded yet.")),
        table(
          [
            [term("folio"), (award) => award.folio, "figure"],
            [
              term("participant"),
              (award) => [
                nameOf(award.participant),
                award.ref === "take-up" && h("small", {}, t("Toma en firme", "Take-up")),
                award.option && h("small", {}, term("option")),
                award.competitive === false && !award.option && h("small", {}, word("non-competitive")),
                award.split?.accounts.map(({ account, titles }) => h("small", {}, `${account}: ${grouped(titles)}`)),
              ],
              "name",
            ],
            isTwoSided(auction) ? text("side", word) : figure("level", levelName(auction)),
            figure("affectedLevel"),
            figure("amount", amountName(auction)),
            figure("titles"),
            figure("price"),
            figure("accrued"),
            figure("net"),
            [
              term("settlement"),
              (award) =>
                award.settlement && [
                  badge(award.settlement),
                  award.settlement === "defaulted" && h("small", {}, `${term("unpaid")}: ${grouped(award.unpaid)}`),
                ],
            ],
            decided && actions((award) => buttons(floor, award)),
          ],
          awards,
          t("No hay asignaciones a la vista.", "There are no awards to show."),
        ),
      ],
      AWARDS_A_PAGE,
    ),
  );
}

/** @param {Floor} floor */
export function pairsCard({ auction, path }) {
  /** @param {Values[]} pairs */
  const draw = (pairs) =>
    table(
      [
        [word("buy"), (pair) => `${pair.buyFolio} · ${nameOf(pair.buyer)}`, "name"],
        [word("sell"), (pair) => `${pair.sellFolio} · ${nameOf(pair.seller)}`, "name"],
        figure("amount", amountName(auction)),
      ],
      pairs,
    );
  return card(t("Contrapartes", "Counterparties"), paged(`${path}/pairs`, draw, AWARDS_A_PAGE));
}
