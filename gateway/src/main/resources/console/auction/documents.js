import { path } from "../lib/api.js";
import { h } from "../lib/dom.js";
import { term } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { isDecided, isTwoSided, nameOf } from "../lib/session.js";
import { wall } from "../lib/time.js";
import { card, download, facts, note, spreadsheets } from "../lib/widgets.js";

/** @typedef {import("./page.js").Floor} Floor */

/** @param {Floor} floor */
export function documentsCard({ auction, path: at, role, sight }) {
  const decided = isDecided(auction);
  const whole = sight === "all";
  const bids = role === "bidder" || role === "desk";
  return card(
    t("Documentos", "Documents"),
    facts([
      [term("notice"), download("PDF", path`/notices/${auction.notice}/notice.pdf`)],
      [
        t("Anexo del día", "The day's annex"),
        isTwoSided(auction) && download("PDF", `/annexes/${wall(auction.closes).slice(0, 10)}/annex.pdf`),
      ],
      [t("Aviso de colocación", "Placement notice"), decided && download("PDF", `${at}/placement.pdf`)],
      [t("Prueba firmada", "Signed proof"), decided && auction.seal && download("JWS", `${at}/proof.jws`)],
      [t("Libro", "Book"), (bids || sight !== "none") && spreadsheets(`${at}/book`)],
      [t("Registro (art. 178)", "Register (art. 178)"), (bids || whole) && spreadsheets(`${at}/register`)],
      [t("Posturas anuladas", "Voided bids"), whole && spreadsheets(`${at}/voided`)],
      [t("Resultados", "Results"), decided && spreadsheets(`${at}/results`)],
      [term("corrections"), (decided || auction.annulled) && spreadsheets(`${at}/corrections`)],
      [t("Participación", "Participation"), decided && bids && spreadsheets(`${at}/participation`)],
      [
        t("Archivo de liquidación", "Settlement file"),
        auction.state === "allocated" && (bids || whole) && spreadsheets(`${at}/settlement`),
      ],
    ]),
  );
}

/** Who could reach the book, and what lets a bidder check the result without the venue.
 * @param {Floor} floor */
export function trustCard({ auction }) {
  /** @type {(role: string, id: string | undefined, held: boolean | undefined) => import("../lib/widgets.js").Fact} */
  const custody = (role, id, held) => [
    term(role),
    id && h("span", { title: nameOf(id) }, held ? t("En custodia", "In custody") : t("Sin custodia", "Not in custody")),
  ];
  const guarded = auction.coordinatorInCustody && (!auction.issuer || auction.issuerInCustody);
  return card(t("Custodia y sello", "Custody and seal"), [
    facts([
      custody("coordinator", auction.coordinator, auction.coordinatorInCustody),
      custody("issuer", auction.issuer, auction.issuerInCustody),
    ]),
    note(
      guarded
        ? t(
            "El administrador no puede darse acceso a este libro en nombre de ellos.",
            "The administrator cannot give itself access to this book in their name.",
          )
        : t(
            "El administrador podría crear un usuario de quien no está en custodia, y ver lo que este ve.",
            "The administrator could make a user for one that is not in custody, and see what it sees.",
          ),
    ),
    auction.seal && [
      h(
        "div",
        {},
        h("small", {}, t("Sello del libro al cierre", "The book's seal at the close")),
        h("code", { class: "secret seal" }, auction.seal),
      ),
      note([
        t("Guárdelo: ", "Keep it: "),
        h("code", {}, "almoneda check-proof"),
        t(
          " coteja con él la prueba y sus acuses firmados, usando las ",
          " holds the proof and your signed receipts against it, with the ",
        ),
        h("a", { href: "/.well-known/jwks.json", download: "jwks.json" }, t("llaves públicas", "public keys")),
        ".",
      ]),
    ],
  ]);
}
