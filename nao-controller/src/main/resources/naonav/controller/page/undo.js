// The operator's changes, latest last, and the button that takes them back. They outlive a reload of the page.
import { ask } from "./ask.js";
import { Refusal, explain } from "./client.js";
import { $ } from "./dom.js";
import { notify } from "./notice.js";

const MOST_KEPT = 200;

/** @type {{ kind: string, what: string, data: unknown }[]} */
const changes = JSON.parse(sessionStorage.getItem("changes") ?? "[]");

/** @type {Map<string, (data: any) => Promise<unknown>>} */
const reverters = new Map();

const button = $("undo", HTMLButtonElement);

function store() {
  changes.splice(0, changes.length - MOST_KEPT);
  sessionStorage.setItem("changes", JSON.stringify(changes));
  button.disabled = changes.length === 0;
}

/**
 * Declares a kind of change, and gives the function that notes one.
 * @template Data
 * @param {string} kind
 * @param {(data: Data) => Promise<unknown>} revert takes a change back, or throws a Refusal
 * @returns {(what: string, data: Data) => void} takes a phrase such as "removing the place “door”", and data that JSON can hold
 */
export function undoable(kind, revert) {
  reverters.set(kind, revert);
  return (what, data) => {
    changes.push({ kind, what, data });
    store();
  };
}

/** What a reverter throws when taking its change back would destroy a later one. */
export const changedSince = () => new Refusal(409, "it has been changed again from somewhere else");

button.onclick = async () => {
  const change = changes.at(-1);
  if (!change || !(await ask(`Undo ${change.what}?`, "Undo"))) return;
  button.disabled = true;
  try {
    await reverters.get(change.kind)?.(change.data);
    notify(`You have undone ${change.what}.`, "good");
    changes.splice(changes.indexOf(change), 1);
  } catch (error) {
    explain("That was not undone", error);
    // A change that can never be taken back must not stand in the way of those before it.
    if (error instanceof Refusal && [400, 404, 409].includes(error.status)) changes.splice(changes.indexOf(change), 1);
  }
  store();
};

store();
