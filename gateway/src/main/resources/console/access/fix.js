import { all, path, send } from "../lib/api.js";
import { ask, tell } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, grid, needed } from "../lib/form.js";
import { choices, term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { sentence } from "../lib/problems.js";
import { me, nameOf } from "../lib/session.js";
import { actions, figure, paged, table, text } from "../lib/table.js";
import { toTheSecond } from "../lib/time.js";
import { asking, badge, button, card, heading, note, panel } from "../lib/widgets.js";
import { grantsFor, issuePassword, ownerField, switchButton } from "./people.js";

/** @typedef {{compId: string, participant: string, dropCopy: boolean, disabled: boolean, loggedOn: boolean, rateLimit: string, certificate?: string, nextIn: string, nextOut: string, owed: string, strict: boolean, spreadUnit: string, needsPassword?: boolean, lastRefusal?: {at: string, address: string, code: string, message: string}}} Session */
/** @typedef {{compId: string, verdict: string, steps: {id: string, state: string, detail: string, detailSpanish?: string}[]}} Checklist */

/** @param {Session} [session] */
const limits = (session) => [
  field("rateLimit", { type: "amount", value: session?.rateLimit, hint: t("0 es sin límite.", "0 is no limit.") }),
  field("certificate", { value: session?.certificate, hint: "SHA-256" }),
  needed("spreadUnit", { choices: choices("percent", "bp"), value: session?.spreadUnit ?? "percent" }),
  field("strict", {
    type: "checkbox",
    value: String(session?.strict),
    hint: t(
      "Rechaza las instrucciones que de otro modo se ignoran, como 59=4 o 15=USD.",
      "It refuses instructions that are otherwise ignored, such as 59=4 or 15=USD.",
    ),
  }),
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
  /** @type {(label: string, content: () => Child, run: (values: Values) => Promise<unknown>) => HTMLElement} */
  const act = (label, content, run) => asking(label, session.compId, content, run);
  const grants = grantsFor(session.participant);
  const numbers = () =>
    grid(
      needed("nextIn", { type: "amount", value: session.nextIn }),
      needed("nextOut", { type: "amount", value: session.nextOut }),
    );
  return [
    button(t("Mensajes", "Messages"), () => showMessages(session)),
    grants &&
      act(
        t("Editar", "Edit"),
        () => limits(session),
        (values) => send("PATCH", at, { certificate: "", strict: false, ...values }),
      ),
    session.loggedOn
      ? act(
          t("Desconectar", "Disconnect"),
          () => [],
          () => send("POST", `${at}/disconnect`),
        )
      : act(
          t("Secuencia", "Numbers"),
          () => [
            numbers(),
            field("reset", { type: "checkbox", label: t("Reiniciar ambos en 1", "Start both again at 1") }),
          ],
          ({ reset, ...next }) => (reset ? send("POST", `${at}/reset`) : send("PUT", `${at}/numbers`, next)),
        ),
    grants &&
      act(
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
    switchButton(session.compId, at, session),
  ];
}

/** @param {string} title */
export function fixPage(title) {
  /** @param {Session[]} rows */
  const draw = (rows) =>
    table(
      [
        [
          term("compId"),
          (row) => [
            row.compId,
            h(
              "small",
              {},
              [row.dropCopy && term("dropCopy"), row.strict && term("strict"), row.spreadUnit === "bp" && word("bp")]
                .filter(Boolean)
                .join(" · "),
            ),
          ],
        ],
        me?.role === "admin" && [term("participant"), (row) => nameOf(row.participant), "name"],
        [
          term("state"),
          (row) =>
            badge(
              row.disabled
                ? "disabled"
                : row.loggedOn
                  ? "connected"
                  : row.needsPassword
                    ? "needs-password"
                    : "disconnected",
            ),
        ],
        [
          term("lastRefusal"),
          ({ lastRefusal: last }) =>
            last && [
              word(last.code),
              // FIX's own words, which an engineer looks for in the other side's log.
              last.code === "protocol" && h("small", {}, h("code", { lang: "en" }, last.message)),
              h("small", {}, `${toTheSecond(last.at)} · ${last.address}`),
            ],
          "prose",
        ],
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
      [ownerField({ required: true }), needed("compId"), limits(), field("dropCopy", { type: "checkbox" })],
      ({ participant = me?.participant ?? "", ...values }) =>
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
          [t("Paso", "Step"), ({ id }) => word(`step-${id}`), "prose"],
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
    const content = [
      needed("compId", { choices: sessions.map(({ compId }) => [compId, compId]) }),
      field("corrections", {
        type: "checkbox",
        label: t("Incluir una corrección y una cancelación", "Include a correction and a cancellation"),
      }),
    ];
    ask(label, content, ({ compId = "", ...steps }) =>
      send("POST", path`/fix-sessions/${compId}/certification`, steps),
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
    heading(title, me?.sandbox && me.role !== "bidder" && button(label, begin, "primary")),
    paged("/certifications", (/** @type {Checklist[]} */ lists) => (lists.length ? lists.map(checklist) : none()), 10),
  ];
}
