import { svg } from "./dom.js";

/** ISO/IEC 18004 asks for four light modules around the symbol. */
const QUIET = 4;

/** Black on white in either theme, since not every scanner reads an inverted code.
 * @param {string[]} rows with 1 for a dark module
 * @param {string} label */
export function qrCode(rows, label) {
  const side = rows.length + 2 * QUIET;
  const modules = rows.flatMap((row, y) =>
    [...row].map((module, x) => (module === "1" ? `M${x + QUIET},${y + QUIET}h1v1h-1z` : "")),
  );
  return svg(
    "svg",
    { class: "qr", viewBox: `0 0 ${side} ${side}`, role: "img", "aria-label": label, "shape-rendering": "crispEdges" },
    svg("rect", { width: side, height: side, fill: "#fff" }),
    svg("path", { d: modules.join(""), fill: "#000" }),
  );
}
