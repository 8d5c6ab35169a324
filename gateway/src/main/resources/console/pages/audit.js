import { get, path, query, send } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { h, place } from "../lib/dom.js";
import { field, form, grid, listed } from "../lib/form.js";
import { lookUp, term, termOrName } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { sentence } from "../lib/problems.js";
import { figure, paged, table, text } from "../lib/table.js";
import { toTheSecond } from "../lib/time.js";
import { card, facts, heading, note } from "../lib/widgets.js";

/** @typedef {{record: string, at: string, type: string, by?: string, auction?: string, details?: object}} Line */

/** @type {Record<string, Pair>} */
const ENTRIES = {
  "user-set": ["Alta o cambio de usuario", "User set"],
  "fix-account-set": ["Alta o cambio de sesión FIX", "FIX session set"],
  act: ["Acto del administrador", "Administrator's act"],
  "clock-moved": ["Avance del reloj", "Clock moved"],
  "participant-set": ["Alta o cambio de participante", "Participant set"],
  "series-merged": ["Valores de una serie", "Series values"],
  "holiday-set": ["Cambio de día inhábil", "Holiday set"],
  "credit-line-set": ["Línea de crédito", "Credit line set"],
  "programme-set": ["Programa autorizado", "Programme set"],
  "bar-set": ["Veto", "Bar set"],
  "guards-set": ["Límites de un postor", "Guards set"],
  "eligible-list-set": ["Lista de elegibles", "Eligible list set"],
  "request-queued": ["Solicitud en cola", "Request queued"],
  "requests-dropped": ["Solicitudes descartadas", "Requests dropped"],
  "notice-published": ["Convocatoria publicada", "Notice published"],
  "bid-refused": ["Postura rechazada", "Bid refused"],
  "bid-entered": ["Postura recibida", "Bid entered"],
  "bid-withdrawn": ["Postura retirada", "Bid withdrawn"],
  "bid-voided": ["Postura anulada", "Bid voided"],
  "bid-made-firm": ["Postura puesta en firme", "Bid made firm"],
  opened: ["Apertura", "Opened"],
  closed: ["Cierre", "Closed"],
  suspended: ["Suspensión", "Suspended"],
  resumed: ["Reanudación", "Resumed"],
  cancelled: ["Cancelación", "Cancelled"],
  "indicative-quoted": ["Cotización indicativa", "Indicative quote"],
  "outage-noted": ["Interrupción del servicio", "Outage noted"],
  "take-up-committed": ["Toma en firme", "Take-up committed"],
  "decision-overdue": ["Decisión vencida", "Decision overdue"],
  decided: ["Decisión", "Decided"],
  priced: ["Valuación", "Priced"],
  "vendor-prices-entered": ["Precios de proveedores", "Vendor prices entered"],
  "award-split": ["Asignación distribuida", "Award split"],
  "award-settled": ["Liquidación registrada", "Settlement recorded"],
};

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
      [t("Hecho", "What"), ({ type }) => lookUp(ENTRIES, type)],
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
    /** @type {{holds: boolean, records: string, bids: string, allocations: string, faults: string[]}} */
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
      found.faults.map((fault) => note(sentence(fault))),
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
