// The page of `--format html`, used in Chromium as a student would use it.
import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";

import { TEXTBOOK, TINY, explain, file, rows } from "./lexlight.mjs";

const { chromium } = createRequire(import.meta.url)(process.env.PLAYWRIGHT);
const browser = await chromium.launch({ executablePath: "/usr/bin/chromium" });
after(() => browser.close());

/** Runs `use` on a page, which must neither fail nor ask for anything. */
async function visit(words, use, options = {}) {
  const url = pathToFileURL(file("page.html", explain(...words, "--format", "html"))).href;
  const page = await browser.newPage({ viewport: { width: 1360, height: 900 }, offline: true, ...options });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => faults.push(message.text()));
  page.on("request", (request) => request.url() === url || faults.push(request.url()));
  await page.goto(url);
  await use(page);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth > innerWidth), false);
  assert.deepEqual(faults, []);
  await page.close();
}

async function photograph(page, name) {
  if (!process.env.SCREENSHOTS) return;
  await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true, animations: "disabled" });
}

async function press(page, key, times = 1) {
  for (let done = 0; done < times; done++) await page.keyboard.press(key);
}

const texts = (page, selector) => page.locator(selector).allTextContents();
const lit = (page, stage) => texts(page, `.mode:not([hidden]) [data-stage=${stage}] .state.lit .name`);
const said = (page) => page.locator(".frames > p:not([hidden])").textContent();

test("each step lights the states that the trace names", () => {
  const words = [TINY, "--trace", "if x<15.y then z := 3e2"];
  return visit(words, async (page) => {
    const tokens = rows(...words).filter((row) => row.steps);
    assert.equal(tokens.length, 15);
    const names = (letter, state) => (state === null ? [] : [letter + state]);
    for (const token of tokens.slice(0, 6)) {
      for (const step of token.steps) {
        const shown = await Promise.all(["nfa", "dfa", "min"].map((stage) => lit(page, stage)));
        assert.deepEqual(shown, [step.nfa.map(String), names("D", step.dfa), names("M", step.min)]);
        if (step.end === 7 && token.start === 5) await photograph(page, "tiny");
        await press(page, "ArrowRight");
      }
      assert.equal((await said(page)).replaceAll("`", ""), token.why.join(" ").replaceAll("`", ""));
      await press(page, "ArrowRight");
    }
  });
});

test("buttons and keys move through a scan that backs up", () =>
  visit([...TEXTBOOK, "--trace", "aabbab"], async (page) => {
    const click = (name) => page.getByRole("button", { name }).first().click();
    const count = () => page.locator(".count").textContent();
    await click("Step ▸");
    assert.deepEqual(await texts(page, "[data-stage=min] .edge.lit text"), ["a"]);
    assert.deepEqual(await texts(page, "[data-stage=nfa] .edge.lit:not(.empty) text"), ["a", "a"]);
    await press(page, "ArrowRight", 4);
    await photograph(page, "textbook");
    await click("Token");
    assert.match(await said(page), /backs up 2 symbols/);
    assert.deepEqual(await texts(page, ".tape .again"), ["a", "b"]);
    assert.deepEqual(await texts(page, ".tape .done b"), ["a", "a", "b", "b"]);
    assert.equal(await page.locator(".tape .marked").getAttribute("data-end"), "4");
    await click("One step back");
    assert.match(await said(page), /The input ends, so/);
    await press(page, "End");
    assert.equal(await count(), "15 / 15");
    await press(page, "Shift+ArrowLeft", 2);
    assert.equal(await count(), "9 / 15");
    await press(page, "Home");
    assert.equal(await count(), "1 / 15");
    await click("Play");
    await page.waitForFunction(() => parseInt(document.querySelector(".count").textContent) >= 3);
    await press(page, "p");
    assert.equal(await page.locator("[data-go=play]").getAttribute("aria-pressed"), "false");
  }));

test("a state shows what it stands for, in the diagram and in the table", () =>
  visit(["--pattern", "(ab|cb)d*"], async (page) => {
    await page.locator("[data-stage=min] .state[data-state='1']").hover();
    assert.deepEqual(await texts(page, "[data-stage=dfa] .related .name"), ["D1", "D2"]);
    await page.locator("[data-stage=min]").getByRole("button", { name: "Table" }).click();
    await press(page, "ArrowRight");
    const row = await page.locator("[data-stage=min] tr.lit > *:visible").allInnerTexts();
    assert.deepEqual(
      row.map((cell) => cell.trim()),
      ["M1", "", "M2", "", "", "{D1, D2}"],
    );
    await photograph(page, "table");
  }));

test("the page follows the dark theme of the system or of VS Code", () =>
  visit(
    ["--pattern", "if", "--pattern", "[a-z]+", "--pattern", "[0-9]+(\\.[0-9]+)?", "--trace", "15.if"],
    async (page) => {
      const red = () => page.evaluate(() => Number(getComputedStyle(document.body).backgroundColor.match(/\d+/)));
      await press(page, "Shift+ArrowRight");
      await photograph(page, "dark");
      assert.ok((await red()) < 40);
      await page.evaluate(() => document.body.classList.add("vscode-light"));
      assert.ok((await red()) > 220);
    },
    { colorScheme: "dark" },
  ));

test("a narrow window needs no sideways scrolling", () =>
  visit(["json"], (page) => photograph(page, "narrow"), { viewport: { width: 480, height: 800 } }));

test("of a large grammar, the states that the trace visits are drawn", () =>
  visit(["c", "--trace", 'int n = 0x1f; /* hi */ puts("a\\n");'], async (page) => {
    assert.match(await page.locator(".mode:not([hidden]) .note").first().textContent(), /\d+ of \d+ states are drawn/);
    await press(page, "ArrowRight", 3);
    await photograph(page, "c");
    const steps = await page.evaluate(() =>
      [...document.querySelectorAll(".frames > p")].flatMap(() => {
        document.querySelector("[data-go=step]").click();
        if (document.querySelector(".frames > p:not([hidden])").dataset.kind !== "step") return [];
        const lit = document.querySelectorAll(".mode:not([hidden]) [data-stage=min] .state.lit").length;
        return { lit, mode: document.querySelector("nav [aria-pressed=true]").textContent };
      }),
    );
    assert.deepEqual(new Set(steps.map((step) => step.lit)), new Set([1]));
    assert.ok(new Set(steps.map((step) => step.mode)).size > 1);
    await page.locator("nav button").last().click();
    const [sizes] = rows("c", "--mode", await page.locator("nav button").last().textContent());
    const size = await page.locator(".mode:not([hidden]) [data-stage=min] small").textContent();
    assert.equal(parseInt(size), sizes.min_states);
  }));

test("states and labels lie inside their diagram, and states do not overlap", () =>
  visit([TINY], async (page) => {
    const faults = await page.$$eval("svg", (diagrams) =>
      diagrams.flatMap((svg) => {
        const boxes = (selector) => [...svg.querySelectorAll(selector)].map((it) => it.getBoundingClientRect());
        const frame = svg.getBoundingClientRect();
        const meet = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
        const parts = boxes("circle:not(.ring), .edge rect");
        const outside = (it) =>
          it.left < frame.left || it.right > frame.right || it.top < frame.top || it.bottom > frame.bottom;
        return [...boxes("circle, text").filter(outside), ...parts.filter((a) => parts.some((b) => meet(a, b)))];
      }),
    );
    assert.deepEqual([await page.locator("svg").count(), faults], [3, []]);
  }));

test("patterns, messages, names of files and input stay text", () => {
  const markup = "</script><em id='x'>&amp;<!--";
  const grammar = file("<em>&.lexl", `%%\n"${markup}"  error "${markup} {text}"\n.  string\n`);
  return visit([grammar, "--trace", `${markup}"`], async (page) => {
    await press(page, "Shift+ArrowRight");
    assert.equal(await page.locator("em").count(), 0);
    assert.equal(await page.locator("h1").textContent(), "<em>&");
    assert.equal((await texts(page, ".tape .token b")).join(""), `${markup}"`.replace(" ", "␣"));
    assert.ok((await said(page)).includes(`error: ${markup}`));
  });
});
