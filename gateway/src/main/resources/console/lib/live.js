import { readAfresh } from "./api.js";
import { h, place } from "./dom.js";
import { alert } from "./problems.js";

/** @type {WeakMap<Element, () => Promise<void>>} */
const regions = new WeakMap();

/** A part of a page that follows the gateway. It is drawn again only when its data differ.
 * @template T
 * @param {() => Promise<T>} load
 * @param {(data: T) => Child} draw */
export function live(load, draw) {
  const region = h("div", { class: "live", "aria-busy": "true" });
  /** @type {string | undefined} */
  let drawn;
  let asked = 0;
  let answered = 0;
  const update = async () => {
    const turn = ++asked;
    try {
      const data = await load();
      if (turn < answered) return;
      answered = turn;
      const text = JSON.stringify([data]);
      if (text !== drawn) place(region, draw(data));
      drawn = text;
      region.classList.remove("stale");
    } catch (failure) {
      // What is already drawn may hold a form, so it stays, marked as out of date.
      const explanation = alert(failure);
      if (drawn === undefined) place(region, explanation);
      else region.classList.add("stale");
    } finally {
      if (turn === asked) region.removeAttribute("aria-busy");
    }
  };
  regions.set(region, update);
  void update();
  return region;
}

/** Brings every live part up to date.
 * @param {ParentNode} [within] */
export function refresh(within = document) {
  readAfresh();
  return Promise.all([...within.querySelectorAll(".live")].map((region) => regions.get(region)?.()));
}
