// Files that the user has dropped or chosen. Each is tried first, which changes nothing, and is stored only with the
// options that it was tried with.

import { latest } from "./api.js";
import { announce, failure, fill, find, h, onSingleClick, setOptions } from "./dom.js";
import { reestimate } from "./estimation.js";
import { fileKinds } from "./file_kinds.js";

/**
 * @typedef {object} Upload
 * @property {File} file
 * @property {string} kind a key of fileKinds; empty while that is not known
 * @property {Record<string, string>} options by the name of each field
 * @property {"trying" | "tried" | "storing" | "stored"} phase
 * @property {import("./file_kinds.js").Yield | Error} [result]
 * @property {() => AbortSignal} next cancels the trial that is under way
 * @property {HTMLElement} card
 */

/** @type {Upload[]} */
const uploads = [];
/** @type {Resource[]} */
let resources = [];
/** Files are sent one at a time, so that a hundred of them do not crowd out the page's other requests. */
let queue = Promise.resolve();
/** Something was stored that needs a re-estimation, which waits until no file is being stored. */
let isEstimationDue = false;

const chooser = find("#chooser", HTMLInputElement);
const storeAll = find("#store-all");

chooser.addEventListener("change", () => {
  add(chooser.files ?? []);
  chooser.value = "";
});
onSingleClick(storeAll, () => {
  chooser.focus(); // the button goes
  uploads.filter(canStore).forEach(store);
});
for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
  document.addEventListener(type, (event) => {
    if (event.dataTransfer?.types.includes("Files")) {
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") {
        location.hash = "#files";
        add(event.dataTransfer.files);
      }
    }
  });
}
addEventListener("beforeunload", (event) => uploads.some((u) => u.phase === "storing") && event.preventDefault());

/** @param {Status} status */
export function updateUploads(status) {
  if (JSON.stringify(resources) !== JSON.stringify(status.resources)) {
    resources = status.resources;
    uploads.forEach(drawCard);
  }
}

/** @param {Iterable<File>} files */
function add(files) {
  for (const file of files) {
    const card = h("li", { class: "upload" });
    card.append(find("#upload-template", HTMLTemplateElement).content.cloneNode(true));
    /** @type {Upload} */
    const u = { file, kind: "", options: {}, phase: "trying", next: latest(), card };
    uploads.push(u);
    listen(u);
    find("#uploads").append(card);
    tryOut(u);
  }
}

/**
 * @param {Upload} u
 * @param {string} selector
 */
const part = (u, selector) => /** @type {HTMLElement} */ (u.card.querySelector(selector));

/** @param {Upload} u */
function listen(u) {
  u.card.addEventListener("change", (event) => {
    const { name, value } = /** @type {HTMLInputElement} */ (event.target);
    if (name === "kind") {
      u.kind = value;
    } else {
      u.options[name] = value.trim();
    }
    tryOut(u);
  });
  onSingleClick(part(u, ".store"), () => canStore(u) && store(u));
  onSingleClick(part(u, ".dismiss"), () => {
    u.next();
    uploads.splice(uploads.indexOf(u), 1);
    u.card.remove();
    drawStoreAll();
    chooser.focus();
  });
}

/**
 * @param {Upload} u
 * @param {string} kind
 * @param {boolean} dryRun
 * @param {AbortSignal} [signal]
 */
async function send(u, kind, dryRun, signal) {
  const { fields, send } = fileKinds[kind];
  const options = Object.fromEntries(fields.map((name) => [name, u.options[name] ?? ""]));
  return send(u.file, { ...options, dry_run: String(dryRun) }, signal).catch((/** @type {Error} */ error) => error);
}

/**
 * @param {Upload["result"]} result
 * @returns {result is import("./file_kinds.js").Yield & {fits: true}}
 */
const fits = (result) => result !== undefined && !(result instanceof Error) && result.fits;

/** @param {Upload} u */
const canStore = (u) => u.phase === "tried" && fits(u.result);

/**
 * Makes a dry run. A file of no known kind takes the first that fits, and else shows what the first one said.
 * @param {Upload} u
 */
function tryOut(u) {
  const signal = u.next();
  change(u, { phase: "trying", result: undefined });
  queue = queue.then(async () => {
    /** @type {Partial<Upload> | undefined} */
    let found;
    for (const kind of u.kind ? [u.kind] : Object.keys(fileKinds)) {
      const result = await send(u, kind, true, signal);
      found ??= { result };
      if (fits(result)) {
        found = { kind, result };
        if (!result.isUnlikely) {
          break;
        }
      }
    }
    if (!signal.aborted) {
      change(u, { ...found, phase: "tried" });
    }
  });
}

/** @param {Upload} u */
function store(u) {
  change(u, { phase: "storing" });
  queue = queue.then(async () => {
    const result = await send(u, u.kind, false);
    const hasFailed = result instanceof Error;
    const hadFocus = u.card.contains(document.activeElement);
    change(u, { phase: hasFailed ? "tried" : "stored", result });
    if (hadFocus) {
      part(u, ".dismiss").focus();
    }
    dispatchEvent(new Event("storechange"));
    isEstimationDue ||= !hasFailed && result.needsEstimation;
    if (isEstimationDue && !uploads.some((other) => other.phase === "storing")) {
      isEstimationDue = false;
      reestimate();
    }
  });
}

/**
 * @param {Upload} u
 * @param {Partial<Upload>} changes
 */
function change(u, changes) {
  Object.assign(u, changes);
  drawCard(u);
  drawStoreAll();
  if (u.phase === "tried" || u.phase === "stored") {
    announce(`${u.file.name}: ${part(u, ".result > :first-child").textContent}`);
  }
}

function drawStoreAll() {
  storeAll.hidden = uploads.filter(canStore).length < 2;
}

/** @param {Upload} u */
function drawCard(u) {
  const isOpen = u.phase === "trying" || u.phase === "tried";
  const kinds = Object.entries(fileKinds).map(([kind, { label }]) => [kind, label]);
  const kindField = /** @type {HTMLSelectElement} */ (part(u, "[name=kind]"));
  setOptions(kindField, u.kind ? kinds : [["", "Not known"], ...kinds]);
  kindField.value = u.kind;
  for (const label of part(u, "details").querySelectorAll("label")) {
    label.hidden = !fileKinds[u.kind || "abstracts"].fields.includes(label.control?.getAttribute("name") ?? "");
  }
  part(u, "h3").textContent = u.file.name;
  part(u, ".choices").hidden = !isOpen;
  part(u, ".store").hidden = u.phase === "stored";
  part(u, ".store").ariaDisabled = String(!canStore(u));
  part(u, ".store").ariaLabel = `Store ${u.file.name}`;
  part(u, ".dismiss").hidden = u.phase === "storing";
  part(u, ".dismiss").textContent = isOpen ? "Discard" : "Close";
  part(u, ".dismiss").ariaLabel = `${isOpen ? "Discard" : "Close"} ${u.file.name}`;
  if (u.phase === "tried" && !fits(u.result)) {
    part(u, "details").setAttribute("open", "");
  }
  fill(part(u, ".result"), result(u));
}

/** @param {Upload} u */
function result({ file, kind, options, phase, result }) {
  if (phase === "storing" || result === undefined) {
    return h("p", { class: "quiet" }, phase === "storing" ? "Storing…" : "Reading it…");
  }
  const advice = kind === "" && h("p", {}, "If these are not abstracts, choose what it holds to see what is wrong.");
  if (result instanceof Error) {
    return [failure(result), advice];
  }
  const isNamed = phase === "tried" && fileKinds[kind]?.fields.includes("name");
  const replaced = isNamed && resources.find(({ name }) => name === (options.name || file.name));
  const verdict = phase === "stored" ? "Stored. " : result.fits ? "Not stored yet. " : "Nothing to store. ";
  return [
    h("p", {}, h("strong", {}, verdict), result.summary),
    replaced && h("p", { class: "notice" }, `This replaces the ${replaced.kind} “${replaced.name}”. `,
      "To keep both, give it another name under Options."),
    ...result.details,
    phase === "stored" && result.needsEstimation &&
      h("p", { class: "quiet" }, "bilex learns from it in a re-estimation, which you can follow below."),
    advice,
  ];
}
