// Floating point serves here for pixels and axis ticks only; every figure that is quoted is the gateway's text.
import { grouped } from "./decimal.js";
import { h, place, svg } from "./dom.js";
import { t } from "./language.js";

/** @typedef {{side: string, label: string, sketch?: boolean, points: [amount: string, level: string][]}} Curve */
/** @typedef {{label: string, amount?: string, level?: string}} Mark a line at an amount, or a point if it has a level */

const HEIGHT = 280;
const SMALL_HEIGHT = 190;
const MARGIN = { top: 24, right: 20, bottom: 40, left: 56 };

/** An axis with round ticks that spans the values.
 * @param {number[]} values
 * @param {number} ticks about how many
 * @param {number} from the pixel of the least value
 * @param {number} to */
function axis(values, ticks, from, to) {
  const least = values.reduce((a, b) => Math.min(a, b));
  const most = values.reduce((a, b) => Math.max(a, b));
  const rough = (most - least || 0.1) / ticks;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(least / step - (least ? 0.25 : 0));
  const count = Math.ceil(most / step + 0.1) - first;
  return {
    step,
    ticks: Array.from({ length: count + 1 }, (_, i) => (first + i) * step),
    at: (/** @type {string | number} */ value) =>
      Math.round(from + ((Number(value) / step - first) / count) * (to - from)),
  };
}

/** @type {(value: number, step: number) => string} */
const tickText = (value, step) => grouped(value.toFixed(Math.max(0, -Math.floor(Math.log10(step) + 1e-9))));

/** @type {(at: number, top: number, anchor: string, words: string, style?: string) => SVGElement} */
const label = (at, top, anchor, words, style) =>
  svg("text", { x: at, y: top, "text-anchor": anchor, class: style }, words);

/** @type {(y: ReturnType<typeof axis>, left: number, right: number) => Child} */
const rules = (y, left, right) =>
  y.ticks.map((tick) => [
    svg("path", { d: `M${left},${y.at(tick)}H${right}`, class: "rule" }),
    label(left - 8, y.at(tick) + 4, "end", tickText(tick, y.step)),
  ]);

/** @param {number} width
 * @param {Curve[]} curves
 * @param {Mark[]} marks
 * @param {{amount: string, level: string}} units */
function draw(width, curves, marks, units) {
  const points = curves.flatMap((curve) => curve.points);
  const [right, bottom] = [width - MARGIN.right, HEIGHT - MARGIN.bottom];
  const x = axis(
    [0, ...points.map(([amount]) => Number(amount)), ...marks.map(({ amount }) => Number(amount))],
    Math.max(3, width / 100),
    MARGIN.left,
    right,
  );
  const y = axis(
    points.map(([, level]) => Number(level)),
    5,
    bottom,
    MARGIN.top,
  );
  const scale = x.step >= 100_000 ? 1_000_000 : 1;
  /** @param {Curve} curve */
  const line = ({ side, sketch, points: own }) => {
    const steps = own.map(([amount, level]) =>
      sketch ? `L${x.at(amount)},${y.at(level)}` : `V${y.at(level)}H${x.at(amount)}`,
    );
    const d = `M${MARGIN.left},${y.at(own[0]?.[1] ?? 0)}${steps.filter((step, i) => step !== steps[i - 1]).join("")}`;
    return [
      !sketch && svg("path", { d: `${d}V${bottom}H${MARGIN.left}Z`, class: `area ${side}` }),
      svg("path", { d, class: `curve ${side} ${sketch ? "sketch" : ""}` }),
    ];
  };
  /** @param {Mark} mark */
  const marker = ({ label: words, amount = "0", level }) => {
    const at = x.at(amount);
    const [beside, anchor] = at > width / 2 ? [at - 8, "end"] : [at + 8, "start"];
    if (level === undefined)
      return [
        svg("path", { d: `M${at},${MARGIN.top}V${bottom}`, class: "offered" }),
        label(beside, MARGIN.top + 14, anchor, words, "said"),
      ];
    const top = y.at(level);
    return [
      svg("path", { d: `M${MARGIN.left},${top}H${at}V${bottom}`, class: "cut" }),
      svg("circle", { cx: at, cy: top, r: 5 }),
      label(MARGIN.left + 6, top - 6, "start", words, "said strong"),
    ];
  };
  return svg(
    "svg",
    {
      viewBox: `0 0 ${width} ${HEIGHT}`,
      role: "img",
      "aria-label": [...curves, ...marks].map((one) => one.label).join("; "),
    },
    rules(y, MARGIN.left, right),
    x.ticks.map((tick) => label(x.at(tick), bottom + 16, "middle", tickText(tick / scale, x.step / scale))),
    label(0, 11, "start", units.level),
    label(
      right,
      HEIGHT - 4,
      "end",
      `${t("Acumulado", "Cumulative")}, ${scale > 1 ? t("millones de ", "millions of ") : ""}${units.amount}`,
    ),
    curves.map(line),
    marks.map(marker),
  );
}

/** @param {number} width
 * @param {Curve[]} sets
 * @param {{days: string, level: string}} units */
function dots(width, sets, units) {
  const points = sets.flatMap((set) => set.points);
  const [left, right, bottom] = [44, width - 14, SMALL_HEIGHT - MARGIN.bottom];
  const x = axis([0, ...points.map(([days]) => Number(days))], 4, left, right);
  const y = axis(
    points.map(([, level]) => Number(level)),
    3,
    bottom,
    MARGIN.top,
  );
  return svg(
    "svg",
    {
      viewBox: `0 0 ${width} ${SMALL_HEIGHT}`,
      role: "img",
      "aria-label": sets
        .map((set) => `${set.label}: ${set.points.map((point) => point.join(" d, ")).join("; ")}`)
        .join(". "),
    },
    rules(y, left, right),
    x.ticks.map((tick) => label(x.at(tick), bottom + 16, "middle", tickText(tick, x.step))),
    label(0, 11, "start", units.level),
    label(right, SMALL_HEIGHT - 4, "end", units.days),
    sets.map(({ side, points: own }, i) =>
      own.map(([days, level]) =>
        i
          ? svg("rect", { x: x.at(days) - 6, y: y.at(level) - 6, width: 12, height: 12, class: `dot ${side}` })
          : svg("circle", { cx: x.at(days), cy: y.at(level), r: 5, class: `dot ${side}` }),
      ),
    ),
  );
}

/** Drawn at the width that it is given, so that its text keeps its size.
 * @param {string} style
 * @param {Curve[]} curves
 * @param {(width: number) => SVGElement} drawing */
function figure(style, curves, drawing) {
  const plot = h("div", { class: style });
  const sizes = new ResizeObserver(() =>
    plot.isConnected ? place(plot, drawing(Math.max(200, plot.clientWidth))) : sizes.disconnect(),
  );
  sizes.observe(plot);
  const legend = curves.map(({ side, label: name }) => h("span", { class: side }, name));
  return h("figure", {}, plot, curves.length > 1 && h("figcaption", {}, legend));
}

/** Level against cumulative amount.
 * @param {Curve[]} curves with at least one point among them
 * @param {Mark[]} marks
 * @param {{amount: string, level: string}} units */
export const chart = (curves, marks, units) => figure("plot", curves, (width) => draw(width, curves, marks, units));

/** Level against tenor.
 * @param {Curve[]} sets with at least one point among them
 * @param {{days: string, level: string}} units */
export const scatter = (sets, units) => figure("plot small", sets, (width) => dots(width, sets, units));
