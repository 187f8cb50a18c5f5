// The controls: step buttons, play and its speed, and the scrubber.

const SPEEDS = { Slow: 5000, Normal: 2500, Fast: 700, "Very fast": 120, Flash: 16 }; // ms a step
const SCRUBBER_MARKS = 300;

class Transport {
  constructor(player) {
    this.player = player;
    const { run } = player;
    const control = (name, label, key, text) =>
      button([icon(name), text && h("span", { class: "word" }, text)], () => this[name](), {
        "aria-label": label,
        title: `${label} (${key})`,
      });
    this.backward = [control("first", "First step", "Home"), control("back", "Back", "←", "Back")];
    this.forward = [
      control("next", "Next", "→", "Next"),
      control("node", "Next node", "↓", "Next node"),
      control("last", "Last step", "End"),
    ];
    this.forward[0].classList.add("primary");
    this.playButton = button("", () => this.toggle(), { class: "play", title: "Play or pause (Space)" });
    this.speed = h(
      "select",
      { "aria-label": "Speed", onchange: () => this.changeSpeed() },
      Object.entries(SPEEDS).map(([name, value]) => h("option", { value, selected: name === "Normal" && "" }, name)),
    );
    const oninput = () => this.jump(Number(this.scrubber.value));
    this.scrubber = h("input", { type: "range", min: 0, max: run.last, value: 0, "aria-label": "Step", oninput });
    this.hits = h("div", { class: "marks hits", "aria-hidden": "true" });
    const stars = h("div", { class: "marks", "aria-hidden": "true" }, run.incumbents.map((entry) => this.star(entry)));
    this.position = h("span", { class: "position" });
    this.element = h(
      "div",
      { class: "transport", role: "group", "aria-label": "Playback" },
      this.backward,
      this.forward,
      this.playButton,
      this.speed,
      h("div", { class: "scrubber" }, stars, this.scrubber, this.hits),
      this.position,
    );
    this.pause();
  }

  star({ step, cost }) {
    const title = `Step ${step}: a better tour, of cost ${cost}`;
    return h("span", { class: "star", style: this.at(step), title, onclick: () => this.jump(step) }, "★");
  }

  at(step) {
    return `left: ${(100 * step) / Math.max(1, this.run.last)}%`;
  }

  get run() {
    return this.player.run;
  }

  markHits(steps) {
    const slots = new Map(steps.map((step) => [Math.round((SCRUBBER_MARKS * step) / this.run.length), step]));
    show(this.hits, [...slots.values()].map((step) => h("span", { class: "hit", style: this.at(step) })));
  }

  show(step) {
    this.scrubber.value = step;
    setText(this.position, `Step ${thousands(step)} of ${thousands(this.run.last)}`);
    for (const control of this.backward) control.setAttribute("aria-disabled", step === 0);
    for (const control of this.forward) control.setAttribute("aria-disabled", step === this.run.last);
  }

  jump(step) {
    this.pause();
    this.player.go(step);
  }

  first() {
    this.jump(0);
  }

  back() {
    this.jump(this.player.step - 1);
  }

  next() {
    this.jump(this.player.step + 1);
  }

  last() {
    this.jump(this.run.last);
  }

  node() {
    const selections = this.run.stepsOf.select;
    this.jump(selections[countUpTo(selections, this.player.step)] ?? this.run.last);
  }

  previousNode() {
    const selections = this.run.stepsOf.select;
    this.jump(selections[countUpTo(selections, this.player.step - 1) - 1] ?? 0);
  }

  toggle() {
    if (this.timer) return this.pause();
    this.player.go(this.player.step === this.run.last ? 0 : this.player.step + 1);
    this.play();
  }

  play() {
    clearInterval(this.timer);
    this.timer = setInterval(() => {
      this.player.go(this.player.step + 1);
      if (this.player.step === this.run.last || this.player.debugger.breaksAt(this.player.step)) this.pause();
    }, Number(this.speed.value));
    show(this.playButton, icon("pause"), "Pause");
  }

  pause() {
    if (this.timer === 0) return;
    clearInterval(this.timer);
    this.timer = 0;
    show(this.playButton, icon("play"), "Play");
  }

  changeSpeed() {
    if (this.timer) this.play();
    if (this.player.usingPointer) this.player.focus();
  }
}
