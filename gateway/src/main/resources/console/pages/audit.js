import { get, path, query, send } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { h, place } from "../lib/dom.js";
import { field, form, grid, listed } from "../lib/form.js";
import { happening, term, termOrName } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { sentence } from "../lib/problems.js";
import { figure, paged, table, text } from "../lib/table.js";
import { toTheSecond } from "../lib/time.js";
import { card, facts, heading, note } from "../lib/widgets.js";

/** @typedef {{record: string, at: string, type: string, by?: string, auction?: string, details?: object}} Line */

/** @param {object} details shown as the journal has them */
const detailsOf = (details) =>
  h(
    "details",
    {},
    h("summary", {}, t("Ver", "Show")),
    facts(
      Object.entries(details).map(([name, value]) => [
        termOrName(name),
        h("code", {}, typeof value === "string" ? value : JSON.stringify(value)),
      ]),
    ),
  );

/** @param {Line[]} lines */
const trail = (lines) =>
  table(
    [
      figure("record", t("Registro", "Record")),
      [t("Hora", "Time"), ({ at }) => toTheSecond(at)],
      [t("Hecho", "What"), ({ type }) => happening(type)],
      text("auction", (id) => h("a", { href: path`#/auction/${id}` }, id)),
      [t("Por", "By"), ({ by }) => by],
      [t("Detalle", "Details"), ({ details }) => details && detailsOf(details), "prose"],
    ],
    lines,
  );

function chain() {
  const verdict = h("div", { class: "stack", role: "status" });
  const heads = field("heads", {
    label: t("Sellos publicados que la cadena debe conservar", "Published heads that the chain must still have"),
    hint: t(
      "Opcional. Los de los avisos de colocación, separados con comas.",
      "Optional. Those on placement notices, separated with commas.",
    ),
  });
  const verify = async (/** @type {Values} */ values) => {
    place(verdict, []);
    /** @type {{holds: boolean, records: string, bids: string, allocations: string, faults: string[], faultsSpanish?: string[]}} */
    const found = await send("POST", "/verify", { heads: listed(values.heads) });
    place(verdict, [
      found.holds
        ? note(
            t(
              "La cadena está íntegra y cada asignación se reproduce.",
              "The chain holds, and every allocation comes out the same.",
            ),
            "good",
          )
        : note(t("La verificación falló.", "The verification failed."), "warning"),
      found.faults.map((message, i) => note(sentence({ message, spanish: found.faultsSpanish?.[i] }))),
      facts(
        [
          [t("Registros", "Records"), grouped(found.records)],
          [term("bids"), grouped(found.bids)],
          [t("Asignaciones recalculadas", "Allocations recomputed"), grouped(found.allocations)],
        ],
        "tiles",
      ),
    ]);
  };
  return card(t("Cadena de registros", "Chain of records"), [
    live(
      () => get("/chain"),
      ({ head }) => facts([[t("Último sello", "Latest head"), h("code", {}, head)]]),
    ),
    form(heads, t("Verificar", "Verify"), verify),
    verdict,
  ]);
}

/** @param {string} title */
export function auditPage(title) {
  const list = h("div");
  /** @param {Values} filter */
  const show = (filter) =>
    place(
      list,
      paged((paging) => get(`/trail${paging}&${query(filter).slice(1)}`), trail),
    );
  show({});
  return [
    heading(title),
    chain(),
    card(t("Hechos", "Entries"), [
      note(t("Las posturas de una subasta aparecen cuando cierra.", "An auction's bids appear once it has closed.")),
      form(
        grid(field("notice"), field("from", { type: "amount", label: t("Desde el registro", "From record") })),
        t("Filtrar", "Filter"),
        show,
      ),
      list,
    ]),
  ];
}
