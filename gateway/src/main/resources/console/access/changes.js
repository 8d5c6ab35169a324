// Who was given a participant's sight or voice, and the changes that wait for an auditor.
import { get, path, send } from "../lib/api.js";
import { toast } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live, refresh } from "../lib/live.js";
import { identify, me, nameOf } from "../lib/session.js";
import { actions, newestFirst, paged, table, text } from "../lib/table.js";
import { moment } from "../lib/time.js";
import { asking, button, card, heading, note } from "../lib/widgets.js";

/** @typedef {{id: string, at: string, by: string, what: string, subject: string, participants?: string[], fields?: string[], until?: string, reason?: string}} Change */

const AT_ONCE = 5;

/** @param {Change} change */
const particulars = ({ fields = [], until, reason }) =>
  [fields.map(term).join(", "), until && `${term("until")}: ${moment(until)}`, reason].filter(Boolean).join(" · ");

/** @param {Change[]} changes */
const changesTable = (changes) =>
  table(
    [
      text("at", moment),
      [term("what"), ({ what }) => word(what), "name"],
      text("subject"),
      [term("by"), ({ by }) => by],
      !me?.participant && [
        term("participants"),
        (one) => one.participants?.map((id) => nameOf(id)).join(", ") || t("Todos", "Everyone"),
        "name",
      ],
      [t("Detalle", "Details"), particulars, "prose"],
    ],
    changes,
  );

/** Above every page until it has been read. It is no dialog, so that it never stands between a dealer and a close. */
export function newChanges() {
  if (!me?.participant || !Number(me.newAccessChanges)) return undefined;
  /** @type {() => Promise<Page<Change>>} */
  const load = () => get(`/access-changes?new=true&limit=${AT_ONCE}`);
  return live(load, ({ items, next }) => {
    if (!items.length) return undefined;
    const seen = async () => {
      await send("POST", "/access-changes/seen", { id: items.at(-1)?.id });
      await Promise.all([identify(), refresh()]);
    };
    const element = card(
      t("Cambios nuevos en los accesos de su institución", "New changes to your institution's access"),
      [
        changesTable(items),
        note(
          t(
            "Si no esperaba alguno, avise de inmediato a su oficial de seguridad.",
            "If you did not expect one, tell your security officer at once.",
          ),
        ),
      ],
      button(next ? t("Enterado; ver más", "Noted; show more") : t("Enterado", "Noted"), seen),
    );
    element.classList.add("news");
    return element;
  });
}

/** @param {Approval} approval */
function verdicts({ user, role, what }) {
  const at = path`/approvals/${user}`;
  const about = () =>
    note(
      `${word(what)}: ${user} (${word(role)}). ${t("Verá los libros cerrados que cubre su rol.", "It will see the closed books that its role covers.")}`,
    );
  const auditor = me?.role === "auditor";
  return [
    auditor && user !== me?.user && asking(t("Aprobar", "Approve"), user, about, () => send("POST", at)),
    me?.role !== "officer" &&
      asking(
        auditor ? t("Rechazar", "Refuse") : t("Retirar", "Withdraw"),
        user,
        about,
        () => send("DELETE", at),
        "danger",
      ),
  ];
}

/** @param {Approval[]} waiting */
export const approvalsTable = (waiting) =>
  table(
    [
      text("user"),
      text("role", word),
      [term("what"), ({ what }) => word(what), "name"],
      text("by"),
      text("asked", moment),
      text("until", moment),
      actions(verdicts),
    ],
    waiting,
    t("Nada espera aprobación.", "Nothing waits for approval."),
  );

const signingKeys = () =>
  card(
    t("Llave de firma", "Signing key"),
    note([
      t(
        "Firma los acuses y las pruebas. Las anteriores siguen entre las ",
        "It signs receipts and proofs. Earlier ones stay among the ",
      ),
      h("a", { href: "/.well-known/jwks.json", download: "jwks.json" }, t("llaves públicas", "public keys")),
      ".",
    ]),
    asking(
      t("Renovar la llave", "Renew the key"),
      "",
      () => [],
      async () => {
        /** @type {{kid: string}} */
        const { kid } = await send("POST", "/signing-keys");
        toast(t(`Desde ahora firma la llave ${kid}.`, `Key ${kid} signs from now on.`));
      },
    ),
  );

/** @param {string} title */
export const accessPage = (title) => [
  heading(title),
  (me?.role === "admin" || me?.role === "auditor") &&
    card(t("Esperan a un auditor", "Waiting for an auditor"), [
      note(
        t(
          "Mientras algún participante está en custodia, un auditor o proveedor nuevo o restablecido no entra hasta que un auditor lo apruebe o venza la espera.",
          "While any participant is in custody, a new or reset auditor or vendor cannot sign in until an auditor approves it or the wait ends.",
        ),
      ),
      paged("/approvals", approvalsTable),
    ]),
  card(t("Cambios de acceso", "Access changes"), paged(newestFirst("/access-changes"), changesTable)),
  me?.role === "admin" && signingKeys(),
];
