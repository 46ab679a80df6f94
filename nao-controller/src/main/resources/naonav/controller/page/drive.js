// Driving by hand with keys, a touch stick or a gamepad. Nothing is sent until the operator switches it on.

const DRIVE_MILLIS = 100;
/** Each key's share of forward, left and turn. */
const DRIVE_KEYS = {
  ArrowUp: [1, 0, 0], KeyW: [1, 0, 0], ArrowDown: [-1, 0, 0], KeyS: [-1, 0, 0],
  ArrowLeft: [0, 0, 1], KeyA: [0, 0, 1], ArrowRight: [0, 0, -1], KeyD: [0, 0, -1],
  KeyQ: [0, 1, 0], KeyE: [0, -1, 0],
};
const DEAD_ZONE = 0.15;
const GAMEPAD_STOP = 1;

class Driver {
  /** What a full push means, in m/s and rad/s. */
  limits = { maxSpeed: 0, maxTurn: 0 };
  #keys = new Set();
  #stick = [0, 0, 0];
  #timer = null;
  #moving = false;
  #sending = false;
  #onStop;

  constructor(onStop) {
    this.#onStop = onStop;
    $("tool-drive").onclick = () => this.switchOn(!this.#timer);
    addEventListener("keydown", (event) => {
      const typing = event.target.matches("input, select");
      if (!this.#timer || typing || !DRIVE_KEYS[event.code] || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      this.#keys.add(event.code);
    });
    // macOS tells of no key going up while Command is down.
    addEventListener("keyup", (event) => (event.key === "Meta" ? this.#keys.clear() : this.#keys.delete(event.code)));
    addEventListener("blur", () => this.#letGo());
    addEventListener("contextmenu", () => this.#letGo());
    document.addEventListener("visibilitychange", () => this.switchOn(false));
    const stick = $("stick");
    stick.addEventListener("touchstart", (event) => event.preventDefault(), { passive: false });
    stick.onpointerdown = (event) => stick.setPointerCapture(event.pointerId);
    stick.onpointermove = (event) => stick.hasPointerCapture(event.pointerId) && this.#push(event);
    stick.onpointerup = stick.onpointercancel = stick.onlostpointercapture = () => this.#push(null);
  }

  switchOn(on) {
    this.#letGo();
    clearInterval(this.#timer);
    this.#timer = on ? setInterval(() => this.#send(), DRIVE_MILLIS) : null;
    $("tool-drive").setAttribute("aria-pressed", on);
    $("driving").hidden = !on;
    if (!on && this.#moving) this.#post([0, 0, 0]);
  }

  #letGo() {
    this.#keys.clear();
    this.#push(null);
  }

  #push(event) {
    const box = $("stick").getBoundingClientRect();
    const offset = event ? [event.clientX - box.left, event.clientY - box.top].map((pixels) => (2 * pixels) / box.width - 1) : [0, 0];
    const [right, down] = offset.map((share) => share / Math.max(1, Math.hypot(...offset)));
    $("knob").style.transform = `translate(${70 * right}%, ${70 * down}%)`;
    this.#stick = [-down, 0, -right];
  }

  #send() {
    const pads = [...(navigator.getGamepads?.() ?? [])].filter((pad) => pad?.mapping === "standard");
    if (pads.some((pad) => pad.buttons[GAMEPAD_STOP].pressed)) return this.#onStop();
    const pushes = [this.#stick, ...[...this.#keys].map((code) => DRIVE_KEYS[code]), ...pads.map(({ axes }) => [-axes[1], -axes[2], -axes[0]])];
    const shares = [0, 1, 2].map((axis) => {
      const sum = pushes.reduce((total, push) => total + push[axis], 0);
      return Math.abs(sum) < DEAD_ZONE ? 0 : Math.max(-1, Math.min(1, sum));
    });
    // On a slow network requests must not queue up, and drive the robot later.
    if (!this.#sending && (this.#moving || shares.some(Boolean))) this.#post(shares);
  }

  async #post([forward, left, turn]) {
    const { maxSpeed, maxTurn } = this.limits;
    this.#moving = Boolean(forward || left || turn);
    this.#sending = true;
    await order("Driving", "POST", "api/drive", { forward: forward * maxSpeed, left: left * maxSpeed, turn: turn * maxTurn });
    this.#sending = false;
  }
}
