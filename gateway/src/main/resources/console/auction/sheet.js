// Many bids at once: a file or pasted rows, read and shown before any is entered.
import { mistyped, query, send } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { ask, tell } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, grid, named, needed } from "../lib/form.js";
import { choices, meaning, term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { sentence } from "../lib/problems.js";
import { nameOf } from "../lib/session.js";
import { figure, paged, table, text } from "../lib/table.js";
import { facts, note } from "../lib/widgets.js";
import { firmness, levelName } from "./terms.js";

/** @typedef {import("./page.js").Floor} Floor */
/** @typedef {{count: string, faultCount: string, rows: Values[], next?: string, notes: string[], notesSpanish?: string[], faults: Values[]}} Reading */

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
 * @param {Blob} sheet
 * @param {Values} desk */
async function review({ auction, path }, sheet, desk) {
  /** @type {(paging: string) => Promise<Reading>} */
  const check = (paging) => send("POST", `${path}/bid-file-checks${paging}`, sheet);
  const firstPage = query({ limit: "20" });
  const first = await check(firstPage);
  // A page is read once, since reading it means sending the whole file.
  const pages = new Map([[firstPage, first]]);
  /** @param {string} paging */
  const load = async (paging) => {
    const page = pages.get(paging) ?? (await check(paging));
    pages.set(paging, page);
    return { items: page.rows, next: page.next };
  };
  const read = [
    facts(
      [
        [t("Posturas leídas", "Bids read"), grouped(first.count)],
        [t("Errores", "Faults"), grouped(first.faultCount)],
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
            text("auction"),
            text("participant", nameOf),
            text("side", word),
            figure("level", levelName(auction)),
            figure("amount"),
            figure("percent"),
            text("capacity", word),
            text("account"),
            text("fund"),
            [term("state"), (row) => word(row.pending ? "pending" : "live")],
          ],
          rows,
        ),
      20,
    ),
  ];
  const title = t("Lo que se leyó", "What was read");
  if (first.faults.length || first.count === "0") return tell(title, read);
  ask(
    title,
    [read, firmness(auction, false)],
    async () => report(await send("POST", `${path}/bid-files${query(desk)}`, sheet)),
    t("Enviar posturas", "Send the bids"),
  );
}

/** @param {Floor} floor */
export function offerSheet(floor) {
  const file = field("file", { type: "file", label: t("Archivo CSV o Excel", "CSV or Excel file") });
  const content = [
    file,
    field("pasted", {
      type: "lines",
      label: t("O pegue las filas, con su encabezado", "Or paste the rows, with their header"),
      placeholder: t("tasa\tmonto\n7.25\t1,000,000", "level\tamount\n7.25\t1,000,000"),
      hint: t("Cargar dos veces la misma hoja no duplica posturas.", "Loading the same sheet twice doubles no bid."),
    }),
    floor.role === "desk" && grid(deskFields()),
  ];
  ask(
    t("Cargar hoja", "Upload a sheet"),
    content,
    async ({ pasted, channel = "", reason = "" }) => {
      const chosen = named(file, "file")?.files?.[0];
      if (!chosen === !pasted)
        throw mistyped(
          "pasted",
          t("elija un archivo o pegue filas, pero no ambos", "give a file, or paste rows, but not both"),
        );
      // A copy, so that what is entered is what was shown, even if the file is saved again meanwhile.
      await review(floor, new Blob([pasted ?? (await chosen?.arrayBuffer()) ?? ""]), { channel, reason });
    },
    t("Revisar", "Review"),
  );
}
