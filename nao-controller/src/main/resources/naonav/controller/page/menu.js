// The side panel, which an upright phone shows only on request. It shares its room with the stick.
import { $ } from "./dom.js";
import { stopDriving } from "./drive.js";
import { on } from "./events.js";
import { scene } from "./map.js";

/** @param {boolean} open */
function setOpen(open) {
  document.body.classList.toggle("open", open);
  $("menu").ariaExpanded = `${open}`;
  if (open) stopDriving();
}

$("menu").onclick = () => setOpen(!document.body.classList.contains("open"));
on("tool", (name) => (name !== "goal" || scene.draft) && setOpen(false));
