// The live view's side of the HTTP API.
import { element } from "./dom.js";
import { emit } from "./events.js";
import { notify } from "./notice.js";
import { sentence } from "./words.js";

const SILENCE_MILLIS = 5000;
const RETRY_MILLIS = 1000;

/** What the service accepts as a token. Anything else could not even be put in a request. */
export const TOKEN = /^[!-~]+$/;

const client = crypto.getRandomValues(new Uint32Array(2)).join("_");
let orders = 0;
let token = sessionStorage.getItem("token")?.match(TOKEN)?.[0] ?? "";
let retryNow = () => {};

/** The service's answer that it will not do something, with its cause. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} cause
   */
  constructor(status, cause) {
    super(cause);
    this.status = status;
  }
}

/** @param {string} text */
export function useToken(text) {
  token = text;
  sessionStorage.setItem("token", token);
  retryNow();
}

/**
 * Numbers a request, so that the service refuses it if a later stop of this page has overtaken it.
 * @param {string} path
 */
export const numbered = (path) => `${path}?order=${client}.${++orders}&by=page`;

/**
 * Throws a Refusal if the service says no, and the browser's own error if it says nothing.
 * @param {string} method
 * @param {string} path
 * @param {object} [body] sent as JSON, unless it is a file
 */
export async function call(method, path, body, signal = AbortSignal.timeout(SILENCE_MILLIS)) {
  const sent = token;
  const headers = new Headers(sent ? { Authorization: `Bearer ${sent}` } : {});
  const response = await fetch(path, { method, headers, signal, body: body instanceof Blob ? body : body && JSON.stringify(body) });
  if (response.status === 401) {
    if (sent === token) emit("locked", sent !== "");
    throw new Refusal(401, "the service needs its token");
  }
  if (!response.ok) throw new Refusal(response.status, (await response.json()).error);
  return response;
}

/**
 * Tells the operator why a request failed.
 * @param {string} failure what did not happen, such as "The place was not saved"
 * @param {unknown} error
 */
export function explain(failure, error) {
  if (!(error instanceof Refusal)) {
    notify("The service did not answer, so that may not have been done. Check the network, and try again.");
  } else if (error.status === 500) {
    notify(`${failure}, because of a fault in the service. Its log tells more.`);
  } else {
    notify(/^[A-Z].*\.$/.test(error.message) ? error.message : sentence(`${failure}, because ${error.message}`));
  }
}

/**
 * Sends a request, and tells the operator of a failure or a warning.
 * @param {string} failure see {@link explain}
 * @param {string} method
 * @param {string} path
 * @param {object} [body]
 * @returns {Promise<any>} the reply, or null if it failed
 */
export async function order(failure, method, path, body) {
  try {
    const reply = await (await call(method, path, body)).json();
    if (typeof reply.warning === "string") notify(sentence(reply.warning), "warn");
    return reply;
  } catch (error) {
    explain(failure, error);
    return null;
  }
}

/**
 * @param {string} path
 * @param {string} name of the file
 * @returns {Promise<boolean>} whether it worked
 */
export async function download(path, name) {
  try {
    const response = await call("GET", path, undefined, AbortSignal.timeout(300_000));
    const href = URL.createObjectURL(await response.blob());
    element("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    return true;
  } catch (error) {
    explain("Nothing was downloaded", error);
    return false;
  }
}

/** Passes the service's events on until the stream ends or falls silent. An EventSource could not send the token. */
async function listen() {
  const abort = new AbortController();
  const watch = () => setTimeout(() => abort.abort(), SILENCE_MILLIS);
  let watchdog = watch();
  try {
    const settings = await (await call("GET", "api/settings", undefined, abort.signal)).json();
    const { body } = await call("GET", "api/events?view=true", undefined, abort.signal);
    if (!body) return;
    emit("connected", settings);
    const reader = body.pipeThrough(new TextDecoderStream()).getReader();
    let rest = "";
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      clearTimeout(watchdog);
      if (document.hidden) return;
      watchdog = watch();
      const events = (rest + piece.value).split("\n\n");
      rest = events.pop() ?? "";
      for (const event of events) {
        const [, name, data] = event.match(/^event: (\S+)\ndata: (.*)$/s) ?? [];
        emit(/** @type {keyof import("./types.js").Events} */ (name), JSON.parse(data));
      }
    }
  } finally {
    clearTimeout(watchdog);
    abort.abort();
  }
}

/** A hidden tab lets go of its stream: a browser has few connections to a host, and STOP needs one. */
export async function stayConnected() {
  document.addEventListener("visibilitychange", () => retryNow());
  for (;;) {
    if (!document.hidden) await listen().catch((error) => console.warn(error));
    emit("disconnected", null);
    await new Promise((resume) => {
      retryNow = () => resume(null);
      setTimeout(resume, RETRY_MILLIS);
    });
  }
}
