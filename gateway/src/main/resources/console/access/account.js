import { mistyped, refusedAs, send } from "../lib/api.js";
import { ask, toast } from "../lib/dialog.js";
import { h } from "../lib/dom.js";
import { field, form, needed } from "../lib/form.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { qrCode } from "../lib/qr.js";
import { identify, me, signIn } from "../lib/session.js";
import { button, card, facts, heading, note } from "../lib/widgets.js";

const password = () => needed("password", { type: "password", autocomplete: "current-password" });

/** @param {boolean} wasSignedOut
 * @param {() => unknown} then */
export function signInPage(wasSignedOut, then) {
  const code = field("code", { label: term("oneTimeCode"), autocomplete: "one-time-code" });
  code.hidden = true;
  const entry = form(
    [needed("user", { autocomplete: "username" }), password(), code],
    t("Entrar", "Sign in"),
    async (values) => {
      await signIn("/login", { ...values, cookie: true }).catch((failure) => {
        if (refusedAs(failure, "CODE_REQUIRED")) code.hidden = false;
        throw failure;
      });
      then();
    },
  );
  return h(
    "section",
    { class: "card narrow entrance" },
    h("h1", {}, t("Subastas de deuda", "Debt auctions")),
    wasSignedOut &&
      note(t("Su sesión terminó. Vuelva a entrar.", "You have been signed out. Sign in again."), "warning"),
    entry,
  );
}

function passwordForm() {
  const fields = [
    password(),
    needed("newPassword", {
      type: "password",
      autocomplete: "new-password",
      hint: t(
        "Cierra sus demás sesiones y borra sus hojas sin enviar.",
        "This ends your other sign-ins, and erases your unsent sheets.",
      ),
    }),
    needed("again", {
      type: "password",
      autocomplete: "new-password",
      label: t("Repita la nueva", "Repeat the new one"),
    }),
  ];
  return form(fields, t("Cambiar contraseña", "Change password"), async ({ again, ...values }, element) => {
    if (again !== values.newPassword)
      throw mistyped("again", t("no coincide con la contraseña nueva", "differs from the new password"));
    await signIn("/me/password", values);
    element.reset();
    toast(t("Contraseña cambiada.", "Password changed."));
  });
}

function setUpCode() {
  ask(term("oneTimeCode"), password(), async (values) => {
    /** @type {{secret: string, uri: string, qr: string[]}} */
    const { secret, uri, qr } = await send("POST", "/me/one-time-code", values);
    const steps = [
      note(
        t(
          "Escanee la imagen con su aplicación autenticadora, o escriba en ella la clave. Luego escriba aquí el código que muestre.",
          "Scan the image with your authenticator app, or type the key into it. Then type here the code that it shows.",
        ),
      ),
      qrCode(qr, t("Código QR de la clave", "QR code of the key")),
      h("code", { class: "secret" }, secret),
      h("a", { href: uri }, t("Abrir en el autenticador de este equipo", "Open in this device's authenticator")),
      needed("code", { label: term("oneTimeCode"), autocomplete: "one-time-code" }),
    ];
    ask(term("oneTimeCode"), steps, (typed) => send("POST", "/me/one-time-code/confirm", typed));
  });
}

/** @param {string} title */
export function accountPage(title) {
  const secondFactor = live(
    () => identify().then(() => me?.oneTimeCode),
    (on) => [
      on
        ? note(
            t(
              "Para entrar se pide también un código de su autenticador.",
              "Signing in also takes a code from your authenticator.",
            ),
            "good",
          )
        : note(t("Hoy basta su contraseña para entrar.", "Your password alone signs you in.")),
      h(
        "div",
        { class: "buttons" },
        on
          ? button(
              t("Desactivar", "Turn off"),
              () => ask(term("oneTimeCode"), password(), (values) => send("POST", "/me/one-time-code/remove", values)),
              "danger",
            )
          : button(t("Activar", "Turn on"), setUpCode),
      ),
    ],
  );
  const idle = `${Math.ceil(Number(me?.idleSeconds) / 60)} min`;
  return [
    heading(title),
    h(
      "div",
      { class: "columns" },
      card(
        term("user"),
        facts([
          [term("id"), me?.user],
          [term("role"), word(me?.role)],
          [term("participant"), me?.name],
          [t("Cierre por inactividad", "Idle sign-out"), idle],
        ]),
      ),
      card(term("password"), passwordForm()),
      card(term("oneTimeCode"), secondFactor),
    ),
  ];
}
