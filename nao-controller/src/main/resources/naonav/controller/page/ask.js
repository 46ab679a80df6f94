// Questions to the operator. A browser's own dialog would block STOP, so they are asked beside the map.
import { $ } from "./dom.js";
import { on } from "./events.js";

/** A question may come late, under a finger that is pressing something else again. Nobody has read it this soon. */
const READING_MILLIS = 500;

let askedAt = 0;

/** @type {((yes: boolean) => void) | null} */
let answer = null;

/**
 * A question that is still open is answered with no.
 * @param {string} question
 * @param {string} action the label of the button that says yes
 * @returns {Promise<boolean>}
 */
export function ask(question, action) {
  withdraw();
  const asker = document.activeElement;
  $("ask-text").textContent = question;
  $("yes").textContent = action;
  $("ask").hidden = false;
  askedAt = performance.now();
  $("no").focus();
  return new Promise((resolve) => {
    answer = (yes) => {
      answer = null;
      $("ask").hidden = true;
      if (asker instanceof HTMLButtonElement) asker.focus({ preventScroll: true });
      resolve(yes);
    };
  });
}

export const withdraw = () => answer?.(false);

$("yes").onclick = () => performance.now() - askedAt > READING_MILLIS && answer?.(true);
$("no").onclick = withdraw;
on("stop", withdraw);
