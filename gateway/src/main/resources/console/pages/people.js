import { path, send } from "../lib/api.js";
import { ask, tell } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, grid, needed } from "../lib/form.js";
import { choices, term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { me, nameOf, participants, readVenue } from "../lib/session.js";
import { actions, paged, table, text } from "../lib/table.js";
import { day } from "../lib/time.js";
import { badge, button, heading, note, panel } from "../lib/widgets.js";

/** @typedef {{id: string, role: string, participant?: string, disabled: boolean, oneTimeCode: boolean}} User */

/** Posts what makes a password, and shows it.
 * @param {string} owner
 * @param {string} target
 * @param {object} body */
export async function issuePassword(owner, target, body) {
  /** @type {{password: string}} */
  const { password } = await send("POST", target, body);
  tell(t(`Contraseña de ${owner}`, `Password of ${owner}`), [
    note(t("Cópiela ahora: no se volverá a mostrar.", "Copy it now: it will not be shown again.")),
    h("code", { class: "secret" }, password),
  ]);
}

/** @param {string} name
 * @param {string} target
 * @param {boolean} disabled */
export function switchButton(name, target, disabled) {
  const label = disabled ? t("Habilitar", "Enable") : t("Deshabilitar", "Disable");
  return button(
    label,
    () => ask(`${label} ${name}`, [], () => send("PATCH", target, { disabled: !disabled })),
    disabled ? undefined : "danger",
  );
}

/** @param {Participant} [known] */
function editParticipant(known) {
  const fields = grid(
    !known && needed("id"),
    field("name", { value: known?.name }),
    needed("kind", {
      choices: choices("bank", "broker", "fund", "siefore", "other", "investor", "issuer", "operator"),
      value: known?.kind,
    }),
    field("group", { value: known?.group }),
    field("email", { value: known?.email }),
    field("settlementAgent", { value: known?.settlementAgent }),
    field("operator", { choices: participants(), value: known?.operator }),
    field("eligibleFrom", { type: "date", value: known?.eligibleFrom }),
  );

  ask(
    known?.id ?? t("Admitir participante", "Admit a participant"),
    fields,
    async (values) => {
      await (known
        ? send("PUT", path`/participants/${known.id}`, { ...values, id: known.id })
        : send("POST", "/participants", values));
      await readVenue();
    },
    t("Guardar", "Save"),
  );
}

/** @param {string} title */
export function participantsPage(title) {
  /** @param {Participant[]} rows */
  const draw = (rows) =>
    table(
      [
        text("id"),
        text("name"),
        text("kind", word),
        text("group"),
        text("email"),
        text("settlementAgent"),
        text("operator"),
        text("eligibleFrom", day),
        actions((row) => [button(t("Editar", "Edit"), () => editParticipant(row))]),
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
  const fields =
    oneTimeCode &&
    field("removeOneTimeCode", {
      type: "checkbox",
      label: t("Quitar también su segundo factor", "Remove the second factor too"),
    });
  ask(t(`Nueva contraseña para ${id}`, `New password for ${id}`), fields, (values) =>
    issuePassword(id, path`/users/${id}/password`, values),
  );
}

/** @param {string} title */
export function usersPage(title) {
  /** @param {User[]} rows */
  const draw = (rows) =>
    table(
      [
        text("id"),
        text("role", word),
        text("participant", nameOf),
        [t("Segundo factor", "Second factor"), (row) => word(String(row.oneTimeCode))],
        [term("state"), (row) => badge(row.disabled ? "disabled" : "enabled")],
        actions((row) =>
          row.id === me?.user
            ? []
            : [
                button(t("Nueva contraseña", "New password"), () => resetPassword(row)),
                switchButton(row.id, path`/users/${row.id}`, row.disabled),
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
        needed("role", { choices: choices("bidder", "desk", "coordinator", "issuer", "auditor", "vendor", "admin") }),
        field("participant", {
          choices: participants(),
          hint: t(
            "Salvo para auditores, proveedores y administradores.",
            "Except for auditors, vendors and administrators.",
          ),
        }),
      ],
      (values) => issuePassword(values.id ?? "", "/users", values),
      t("Guardar", "Save"),
    );
  return [heading(title, button(label, add, "primary")), panel(paged("/users", draw))];
}
