// Shows one frame of the trace at a time, and lights the states, edges, rules and input that it names.
"use strict";

const PLAY_INTERVAL_MS = 900;
const STAGES = ["nfa", "dfa", "min"];

const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const numbers = (text) => new Set(text ? text.split(" ") : []);
const press = (button, on) => button.setAttribute("aria-pressed", String(on));

function unlight(...classes) {
  for (const element of all(`.${classes.join(", .")}`)) element.classList.remove(...classes);
}

/** Scrolls the box around an element, and never the page, to bring it into view. */
function reveal(element) {
  const box = element?.closest(".view, .tape");
  if (!box) return;
  const inner = element.getBoundingClientRect();
  const outer = box.getBoundingClientRect();
  const margin = 28;
  if (inner.left < outer.left + margin || inner.right > outer.right - margin) {
    if (element.tagName !== "TR") box.scrollLeft += inner.left - outer.left - outer.width / 2;
  }
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom) {
    box.scrollTop += inner.top - outer.top - outer.height / 2;
  }
}

function showMode(mode) {
  for (const section of all("section.mode")) section.hidden = section.dataset.mode !== mode;
  for (const tab of all("nav button")) press(tab, tab.dataset.mode === mode);
  return document.querySelector("section.mode:not([hidden])");
}

/** A tall diagram has its start far from the corner. */
function revealStarts() {
  for (const svg of all(".mode:not([hidden]) svg")) reveal(svg.querySelector(".lit") ?? svg.querySelector(".entry"));
}

function revealLit(card) {
  for (const view of all(".view", card)) {
    const choices = [".lit.accepting, .won", "[data-state].lit", ".stuck", ".passed"];
    reveal(choices.map((selector) => view.querySelector(selector)).find(Boolean));
  }
}

function lightAutomaton(card, frame) {
  const stage = card.dataset.stage;
  const current = numbers(frame[stage]);
  const left = numbers(frame[`${stage}From`]);
  const edges = all(".edge", card);
  const taken = edges.filter(({ dataset }) => left.has(dataset.from) && (stage === "nfa" || current.has(dataset.to)));
  // The list grows while it is walked: ε edges lead on to further ones.
  for (const edge of taken) {
    const follows = (next) => next.matches(".empty") && next.dataset.from === edge.dataset.to;
    taken.push(...edges.filter((next) => follows(next) && !taken.includes(next)));
  }
  const passed = new Set(taken.filter((edge) => edge.matches(".empty")).map((edge) => edge.dataset.from));
  for (const edge of taken) edge.classList.add("lit");
  for (const state of all("[data-state]", card)) {
    state.classList.toggle("lit", current.has(state.dataset.state));
    state.classList.toggle("passed", passed.has(state.dataset.state));
    state.classList.toggle("stuck", current.size === 0 && left.has(state.dataset.state));
  }
  card.querySelector("output").textContent = frame[`${stage}Name`] ?? "";
  revealLit(card);
}

function lightRules(card, frame) {
  const alive = numbers(frame.alive);
  for (const rule of all("[data-rule]", card)) {
    rule.classList.toggle("out", frame.alive !== undefined && !alive.has(rule.dataset.rule));
    rule.classList.toggle("won", rule.dataset.rule === frame.winner);
  }
  revealLit(card);
}

function lightTape(frame) {
  const [start, end, head] = [frame.start, frame.end, frame.head].map(Number);
  const decided = frame.kind === "verdict" || frame.kind === "end";
  for (const token of all(".tape .token")) {
    token.classList.toggle("done", Number(token.dataset.end) <= (decided ? end : start));
  }
  let focus;
  for (const cell of all(".tape b")) {
    const [from, to] = [cell.dataset.start, cell.dataset.end].map(Number);
    const read = from >= start && to <= head;
    cell.classList.toggle("read", decided ? from >= start && to <= end : read);
    cell.classList.toggle("reading", !decided && read && to === head);
    cell.classList.toggle("refused", frame.kind === "stop" && read && to === head);
    cell.classList.toggle("again", decided && read && from >= end);
    cell.classList.toggle("marked", cell.dataset.end === frame.mark);
    if (read || from === start) focus = cell;
  }
  reveal(focus);
}

function startPlayer(signal) {
  const main = document.querySelector("main");
  const frames = all(".frames > p");
  const slider = document.querySelector(".controls input");
  const button = (name) => document.querySelector(`[data-go=${name}]`);
  const last = frames.length - 1;
  let index = 0;
  let timer;

  function show(wanted) {
    frames[index].hidden = true;
    index = Math.max(0, Math.min(last, wanted));
    frames[index].hidden = false;
    slider.value = index;
    main.dataset.step = index;
    document.querySelector(".count").textContent = `${index + 1} / ${frames.length}`;
    const frame = frames[index].dataset;
    unlight("lit", "passed", "stuck", "out", "won");
    for (const output of all("output")) output.textContent = "";
    lightTape(frame);
    const section = frame.mode && showMode(frame.mode);
    if (section) {
      for (const card of all("[data-stage]", section)) lightAutomaton(card, frame);
      lightRules(section.querySelector(".rules"), frame);
    }
  }

  function play(on) {
    clearInterval(timer);
    timer = on ? setInterval(() => (index < last ? show(index + 1) : play(false)), PLAY_INTERVAL_MS) : undefined;
    press(button("play"), on);
    if (on) show(index < last ? index + 1 : 0);
  }

  const isVerdict = (frame) => frame.dataset.kind === "verdict";
  const targets = {
    first: () => 0,
    last: () => last,
    back: () => index - 1,
    step: () => index + 1,
    token: () => frames.findIndex((frame, at) => at === last || (at > index && isVerdict(frame))),
    backToken: () => frames.findLastIndex((frame, at) => at < index && isVerdict(frame)),
    slide: () => Number(slider.value),
  };
  function go(action) {
    play(action === "play" && timer === undefined);
    if (action !== "play") show(targets[action]());
  }

  for (const control of all("[data-go]")) control.addEventListener("click", () => go(control.dataset.go));
  slider.max = last;
  slider.addEventListener("input", () => go("slide"));
  function onKey(event) {
    const [left, right] = event.shiftKey ? ["backToken", "token"] : ["back", "step"];
    const action = { ArrowLeft: left, ArrowRight: right, Home: "first", End: "last", p: "play", P: "play" }[event.key];
    if (!action || event.altKey || event.ctrlKey || event.metaKey || event.target.matches("textarea")) return;
    event.preventDefault();
    go(action);
  }
  document.addEventListener("keydown", onKey, { signal });
  signal.addEventListener("abort", () => play(false));
  show(Number(main.dataset.step ?? 0));
}

function startDiagrams() {
  for (const tab of all("nav button")) {
    tab.addEventListener("click", () => {
      showMode(tab.dataset.mode);
      revealStarts();
    });
  }

  for (const button of all("[data-toggle]")) {
    button.addEventListener("click", () => {
      const card = button.closest(".card");
      press(button, card.classList.toggle(button.dataset.toggle));
      revealLit(card);
    });
  }

  // Pointing at a state marks those of the stage before that it stands for.
  for (const state of all(".state")) {
    state.addEventListener("pointerleave", () => unlight("related"));
    state.addEventListener("pointerenter", () => {
      const earlier = STAGES[STAGES.indexOf(state.closest(".card").dataset.stage) - 1];
      const origin = numbers(state.dataset.origin);
      const others = all(`[data-stage=${earlier}] .state`, state.closest(".mode"));
      for (const other of [state, ...others.filter(({ dataset }) => origin.has(dataset.state))]) {
        other.classList.add("related");
      }
    });
  }

  revealStarts();
}

/** Brings the page to life, at the step that `main` names. Gives the means to stop it. */
function start() {
  const life = new AbortController();
  startDiagrams();
  if (document.querySelector(".player")) startPlayer(life.signal);
  return life;
}

let life = start();
document.addEventListener("replaced", () => {
  life.abort();
  life = start();
});
