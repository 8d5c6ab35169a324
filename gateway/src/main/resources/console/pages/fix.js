import { all, path, send } from "../lib/api.js";
import { ask, tell } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, grid, needed } from "../lib/form.js";
import { lookUp, term } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { sentence } from "../lib/problems.js";
import { me, nameOf, participants } from "../lib/session.js";
import { actions, figure, paged, table, text } from "../lib/table.js";
import { toTheSecond } from "../lib/time.js";
import { badge, button, card, heading, note, panel } from "../lib/widgets.js";
import { issuePassword, switchButton } from "./people.js";

/** @typedef {{compId: string, participant: string, dropCopy: boolean, disabled: boolean, loggedOn: boolean, rateLimit: string, certificate?: string, nextIn: string, nextOut: string, owed: string}} Session */
/** @typedef {{compId: string, verdict: string, steps: {id: string, state: string, detail: string, detailSpanish?: string}[]}} Checklist */

/** @type {Record<string, Pair>} */
const STEPS = {
  logon: ["Iniciar sesión con la contraseña en Password(554)", "Log on with the password in Password(554)"],
  bid: ["Enviar una postura que se acepte (150=0)", "Send a bid that is accepted (150=0)"],
  refusal: ["Enviar una postura que se rechace (150=8)", "Send a bid that is refused (150=8)"],
  duplicate: ["Reenviar sin cambios la postura aceptada (150=I)", "Send the accepted bid again, unchanged (150=I)"],
  "gap-recovery": [
    "Pedir a tiempo el mensaje que el sistema omite",
    "Ask in time for the message that the gateway skips",
  ],
  fill: ["Recibir la asignación (150=F)", "Take the fill (150=F)"],
  allocation: ["Recibir el AllocationReport (AS)", "Take the AllocationReport (AS)"],
};

/** @param {Session} [session] */
const limits = (session) => [
  field("rateLimit", { type: "amount", value: session?.rateLimit, hint: t("0 es sin límite.", "0 is no limit.") }),
  field("certificate", { value: session?.certificate, hint: "SHA-256" }),
];

/** @param {Session} session */
async function showMessages({ compId }) {
  /** @type {{at: string, inbound: boolean, text: string}[]} */
  const messages = await all(path`/fix-sessions/${compId}/messages`);
  tell(
    t(`Últimos mensajes de ${compId}`, `Latest messages of ${compId}`),
    table(
      [
        [t("Hora", "Time"), ({ at }) => toTheSecond(at)],
        [t("Sentido", "Direction"), ({ inbound }) => (inbound ? t("Entra", "In") : t("Sale", "Out"))],
        [t("Mensaje", "Message"), (message) => h("code", {}, message.text), "prose"],
      ],
      messages.slice(-100).reverse(),
    ),
  );
}

/** @param {Session} session */
function buttons(session) {
  const at = path`/fix-sessions/${session.compId}`;
  /** @type {(label: string, content: () => Child, act: (values: Values) => Promise<unknown>) => HTMLElement} */
  const asking = (label, content, act) => button(label, () => ask(`${label}: ${session.compId}`, content(), act));
  const numbers = () =>
    grid(
      needed("nextIn", { type: "amount", value: session.nextIn }),
      needed("nextOut", { type: "amount", value: session.nextOut }),
    );
  return [
    button(t("Mensajes", "Messages"), () => showMessages(session)),
    asking(
      t("Editar", "Edit"),
      () => limits(session),
      (values) => send("PATCH", at, { certificate: "", ...values }),
    ),
    session.loggedOn
      ? asking(
          t("Desconectar", "Disconnect"),
          () => [],
          () => send("POST", `${at}/disconnect`),
        )
      : asking(
          t("Secuencia", "Numbers"),
          () => [
            numbers(),
            field("reset", { type: "checkbox", label: t("Reiniciar ambos en 1", "Start both again at 1") }),
          ],
          ({ reset, ...next }) => (reset ? send("POST", `${at}/reset`) : send("PUT", `${at}/numbers`, next)),
        ),
    asking(
      term("password"),
      () =>
        note(
          t(
            "Se genera una nueva, y la actual deja de servir.",
            "A new one is generated, and the present one stops working.",
          ),
        ),
      () => issuePassword(session.compId, `${at}/password`, {}),
    ),
    switchButton(session.compId, at, session.disabled),
  ];
}

/** @param {string} title */
export function fixPage(title) {
  /** @param {Session[]} rows */
  const draw = (rows) =>
    table(
      [
        [term("compId"), (row) => [row.compId, row.dropCopy && h("small", {}, term("dropCopy"))]],
        text("participant", nameOf),
        [term("state"), (row) => badge(row.disabled ? "disabled" : row.loggedOn ? "connected" : "disconnected")],
        figure("nextIn"),
        figure("nextOut"),
        figure("owed", t("Por entregar", "Owed")),
        actions(buttons),
      ],
      rows,
    );
  const label = t("Agregar sesión", "Add a session");
  const add = () =>
    ask(
      label,
      [
        needed("participant", { choices: participants() }),
        needed("compId"),
        limits(),
        field("dropCopy", { type: "checkbox" }),
      ],
      ({ participant = "", ...values }) =>
        issuePassword(values.compId ?? "", path`/participants/${participant}/fix-sessions`, values),
      t("Guardar", "Save"),
    );
  return [heading(title, button(label, add, "primary")), panel(paged("/fix-sessions", draw))];
}

/** @param {string} title */
export function certificationPage(title) {
  /** @param {Checklist} list */
  const checklist = ({ compId, verdict, steps }) =>
    card(
      compId,
      table(
        [
          [t("Paso", "Step"), ({ id }) => lookUp(STEPS, id), "prose"],
          text("state", badge),
          [
            t("Lo observado", "Seen"),
            (step) => sentence({ message: step.detail, spanish: step.detailSpanish }),
            "prose",
          ],
        ],
        steps,
      ),
      `${steps.filter(({ state }) => state === "pass").length} / ${steps.length}`,
      badge(verdict),
    );
  const label = t("Iniciar certificación", "Start a certification");
  const begin = async () => {
    /** @type {Session[]} */
    const sessions = await all("/fix-sessions");
    ask(label, needed("compId", { choices: sessions.map(({ compId }) => [compId, compId]) }), ({ compId = "" }) =>
      send("POST", path`/fix-sessions/${compId}/certification`),
    );
  };
  const none = () =>
    panel(
      note(
        t(
          "No hay certificaciones. El administrador las inicia en una simulación.",
          "There is no certification. An administrator starts one in a sandbox.",
        ),
      ),
    );
  return [
    heading(title, me?.sandbox && me.role === "admin" && button(label, begin, "primary")),
    paged("/certifications", (/** @type {Checklist[]} */ lists) => (lists.length ? lists.map(checklist) : none()), 10),
  ];
}
