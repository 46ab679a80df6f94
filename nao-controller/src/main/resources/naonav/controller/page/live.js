// The live view: shows the service's events, and joins the tools, the lists and the stick to the map.

const TRAIL_KEPT = 4000;
const HEAT = [["cool", "off"], ["warm", "warn"], ["hot", "bad"], ["too hot", "bad"]];
const scene = new Scene($("scene"));
const tools = new Tools(scene);
const lists = new SiteLists();
const driver = new Driver(stop);
let senses = {};
let askedForPose = false;

function stop() {
  order("Stop", "POST", "api/stop");
  driver.switchOn(false);
  tools.choose("goal");
}

function showChip(id, text, tone) {
  $(id).textContent = text;
  $(id).className = `chip ${tone}`;
}

function showHealth({ health, recording, battery, heat, pose_state: state }) {
  const tones = { ok: "good", off: "off", failed: "bad" };
  const chips = health == null ? [] : [
    ["robot", health.link ? "good" : "bad"],
    ["laser", tones[health.laser]],
    ["left sonar", tones[health.sonar_left]],
    ["right sonar", tones[health.sonar_right]],
    health.localized ? ["located", "good"] : [state ?? "lost", "warn"],
    ...health.faults.map((fault) => [words(fault), "bad"]),
  ];
  if (recording) chips.push(recording.failure ? ["not recording", "warn"] : ["recording", "good"]);
  $("health").replaceChildren(...chips.map(([name, tone]) => element("span", { className: `chip ${tone}` }, name)));
  $("warnings").textContent = (health?.warnings ?? []).map(({ detail }) => detail).join(" ");
  showChip("battery", `battery ${fixed(battery && 100 * battery, 0, " %")}`, battery == null || battery > 0.25 ? "off" : "warn");
  const [warmth, tone] = HEAT[heat] ?? ["–", "off"];
  showChip("heat", `joints ${warmth}`, tone);
}

function showGoal({ goal, pose, explanation, needs_pose: needsPose, last_outcome: last }) {
  const away = goal?.x == null ? "" : ` · ${fixed(Math.hypot(goal.x - pose.x, goal.y - pose.y), 2, " m")} away`;
  $("goal").textContent = goal && goal.type !== "drive" && goal.type !== "explore" ? describeGoal(goal) + away : "";
  $("explanation").textContent = explanation;
  $("explanation").className = needsPose ? "warn" : "";
  $("outcome").hidden = !last || !!goal;
  if (last) {
    $("outcome").textContent = `Goal ${last.goal_id}: ${last.outcome}. ${last.detail}`;
    $("outcome").className = { reached: "good", unreachable: "bad", fault: "bad" }[last.outcome] ?? "muted";
  }
}

function showStatus(status) {
  const { pose, velocity, loop } = status;
  if (loop?.age_s > 2) showChip("connection", "loop stalled", "bad");
  else showChip("connection", "live", "good");
  showState(status);
  showHealth(status);
  showGoal(status);
  $("x").textContent = fixed(pose.x, 2, " m");
  $("y").textContent = fixed(pose.y, 2, " m");
  $("heading").textContent = degrees(pose.theta);
  $("uncertainty").textContent = status.needs_pose ? "unknown" : `± ${fixed(status.uncertainty_m, 2, " m")}`;
  $("speed").textContent = fixed(100 * Math.hypot(velocity.forward, velocity.left), 1, " cm/s");
  $("rate").textContent = fixed(loop?.rate_hz, 1, " Hz");
  scene.frame = { ...status, ...senses, pose: [pose.x, pose.y, pose.theta] };
  scene.redraw();
  const asks = status.needs_pose && status.health?.link;
  if (asks && !askedForPose) tools.choose("pose");
  askedForPose = asks;
}

/** A typed goal: a place, a target, or two numbers and perhaps a heading such as 90deg. */
function typedGoal(text) {
  if (lists.knows(text)) return { place: text };
  if (text === "red-ball" || text === "nearest-object") return { target: text };
  const [, x, y, theta] = text.match(/^([-+.\d]+)[\s,]+([-+.\d]+)(?:[\s,]+([-+.\d]+\s?[^\s,]*))?$/) ?? [];
  return x === undefined ? { place: text } : { x: Number(x), y: Number(y), theta };
}

$("stop").onclick = stop;
$("pause").onclick = () => order("Pause", "POST", "api/pause");
$("resume").onclick = () => order("Resume", "POST", "api/resume");
$("explore").onclick = () => confirm("Let the robot walk round the room by itself?") && go({ explore: true });
$("rest").onclick = () => order("Rest", "POST", "api/rest");
$("save-map").onclick = () => download("api/map", "map.zip");
$("name-here").onclick = () => {
  const [x, y, theta] = scene.frame.pose;
  tools.choose("place", { at: [x, y], theta, here: true });
  $("draft-name").focus();
};
$("menu").onclick = () => $("menu").setAttribute("aria-expanded", document.body.classList.toggle("open"));
document.addEventListener("keydown", (event) => event.key === "Escape" && stop());
$("go").onsubmit = (event) => {
  event.preventDefault();
  const text = $("where").value.trim();
  if (/\d,\d.*\s|\s.*\d,\d/.test(text) && !lists.knows(text)) notify("Write decimals with a point, such as 2.5, -1");
  else go(typedGoal(text));
};

stayConnected({
  connected(settings) {
    declarations = settings;
    scene.trail = [];
  },
  disconnected() {
    showChip("connection", $("login").hidden ? "not connected" : "needs the token", "bad");
    $("explanation").textContent = $("login").hidden ? "The service does not answer. What is shown is old." : "Enter the service's token.";
    $("explanation").className = "bad";
    driver.switchOn(false);
  },
  status: showStatus,
  senses: (data) => (senses = data),
  grid: (grid) => scene.setGrid(grid),
  route: (route) => (scene.route = route),
  trail(marks) {
    const all = [...scene.trail, ...marks];
    scene.trail = all.slice(Math.max(0, all.length - TRAIL_KEPT, all.findLastIndex((mark) => mark[2] === "placed")));
  },
  config(values) {
    config = values;
    showConfig(false);
  },
  scenery(scenery) {
    scene.scenery = driver.limits = scenery;
    lists.show(scenery);
  },
});
