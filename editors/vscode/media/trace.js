// Joins the page of the automata to the extension: sends the text to trace, and shows the pages that come back.
/* global acquireVsCodeApi, document, window, DOMParser, Event */
"use strict";

(() => {
  const editor = acquireVsCodeApi();
  const box = document.querySelector(".own-text");
  const field = box.querySelector("textarea");
  const problem = box.querySelector("p");
  const tapeOf = (main) => main.querySelector(".tape")?.textContent;
  const dropFlags = () => document.querySelectorAll(".flag").forEach((advice) => advice.remove());

  function replacePage(html) {
    const old = document.querySelector("main");
    const main = new DOMParser().parseFromString(html, "text/html").querySelector("main");
    const mode = old.querySelector("nav [aria-pressed=true]")?.textContent;
    if (old.dataset.step && tapeOf(main) === tapeOf(old)) main.dataset.step = old.dataset.step;
    old.replaceWith(main);
    dropFlags();
    document.dispatchEvent(new Event("replaced"));
    if (document.activeElement !== field) {
      [...main.querySelectorAll("nav button")].find((tab) => tab.textContent === mode)?.click();
    }
  }

  window.addEventListener("message", ({ data: update }) => {
    if (update.text !== undefined) {
      field.value = update.text;
      return;
    }
    // While the grammar has a mistake, the last good page stays.
    problem.hidden = update.problem === undefined;
    problem.textContent = update.problem ?? "";
    if (update.html !== undefined) replacePage(update.html);
  });
  field.addEventListener("input", () => editor.postMessage(field.value));
  document.body.prepend(box);
  dropFlags();
  editor.postMessage(null);
})();
