import { auctionPage } from "../auction/page.js";
import { t } from "../lib/language.js";
import { accountPage } from "./account.js";
import { auditPage } from "./audit.js";
import { calendarPage } from "./calendar.js";
import { datesPage } from "./dates.js";
import { certificationPage, fixPage } from "./fix.js";
import { limitsPage } from "./limits.js";
import { noticePage } from "./notice.js";
import { participantsPage, usersPage } from "./people.js";
import { queuePage } from "./queue.js";

/** @typedef {{name: string, title: string, roles?: string[], draw: (title: string, id: string) => Child | Promise<Child>}} Route */

/** @param {string | undefined} role */
export function pagesFor(role) {
  /** @type {Route[]} */
  const routes = [
    { name: "", title: t("Subastas", "Auctions"), draw: calendarPage },
    { name: "auction", title: t("Subasta", "Auction"), draw: (_, id) => auctionPage(id) },
    { name: "account", title: t("Mi cuenta", "My account"), draw: accountPage },
    { name: "notice", title: t("Nueva convocatoria", "New notice"), roles: ["coordinator"], draw: noticePage },
    { name: "queue", title: t("Solicitudes", "Requests"), roles: ["coordinator", "bidder"], draw: queuePage },
    { name: "audit", title: t("Bitácora", "Trail"), roles: ["auditor"], draw: auditPage },
    { name: "participants", title: t("Participantes", "Participants"), roles: ["admin"], draw: participantsPage },
    { name: "users", title: t("Usuarios", "Users"), roles: ["admin"], draw: usersPage },
    { name: "fix", title: t("Sesiones FIX", "FIX sessions"), roles: ["admin"], draw: fixPage },
    {
      name: "certification",
      title: t("Certificación", "Certification"),
      roles: ["admin", "bidder"],
      draw: certificationPage,
    },
    { name: "dates", title: t("Fechas y series", "Dates and series"), roles: ["admin"], draw: datesPage },
    {
      name: "limits",
      title: t("Límites", "Limits"),
      roles: ["admin", "coordinator", "issuer", "bidder", "auditor"],
      draw: limitsPage,
    },
  ];
  return routes.filter(({ roles }) => !roles || roles.includes(role ?? ""));
}
