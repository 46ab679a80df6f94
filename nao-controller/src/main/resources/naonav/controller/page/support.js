// The one file to send with a report.
import { download } from "./client.js";
import { $ } from "./dom.js";
import { latest } from "./events.js";
import { notify } from "./notice.js";

const button = $("support", HTMLButtonElement);

button.onclick = async () => {
  button.disabled = true;
  notify(latest.status?.goal
    ? "The file is being made. The robot has a goal, so its health is not checked. For that, stop it and press again."
    : "The robot is being checked, which can take a minute and moves nothing. Then the file is downloaded.", "warn");
  if (await download("api/support", "nao-nav-support.zip")) notify("The file nao-nav-support.zip is downloaded. Send it with your report.", "good");
  button.disabled = false;
};
