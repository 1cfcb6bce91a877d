// Looks after the pair on a judge's page: its pictures, and its lease.

/** A page counts as in use for so long after the last sign of its judge. */
const ATTENTION_MS = 15 * 60 * 1000;
const KEEP_EVERY_MS = 5000;
/** The server's reply once the job has ended. */
const RESET_CONTENT = 205;

let lastSign = Date.now();
let keeper = 0;

for (const name of ["pointerdown", "pointermove", "keydown", "scroll", "timeupdate", "visibilitychange"]) {
  addEventListener(name, () => (lastSign = Date.now()), { capture: true, passive: true });
}

/**
 * Puts two pictures side by side or one above the other, whichever shows the smaller of them larger.
 * @returns {void}
 */
function arrange() {
  const box = document.querySelector(".pictures .contenders");
  if (!box) return;
  /** @type {(layout: string) => number} */
  const smallestIn = (layout) => {
    box.className = `contenders ${layout}`;
    const areas = [...box.querySelectorAll("img")].map(({ naturalWidth, naturalHeight, clientWidth, clientHeight }) => {
      return Math.min(clientWidth / naturalWidth, clientHeight / naturalHeight) ** 2 * naturalWidth * naturalHeight;
    });
    return Math.min(...areas);
  };
  const beside = smallestIn("beside");
  if (beside > smallestIn("stacked")) smallestIn("beside");
}

addEventListener("resize", arrange);

/**
 * Takes no vote until every picture shows. If one never does, only skipping is left.
 * @param {HTMLFormElement} form
 * @returns {Promise<void>}
 */
async function awaitPictures(form) {
  const pictures = [...form.querySelectorAll("img")];
  if (pictures.length === 0) return;
  const votes = [...form.querySelectorAll("button")].filter(({ name, value }) => name === "winner" && value !== "skip");
  for (const button of votes) button.disabled = true;
  const loads = await Promise.allSettled(pictures.map((picture) => picture.decode()));
  if (!form.isConnected) return;
  const failed = pictures.filter((picture, place) => loads[place].status === "rejected" && picture.naturalWidth === 0);
  // What was only tried as a picture is a web page then, and its link stays.
  for (const picture of failed.filter((picture) => picture.closest(".unsure"))) {
    picture.remove();
    form.classList.remove("pictures");
  }
  const hasFailed = failed.some((picture) => picture.isConnected);
  form.querySelector("#unloaded")?.toggleAttribute("hidden", !hasFailed);
  for (const button of votes) button.disabled = hasFailed;
  arrange();
}

/**
 * Renews the lease while the judge is still there, so that a slow reader's answer counts. If the job has ended
 * meanwhile, the page says so, and nobody tastes a pair in vain.
 * @param {HTMLFormElement} form
 * @returns {void}
 */
function keepLease(form) {
  const body = new URLSearchParams({ csrf: String(new FormData(form).get("csrf")), keep: "true" });
  const renew = async () => {
    if (Date.now() - lastSign > ATTENTION_MS) return;
    // A renewal that fails costs nothing: the next one follows soon.
    const reply = await fetch(location.pathname, { method: "POST", body }).catch(() => undefined);
    if (reply?.status === RESET_CONTENT && form.isConnected) location.reload();
  };
  keeper = setInterval(renew, Math.min(KEEP_EVERY_MS, Number(form.dataset.lease) / 3));
}

/**
 * Must be called whenever the page has changed.
 * @returns {void}
 */
export function attend() {
  clearInterval(keeper);
  const form = document.querySelector("#vote[data-state=pair]");
  if (!(form instanceof HTMLFormElement)) return;
  awaitPictures(form);
  keepLease(form);
}
