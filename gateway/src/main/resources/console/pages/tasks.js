// What this user must do next, the earliest deadline first.
import { pesos } from "../auction/terms.js";
import { all, get, path } from "../lib/api.js";
import { grouped } from "../lib/decimal.js";
import { h } from "../lib/dom.js";
import { term, word } from "../lib/glossary.js";
import { t } from "../lib/language.js";
import { live } from "../lib/live.js";
import { me } from "../lib/session.js";
import { table } from "../lib/table.js";
import { moment, now } from "../lib/time.js";
import { card, countdown } from "../lib/widgets.js";
import { findDraft } from "../sheet/draft.js";

/** @typedef {{task: string, auction?: string, notice?: string, symbol?: string, due?: string, amount?: string, count?: string, unsent?: number}} Task */

/** Where a task is done, unless that is on its auction's page.
 * @type {Record<string, string | undefined>} */
const PAGES = {
  "enter-udi": "dates",
  "enter-funding": "dates",
  pay: "statement",
  deliver: "statement",
  "answer-release": "custody",
  "take-custody": "custody",
  "answer-approval": "access",
};

/** @returns {Promise<Task[]>} */
async function ofAccess() {
  if (me?.role === "auditor") {
    /** @type {Approval[]} */
    const waiting = await all("/approvals");
    return waiting.map(({ user, until }) => ({ task: "answer-approval", symbol: user, due: until }));
  }
  if (me?.role !== "officer") return [];
  /** @type {Custody} */
  const { inCustody, release } = await get("/custody");
  return release ? [{ task: "answer-release", due: release.until }] : inCustody ? [] : [{ task: "take-custody" }];
}

async function load() {
  /** @type {[Task[], Task[]]} */
  const [first, rest] = await Promise.all([ofAccess(), all("/tasks")]);
  for (const task of rest) if (task.task === "bid") task.unsent = (await findDraft(task.notice ?? ""))?.rows.length;
  return [...first, ...rest].map((task) => ({ ...task, late: Date.parse(task.due ?? "") < now() }));
}

/** @param {Task} task */
const addressOf = ({ task, auction = "" }) => (PAGES[task] ? `#/${PAGES[task]}` : path`#/auction/${auction}`);

export const tasksCard = () =>
  live(load, (tasks) => {
    const element = card(
      t("Pendientes", "To do next"),
      table(
        [
          [
            t("Qué hacer", "What to do"),
            (task) => [
              h("a", { href: addressOf(task) }, word(task.task)),
              task.unsent
                ? h("small", { class: "doubted" }, `${t("Filas sin enviar", "Unsent rows")}: ${task.unsent}`)
                : undefined,
            ],
            "name",
          ],
          [t("Sobre", "About"), ({ symbol }) => symbol],
          [t("Cuántas", "How many"), ({ count }) => grouped(count), "figure"],
          [
            term("amount"),
            ({ task, amount }) => (PAGES[task] === "statement" ? pesos(amount) : grouped(amount)),
            "figure",
          ],
          [t("Fecha límite", "Deadline"), ({ due }) => moment(due)],
          [
            t("Tiempo restante", "Time left"),
            ({ due, late }) =>
              late ? h("span", { class: "refused" }, t("Vencido", "Overdue")) : due && countdown(due),
            "figure",
          ],
        ],
        tasks,
        t("No tiene nada pendiente.", "You have nothing to do."),
      ),
    );
    element.classList.add("lead");
    return element;
  });
