// Previews the list and updates the quote as the organiser types, and uploads files a few at a time.

import { announce, fetchPage, find, swap } from "./pages.js";

const form = find("#new-job", HTMLFormElement);
const picker = find("[name=files]", HTMLInputElement);
const folderPicker = find("[name=folder]", HTMLInputElement);
const uploads = find("#files", HTMLElement);
const start = find("[value=create]", HTMLButtonElement);
// `form.action` would be the buttons of that name.
const url = form.getAttribute("action") ?? "";
const LIST_FIELDS = ["list", "show", "text_format", "blind", "who", "category_field"];
/** The parts of the form that depend on the list. */
const LIST_PARTS = ["preview", "against", "prizes", "authors", "roster", "walking"];
const FILE_FIELDS = ["upload", "kept_file", "refused_file"];
const UPLOADS_AT_ONCE = 3;
/** No file may be larger, so the server needs no more of one to refuse it. */
const MOST_BYTES = 32 * 1024 * 1024;

/**
 * Lists and texts, which go along with every preview.
 * @type {File[]}
 */
let kept = [];
let isListChanged = false;
let isCreating = false;
let wasChoiceUnfolded = false;
let latest = 0;
let timer = 0;

/**
 * @param {string} action
 * @returns {FormData}
 */
function fields(action) {
  const data = new FormData(form);
  data.set("action", action);
  data.set("scripted", "yes");
  data.delete("files");
  data.delete("folder");
  if (action === "quote" || action === "upload") ["list", ...FILE_FIELDS].forEach((name) => data.delete(name));
  else kept.forEach((file) => data.append("files", file));
  return data;
}

/**
 * @param {FormData} body
 * @returns {Promise<{page: Document, response: Response} | undefined>}
 */
async function send(body) {
  try {
    const reply = await fetchPage(url, { method: "POST", body });
    const isOurs = reply.page.getElementById("new-job") || reply.page.getElementById("heading");
    if (isOurs) return reply;
    const reason = reply.page.querySelector("main p")?.textContent ?? "";
    announce(reply.response.redirected ? "Your session has ended. Reload the page to sign in." : reason);
  } catch {
    announce("The server could not be reached, or a file is too large or has changed since you chose it. Try again.");
  }
  return undefined;
}

/**
 * The server ticks "Blind" when the entries first call for it.
 * @param {Document} page
 * @returns {void}
 */
function showPreview(page) {
  if (page.querySelector("[name=blind_offered]") && !form.querySelector("[name=blind_offered]")) {
    find("[name=blind]", HTMLInputElement).checked = page.querySelector("[name=blind][checked]") !== null;
  }
  for (const id of LIST_PARTS) swap(id, page);
}

/**
 * Unfolds the choice of who judges when the occasion first calls for it.
 * @param {Document} page
 * @returns {void}
 */
function unfoldChoice(page) {
  if (wasChoiceUnfolded || !page.querySelector("#who[open]")) return;
  wasChoiceUnfolded = true;
  find("#who", HTMLDetailsElement).open = true;
}

/** @returns {Promise<void>} */
async function update() {
  const turn = ++latest;
  // With a roster, the quote depends on whose work each entry is.
  const needsList = isListChanged || !form.querySelector("[name=n]") || form.querySelector("[value=roster]:checked");
  const reply = await send(fields(needsList ? "preview" : "quote"));
  if (!reply || turn !== latest) return;
  if (needsList) showPreview(reply.page);
  unfoldChoice(reply.page);
  if (reply.page.querySelector("#complaints p")) swap("complaints", reply.page);
  swap("quote", reply.page);
  isListChanged = false;
}

/**
 * @param {boolean} listChanged
 * @returns {void}
 */
function schedule(listChanged) {
  isListChanged ||= listChanged;
  latest += 1;
  clearTimeout(timer);
  timer = setTimeout(update, 200);
}

/**
 * Shows a file to the server, which uploads it, refuses it, or leaves it to this page to keep.
 * @param {File} file
 * @returns {Promise<void>}
 */
async function offer(file) {
  const body = fields("upload");
  body.set("files", file.slice(0, MOST_BYTES + 1), file.name);
  const reply = await send(body);
  const taken = reply?.page.querySelectorAll("#files input");
  if (!taken) {
    const value = `"${file.name}" was left out: it could not be sent; add it again`;
    uploads.append(Object.assign(document.createElement("input"), { type: "hidden", name: "refused_file", value }));
  } else if (taken.length > 0) {
    uploads.append(...taken);
  } else {
    kept.push(file);
  }
}

/**
 * @param {File[]} files
 * @returns {Promise<void>}
 */
async function take(files) {
  const names = new Set(files.map((file) => file.name));
  kept = kept.filter((file) => !names.has(file.name));
  for (const earlier of uploads.querySelectorAll("input")) {
    if (earlier.name === "refused_file" && names.has(earlier.value.split('"')[1])) earlier.remove();
  }
  find("#complaints", HTMLElement).replaceChildren();
  start.disabled = true;
  const waiting = files.entries();
  const work = async () => {
    for (const [place, file] of waiting) {
      announce(`Adding ${place + 1} of ${files.length}…`);
      await offer(file);
    }
  };
  await Promise.all(Array.from({ length: UPLOADS_AT_ONCE }, work));
  announce("");
  start.disabled = false;
  schedule(true);
}

/**
 * A file under its path, since a folder's name may be that of a system.
 * @param {File} file
 * @param {string} path
 * @returns {File}
 */
function atPath(file, path) {
  return path ? new File([file], path.replace(/^\//, "")) : file;
}

/**
 * A dropped file, or all the files in a dropped folder.
 * @param {FileSystemEntry} entry
 * @returns {Promise<File[]>}
 */
async function filesIn(entry) {
  // The server names a hidden file or folder as left out, and needs only its name for that.
  if (entry.name.startsWith(".")) return [new File([], entry.name)];
  if (entry.isFile) {
    const file = /** @type {FileSystemFileEntry} */ (entry);
    return [atPath(await new Promise((resolve, reject) => file.file(resolve, reject)), entry.fullPath)];
  }
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  const files = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files;
    for (const inner of batch) files.push(...(await filesIn(inner)));
  }
}

/**
 * @param {Event} event
 * @returns {void}
 */
function edited({ type, target }) {
  // The sheet's field is part of the preview, and would be replaced while it is being typed in.
  if (!(target instanceof Element) || target.matches("[type=file]")) return;
  if ((type === "change") !== (target.id === "sheet")) return;
  schedule(LIST_FIELDS.includes(target.getAttribute("name") ?? "") || target.closest("#overrides") !== null);
}

form.addEventListener("input", edited);
form.addEventListener("change", edited);

for (const input of [picker, folderPicker]) {
  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])].map((file) => atPath(file, file.webkitRelativePath));
    input.value = "";
    take(files);
  });
}

for (const name of ["dragover", "dragleave", "drop"]) {
  document.addEventListener(name, async (event) => {
    if (!(event instanceof DragEvent) || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    find("#drop", HTMLElement).classList.toggle("over", name === "dragover");
    if (name !== "drop") return;
    const found = [...event.dataTransfer.items].map((item) => {
      const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
      return entry ? filesIn(entry) : (file ?? []);
    });
    take((await Promise.all(found)).flat());
  });
}

form.addEventListener("click", ({ target }) => {
  if (!(target instanceof HTMLButtonElement) || !target.dataset.set) return;
  const field = find(`[name=${target.dataset.set}]`, HTMLInputElement);
  field.value = target.value;
  field.focus();
  schedule(false);
});

form.addEventListener("submit", async (event) => {
  event.preventDefault();
  if (event.submitter?.id === "remove-files") {
    kept = [];
    uploads.replaceChildren();
  }
  if (event.submitter?.id === "use-estimate") find("[name=proof]", HTMLInputElement).checked = false;
  if (event.submitter !== start) return schedule(true);
  if (isCreating) return;
  isCreating = true;
  const reply = await send(fields("create"));
  isCreating = false;
  if (reply?.response.redirected) return location.assign(reply.response.url);
  if (!reply) return;
  showPreview(reply.page);
  ["complaints", "quote"].forEach((id) => swap(id, reply.page));
  find("#complaints", HTMLElement).scrollIntoView({ block: "center" });
});

// After Back or a reload, the browser may have filled the fields in again.
addEventListener("pageshow", () => schedule(true));
