// The script of judge.html: lease a pair, show it, send the choice, and again.

/** @typedef {{id: string, label?: string}} Item */
/** @typedef {{status: string, comparisons: {id: string, left: Item, right: Item}[]}} Work */

/** @type {(id: string) => HTMLElement} */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {(form: string) => Promise<SubmitEvent>} */
const submitted = (form) => new Promise((resolve) => part(form).addEventListener("submit", resolve, { once: true }));

addEventListener("submit", (event) => event.preventDefault());
await submitted("start");
const { job, token, judge } = Object.fromEntries(new FormData(/** @type {HTMLFormElement} */ (part("start"))));
part("start").hidden = true;

/**
 * Leases and answers are safe to send again, so this keeps trying while the server is away.
 * @param {string} route
 * @param {object} fields
 * @returns {Promise<Work>}
 */
async function post(route, fields) {
  const headers = { Authorization: `Bearer ${token}`, "Content-Type": "application/json" };
  for (;;) {
    const reply = await fetch(`${job}/${route}`, { method: "POST", headers, body: JSON.stringify({ judge, ...fields }) })
      .then((reply) => reply.json())
      .catch(() => ({ detail: "no reply; does --allow-origin name this page's origin?" }));
    part("status").textContent = reply.detail ?? "";
    if (reply.comparisons) return reply;
    await new Promise((resolve) => setTimeout(resolve, 2000));
  }
}

let work = await post("leases", {});
while (work.status === "running" || work.status === "paused") {
  const [comparison] = work.comparisons;
  if (!comparison) {
    work = await post("leases", { wait_seconds: 30 });
    continue;
  }
  part("left").textContent = comparison.left.label ?? comparison.left.id;
  part("right").textContent = comparison.right.label ?? comparison.right.id;
  part("pair").hidden = false;
  const winner = (await submitted("pair")).submitter?.id;
  part("pair").hidden = true;
  work = await post("answers", { answers: [{ comparison: comparison.id, winner }], next: 1 });
}
part("status").textContent = `The job is ${work.status}. Thank you!`;

export {};
