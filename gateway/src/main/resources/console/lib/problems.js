import { Problem } from "./api.js";
import { h } from "./dom.js";
import { lookUp, termOrName } from "./glossary.js";
import { language } from "./language.js";
import { inSpanish } from "./sentences.js";
import { moment } from "./time.js";

/** @type {Record<string, Pair>} */
const CODES = {
  DUPLICATE_ID: ["La referencia ya se usó en otra postura", "The reference was used for another bid"],
  UNKNOWN_AUCTION: ["No existe esa subasta", "There is no such auction"],
  NOT_ELIGIBLE: ["El participante no puede postular aquí", "The participant may not bid here"],
  NOT_OPEN: ["La subasta aún no abre", "The auction has not opened"],
  SUSPENDED: ["La subasta está suspendida", "The auction is suspended"],
  CLOSED: ["La subasta ya cerró", "The auction has closed"],
  BAD_SIDE: ["Lado no admitido", "The side is not allowed"],
  BAD_LEVEL: ["Tasa o precio no válido", "The rate or price is not valid"],
  OUT_OF_RANGE: ["Fuera del rango de la convocatoria", "Outside the notice's range"],
  BAD_PERCENT: ["Porcentaje no válido", "The percent is not valid"],
  BAD_AMOUNT: ["Monto no válido", "The amount is not valid"],
  BELOW_MINIMUM: ["Menor que la postura mínima", "Below the minimum bid"],
  TOO_MANY_BIDS: ["Demasiadas posturas", "Too many bids"],
  BOTH_SIDES: ["Posturas propias en ambos lados", "Own bids on both sides"],
  OVER_CAP: ["Rebasa el 60% de lo convocado", "Over 60% of the notice's total"],
  OVER_CREDIT_LINE: ["Rebasa la línea de crédito", "Over the credit line"],
  OVER_GUARD: ["Rebasa sus propios límites", "Outside your own guards"],
  VENUE_FULL: ["El sistema llegó a su capacidad", "The venue is full"],
  IRREVOCABLE: ["La postura es irrevocable", "The bid is irrevocable"],
  UNKNOWN_BID: ["No existe esa postura", "There is no such bid"],
  BAD_NOTICE: ["La convocatoria tiene errores", "The notice has faults"],
  BAD_DECISION: ["Decisión no válida", "The decision is not valid"],
  BAD_SPLIT: ["Distribución no válida", "The split is not valid"],
  BAD_VALUE: ["Un dato no es válido", "A value is not valid"],
  OVER_PROGRAMME: ["Rebasa el programa autorizado", "Over the authorised programme"],
  NOT_ALLOWED: ["Las reglas no lo permiten", "The rules do not allow it"],
  FORBIDDEN: ["Su rol no lo permite", "Your role does not allow it"],
  NOT_FOUND: ["No se encontró", "Not found"],
  ALREADY_EXISTS: ["Ya existe", "It already exists"],
  WRONG_STATE: ["No es posible en este momento", "It cannot be done now"],
  MALFORMED: ["No se pudo leer un dato", "Something could not be read"],
  TOO_LARGE: ["Es demasiado grande", "It is too large"],
  TOO_MANY_REQUESTS: ["Demasiados intentos; espere un momento", "Too many requests; wait a moment"],
  UNAVAILABLE: ["El sistema no está disponible", "The gateway is not available"],
  INTERNAL_ERROR: ["Ocurrió un error interno", "There was an internal error"],
  UNAUTHENTICATED: ["Su sesión terminó; vuelva a entrar", "You have been signed out; sign in again"],
  BAD_CSRF_TOKEN: ["Su sesión cambió; recargue la página", "Your sign-in has changed; reload the page"],
  BAD_CREDENTIALS: ["Usuario o contraseña incorrectos", "Wrong user or password"],
  CODE_REQUIRED: ["Falta el código de un solo uso", "A one-time code is needed"],
  BAD_CODE: ["Código incorrecto", "Wrong code"],
  CHECK_FIELDS: ["Revise los datos marcados", "Check the marked fields"],
  NO_ANSWER: [
    "El sistema no respondió, aunque pudo recibir la solicitud. Reintente aquí mismo: una postura no se duplica",
    "The gateway did not answer, though it may have got the request. Try again from here: a bid is not doubled",
  ],
};

/** @param {string} code */
export const meaning = (code) => lookUp(CODES, code);

/** One of the gateway's sentences, which are English, in the reader's language where the console knows it.
 * @param {string} english */
export function sentence(english) {
  const spanish = language === "es" ? inSpanish(english) : undefined;
  const words = (spanish ?? english).replace(/\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)/g, (instant) => moment(instant));
  return h("span", { lang: spanish ? "es" : "en" }, words.charAt(0).toUpperCase() + words.slice(1));
}

/** What went wrong, for the reader.
 * @param {unknown} failure */
export function alert(failure) {
  if (!(failure instanceof Problem)) console.error(failure);
  const { code, message, faults } = failure instanceof Problem ? failure : new Problem("INTERNAL_ERROR");
  const [, field = "", rest = message] = /^(\w+): (.*)/.exec(message) ?? [];
  const details = faults.length ? faults : [{ field, message: rest }];
  return h(
    "div",
    { class: "note warning", role: "alert", "data-code": code },
    h("strong", {}, meaning(code)),
    details.map((one) => one.message && h("div", {}, one.field && `${termOrName(one.field)}: `, sentence(one.message))),
  );
}
