// The lists of places and keep-outs, and the patrol that is put together from the places.

class SiteLists {
  /** The places that are ticked, in the order of ticking. */
  #patrol = [];
  #places = [];

  constructor() {
    $("patrol").onsubmit = (event) => {
      event.preventDefault();
      const rounds = $("rounds").value;
      go({ patrol: this.#patrol, pause: Number($("dwell").value), repeat: rounds === "" ? "forever" : Number(rounds) });
    };
  }

  async show(scenery) {
    this.#places = Object.keys(scenery.places);
    this.#patrol = this.#patrol.filter((name) => this.#places.includes(name));
    $("places").replaceChildren(...[...this.#places, "red-ball", "nearest-object"].map((name) => new Option(name, name)));
    $("place-list").replaceChildren(...this.#places.map((name) => this.#placeRow(name)));
    this.#showPatrol();
    const keepOuts = await order("Listing the keep-outs", "GET", "api/keepouts");
    $("keepout-list").replaceChildren(...Object.keys(keepOuts ?? {}).map((name) =>
      element("li", { className: "row" }, element("span", { className: "grow" }, name), this.#remover("keepouts", name))));
  }

  knows(name) {
    return this.#places.includes(name);
  }

  #placeRow(name) {
    const tick = element("input", { type: "checkbox", checked: this.#patrol.includes(name), title: "On the patrol" });
    tick.onchange = () => {
      this.#patrol = [...this.#patrol.filter((other) => other !== name), ...(tick.checked ? [name] : [])];
      this.#showPatrol();
    };
    return element("li", { className: "row" },
      element("label", { className: "grow row" }, tick, name),
      element("button", { ariaLabel: `Go to ${name}`, onclick: () => go({ place: name }) }, "Go"),
      this.#remover("places", name));
  }

  #remover(kind, name) {
    const remove = () => confirm(`Remove ${name}?`) && order("Removing", "DELETE", `api/${kind}/${encodeURIComponent(name)}`);
    return element("button", { ariaLabel: `Remove ${name}`, onclick: remove }, "×");
  }

  #showPatrol() {
    $("patrol").hidden = this.#places.length === 0;
    $("patrol-way").textContent = this.#patrol.join(" → ") || "Tick places, in order, for a patrol.";
    $("patrol-go").disabled = this.#patrol.length === 0;
  }
}
