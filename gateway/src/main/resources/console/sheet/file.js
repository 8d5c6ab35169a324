// Many bids at once: a file or pasted rows, read and shown before any is entered.
import { firmness, levelName } from "../auction/terms.js";
import { mistyped, query, refusedAs, send } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { ask, tell } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, grid, named, needed } from "../lib/form.js";
import { choices, meaning, term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { sentence } from "../lib/problems.js";
import { isTwoSided, nameOf } from "../lib/session.js";
import { figure, paged, table, text } from "../lib/table.js";
import { facts, note } from "../lib/widgets.js";
import { isFaulty, refusal, verdictOf } from "./checks.js";

/** @typedef {import("../auction/page.js").Floor} Floor */
/** @typedef {{count: string, faultCount: string, rows: (Entry & Verdict & {row: string, auction: string, fund?: string, pending?: boolean})[], next?: string, notes: string[], notesSpanish?: string[], faults: Values[], refusedCount?: string}} Reading */

/** As many as are checked together, so that no verdict is on another page. */
const PAGE = 500;

/** Rows that would be refused come first, and then those with a warning.
 * @param {Verdict} verdict */
const urgency = (verdict) => (isFaulty(verdict) ? 2 : verdict.warnings?.length ? 1 : 0);

export const deskFields = () => [
  needed("channel", { choices: choices("phone", "email", "fax", "envelope") }),
  needed("reason"),
];

/** @param {{accepted: string, repeated: string, refused: string, refusals: Values[]}} outcome */
function report({ accepted, repeated, refused, refusals }) {
  tell(t("Resultado de la carga", "What was entered"), [
    facts(
      [
        [t("Recibidas", "Received"), grouped(accepted)],
        [t("Ya estaban en el libro", "Already in the book"), grouped(repeated)],
        [t("Rechazadas", "Refused"), grouped(refused)],
      ],
      "tiles",
    ),
    refusals.length > 0 &&
      table(
        [
          figure("row"),
          [term("reason"), (row) => [h("strong", {}, meaning(row.code ?? "")), ". ", sentence(row)], "prose"],
        ],
        refusals,
      ),
  ]);
}

/** @param {Floor} floor
 * @param {Blob} sheet */
export async function reviewFile({ auction, series, path, role }, sheet) {
  /** @type {(paging: string) => Promise<Reading>} */
  const check = (paging) => send("POST", `${path}/bid-file-checks${paging}`, sheet);
  const firstPage = query({ limit: String(PAGE) });
  const first = await check(firstPage);
  // A page is read once, since reading it means sending the whole file.
  const pages = new Map([[firstPage, first]]);
  /** @param {string} paging */
  const load = async (paging) => {
    const page = pages.get(paging) ?? (await check(paging));
    pages.set(paging, page);
    return { items: page.rows.toSorted((a, b) => urgency(b) - urgency(a)), next: page.next };
  };
  // A file too long for one sheet is not held against the rules until it is entered.
  const judged = first.refusedCount !== undefined;
  const read = [
    facts(
      [
        [t("Posturas leídas", "Bids read"), grouped(first.count)],
        [t("Errores de lectura", "Could not be read"), grouped(first.faultCount)],
        [t("Se rechazarían", "Would be refused"), grouped(first.refusedCount)],
        [
          t("Con advertencia", "With a warning"),
          judged && String(first.rows.filter((row) => urgency(row) === 1).length),
        ],
      ],
      "tiles",
    ),
    first.faults.length > 0 && [
      note(
        t(
          "No se ingresó ninguna postura. Corrija la hoja y cárguela de nuevo.",
          "No bid was entered. Mend the sheet and load it again.",
        ),
        "warning",
      ),
      table(
        [
          figure("row"),
          [t("Columna", "Column"), (fault) => fault.column],
          [t("Error", "Fault"), (fault) => sentence(fault), "prose"],
        ],
        first.faults,
      ),
    ],
    first.notes.map((message, i) => note(sentence({ message, spanish: first.notesSpanish?.[i] }))),
    paged(
      load,
      (rows) =>
        table(
          [
            figure("row"),
            series.length > 1 && text("auction"),
            text("participant", nameOf),
            isTwoSided(auction) && text("side", word),
            [levelName(auction), (row) => grouped(row.level) || word("non-competitive"), "figure"],
            figure("amount"),
            figure("percent"),
            [term("capacity"), (row) => row.capacity === "client" && word("client")],
            text("account"),
            text("fund"),
            [term("state"), (row) => row.pending && word("pending")],
            figure("net"),
            judged && [t("Revisión", "Verdict"), verdictOf, "prose"],
          ],
          rows,
        ),
      PAGE,
    ),
  ];
  const title = t("Lo que se leyó", "What was read");
  if (first.faults.length || first.count === "0") return tell(title, read);
  const refused = judged && first.refusedCount !== "0";
  const partly = field("partly", {
    type: "checkbox",
    required: true,
    label: judged
      ? t("Ingresar solo las filas válidas", "Enter only the valid rows")
      : t("Ingresar fila por fila, aunque alguna se rechace", "Enter it row by row, even if some are refused"),
    hint: judged
      ? t("O vuelva, corrija el archivo y cárguelo de nuevo.", "Or go back, mend the file and load it again.")
      : t(
          `Solo un archivo de hasta ${PAGE} posturas se revisa e ingresa completo.`,
          `Only a file of up to ${PAGE} bids is checked and entered whole.`,
        ),
  });
  /** @param {Values} values */
  const enter = async ({ partly: agreed, ...sender }) => {
    if ((refused || !judged) && !agreed)
      throw mistyped("partly", t("no se ingresó ninguna postura", "no bid was entered"));
    const outcome = await send(
      "POST",
      `${path}/bid-files${query({ ...sender, whole: agreed ? undefined : "true" })}`,
      sheet,
    ).catch((failure) => {
      if (!refusedAs(failure, "SHEET_REFUSED")) throw failure;
      throw refusal(
        failure.code,
        failure.items.map((verdict) => ({ number: verdict.row ?? "", verdict })),
      );
    });
    report(outcome);
  };
  ask(
    title,
    [read, (refused || !judged) && partly, role === "desk" && grid(deskFields()), firmness(auction, false)],
    enter,
    t("Enviar posturas", "Send the bids"),
  );
}

/** @param {Floor} floor */
export function offerFile(floor) {
  const file = field("file", { type: "file", label: t("Archivo CSV o Excel", "CSV or Excel file") });
  const content = [
    file,
    field("pasted", {
      type: "lines",
      label: t("O pegue las filas, con su encabezado", "Or paste the rows, with their header"),
      placeholder: t("tasa\tmonto\n7.25\t1,000,000", "level\tamount\n7.25\t1,000,000"),
      hint: t("Cargar dos veces la misma hoja no duplica posturas.", "Loading the same sheet twice doubles no bid."),
    }),
  ];
  ask(
    t("Cargar archivo", "Upload a file"),
    content,
    async ({ pasted }) => {
      const chosen = named(file, "file")?.files?.[0];
      if (!chosen === !pasted)
        throw mistyped(
          "pasted",
          t("elija un archivo o pegue filas, pero no ambos", "give a file, or paste rows, but not both"),
        );
      // A copy, so that what is entered is what was shown, even if the file is saved again meanwhile.
      await reviewFile(floor, new Blob([pasted ?? (await chosen?.arrayBuffer()) ?? ""]));
    },
    t("Revisar", "Review"),
  );
}
