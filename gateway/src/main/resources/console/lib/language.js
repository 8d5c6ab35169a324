/** @type {"es" | "en"} */
export let language = localStorage.getItem("language") === "en" ? "en" : "es";

export function switchLanguage() {
  language = language === "es" ? "en" : "es";
  localStorage.setItem("language", language);
}

/** Each phrase is written once, in both languages, so the type check finds one that lacks either.
 * @type {(spanish: string, english: string) => string} */
export const t = (spanish, english) => (language === "es" ? spanish : english);
