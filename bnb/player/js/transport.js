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
    this.backward = [control("first", "First step", "Home"), control("back", "Back", "←")];
    this.forward = [
      control("next", "Next", "→", "Next"),
      control("node", "Next node", "↓"),
      control("last", "Last step", "End"),
    ];
    this.forward[0].classList.add("primary");
    this.intoButton = button([icon("into"), h("span", { class: "short-word" }, "Step into")], () => this.into(), { "aria-label": "Step into", title: "Show this step’s working, a frame at a time (I)", "data-testid": "step-into" });
    this.thorough = h("input", { type: "checkbox", role: "switch", "aria-label": "All working", onchange: () => player.usingPointer && player.focus() });
    const thorough = h("label", { class: "thorough", title: "Next and Play go through all the working (W)" }, this.thorough, "All", h("span", { class: "short-word" }, " working"));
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
      this.intoButton,
      thorough,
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
    this.intoButton.disabled = !this.run.hasWorking(step);
    this.intoButton.setAttribute("aria-pressed", this.player.frame >= 0);
  }

  into() {
    const { step, frame } = this.player;
    this.pause();
    if (this.run.hasWorking(step)) this.player.go(step, -1, frame < 0 ? 0 : -1);
  }

  toggleThorough() {
    this.thorough.checked = !this.thorough.checked;
  }

  /** A step's frames come before the step itself, which shows their result in the tree. */
  async advance(by) {
    const { player, run } = this;
    const { step, frame } = player;
    const opens = (at) => this.thorough.checked && run.hasWorking(at);
    if (by < 0 && frame < 0) return opens(step) ? player.go(step, -1, Infinity) : player.go(step - 1);
    if (by < 0) return frame > 0 || !opens(step) ? player.go(step, -1, frame - 1) : player.go(step - 1);
    if (frame < 0) return player.go(step + 1, -1, opens(step + 1) ? 0 : -1);
    const frames = await run.working(step);
    if (frames || !player.host.onWorking) return player.go(step, -1, frame + 1 < frames?.length ? frame + 1 : -1);
  }

  /** Quick presses wait their turn, as each needs to know where the last one ended. */
  move(by) {
    this.moving = this.player.frame < 0 && !this.thorough.checked ? this.advance(by) : Promise.resolve(this.moving).then(() => this.advance(by));
    return this.moving;
  }

  jump(step) {
    this.pause();
    this.player.go(step);
  }

  first() {
    this.jump(0);
  }

  back() {
    this.pause();
    this.move(-1);
  }

  next() {
    this.pause();
    this.move(1);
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
    if (this.player.step === this.run.last) this.player.go(0);
    else this.move(1);
    this.play();
  }

  play() {
    clearInterval(this.timer);
    this.timer = setInterval(async () => {
      const before = this.player.step;
      await this.move(1);
      const { step } = this.player;
      if (step === this.run.last || (step !== before && this.player.debugger.breaksAt(step))) this.pause();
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
