import { refusedAs } from "./api.js";
import { h, part, place } from "./dom.js";
import { field, form, named, nested } from "./form.js";
import { t } from "./language.js";

/** @param {string} title
 * @param {(close: () => void) => Child} content */
function open(title, content) {
  const dialog = h("dialog", { "aria-label": title });
  dialog.addEventListener("close", () => dialog.remove());
  place(dialog, [h("h2", {}, title), content(() => dialog.close())]);
  document.body.append(dialog);
  dialog.showModal();
}

/** Asks before acting. It stays open, with the reason, if the act is refused.
 * @param {string} title
 * @param {Child} content
 * @param {(values: Values) => Promise<unknown>} act
 * @param {string} [action] */
export function ask(title, content, act, action = t("Confirmar", "Confirm")) {
  // With no field to fill, focus starts on Back, so that a held Enter key confirms nothing.
  open(title, (close) =>
    form(
      content,
      action,
      (values) => act(values).then(close),
      h("button", { type: "button", click: close }, t("Volver", "Back")),
    ),
  );
}

/** Asks for figures that are easily mistyped. The gateway checks them first, and takes one that it doubts only once
 * the user has vouched for it as it stands.
 * @param {string} title
 * @param {Child} content
 * @param {(body: Values, query: string) => Promise<unknown>} act */
export function askDoubting(title, content, act) {
  const figures = h("div", { class: "stack" }, content);
  const vouch = field("vouched", {
    type: "checkbox",
    label: t("La revisé, y es correcta", "I have checked it, and it is right"),
  });
  vouch.hidden = true;
  figures.addEventListener("input", () => {
    named(vouch, "vouched").checked = false;
    vouch.hidden = true;
  });
  ask(title, [figures, vouch], ({ vouched, ...values }) =>
    act(nested(values), vouched ? "" : "?check=true").catch((failure) => {
      if (refusedAs(failure, "IMPLAUSIBLE")) vouch.hidden = false;
      throw failure;
    }),
  );
}

/** @type {(title: string, content: Child) => void} */
export const tell = (title, content) =>
  open(title, (close) => [
    content,
    h("div", { class: "buttons" }, h("button", { click: close }, t("Cerrar", "Close"))),
  ]);

let fading = 0;

/** @param {Child} news */
export function toast(news) {
  place(part("toast"), h("div", {}, news));
  clearTimeout(fading);
  fading = setTimeout(() => place(part("toast"), []), 8000);
}
