// Files that are picked, dropped and downloaded.

/** No more of a file is read. It is over the program's own limit, so the program refuses it. */
const MOST_READ_BYTES = 2 ** 27;
/** The recent files share about a third of what browsers let a site store. */
const MOST_STORED_BYTES = 1_500_000;
const MOST_STORED_FILES = 8;

/** @type {Record<string, string>} */
const MEDIA_TYPES = {
  png: "image/png",
  svg: "image/svg+xml",
  pdf: "application/pdf",
  gif: "image/gif",
  csv: "text/csv",
  json: "application/json",
  html: "text/html",
};

/** @type {Map<string, Uint8Array>} */
const givenFiles = new Map();

/** @param {string} text with one character for each byte */
function bytesOf(text) {
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}

/** @returns {{name: string, text: string}[]} the newest first */
function storedFiles() {
  try {
    return [...JSON.parse(stored("files", false) ?? "[]")].filter((file) => typeof file.text === "string");
  } catch {
    return [];
  }
}

/**
 * Keeps a file for as long as the page lives, and if there is room for the next visit too.
 * @param {string} name
 * @param {Uint8Array} bytes
 */
function keepFile(name, bytes) {
  givenFiles.set(name, bytes);
  const files = storedFiles().filter((file) => file.name !== name);
  if (bytes.length <= MOST_STORED_BYTES / 2) {
    files.unshift({ name, text: Array.from(bytes, (byte) => String.fromCharCode(byte)).join("") });
  }
  let total = 0;
  const kept = files.slice(0, MOST_STORED_FILES).filter((file) => (total += JSON.stringify(file).length) <= MOST_STORED_BYTES);
  store("files", false, JSON.stringify(kept));
}

/** @param {string} name */
function readFile(name) {
  const file = givenFiles.get(name) ?? storedFiles().find((file) => file.name === name)?.text;
  return typeof file === "string" ? bytesOf(file) : file;
}

/** @param {File[]} files */
async function takeFiles(files) {
  for (const file of files) {
    try {
      keepFile(file.name, new Uint8Array(await file.slice(0, MOST_READ_BYTES).arrayBuffer()));
    } catch {
      wasm_bindgen.hearFailure(`${file.name} cannot be read. It may be a folder, or have been moved.`);
      continue;
    }
    wasm_bindgen.hearFile(file.name);
  }
  element("canvas").focus({ preventScroll: true });
}

const picker = Object.assign(document.createElement("input"), { type: "file", multiple: true });

function pickFiles() {
  // Otherwise the same file could not be picked twice.
  picker.value = "";
  picker.onchange = () => takeFiles([...(picker.files ?? [])]);
  picker.click();
}

/** A file that is dropped anywhere is opened, and never takes the page's place. */
function acceptDrops() {
  /** @param {DragEvent} event */
  const take = (event) => {
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop" && !isEmbedded) takeFiles([...(event.dataTransfer?.files ?? [])]);
  };
  window.addEventListener("dragover", take, true);
  window.addEventListener("drop", take, true);
}

/**
 * @param {string} name
 * @param {Uint8Array} view of the program's memory, which is soon used again
 */
function download(name, view) {
  const [bytes, extension] = [view.slice(), name.split(".").pop()?.toLowerCase() ?? ""];
  if (extension === "json") keepFile(name, bytes);
  const href = URL.createObjectURL(new Blob([bytes], { type: MEDIA_TYPES[extension] ?? "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // The browser may still be asking where to put it.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}
