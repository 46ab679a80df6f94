// The live view's side of the HTTP API.

const SILENCE_MILLIS = 5000;
let token = sessionStorage.getItem("token") ?? "";
let noticeTimer;

function notify(text) {
  $("notice").textContent = text;
  $("notice").hidden = false;
  clearTimeout(noticeTimer);
  noticeTimer = setTimeout(() => ($("notice").hidden = true), 8000);
}

async function call(method, path, body, signal) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const response = await fetch(path, { method, headers, signal, body: body && JSON.stringify(body) });
  $("login").hidden = response.status !== 401;
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

/** Sends a request, and tells the operator of a failure or a warning. Gives the reply, or null if it failed. */
async function order(what, method, path, body) {
  try {
    const reply = await (await call(method, path, body, AbortSignal.timeout(SILENCE_MILLIS))).json();
    if (reply.warning) notify(reply.warning);
    return reply;
  } catch (error) {
    notify(`${what} failed: ${error.message}`);
    return null;
  }
}

const go = (goal) => order("The goal", "POST", "api/goal", goal);

async function download(path, name) {
  try {
    const href = URL.createObjectURL(await (await call("GET", path)).blob());
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  } catch (error) {
    notify(`The download failed: ${error.message}`);
  }
}

/** Hands events to their handlers until the stream ends or falls silent. An EventSource could not send the token. */
async function listen(handlers) {
  const abort = new AbortController();
  const watch = () => setTimeout(() => abort.abort(), SILENCE_MILLIS);
  let watchdog = watch();
  try {
    handlers.connected(await (await call("GET", "api/settings", undefined, abort.signal)).json());
    const response = await call("GET", "api/events?view=true", undefined, abort.signal);
    const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      clearTimeout(watchdog);
      if (document.hidden) return;
      watchdog = watch();
      const events = (rest + piece.value).split("\n\n");
      rest = events.pop();
      for (const event of events) {
        const [, name, data] = event.match(/^event: (\S+)\ndata: (.*)$/s);
        handlers[name]?.(JSON.parse(data));
      }
    }
  } finally {
    clearTimeout(watchdog);
    abort.abort();
  }
}

/** A hidden tab lets go of its stream: a browser has few connections to a host, and Stop needs one. */
async function stayConnected(handlers) {
  for (;;) {
    if (!document.hidden) await listen(handlers).catch((error) => console.warn(error));
    handlers.disconnected();
    await new Promise((resume) => setTimeout(resume, 1000));
  }
}

$("login").onsubmit = (event) => {
  event.preventDefault();
  token = $("token").value.trim();
  sessionStorage.setItem("token", token);
};
