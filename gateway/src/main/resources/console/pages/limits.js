import { get, path, send } from "../lib/api.js";
import { ask, tell } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, needed } from "../lib/form.js";
import { choices, term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { issuersFirst, me, nameOf, participants } from "../lib/session.js";
import { actions, figure, paged, table, text } from "../lib/table.js";
import { day } from "../lib/time.js";
import { button, card, heading, note } from "../lib/widgets.js";

/** @typedef {{currency: string, participant: string, issuer: string, amount?: string, outstanding?: string, used?: string, expires?: string, reason?: string, reasonSpanish?: string}} Limit */

/** @type {(what: string, act: () => Promise<unknown>) => HTMLElement} */
const removal = (what, act) =>
  button(t("Quitar", "Remove"), () => ask(t("Quitar", "Remove"), note(what), act), "danger");

const money = () => [
  needed("currency", { choices: choices("MXN", "UDI"), value: "MXN" }),
  needed("amount", { type: "amount" }),
];

function creditLines() {
  const title = t("Líneas de crédito", "Credit lines");
  /** @param {Limit[]} rows */
  const draw = (rows) =>
    table(
      [
        text("participant", nameOf),
        figure("amount"),
        text("currency"),
        actions((row) => [
          removal(`${title}: ${nameOf(row.participant)}, ${row.currency}`, () =>
            send("DELETE", path`/credit-lines/${row.participant}/${row.currency}`),
          ),
        ]),
      ],
      rows,
      t("Sin línea, un participante no tiene límite.", "Without a line, a participant has no limit."),
    );
  return card(
    title,
    paged("/credit-lines", draw),
    button(t("Fijar línea", "Set a line"), () =>
      ask(title, [needed("participant", { choices: participants() }), money()], ({ participant = "", ...line }) =>
        send("PUT", path`/credit-lines/${participant}`, line),
      ),
    ),
  );
}

function bars() {
  const title = t("Participantes vetados", "Barred participants");
  /** @param {Limit[]} rows */
  const draw = (rows) =>
    table(
      [
        text("participant", nameOf),
        [term("reason"), ({ reason = "", reasonSpanish }) => t(reasonSpanish ?? reason, reason), "prose"],
        actions(({ participant }) => [
          removal(`${title}: ${nameOf(participant)}`, () => send("DELETE", path`/bars/${participant}`)),
        ]),
      ],
      rows,
      t("Nadie está vetado.", "Nobody is barred."),
    );
  return card(
    title,
    paged("/bars", draw),
    button(t("Vetar", "Bar"), () =>
      ask(
        title,
        [
          note(
            t(
              "Anula sus posturas vigentes en las subastas que cubre el veto.",
              "It voids its live bids in the auctions that the bar covers.",
            ),
            "warning",
          ),
          needed("participant", { choices: participants() }),
          needed("reason"),
        ],
        ({ participant = "", ...why }) => send("PUT", path`/bars/${participant}`, why),
      ),
    ),
  );
}

/** Paper that the issuer placed outside this venue uses its programme too.
 * @param {string} issuer */
function showPlacements(issuer) {
  const title = `${term("placements")}: ${nameOf(issuer)}`;
  const at = path`/programmes/${issuer}/placements`;
  const editable = me?.role === "admin" || me?.role === "issuer";
  /** @param {Values[]} rows */
  const draw = (rows) =>
    table(
      [
        text("id"),
        figure("amount"),
        text("currency"),
        text("maturity", day),
        editable && actions(({ id = "" }) => [removal(`${title}, ${id}`, () => send("DELETE", at + path`/${id}`))]),
      ],
      rows,
    );
  const add = () =>
    ask(title, [needed("id"), money(), needed("maturity", { type: "date" })], ({ id = "", ...paper }) =>
      send("PUT", at + path`/${id}`, paper),
    );
  tell(title, [
    note(
      t(
        "El papel colocado por otra vía ocupa el programa hasta que vence.",
        "Paper placed by other means uses the programme until it matures.",
      ),
    ),
    paged(at, draw),
    editable && h("div", { class: "tools" }, button(t("Agregar", "Add"), add)),
  ]);
}

/** @param {boolean} editable */
function programmes(editable) {
  const title = t("Programas autorizados", "Authorised programmes");
  /** @param {Limit[]} rows */
  const draw = (rows) =>
    table(
      [
        text("issuer", nameOf),
        figure("amount"),
        figure("outstanding"),
        figure("used"),
        text("currency"),
        text("expires", day),
        actions((row) => [
          button(term("placements"), () => showPlacements(row.issuer)),
          editable &&
            removal(`${title}: ${nameOf(row.issuer)}, ${row.currency}`, () =>
              send("DELETE", path`/programmes/${row.issuer}/${row.currency}`),
            ),
        ]),
      ],
      rows,
      t("No hay programas registrados.", "No programme is registered."),
    );
  return card(
    title,
    paged("/programmes", draw),
    editable &&
      button(t("Registrar programa", "Register a programme"), () =>
        ask(
          title,
          [needed("issuer", { choices: issuersFirst() }), money(), field("expires", { type: "date" })],
          ({ issuer = "", ...programme }) => send("PUT", path`/programmes/${issuer}`, programme),
        ),
      ),
  );
}

function guards() {
  const title = t("Límites contra errores de captura", "Guards against mistyped bids");
  /** @type {() => Promise<Values[]>} */
  const load = () => get("/guards").then((found) => found.guards);
  /** @param {(now: Values[]) => Values[]} change */
  const save = async (change) => send("PUT", "/guards", { guards: change(await load()) });
  const any = t("Cualquiera", "Any");
  const fields = () => [
    field("quote", { choices: choices("yield", "spread", "discount-rate", "price"), placeholder: any }),
    field("maxAmount", { type: "amount" }),
    field("minLevel", { type: "level" }),
    field("maxLevel", { type: "level" }),
  ];
  return card(
    title,
    [
      note(
        t(
          "Se rechaza toda postura suya que los rebase, también por FIX.",
          "Any bid of yours outside them is refused, over FIX too.",
        ),
      ),
      live(load, (rows) =>
        table(
          [
            [term("quote"), (row) => word(row.quote) || any],
            figure("maxAmount"),
            figure("minLevel"),
            figure("maxLevel"),
            actions((row) => [
              removal(title, () => save((now) => now.filter((one) => JSON.stringify(one) !== JSON.stringify(row)))),
            ]),
          ],
          rows,
        ),
      ),
    ],
    button(t("Agregar", "Add"), () => ask(title, fields(), (guard) => save((now) => [...now, guard]))),
  );
}

/** @param {string} title */
export function limitsPage(title) {
  const role = me?.role;
  return [
    heading(title),
    role === "coordinator" && creditLines(),
    (role === "coordinator" || role === "admin") && bars(),
    role === "bidder" ? guards() : programmes(role === "admin"),
  ];
}
