// Keeps a job's page up to date.

import { announce, fetchPage, find, sleep, swap } from "./pages.js";

let eventsUrl = find("#heading", HTMLElement).dataset.events;
/** @type {EventSource | undefined} */
let events;
let isStale = false;
let isRefreshing = false;
let isOffline = false;

/**
 * The names of the entries that keep being skipped.
 * @param {Document} page
 * @returns {string[]}
 */
function restingIn(page) {
  return [...page.querySelectorAll("#resting strong")].map((name) => name.textContent ?? "");
}

/**
 * Shows a message for a while.
 * @param {string} message
 * @param {number} milliseconds
 * @returns {Promise<void>}
 */
async function flash(message, milliseconds) {
  announce(message);
  await sleep(milliseconds);
  if (find("#status", HTMLElement).textContent === message) announce("");
}

/**
 * Whether the host is typing in a part of the page, or has typed something there that is not sent yet.
 * @param {Element} part
 * @returns {boolean}
 */
function isBeingFilled(part) {
  return [...part.querySelectorAll("input"), ...part.querySelectorAll("textarea")].some((field) => {
    // Names that the server refused come back as the field's default.
    const untouched = field instanceof HTMLTextAreaElement ? "" : field.defaultValue;
    return field.value !== untouched || (field === document.activeElement && !field.readOnly);
  });
}

/** @returns {Promise<void>} */
async function refresh() {
  isStale = true;
  if (isRefreshing) return;
  isRefreshing = true;
  while (isStale) {
    isStale = false;
    try {
      const { page } = await fetchPage(location.pathname + location.search);
      // The job was deleted, or the session has ended.
      if (!page.getElementById("heading")) return location.assign(location.pathname);
      const hadEvents = eventsUrl;
      const wasResting = restingIn(document);
      eventsUrl = find("#heading", HTMLElement, page).dataset.events;
      const newlyResting = restingIn(page).find((name) => !wasResting.includes(name));
      for (const part of document.querySelectorAll("[data-live]")) {
        if (!eventsUrl || !isBeingFilled(part)) swap(part.id, page);
      }
      // The notice may be far above what the host is looking at.
      if (newlyResting) flash(`${newlyResting} keeps being skipped: see the top of the page.`, 10000);
      else if (!eventsUrl) announce(hadEvents ? "The job has ended." : "", true);
      else if (isOffline) announce("");
      isOffline = false;
      if (!eventsUrl) listen();
    } catch {
      isOffline = true;
      announce("The connection is lost, so this page may be behind.");
    }
    await sleep(700);
  }
  isRefreshing = false;
}

/**
 * A hidden tab holds no stream, since a browser allows only a few connections to one server.
 * @returns {void}
 */
function listen() {
  events?.close();
  events = eventsUrl && !document.hidden ? new EventSource(eventsUrl) : undefined;
  for (const name of ["progress", "completed", "cancelled", "error"]) events?.addEventListener(name, refresh);
}

listen();
document.addEventListener("visibilitychange", listen);

// Waiting times grow with no event, and a stream that was refused does not retry by itself.
setInterval(() => {
  if (events?.readyState === EventSource.CLOSED) listen();
  else if (events) refresh();
}, 15000);

document.addEventListener("click", async ({ target }) => {
  if (!(target instanceof HTMLElement) || !target.dataset.copy) return;
  const link = find(`#${target.dataset.copy}`, HTMLInputElement);
  link.select();
  // The clipboard API exists only on https and localhost.
  if (navigator.clipboard) await navigator.clipboard.writeText(link.value);
  else document.execCommand("copy");
  flash("Copied.", 2000);
});
