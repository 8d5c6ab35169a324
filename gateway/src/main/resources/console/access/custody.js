// The officer's page: who can act in its participant's name, and who else sees its bids.
import { get, send } from "../lib/api.js";
import { ask } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { checklist, ticked } from "../lib/form.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { identify, me, nameOf, participant, participants } from "../lib/session.js";
import { table, text } from "../lib/table.js";
import { day, moment } from "../lib/time.js";
import { asking, badge, button, card, countdown, facts, heading, note } from "../lib/widgets.js";
import { approvalsTable } from "./changes.js";
import { editParticipant } from "./people.js";

/** @param {string} method */
const custody = (method) => send(method, "/custody").then(identify);

function take() {
  if (!me?.chosePassword)
    return note(
      [
        t("Antes elija su propia contraseña en ", "First choose your own password in "),
        h("a", { href: "#/account" }, t("Mi cuenta", "My account")),
        t(": el administrador conoce la que le dio.", ": the administrator knows the one that it gave you."),
      ],
      "doubt",
    );
  const cost = () =>
    note(
      t(
        "Todas las demás contraseñas y segundos factores de su institución dejan de servir en el acto, y sus sesiones FIX se desconectan. Usted dará las nuevas en Usuarios y Sesiones FIX. No lo haga cerca del cierre de una subasta.",
        "Every other password and second factor of your institution stops working at once, and its FIX sessions are disconnected. You give the new ones in Users and FIX sessions. Do not do it near an auction's close.",
      ),
      "warning",
    );
  return h(
    "div",
    { class: "tools" },
    asking(t("Tomar la custodia", "Take custody"), "", cost, () => custody("POST"), "primary"),
  );
}

/** @param {Custody} held */
function stateCard({ inCustody, since, email, release }) {
  const refusing = () =>
    note(
      t(
        "La custodia sigue con usted, y la solicitud se descarta.",
        "Custody stays with you, and the request is dropped.",
      ),
    );
  const handing = () =>
    note(
      t(
        "El administrador podrá de nuevo crear usuarios y contraseñas en nombre de su institución.",
        "The administrator can again make users and passwords in your institution's name.",
      ),
      "warning",
    );
  return card(
    me?.name ?? "",
    [
      release && [
        note(
          t(
            `${release.by} pidió terminar la custodia: «${release.reason}». Si no se opone, termina el ${moment(release.until)}.`,
            `${release.by} asked to end custody: “${release.reason}”. Unless you refuse, it ends on ${moment(release.until)}.`,
          ),
          "warning",
        ),
        h(
          "div",
          { class: "tools" },
          asking(t("Oponerse", "Refuse"), "", refusing, () => custody("POST"), "primary"),
          countdown(release.until),
        ),
      ],
      note(
        inCustody
          ? t(
              "Solo sus oficiales dan acceso en nombre de su institución. El administrador aún puede deshabilitar, desconectar y vetar.",
              "Only your officers give access in your institution's name. The administrator can still disable, disconnect and bar.",
            )
          : t(
              "Hoy el administrador puede crear usuarios y sesiones en nombre de su institución, y así ver sus posturas. Se le avisa de cada cambio.",
              "Today the administrator can make users and sessions in your institution's name, and so see its bids. You are told of each change.",
            ),
      ),
      facts([
        [term("since"), moment(since)],
        [t("Los avisos van a", "Notices go to"), email ?? t("Ningún correo", "No address")],
      ]),
      !inCustody && !me?.disabled && take(),
    ],
    badge(inCustody ? "in-custody" : "not-in-custody"),
    inCustody &&
      !me?.disabled &&
      asking(t("Devolver la custodia", "Hand custody back"), "", handing, () => custody("DELETE"), "danger"),
  );
}

/** @param {Custody} held */
function agentsCard({ inCustody, desks, groupAdmits, others }) {
  const title = t("Quién más actúa por usted", "Who else acts for you");
  const desksLabel = t("Mesas de control que pueden postular por usted", "Desks that may bid for you");
  const groupLabel = t("Quién puede unirse a su grupo financiero", "Who may join your group");
  const candidates = participants(({ id }) => id !== me?.participant);
  const edit = () =>
    ask(
      title,
      [
        checklist("desks", desksLabel, participants(), desks),
        checklist("groupAdmits", groupLabel, candidates, groupAdmits),
      ],
      (values) =>
        send("PUT", "/custody/agents", {
          desks: ticked(values, "desks", participants()),
          groupAdmits: ticked(values, "groupAdmits", candidates),
        }),
    );
  const names = (/** @type {string[]} */ ids) =>
    inCustody ? ids.map((id) => nameOf(id)).join(", ") || t("Nadie", "Nobody") : t("Cualquiera", "Any");
  return card(
    title,
    [
      facts([
        [desksLabel, names(desks)],
        [groupLabel, names(groupAdmits)],
      ]),
      others.length > 0 &&
        table(
          [
            text("participant", nameOf),
            [t("Como", "As"), (one) => word(one.as)],
            [term("custody"), (one) => badge(one.inCustody ? "in-custody" : "not-in-custody")],
          ],
          others,
        ),
    ],
    inCustody && !me?.disabled && button(t("Nombrar", "Name them"), edit),
  );
}

/** @param {Custody} held */
function readersCard({ auditors, vendors, pending }) {
  const readers = [
    ...auditors.map((one) => ({ ...one, role: "auditor" })),
    ...vendors.map((one) => ({ ...one, role: "vendor" })),
  ];
  return card(t("Quién ve los libros cerrados", "Who sees closed books"), [
    note(
      t(
        "Además de estos, los ven el coordinador y el emisor de cada subasta; su página dice si están en custodia.",
        "Besides these, each auction's coordinator and issuer do; its page says whether they are in custody.",
      ),
    ),
    table(
      [
        [term("user"), ({ id }) => id],
        text("role", word),
        [
          term("password"),
          (one) =>
            one.chosePassword
              ? t("Propia", "Its own")
              : h("span", { class: "doubted" }, t("La dio el administrador", "Given by the administrator")),
          "name",
        ],
        [term("state"), (one) => badge(one.disabled ? "disabled" : "enabled")],
      ],
      readers,
      t("No hay auditores ni proveedores de precios.", "There is no auditor or price vendor."),
    ),
    pending.length > 0 && [h("h3", {}, t("Esperan a un auditor", "Waiting for an auditor")), approvalsTable(pending)],
  ]);
}

/** @param {Participant} own */
const recordCard = (own) =>
  card(
    t("Datos de su institución", "Your institution's record"),
    facts([
      [term("id"), own.id],
      [term("kind"), word(own.kind)],
      [term("group"), own.group],
      [term("email"), own.email],
      [term("settlementAgent"), nameOf(own.settlementAgent)],
      [term("operator"), nameOf(own.operator)],
      [term("indevalAccount"), own.indevalAccount],
      [term("clientEmails"), own.clientEmails?.join(", ")],
      [term("eligibleFrom"), day(own.eligibleFrom)],
    ]),
    button(t("Editar", "Edit"), () => editParticipant(own)),
  );

/** @param {string} title */
export function custodyPage(title) {
  /** @type {() => Promise<{held: Custody, own?: Participant}>} */
  const load = async () => ({ held: await get("/custody"), own: participant(me?.participant) });
  return [
    heading(title),
    me?.disabled &&
      note(
        t(
          "El administrador deshabilitó su usuario. Aún puede oponerse al fin de la custodia.",
          "The administrator has disabled your user. You can still refuse the end of custody.",
        ),
        "warning",
      ),
    live(load, ({ held, own }) =>
      h("div", { class: "columns wide" }, stateCard(held), agentsCard(held), readersCard(held), own && recordCard(own)),
    ),
  ];
}
