// Keeps a job's page up to date.

import { announce, fetchPage, find, sleep, swap } from "./pages.js";

let eventsUrl = find("#heading", HTMLElement).dataset.events;
/** @type {EventSource | undefined} */
let events;
let isStale = false;
let isRefreshing = false;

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
      for (const part of document.querySelectorAll("[data-live]")) {
        const isBeingFilled = [...part.querySelectorAll("input")].some((input) => input.value !== input.defaultValue);
        if (!isBeingFilled) swap(part.id, page);
      }
      const hadEvents = eventsUrl;
      eventsUrl = find("#heading", HTMLElement, page).dataset.events;
      announce(hadEvents && !eventsUrl ? "The job has ended." : "", true);
      if (!eventsUrl) listen();
    } catch {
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
  announce("Copied.");
  await sleep(2000);
  announce("");
});
