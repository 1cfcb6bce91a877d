// What the page scripts share. They build no markup: they fetch the server's pages and move parts of them in.

document.documentElement.classList.add("js");

/**
 * The element that the page is known to have.
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const element = within.querySelector(selector);
  if (!(element instanceof type)) throw new Error(`the page has no ${selector}`);
  return element;
}

/**
 * Fetches a page. It throws if trying again may help: the network failed, the server is away or busy, or something
 * else answered for it, as a proxy does during a restart.
 * @param {string} url
 * @param {RequestInit} [options]
 * @returns {Promise<{page: Document, response: Response}>}
 */
export async function fetchPage(url, options) {
  const response = await fetch(url, options);
  if (response.status >= 500 || [408, 429].includes(response.status)) throw new Error(`status ${response.status}`);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  if (!page.querySelector("meta[name=generator][content=pairpick]")) throw new Error("the page is not pairpick's");
  return { page, response };
}

/**
 * Shows a message, or only has screen readers speak it. An empty one clears the last.
 * @param {string} message
 * @param {boolean} [quiet]
 * @returns {void}
 */
export function announce(message, quiet = false) {
  const status = find("#status", HTMLElement);
  status.classList.toggle("quiet", quiet);
  status.textContent = message;
}

/**
 * @param {number} milliseconds
 * @returns {Promise<void>}
 */
export function sleep(milliseconds) {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

/**
 * Replaces an element with its namesake from a fetched page, and keeps focus, scrolling and open details.
 * @param {string} id
 * @param {Document} page
 * @returns {void}
 */
export function swap(id, page) {
  const [old, fresh] = [document.getElementById(id), page.getElementById(id)];
  if (!old || !fresh || old.innerHTML === fresh.innerHTML) return;
  const focused = old.contains(document.activeElement) ? document.activeElement?.id : undefined;
  const kept = [...old.querySelectorAll("[data-keep]")].map((part) => ({
    name: part.getAttribute("data-keep"),
    left: part.scrollLeft,
    open: part.hasAttribute("open"),
    hasFocus: part === document.activeElement,
  }));
  old.replaceChildren(...fresh.childNodes);
  for (const { name, left, open, hasFocus } of kept) {
    const part = old.querySelector(`[data-keep="${name}"]`);
    if (!(part instanceof HTMLElement)) continue;
    part.scrollLeft = left;
    part.toggleAttribute("open", open);
    if (hasFocus) part.focus({ preventScroll: true });
  }
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}
