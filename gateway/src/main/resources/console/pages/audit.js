import { get, send } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { h, place } from "../lib/dom.js";
import { field, form, listed } from "../lib/form.js";
import { term } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { sentence } from "../lib/problems.js";
import { card, facts, heading, note } from "../lib/widgets.js";
import { trailCard } from "./trail.js";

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
    /** @type {{holds: boolean, mistyped?: boolean, corrections?: string, records: string, bids: string, allocations: string, faults: string[], faultsSpanish?: string[]}} */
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
        : found.mistyped
          ? note(
              t(
                "La cadena está íntegra, pero un sello parece mal escrito: revíselo.",
                "The chain holds, but a head looks mistyped: check it.",
              ),
              "doubt",
            )
          : note(t("La verificación falló.", "The verification failed."), "warning"),
      found.faults.map((message, i) => note(sentence({ message, spanish: found.faultsSpanish?.[i] }))),
      facts(
        [
          [t("Registros", "Records"), grouped(found.records)],
          [term("bids"), grouped(found.bids)],
          [t("Asignaciones recalculadas", "Allocations recomputed"), grouped(found.allocations)],
          [t("Correcciones recalculadas", "Corrections recomputed"), grouped(found.corrections)],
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
export const auditPage = (title) => [heading(title), chain(), trailCard()];
