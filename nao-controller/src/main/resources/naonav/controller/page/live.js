// The live view. Each module wires itself to its elements in live.html and to the events of events.js,
// so a new part of the page is one module and one line here. STOP comes first, so that it works whatever else fails.
import "./stop.js";
import "./taps.js";
import "./login.js";
import "./status.js";
import "./tools.js";
import "./drive.js";
import "./menu.js";
import "./orders.js";
import "./site.js";
import "./corrections.js";
import "./plan.js";
import "./camera.js";
import "./tuning.js";
import "./support.js";
import { stayConnected } from "./client.js";

stayConnected();
