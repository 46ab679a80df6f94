// The panel's orders. Whatever sets the robot off is shown first, and confirmed.
import { ask } from "./ask.js";
import { download, order } from "./client.js";
import { $, onSubmit } from "./dom.js";
import { latest } from "./events.js";
import { notify } from "./notice.js";
import { draftPlace } from "./site.js";
import { go, move } from "./stop.js";
import { choose } from "./tools.js";
import { DEGREE, quoted, typedNumber, words } from "./words.js";

/**
 * @param {string} question
 * @param {object} goal
 */
const offer = async (question, goal) => (await ask(question, "Go")) && go(goal);

/** @param {string} text a place, a target, or x and y and perhaps a heading in degrees */
function typedGoal(text) {
  const places = Object.keys(latest.scenery?.places ?? {});
  const alike = places.filter((name) => name.toLowerCase() === text.toLowerCase());
  const target = text.toLowerCase().replace(" ", "-");
  const numbers = text.replace(/\s*(°|deg|degrees)$/i, "").split(/\s*[\s,]\s*/).map(typedNumber);
  if (places.includes(text) || alike.length === 1) {
    draftPlace("goal", places.includes(text) ? text : alike[0]);
  } else if (target === "red-ball" || target === "nearest-object") {
    offer(`Walk to the ${words(target)}?`, { target });
  } else if (/\d,\d.*\s|\s.*\d,\d/.test(text)) {
    notify("Write decimals with a point, such as 2.5, -1.");
  } else if ((numbers.length === 2 || numbers.length === 3) && numbers.every(Number.isFinite)) {
    const [x, y, heading] = numbers;
    choose("goal", { at: [x, y], theta: heading === undefined ? null : Math.atan2(Math.sin(heading * DEGREE), Math.cos(heading * DEGREE)) });
  } else {
    notify(`${text ? `No place is named ${quoted(text)}. ` : ""}Type a place's name, or x and y in metres and perhaps a heading in degrees, such as 1, 0, 90.`);
  }
}

onSubmit("go", () => {
  $("where").blur();
  typedGoal($("where", HTMLInputElement).value.trim());
});
$("explore").onclick = () => offer("Let the robot walk round the room by itself?", { explore: true });
$("pause").onclick = () => order("The robot was not paused", "POST", "api/pause");
$("resume").onclick = () => move("The robot did not go on", "api/resume");
$("rest").onclick = () => order("The robot was not rested", "POST", "api/rest");
$("save-map").onclick = () => download("api/map", "map.zip");
