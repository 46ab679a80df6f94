// The editors for the settings that may change while the robot walks.
import { Refusal, call, download, explain } from "./client.js";
import { $, element } from "./dom.js";
import { latest, on } from "./events.js";
import { notify } from "./notice.js";
import { slider } from "./slider.js";
import { changedSince, undoable } from "./undo.js";
import { DEGREE, typedNumber } from "./words.js";

/** @import { Setting, Value } from "./types.js" */

const PLANNER = "planner.local";

/** @type {{ setting: Setting, row: HTMLElement, refresh: () => void }[]} */
let editors = [];

/** @param {Setting} setting */
const isNumeric = ({ kind }) => kind === "number" || kind === "integer";

/** @param {Setting} setting */
const isAngle = (setting) => isNumeric(setting) && /^rad(\/s)?$/.test(setting.unit);

/** @param {Setting} setting */
const unitOf = (setting) => (isAngle(setting) ? setting.unit.replace("rad", "°") : setting.unit);

/** @param {Setting} setting */
const valueOf = (setting) => latest.config?.[setting.key] ?? setting.default;

/**
 * A value as it is typed.
 * @param {Setting} setting
 * @param {Value} value
 */
const typed = (setting, value) => `${isAngle(setting) ? Number((Number(value) / DEGREE).toFixed(1)) : value}`;

/**
 * A value as it is read.
 * @param {Setting} setting
 * @param {Value} value
 */
const told = (setting, value) => (value === "" ? "empty" : `${typed(setting, value)}${isAngle(setting) || !setting.unit ? "" : " "}${unitOf(setting)}`);

const noteChange = undoable("setting", async (/** @type {{ key: string, before: Value, after: Value }} */ { key, before, after }) => {
  if ((await (await call("GET", "api/config")).json())[key] !== after) throw changedSince();
  await call("PUT", "api/config", { [key]: before });
});

/**
 * @param {Setting} setting
 * @param {Value} value
 */
async function change(setting, value) {
  const { key } = setting;
  const before = valueOf(setting);
  try {
    const { changed } = await (await call("PUT", "api/config", { [key]: value })).json();
    if (!(key in changed)) return;
    latest.config = { ...latest.config, ...changed };
    noteChange(`changing ${key} from ${told(setting, before)} to ${told(setting, changed[key])}`, { key, before, after: changed[key] });
    notify(`The setting ${key} is now ${told(setting, changed[key])}. It was ${told(setting, before)}.`, "good");
  } catch (error) {
    if (error instanceof Refusal) error.message = error.message.replace(`${key}: `, "");
    explain(`The setting ${key} was not changed`, error);
  }
}

/**
 * @param {Setting} setting
 * @param {string} text
 */
async function changeTo(setting, text) {
  const { key, kind, min, max } = setting;
  if (!isNumeric(setting)) return change(setting, text);
  const number = typedNumber(text);
  if (!(number >= Number(typed(setting, min)) && number <= Number(typed(setting, max))) || (kind === "integer" && !Number.isInteger(number))) {
    const range = `${kind === "integer" ? "whole " : ""}number from ${typed(setting, min)} to ${told(setting, max)}`;
    return notify(`The setting ${key} was not changed. Type a ${range}${text.includes(",") ? ", with a point for decimals" : ""}.`);
  }
  // The limits of an angle are shown rounded, so what was typed may lie just beyond them.
  return change(setting, isAngle(setting) ? Math.min(max, Math.max(min, Number((number * DEGREE).toFixed(4)))) : number);
}

/** @param {Setting} setting */
function editor(setting) {
  const { key, kind, min, max } = setting;
  const choices = kind === "flag" ? ["true", "false"] : setting.choices;
  // A field for numbers would take the mouse's wheel for a change.
  const field = choices.length > 0
    ? element("select", {}, ...choices.map((choice) => new Option(choice)))
    : element("input", { autocomplete: "off", inputMode: isNumeric(setting) && min >= 0 ? "decimal" : "text" });
  field.id = `set-${key}`;
  const range = element("input", { type: "range", min: `${min}`, max: `${max}`, step: kind === "integer" ? "1" : "any", ariaLabel: `Slider of ${key}` });
  const reset = element("button", { ariaLabel: `Reset ${key}` }, "Reset");
  const row = element("div", { className: isNumeric(setting) ? "setting numeric" : "setting" },
    element("label", { htmlFor: field.id }, key),
    element("p", { className: "muted" }, setting.meaning));
  let editing = false;

  function refresh() {
    const changed = valueOf(setting) !== setting.default;
    row.classList.toggle("changed", changed);
    reset.disabled = !changed;
    if (editing) return;
    field.value = typed(setting, valueOf(setting));
    range.value = `${valueOf(setting)}`;
  }

  function finish() {
    editing = false;
    refresh();
    showCount();
  }

  const set = () => changeTo(setting, field.value).then(finish);
  field.oninput = () => (editing = true);
  field.onchange = set;
  range.oninput = () => {
    editing = true;
    field.value = typed(setting, Math.min(max, Math.max(min, kind === "integer" ? range.valueAsNumber : Number(range.valueAsNumber.toPrecision(3)))));
  };
  reset.onclick = () => change(setting, setting.default).then(finish);
  row.append(
    element("div", { className: "row" }, ...(isNumeric(setting) ? [slider(range, set, finish)] : []), field, element("span", { className: "unit" }, unitOf(setting))),
    element("div", { className: "row default" }, element("span", { className: "grow" }, `Changed. The default is ${told(setting, setting.default)}.`), reset));
  return { setting, row, refresh };
}

function showCount() {
  const count = editors.filter(({ setting }) => valueOf(setting) !== setting.default).length;
  $("changed-count").textContent = count === 0 ? "" : `(${count} changed)`;
}

/** Shows the settings of the chosen planner and of none, or whatever the operator is looking for. */
function filter() {
  const sought = $("find-setting", HTMLInputElement).value.trim().toLowerCase();
  const onlyChanged = $("only-changed", HTMLInputElement).checked;
  const planner = `${latest.config?.[PLANNER]}`;
  for (const { setting, row } of editors) {
    const applies = setting.planners.length === 0 || setting.planners.includes(planner);
    row.hidden = !`${setting.key} ${setting.meaning}`.toLowerCase().includes(sought) || (onlyChanged ? !row.classList.contains("changed") : !applies);
  }
}

let declared = "";
on("connected", (settings) => {
  if (JSON.stringify(settings) === declared) return;
  declared = JSON.stringify(settings);
  const rank = (/** @type {Setting} */ { key, planners }) => (key === PLANNER ? 0 : planners.length > 0 ? 1 : 2);
  editors = settings.filter(({ live, key }) => live && !key.endsWith(".N")).sort((one, other) => rank(one) - rank(other)).map(editor);
  $("settings").replaceChildren(...editors.map(({ row }) => row));
});

on("config", () => {
  editors.forEach(({ refresh }) => refresh());
  showCount();
  filter();
});

$("find-setting").oninput = $("only-changed").onchange = filter;
$("download").onclick = () => download("api/config?format=properties", "nao-nav.properties");
$("download-changes").onclick = () => download("api/config?format=properties&changed=true", "changes.properties");
