// The shell: the top bar, the clock, and which page an address shows.
import { link, send } from "../lib/api.js";
import { h, part, place } from "../lib/dom.js";
import { word } from "../lib/glossary.js";
import { language, switchLanguage, t } from "../lib/language.js";
import { refresh } from "../lib/live.js";
import { alert } from "../lib/problems.js";
import { forget, identify, me, readVenue } from "../lib/session.js";
import { now, timeLeft, toTheSecond } from "../lib/time.js";
import { follow, isCutOff, watch } from "../lib/updates.js";
import { button, note } from "../lib/widgets.js";
import { newChanges } from "../access/changes.js";
import { signInPage } from "../access/account.js";
import { pagesFor } from "./routes.js";

let visits = 0;
let wasSignedOut = false;

function switchTheme() {
  const dark =
    (document.documentElement.dataset.theme ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "")) ===
    "dark";
  localStorage.setItem("theme", (document.documentElement.dataset.theme = dark ? "light" : "dark"));
}

/** @param {boolean} unasked */
function leave(unasked) {
  if (!me && unasked) return;
  wasSignedOut = unasked;
  forget();
  place(part("toast"), []);
  void show();
}

/** @param {string | undefined} current the name of the page to mark */
function topBar(current) {
  const links = pagesFor(me).filter(({ under }) => under === undefined);
  return [
    h("button", { class: "skip", click: () => part("page").focus() }, t("Ir al contenido", "Skip to content")),
    h(
      "a",
      { class: "brand", href: "#/" },
      h("img", { src: "/console/style/icon.svg", alt: "", width: 24, height: 24 }),
      "Almoneda",
    ),
    me &&
      h(
        "nav",
        { "aria-label": t("Páginas", "Pages") },
        links.map(({ name, title }) =>
          h("a", { href: `#/${name}`, "aria-current": name === current && "page" }, title),
        ),
      ),
    h(
      "div",
      { class: "tools" },
      me?.sandbox && h("span", { class: "badge", "data-state": "sandbox" }, t("Simulación", "Sandbox")),
      me && h("span", {}, h("span", { id: "clock" }), h("span", { class: "muted" }, " CDMX")),
      me && h(me.disabled ? "span" : "a", { href: "#/account", title: word(me.role) }, me.user),
      h(
        "button",
        {
          lang: t("en", "es"),
          click: () => {
            switchLanguage();
            void show();
          },
        },
        t("English", "Español"),
      ),
      button(t("Tema", "Theme"), switchTheme),
      me &&
        button(t("Salir", "Sign out"), async () => {
          await send("POST", "/logout");
          history.replaceState(null, "", "/");
          leave(false);
        }),
    ),
    me &&
      h(
        "div",
        { id: "cut-off", class: "note warning", role: "alert", hidden: true },
        t(
          "Sin conexión con el sistema: lo que ve puede estar desactualizado.",
          "No connection to the gateway: what you see may be out of date.",
        ),
      ),
  ];
}

async function show() {
  const visit = ++visits;
  const page = part("page");
  const [, name = "", id = ""] = location.hash.split("/");
  const route = pagesFor(me).find((one) => one.name === name);
  document.querySelectorAll("dialog").forEach((dialog) => dialog.remove());
  document.documentElement.lang = language === "es" ? "es-MX" : "en";
  document.title = me && route ? `${route.title} · Almoneda` : "Almoneda";
  page.setAttribute("aria-busy", "true");
  place(page, []);
  place(part("top"), topBar(route?.under ?? route?.name));
  watch();
  follow();
  tick();
  const build = async () => {
    if (!me) return signInPage(wasSignedOut, show);
    await readVenue();
    return route
      ? route.draw(route.title, decodeURIComponent(id))
      : note(t("Esta página no existe para su rol.", "Your role has no such page."), "warning");
  };
  const content = await build().catch(alert);
  if (visit !== visits) return;
  place(page, [newChanges(), content]);
  page.removeAttribute("aria-busy");
  (me ? page : page.querySelector("input"))?.focus({ preventScroll: true });
}

function tick() {
  if (!me) return;
  part("clock").textContent = toTheSecond(now());
  part("cut-off").hidden = !isCutOff();
  let passed = false;
  for (const timer of document.querySelectorAll("[data-until]")) {
    const until = timer.getAttribute("data-until") ?? "";
    timer.textContent = timeLeft(until);
    if (Date.parse(until) > now()) continue;
    // Some moments, such as an option's opening, pass with no event.
    timer.removeAttribute("data-until");
    passed = true;
  }
  if (passed) void refresh();
}

const theme = localStorage.getItem("theme");
if (theme) document.documentElement.dataset.theme = theme;
link.onSignedOut = () => leave(true);
if (localStorage.getItem("signedIn")) await identify().catch(() => (wasSignedOut = true));
addEventListener("hashchange", () => {
  scrollTo(0, 0);
  void show();
});
setInterval(tick, 200);
await show();
