// The lists of places and keep-outs, and the patrol that is put together from the places.
import { ask } from "./ask.js";
import { $, element, onSubmit } from "./dom.js";
import { remove } from "./edits.js";
import { latest, on } from "./events.js";
import { notify } from "./notice.js";
import { go } from "./stop.js";
import { choose } from "./tools.js";
import { typedNumber } from "./words.js";

/**
 * The places that are ticked, in the order of ticking.
 * @type {string[]}
 */
let patrol = [];

/**
 * Shows a place as a draft.
 * @param {"goal" | "place"} tool
 * @param {string} name
 */
export function draftPlace(tool, name) {
  const place = latest.scenery?.places[name];
  if (place) choose(tool, { at: [place[0], place[1]], theta: place[2] }, name);
}

/**
 * @param {string} text
 * @param {string} label for a screen reader
 * @param {() => unknown} onclick
 */
const button = (text, label, onclick) => element("button", { ariaLabel: label, onclick }, text);

/** @param {string} name */
function placeRow(name) {
  const tick = element("input", { type: "checkbox", checked: patrol.includes(name) });
  tick.onchange = () => {
    patrol = [...patrol.filter((other) => other !== name), ...(tick.checked ? [name] : [])];
    showPatrol();
  };
  return element("li", { className: "row" },
    element("label", { className: "grow row" }, tick, name),
    button("Go", `Go to ${name}`, () => draftPlace("goal", name)),
    button("Edit", `Edit ${name}`, () => draftPlace("place", name)),
    button("×", `Remove ${name}`, () => remove("place", name)));
}

function showPatrol() {
  $("patrol-way").textContent = patrol.join(" → ") || "Tick places, in order, for a patrol.";
  $("patrol-go", HTMLButtonElement).disabled = patrol.length === 0;
}

let listed = "";
on("scenery", (scenery) => {
  const names = Object.keys(scenery.places);
  if (JSON.stringify(names) === listed) return;
  listed = JSON.stringify(names);
  patrol = patrol.filter((name) => names.includes(name));
  $("places").replaceChildren(...[...names, "red ball", "nearest object"].map((name) => new Option(name, name)));
  $("place-list").replaceChildren(...names.map(placeRow));
  $("patrol").hidden = names.length === 0;
  showPatrol();
});

on("keepouts", (keepOuts) => {
  $("keepout-list").replaceChildren(...Object.entries(keepOuts).map(([name, { polygon }]) =>
    element("li", { className: "row" },
      element("span", { className: "grow" }, name),
      button("Edit", `Edit the keep-out ${name}`, () => choose("keepout", { corners: polygon }, name)),
      button("×", `Remove the keep-out ${name}`, () => remove("keep-out", name)))));
});

// What is saved is the pose that the draft shows, however far the robot has walked by then.
$("name-here").onclick = () => {
  const status = latest.status;
  if (!status || document.body.classList.contains("stale") || status.needs_pose || !status.health?.localized) {
    notify("It is not known where the robot is now. Choose Place, and tap the spot on the map.");
    return;
  }
  choose("place", { at: [status.pose.x, status.pose.y], theta: status.pose.theta });
  $("draft-name").focus();
};

onSubmit("patrol", async () => {
  const typedRounds = $("rounds", HTMLInputElement).value.trim();
  const rounds = typedNumber(typedRounds);
  const pause = typedNumber($("dwell", HTMLInputElement).value || "0");
  if (typedRounds !== "" && !(Number.isInteger(rounds) && rounds >= 1)) {
    notify("Rounds is a whole number from 1 up. Leave it empty to patrol until someone stops the robot.");
  } else if (!(pause >= 0 && pause <= 3600)) {
    notify("The wait at each place is a number of seconds from 0 to 3600.");
  } else {
    const goal = { patrol, pause, repeat: typedRounds === "" ? "forever" : rounds };
    const often = typedRounds === "" ? "until it is stopped" : rounds === 1 ? "once" : `${rounds} times`;
    if (await ask(`Patrol ${patrol.join(" → ")}, ${often}?`, "Go")) go(goal);
  }
});
