import { termFacts } from "../auction/terms.js";
import { get, path, Problem, send } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { ask, toast } from "../lib/dialog.js";
import { h, place } from "../lib/dom.js";
import { controls, form, listed, named, needed, nested } from "../lib/form.js";
import { term } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { warnings } from "../lib/problems.js";
import { me, nameOf, rulebookNamed, rulebooks } from "../lib/session.js";
import { day, wall } from "../lib/time.js";
import { button, card, facts, heading, note } from "../lib/widgets.js";
import { auctionFields, headingFields } from "./fields.js";
import { repeated } from "./repeat.js";

const LISTS = /\.(ranges|invited|ratings|holders)$/;

/** The body of POST /notices.
 * @param {Values} values */
function draftOf(values) {
  const draft = nested(
    Object.fromEntries(Object.entries(values).map(([name, value]) => [name, LISTS.test(name) ? listed(value) : value])),
  );
  draft.auctions.forEach(
    (/** @type {{id?: string}} */ auction, /** @type {number} */ i) =>
      (auction.id ??= i ? `${draft.id}-${i + 1}` : draft.id),
  );
  return { ...draft, coordinator: me?.participant };
}

/** A term that was left blank was worked out from another, and the fault is in the one that was typed.
 * @param {Values} values
 * @param {string} name */
function typedField(values, name) {
  const sources = /^auctions\[\d+]\.id$/.test(name)
    ? ["id"]
    : ({
        opens: ["date", "closes"],
        closes: ["date", "opens"],
        decisionDue: ["closes", "date", "opens"],
        settles: ["date", "closes", "opens"],
        date: ["closes", "opens"],
      }[name] ?? (name.endsWith(".lot") ? [name.replace(/lot$/, "faceValue")] : []));
  return [name, ...sources].find((one) => values[one]) ?? name;
}

/** @param {Values} values
 * @param {string} target
 * @returns {Promise<Notice>} */
const submit = (values, target) =>
  send("POST", target, draftOf(values)).catch((failure) => {
    if (!(failure instanceof Problem)) throw failure;
    const moved = failure.faults.map((fault) => ({ ...fault, field: fault.field && typedField(values, fault.field) }));
    throw new Problem(failure.code, [
      ...new Map(moved.map((fault) => [`${fault.field} ${fault.message}`, fault])).values(),
    ]);
  });

/** @param {Values} values */
async function review(values) {
  const notice = await submit(values, "/notice-checks");
  const content = [
    h(
      "div",
      { tabindex: -1, class: "stack" },
      warnings(notice.warnings),
      note(
        t("Una convocatoria publicada no puede modificarse.", "A notice cannot change once it is published."),
        "warning",
      ),
    ),
    notice.auctions.map((terms) => [
      h("h3", {}, `${terms.symbol} · ${terms.id}`),
      facts(termFacts({ ...notice, ...terms })),
    ]),
  ];
  ask(
    `${term("notice")} ${notice.id}`,
    content,
    async () => {
      await submit(values, "/notices");
      toast(t("Convocatoria publicada.", "Notice published."));
      location.hash = path`#/auction/${notice.auctions[0]?.id ?? ""}`;
    },
    t("Publicar", "Publish"),
  );
}

async function chooseEarlier() {
  /** @type {Page<Auction>} */
  const { items } = await get("/auctions?order=newest&limit=200");
  const own = items.filter(({ coordinator }) => coordinator === me?.participant);
  if (!own.length) return toast(t("Aún no ha publicado ninguna convocatoria.", "You have published no notice yet."));
  const labels = new Map(
    own.map((one) => [one.notice, [one.notice, nameOf(one.issuer) || one.symbol, day(wall(one.closes))].join(" · ")]),
  );
  ask(
    t("Partir de una anterior", "Start from an earlier one"),
    needed("notice", { choices: [...labels], value: own[0]?.notice }),
    async ({ notice = "" }) => {
      location.hash = path`#/repeat/${notice}`;
    },
  );
}

/** @param {string} title
 * @param {Values} start what the fields hold at first
 * @param {number} count of auctions
 * @param {Child} [remark] */
function draftPage(title, start, count, remark) {
  const sheet = h("div", { class: "stack" });
  const typed = new Map(Object.entries(start));
  /** Lays the form out for its rulebook. What was typed stays; the rest takes that rulebook's defaults. */
  const lay = () => {
    const book = rulebookNamed(typed.get("rulebook"));
    const remove = () => {
      count--;
      for (const name of typed.keys()) if (name.startsWith(`auctions[${count}]`)) typed.delete(name);
      lay();
    };
    place(sheet, [
      card(term("notice"), headingFields(book)),
      Array.from({ length: count }, (_, i) =>
        card(
          `${term("auction")} ${i + 1}`,
          auctionFields(book, i),
          i > 0 && i === count - 1 && button(t("Quitar", "Remove"), remove, "danger"),
        ),
      ),
    ]);
    for (const one of controls(sheet)) {
      const [usual, kept] = [one.value, typed.get(one.name)];
      if (kept === undefined) continue;
      one.value = one.dataset.type === "amount" ? grouped(kept) : kept;
      if (one instanceof HTMLSelectElement && one.selectedIndex < 0) one.value = usual;
      if (one.value !== usual) one.closest("details")?.setAttribute("open", "");
    }
  };
  sheet.addEventListener("change", ({ target }) => {
    const { name, value } = /** @type {HTMLInputElement} */ (target);
    typed.set(name, value);
    if (name !== "rulebook") return;
    lay();
    named(sheet, name).focus();
  });
  lay();
  const add = () => {
    count++;
    lay();
    named(sheet, `auctions[${count - 1}].symbol`).focus();
  };
  return [
    heading(title, button(t("Partir de una anterior", "Start from an earlier one"), chooseEarlier)),
    remark,
    form(sheet, t("Revisar", "Review"), review, button(t("Agregar subasta", "Add an auction"), add)),
  ];
}

/** @param {string} title
 * @param {string} queued the symbol of a request for a two-sided auction, or empty */
export const noticePage = (title, queued) =>
  draftPage(
    title,
    queued ? { rulebook: "subasec", "auctions[0].symbol": queued } : { rulebook: rulebooks[0]?.id ?? "" },
    1,
  );

/** @param {string} title
 * @param {string} id of the earlier notice */
export async function repeatPage(title, id) {
  /** @type {Notice} */
  const earlier = await get(path`/notices/${id}`);
  const book = rulebookNamed(earlier.rulebook, earlier.base);
  const symbols = earlier.auctions.map(({ symbol }) => symbol).join(", ");
  const remark = note(
    t(
      `Parte de ${id} (${symbols}), con sus fechas corridas por semanas enteras. Escriba las claves nuevas y los valores del día.`,
      `It starts from ${id} (${symbols}), with its dates moved by whole weeks. Give the new ids and symbols, and the day's values.`,
    ),
    "good",
  );
  return draftPage(title, { ...repeated(earlier, book), rulebook: book.id }, earlier.auctions.length, remark);
}
