import { accountPage } from "../access/account.js";
import { accessPage } from "../access/changes.js";
import { custodyPage } from "../access/custody.js";
import { certificationPage, fixPage } from "../access/fix.js";
import { participantsPage, usersPage } from "../access/people.js";
import { auctionPage } from "../auction/page.js";
import { t } from "../lib/language.js";
import { noticePage, repeatPage } from "../notice/page.js";
import { rulebookPage, rulebooksPage } from "../notice/rulebooks.js";
import { auditPage } from "./audit.js";
import { calendarPage } from "./calendar.js";
import { datesPage } from "./dates.js";
import { limitsPage } from "./limits.js";
import { queuePage } from "./queue.js";
import { reportsPage, statementPage } from "./statement.js";

/** @typedef {object} Route
 * @property {string} name in the address
 * @property {string} title
 * @property {string} [roles] with spaces between them; none is every role
 * @property {string} [under] for a page that the top bar leaves out, the one that it marks
 * @property {(title: string, id: string) => Child | Promise<Child>} draw */

/** @param {Me | undefined} user */
export function pagesFor(user) {
  const custody = { name: "custody", title: t("Custodia", "Custody"), roles: "officer", draw: custodyPage };
  const access = {
    name: "access",
    title: t("Accesos", "Access"),
    roles: "admin auditor officer coordinator issuer desk bidder",
    draw: accessPage,
  };
  const notice = t("Nueva convocatoria", "New notice");
  /** @type {Route[]} */
  const routes = user?.disabled
    ? [{ ...custody, name: "" }, { ...custody, under: "" }, access]
    : [
        { name: "", title: t("Subastas", "Auctions"), draw: calendarPage },
        { name: "auction", title: t("Subasta", "Auction"), under: "", draw: (_, id) => auctionPage(id) },
        { name: "account", title: t("Mi cuenta", "My account"), under: "account", draw: accountPage },
        { name: "statement", title: t("Estado de cuenta", "Statement"), roles: "bidder", draw: statementPage },
        { name: "notice", title: notice, roles: "coordinator", draw: noticePage },
        { name: "repeat", title: notice, roles: "coordinator", under: "notice", draw: repeatPage },
        { name: "queue", title: t("Solicitudes", "Requests"), roles: "coordinator bidder", draw: queuePage },
        { name: "audit", title: t("Bitácora", "Trail"), roles: "auditor", draw: auditPage },
        custody,
        { name: "participants", title: t("Participantes", "Participants"), roles: "admin", draw: participantsPage },
        { name: "users", title: t("Usuarios", "Users"), roles: "admin officer", draw: usersPage },
        { name: "fix", title: t("Sesiones FIX", "FIX sessions"), roles: "admin officer", draw: fixPage },
        {
          name: "certification",
          title: t("Certificación", "Certification"),
          roles: "admin officer bidder",
          draw: certificationPage,
        },
        { name: "dates", title: t("Fechas y series", "Dates and series"), roles: "admin", draw: datesPage },
        { name: "rulebooks", title: t("Reglamentos", "Rulebooks"), roles: "admin coordinator", draw: rulebooksPage },
        {
          name: "rulebook",
          title: t("Nuevo reglamento", "New rulebook"),
          roles: "admin",
          under: "rulebooks",
          draw: rulebookPage,
        },
        {
          name: "limits",
          title: t("Límites", "Limits"),
          roles: "admin coordinator issuer bidder auditor",
          draw: limitsPage,
        },
        { name: "reports", title: t("Reportes", "Reports"), roles: "coordinator issuer auditor", draw: reportsPage },
        access,
      ];
  return routes.filter(({ roles }) => !roles || roles.split(" ").includes(user?.role ?? ""));
}
