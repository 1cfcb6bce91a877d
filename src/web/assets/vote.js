// Judging without page loads: keys, taps, zoom, waking from the wait, and answers that outlive a dropped connection.

import { announce, fetchPage, find, sleep } from "./pages.js";
import { attend } from "./pair.js";

const main = find("main", HTMLElement);
const url = location.pathname;
/** Where an answer waits until the server has it, in case the page is closed first. */
const OUTBOX = `pairpick:${url}`;
/** The names of the buttons that answer a pair. */
const ANSWERS = ["winner", "save"];
/** The second tap of a double tap must not answer the next pair. */
const DOUBLE_TAP_MS = 500;
/** A browser refuses a larger request that is to outlive its page. */
const KEEPALIVE_BYTES = 60000;
/** When to look for news again, after the server could not be reached. */
const RETRY_MS = 10000;
/** How long an answer that may end the job is held, since it cannot be undone once it is sent. */
const SECOND_THOUGHTS_MS = 6000;

let isSending = false;
let lastTap = -Infinity;
let looking = 0;
/** @type {AbortController | undefined} */
let waiting;
/** @type {{ body: string, timer: number } | undefined} */
let held;

/**
 * Storage can be switched off, and judging must work without it.
 * @param {string | null} [value] What to keep; null to keep nothing; left out, only read.
 * @returns {string | null}
 */
function outbox(value) {
  try {
    if (value) localStorage.setItem(OUTBOX, value);
    if (value === null) localStorage.removeItem(OUTBOX);
    return localStorage.getItem(OUTBOX);
  } catch {
    return null;
  }
}

/**
 * An entry's name, and for a walking judge whether it is new.
 * @param {Element} contender
 * @returns {string}
 */
function spoken(contender) {
  return [...contender.querySelectorAll(".step, .name")].map((part) => part.textContent).join(": ");
}

/**
 * @param {Document} page
 * @returns {void}
 */
function show(page) {
  // The reveal has styles of its own.
  if (page.getElementById("reveal")) return location.reload();
  const heading = main.querySelector("h1")?.textContent;
  const wasWaiting = main.querySelector("[data-state=waiting]");
  main.replaceChildren(...(page.querySelector("main")?.childNodes ?? []));
  announce("");
  if (!wasWaiting || main.querySelector("h1")?.textContent !== heading) {
    // The heading takes the focus, so a held Enter presses nothing.
    main.querySelector("h1")?.focus({ preventScroll: true });
    scrollTo(0, 0);
    const mistyped = main.querySelector("[aria-invalid]");
    if (mistyped instanceof HTMLElement) mistyped.focus();
    const names = [...main.querySelectorAll(".contender")].map(spoken).join(", or ");
    announce(`${main.querySelector("#note")?.textContent ?? ""} ${names}`.trim(), true);
  }
  attend();
  wait();
  lookLater();
}

/**
 * Sends a form until the server has it. An answer that arrives twice counts once.
 * @param {string} body
 * @returns {Promise<void>}
 */
async function deliver(body) {
  isSending = true;
  main.ariaBusy = "true";
  waiting?.abort();
  letGo();
  outbox(body);
  const form = new URLSearchParams(body);
  for (let pause = 300; isSending; pause = Math.min(2 * pause, 4000)) {
    try {
      const signal = AbortSignal.timeout(10000);
      const keepalive = body.length < KEEPALIVE_BYTES;
      const { page } = await fetchPage(url, { method: "POST", body: form, signal, keepalive });
      // A proxy's sign-in may swallow the answer and lead back here. The same pair is then still open.
      const open = page.querySelector("[name=comparison]")?.getAttribute("value");
      const isAnswer = ANSWERS.some((name) => form.has(name)) && !page.querySelector(".mistyped");
      if (isAnswer && open === form.get("comparison")) throw new Error("the answer did not arrive");
      outbox(null);
      isSending = false;
      show(page);
    } catch {
      announce("Waiting for the server. Your answer is kept, and will be sent as soon as it can be.");
      await sleep(pause);
    }
  }
  main.ariaBusy = null;
}

/**
 * Sends an answer after a moment, unless the judge thinks again. The same answer once more sends it at once.
 * @param {string} body
 * @param {HTMLButtonElement} button
 * @returns {void}
 */
function hold(body, button) {
  if (held?.body === body) return void deliver(body);
  thinkAgain();
  outbox(body);
  held = { body, timer: setTimeout(deliver, SECOND_THOUGHTS_MS, body) };
  button.classList.add("chosen");
  find("#held", HTMLElement).hidden = false;
  const choice = button.ariaLabel ?? button.firstChild?.textContent;
  find("#held span", HTMLElement).textContent = `${choice}. This is sent in a few seconds.`;
}

/** @returns {void} */
function letGo() {
  clearTimeout(held?.timer);
  held = undefined;
  main.querySelector("#held")?.toggleAttribute("hidden", true);
}

/** @returns {void} */
function thinkAgain() {
  letGo();
  outbox(null);
  main.querySelector(".chosen")?.classList.remove("chosen");
}

/**
 * Asks for the next pair while there is none. A hidden page does not, since it would hold a pair that nobody sees.
 * @returns {Promise<void>}
 */
async function wait() {
  waiting?.abort();
  if (isSending || document.hidden || !main.querySelector("[data-state=waiting]")) return;
  const { signal } = (waiting = new AbortController());
  while (!signal.aborted) {
    try {
      const { page } = await fetchPage(`${url}?wait=true`, { signal });
      if (!signal.aborted) show(page);
    } catch {
      if (!signal.aborted) announce("Waiting for the server…");
      await sleep(2000);
    }
  }
}

/**
 * A page with nothing to do looks for more pairs, notes or the result. It holds no request open, since a poll may have
 * thousands of such pages.
 * @returns {Promise<void>}
 */
async function look() {
  const form = main.querySelector("[data-look]");
  if (!form || document.hidden) return;
  const reply = await fetchPage(url).catch(() => undefined);
  if (isSending || !form.isConnected) return;
  /** @type {(page: Document) => string | undefined} */
  const news = (page) => page.querySelector(".interlude, #feedback")?.textContent ?? undefined;
  if (reply && news(reply.page) !== news(document)) return show(reply.page);
  form.setAttribute("data-look", reply?.page.querySelector("[data-look]")?.getAttribute("data-look") ?? String(RETRY_MS));
  lookLater();
}

/** @returns {void} */
function lookLater() {
  clearTimeout(looking);
  const pause = main.querySelector("[data-look]")?.getAttribute("data-look");
  if (pause) looking = setTimeout(look, Number(pause));
}

/**
 * @param {HTMLAnchorElement} link
 * @returns {void}
 */
function zoom(link) {
  const dialog = document.body.appendChild(document.createElement("dialog"));
  const image = Object.assign(new Image(), { src: link.href, alt: link.ariaLabel ?? "" });
  const close = Object.assign(document.createElement("button"), { textContent: "Close" });
  image.addEventListener("click", ({ clientX, clientY }) => {
    if (image.classList.toggle("closer")) dialog.scrollTo(1.5 * clientX, 1.5 * clientY);
  });
  close.addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  dialog.append(image, close);
  dialog.showModal();
}

main.addEventListener("submit", (event) => {
  const { target: form, submitter } = event;
  if (!(form instanceof HTMLFormElement) || form.id !== "vote") return;
  event.preventDefault();
  if (isSending || !(submitter instanceof HTMLButtonElement)) return;
  const fields = [...new FormData(form), [submitter.name, submitter.value]];
  const body = new URLSearchParams(fields.map(([name, value]) => [name, String(value)])).toString();
  if (ANSWERS.includes(submitter.name) && main.querySelector("#last")) return hold(body, submitter);
  submitter.classList.add("chosen");
  deliver(body);
});

main.addEventListener("click", (event) => {
  const { target } = event;
  if (!(target instanceof Element) || !target.closest("#vote") || target.closest("audio, video, .text, .fields a, .open")) return;
  const link = target.closest("a.zoom");
  const button = target.closest("button") ?? target.closest(".contender")?.querySelector("button");
  if (!link && !button) return;
  event.preventDefault();
  if (link instanceof HTMLAnchorElement) return zoom(link);
  if (button?.id === "change") return thinkAgain();
  // A press of Enter or Space has no `detail`.
  if (event.detail > 0) {
    if (event.timeStamp - lastTap < DOUBLE_TAP_MS) return;
    lastTap = event.timeStamp;
  }
  if (button && !button.disabled) button.form?.requestSubmit(button);
});

document.addEventListener("keydown", (event) => {
  const isElsewhere = event.target instanceof Element && event.target.closest("input, textarea, audio, video, dialog, .sideways");
  if (event.repeat || event.altKey || event.ctrlKey || event.metaKey || isElsewhere) return;
  const key = event.key.toLowerCase();
  if (held && key === "u") return thinkAgain();
  const button = [...main.querySelectorAll("button")].find(({ dataset }) => dataset.key?.toLowerCase() === key);
  if (!button || button.disabled) return;
  event.preventDefault();
  button.form?.requestSubmit(button);
});

// A value that is changed while its answer is held is a second thought.
main.addEventListener("input", ({ target }) => held && target instanceof HTMLInputElement && thinkAgain());

// Only one side plays at a time.
main.addEventListener("play", ({ target }) => {
  for (const other of main.querySelectorAll("audio, video")) {
    if (other !== target && other instanceof HTMLMediaElement) other.pause();
  }
}, true);

document.addEventListener("visibilitychange", wait);
document.addEventListener("visibilitychange", look);
// A judge who leaves has had their last thought.
document.addEventListener("visibilitychange", () => held && deliver(held.body));
history.replaceState(null, "", url);

attend();
const unsent = outbox();
if (unsent) deliver(unsent);
else wait();
lookLater();
