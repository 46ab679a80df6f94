// How the live view's modules hear of the service's events, and of each other's.

/** @import { Events } from "./types.js" */

/** @type {Map<string, ((data: any) => unknown)[]>} */
const listeners = new Map();

/**
 * The last of each event.
 * @type {Partial<Events>}
 */
export const latest = {};

/**
 * @template {keyof Events} Name
 * @param {Name} name
 * @param {(data: Events[Name]) => unknown} listener
 */
export function on(name, listener) {
  listeners.set(name, [...(listeners.get(name) ?? []), listener]);
}

/**
 * A listener that fails keeps no other from hearing.
 * @template {keyof Events} Name
 * @param {Name} name
 * @param {Events[Name]} data
 */
export function emit(name, data) {
  latest[name] = data;
  for (const listener of listeners.get(name) ?? []) {
    try {
      listener(data);
    } catch (error) {
      reportError(error);
    }
  }
}
