// Participants and users: all of them for an administrator, and its own for an officer.
import { path, send } from "../lib/api.js";
import { ask, tell } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, grid, listed, needed } from "../lib/form.js";
import { choices, term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { me, nameOf, participant, participants, readVenue } from "../lib/session.js";
import { actions, paged, table, text } from "../lib/table.js";
import { day, moment } from "../lib/time.js";
import { asking, badge, button, heading, note, panel } from "../lib/widgets.js";

/** @typedef {{id: string, role: string, participant?: string, disabled: boolean, oneTimeCode: boolean, needsPassword?: boolean}} User */

export const KINDS = ["bank", "broker", "fund", "siefore", "other", "investor", "issuer", "operator"];

/** Whether this user may give access in a participant's name.
 * @param {string | undefined} id */
export const grantsFor = (id) => (me?.role === "officer" ? id === me.participant : !participant(id)?.inCustody);

/** The participant for which a user or a session is made.
 * @param {import("../lib/form.js").Field} spec */
export const ownerField = (spec) =>
  me?.role === "admin" && field("participant", { ...spec, choices: participants(({ id }) => grantsFor(id)) });

/** @param {string | undefined} until */
const waitNote = (until) =>
  until &&
  note(
    t(
      `Hay participantes en custodia: el cambio espera a que un auditor lo apruebe, o hasta el ${moment(until)}.`,
      `Some participants are in custody: the change waits for an auditor's approval, or until ${moment(until)}.`,
    ),
    "doubt",
  );

/** Posts what makes a password, and shows it.
 * @param {string} owner
 * @param {string} target
 * @param {object} body */
export async function issuePassword(owner, target, body) {
  /** @type {{password: string, pendingUntil?: string}} */
  const { password, pendingUntil } = await send("POST", target, body);
  tell(t(`Contraseña de ${owner}`, `Password of ${owner}`), [
    note(t("Cópiela ahora: no se volverá a mostrar.", "Copy it now: it will not be shown again.")),
    h("code", { class: "secret" }, password),
    waitNote(pendingUntil),
  ]);
}

/** @param {string} name
 * @param {string} target
 * @param {{disabled: boolean, participant?: string}} account */
export function switchButton(name, target, { disabled, participant: owner }) {
  const label = disabled ? t("Habilitar", "Enable") : t("Deshabilitar", "Disable");
  const flip = async () => {
    /** @type {{pendingUntil?: string}} */
    const { pendingUntil } = await send("PATCH", target, { disabled: !disabled });
    if (pendingUntil) tell(`${label}: ${name}`, waitNote(pendingUntil));
  };
  const oneWay = () =>
    !grantsFor(owner) &&
    note(t("Solo su oficial podrá habilitarlo de nuevo.", "Only its officer can enable it again."), "warning");
  return (!disabled || grantsFor(owner)) && asking(label, name, oneWay, flip, disabled ? undefined : "danger");
}

/** @param {Participant} [known] */
export function editParticipant(known) {
  const admin = me?.role === "admin";
  const fields = grid(
    !known && needed("id"),
    field("name", { value: known?.name }),
    admin && needed("kind", { choices: choices(...KINDS), value: known?.kind }),
    field("group", { value: known?.group }),
    field("email", { value: known?.email }),
    field("settlementAgent", {
      value: known?.settlementAgent,
      hint: t("La clave de un banco o casa de bolsa.", "The id of a bank or broker."),
    }),
    field("operator", { choices: participants(), value: known?.operator }),
    field("indevalAccount", { value: known?.indevalAccount }),
    admin && field("eligibleFrom", { type: "date", value: known?.eligibleFrom }),
    field("clientEmails", {
      type: "lines",
      value: known?.clientEmails?.join("\n"),
      hint: t(
        "Uno por línea. Reciben las convocatorias y los resultados de SUBASEC.",
        "One a line. They get SUBASEC's notices and results.",
      ),
    }),
  );
  ask(
    known?.id ?? t("Admitir participante", "Admit a participant"),
    fields,
    async (values) => {
      const fixed = !admin && { kind: known?.kind, eligibleFrom: known?.eligibleFrom };
      const record = { ...fixed, ...values, clientEmails: listed(values.clientEmails) };
      await (known
        ? send("PUT", path`/participants/${known.id}`, { ...record, id: known.id })
        : send("POST", "/participants", record));
      await readVenue();
    },
    t("Guardar", "Save"),
  );
}

/** @param {Participant} row */
function participantButtons(row) {
  const at = path`/participants/${row.id}/custody`;
  if (!row.inCustody) return [button(t("Editar", "Edit"), () => editParticipant(row))];
  if (row.custodyEnds)
    return [
      asking(
        t("Retirar la solicitud", "Withdraw the request"),
        row.name,
        () => [],
        () => send("DELETE", `${at}/release`),
      ),
    ];
  const wait = () => [
    note(
      t(
        "Es para cuando se pierde al oficial. Se avisa al participante, y surte efecto tras dos días hábiles y al menos 48 horas, salvo que un oficial se oponga.",
        "It is for a lost officer. The participant is told, and it takes effect after two business days and at least 48 hours, unless an officer refuses.",
      ),
    ),
    needed("reason"),
  ];
  return [asking(t("Terminar la custodia", "End custody"), row.name, wait, (why) => send("DELETE", at, why), "danger")];
}

/** @param {string} title */
export function participantsPage(title) {
  /** @param {Participant[]} rows */
  const draw = (rows) =>
    table(
      [
        text("id"),
        [term("name"), (row) => [row.name, row.email && h("small", {}, row.email)], "name"],
        text("kind", word),
        text("group"),
        text("settlementAgent"),
        text("operator"),
        text("indevalAccount"),
        text("eligibleFrom", day),
        [
          term("custody"),
          (row) =>
            row.inCustody && [
              badge("in-custody"),
              row.custodyEnds && h("small", {}, `${t("Termina", "Ends")}: ${moment(row.custodyEnds)}`),
            ],
        ],
        actions(participantButtons),
      ],
      rows,
    );
  return [
    heading(
      title,
      button(t("Admitir participante", "Admit a participant"), () => editParticipant(), "primary"),
    ),
    panel(paged("/participants", draw)),
  ];
}

/** @param {User} user */
function resetPassword({ id, oneTimeCode }) {
  const fields = oneTimeCode && field("removeOneTimeCode", { type: "checkbox" });
  ask(t(`Nueva contraseña para ${id}`, `New password for ${id}`), fields, (values) =>
    issuePassword(id, path`/users/${id}/password`, values),
  );
}

/** @param {string} title */
export function usersPage(title) {
  const admin = me?.role === "admin";
  /** @param {User[]} rows */
  const draw = (rows) =>
    table(
      [
        text("id"),
        text("role", word),
        admin && [
          term("participant"),
          (row) =>
            row.participant && [
              nameOf(row.participant),
              !grantsFor(row.participant) && h("small", {}, word("in-custody")),
            ],
          "name",
        ],
        [t("Segundo factor", "Second factor"), (row) => word(String(row.oneTimeCode))],
        [term("state"), (row) => badge(row.disabled ? "disabled" : row.needsPassword ? "needs-password" : "enabled")],
        actions((row) =>
          row.id === me?.user
            ? []
            : [
                grantsFor(row.participant) && button(t("Nueva contraseña", "New password"), () => resetPassword(row)),
                switchButton(row.id, path`/users/${row.id}`, row),
              ],
        ),
      ],
      rows,
    );
  const label = t("Agregar usuario", "Add a user");
  const add = () =>
    ask(
      label,
      [
        needed("id"),
        needed("role", {
          choices: choices(
            "bidder",
            "officer",
            "desk",
            "coordinator",
            "issuer",
            ...(admin ? ["auditor", "vendor", "admin"] : []),
          ),
          hint: admin
            ? undefined
            : t(
                "Mesa, coordinador o emisor, solo si su institución ya tiene uno.",
                "A desk, coordinator or issuer only if your institution has one.",
              ),
        }),
        ownerField({
          hint: t(
            "Salvo para auditores, proveedores y administradores.",
            "Except for auditors, vendors and administrators.",
          ),
        }),
      ],
      (values) =>
        issuePassword(values.id ?? "", "/users", admin ? values : { ...values, participant: me?.participant }),
      t("Guardar", "Save"),
    );
  return [heading(title, button(label, add, "primary")), panel(paged("/users", draw))];
}
