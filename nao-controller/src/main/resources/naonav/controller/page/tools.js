// What taps and drags on the map do. They only ever make a draft, which a button then confirms.

/** A drag that begins within this many pixels of a drafted goal turns it. */
const GRIP_PIXELS = 56;
const millimetres = (value) => Number(value.toFixed(3));
const poseOf = ({ at: [x, y], theta }) => ({ x: millimetres(x), y: millimetres(y), theta: theta == null ? undefined : millimetres(theta) });

const TOOLS = {
  goal: {
    hint: "Tap the map to place a goal",
    next: "Drag from it to set a heading",
    button: "Go",
    send: (draft) => go(poseOf(draft)),
  },
  pose: {
    hint: "Drag from where the robot stands, the way it faces",
    next: "Drag from it, the way the robot faces",
    button: "It is here",
    ready: ({ theta }) => theta != null,
    send: (draft) => order("Setting the pose", "POST", "api/pose", poseOf(draft)),
  },
  place: {
    hint: "Tap a spot to name, or drag to give it a heading",
    next: "Drag from it to set a heading",
    button: "Save",
    named: true,
    send: (draft, name) => order("Saving the place", "PUT", `api/places/${encodeURIComponent(name)}`, draft.here ? {} : poseOf(draft)),
  },
  keepout: {
    hint: "Drag a rectangle, or tap each corner",
    next: "Tap to add another",
    button: "Keep out",
    named: true,
    ready: ({ corners }) => corners.length >= 3,
    send: ({ corners }, name) =>
      order("Saving the keep-out", "PUT", `api/keepouts/${encodeURIComponent(name)}`, { polygon: corners.map((corner) => corner.map(millimetres)) }),
  },
};

class Tools {
  #scene;
  #name;

  constructor(scene) {
    this.#scene = scene;
    scene.view.onTap = (point) => this.#tap(point);
    scene.view.onDrag = (point) => this.#drag(point);
    Object.keys(TOOLS).forEach((name) => ($(`tool-${name}`).onclick = () => this.choose(name)));
    $("cancel").onclick = () => this.choose("goal");
    $("draft").onsubmit = async (event) => {
      event.preventDefault();
      if (await TOOLS[this.#name].send(scene.draft, $("draft-name").value.trim())) this.choose("goal");
    };
    this.choose("goal");
  }

  choose(name, draft = null) {
    this.#name = name;
    Object.keys(TOOLS).forEach((other) => $(`tool-${other}`).setAttribute("aria-pressed", other === name));
    Object.assign($("draft-name"), { value: "", hidden: !TOOLS[name].named, required: !!TOOLS[name].named });
    $("hint").textContent = TOOLS[name].hint;
    $("confirm").textContent = TOOLS[name].button;
    this.#show(draft);
  }

  #tap(point) {
    this.#show(this.#name === "keepout" ? { corners: [...(this.#scene.draft?.corners ?? []), point] } : { at: point });
  }

  /** With the goal tool a drag pans the map, unless it begins at the draft. */
  #drag(from) {
    const draft = this.#scene.draft;
    if (this.#name === "keepout") {
      return draft ? null : (to) => this.#show({ corners: [from, [to[0], from[1]], to, [from[0], to[1]]] });
    }
    const gripped = draft && distance(from, draft.at) * this.#scene.view.scale < GRIP_PIXELS;
    if (!gripped && this.#name === "goal") return null;
    const at = gripped ? draft.at : from;
    return ([x, y]) => this.#show({ at, theta: Math.atan2(y - at[1], x - at[0]) });
  }

  #show(draft) {
    const tool = TOOLS[this.#name];
    const appears = draft && $("draft").hidden;
    this.#scene.draft = draft && { ...draft, withScan: this.#name === "pose" };
    this.#scene.redraw();
    $("draft").hidden = !draft;
    $("hint").hidden = !!draft;
    if (!draft) return;
    const where = draft.corners ? `${draft.corners.length} corners` : describePose(poseOf(draft));
    $("draft-text").textContent = draft.theta == null ? `${where} · ${tool.next}` : where;
    $("confirm").disabled = !(tool.ready?.(draft) ?? true);
    // The button may appear under the finger, and must not take the rest of a double tap.
    if (appears) {
      $("confirm").inert = true;
      setTimeout(() => ($("confirm").inert = false), 500);
    }
  }
}
