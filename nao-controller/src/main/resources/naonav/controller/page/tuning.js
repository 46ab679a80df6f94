// The editors for the settings that may change while the robot walks.

let declarations = [];
let config = {};
let shownPlanner = null;

async function change(key, value) {
  if (!(await order("The change", "PUT", "api/config", { [key]: value }))) showConfig(true);
}

function editor(setting, label) {
  const { key, kind, min, max } = setting;
  const choices = kind === "flag" ? ["true", "false"] : setting.choices;
  const numeric = kind === "number" || kind === "integer";
  const input = choices.length > 0
    ? element("select", { className: "wide" }, ...choices.map((choice) => new Option(choice)))
    : element("input", numeric ? { type: "number", step: "any", min, max } : { className: "wide" });
  Object.assign(input, { id: `set-${key}`, name: key, onchange: () => change(key, input.value) });
  const row = element("div", { className: "gain", title: `${key} ${setting.unit}\n${setting.meaning}` },
    element("label", { htmlFor: input.id }, label));
  if (numeric) {
    const slider = element("input", { type: "range", name: key, min, max, step: kind === "integer" ? 1 : "any", ariaLabel: key });
    slider.oninput = () => (input.value = Math.min(max, Math.max(min, Number(Number(slider.value).toPrecision(3)))));
    slider.onchange = input.onchange;
    row.append(slider);
  }
  row.append(input);
  return row;
}

/** Shows the settings. What the operator is typing stays, unless it was just refused. */
function showConfig(refused) {
  const planner = config["planner.local"];
  if (planner !== shownPlanner) {
    shownPlanner = planner;
    const editable = declarations.filter(({ live, key }) => live && key !== "planner.local" && !key.endsWith(".N"));
    $("planner").replaceChildren(...declarations.find(({ key }) => key === "planner.local").choices.map((name) => new Option(name)));
    $("gains").replaceChildren(...editable.filter(({ planners }) => planners.includes(planner))
      .map((setting) => editor(setting, words(setting.key.replace(/^[^.]*\./, "").replaceAll(".", " ")))));
    $("others").replaceChildren(...editable.filter(({ planners }) => planners.length === 0).map((setting) => editor(setting, setting.key)));
  }
  $("planner").value = planner;
  for (const input of document.querySelectorAll(".gain [name]")) {
    if (refused || input !== document.activeElement) input.value = config[input.name];
  }
}

$("planner").onchange = () => change("planner.local", $("planner").value);
$("download").onclick = () => download("api/config?format=properties", "nao-nav.properties");
