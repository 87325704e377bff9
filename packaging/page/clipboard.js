// Copying. A host without HTTPS has no `navigator.clipboard`, and there only text can be copied.

/** @type {ClipboardEvent | undefined} */
let copyEvent;

/** A browser lets anyone fill the clipboard while it is answering Ctrl+C or Ctrl+X. */
function watchCopyKeys() {
  window.addEventListener("copy", (event) => (copyEvent = event), true);
  window.addEventListener("cut", (event) => (copyEvent = event), true);
}

/** @param {string} text */
function copyFromField(text) {
  const [field, focused] = [document.createElement("textarea"), document.activeElement];
  field.value = text;
  field.oncopy = (event) => event.stopPropagation();
  document.body.append(field);
  field.select();
  const isCopied = document.execCommand("copy");
  field.remove();
  if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  return isCopied;
}

/** @param {string} text */
async function copyText(text) {
  if (copyEvent && copyEvent.eventPhase !== Event.NONE) return copyEvent.clipboardData?.setData("text/plain", text);
  try {
    // The program is in the middle of a frame, and must not hear of the focus moving until that is over.
    await Promise.resolve();
    await navigator.clipboard.writeText(text);
  } catch {
    if (!copyFromField(text)) wasm_bindgen.hearFailure("The browser does not let this page copy. Use Export instead.");
  }
}

/**
 * @param {number} width
 * @param {Uint8Array} rgba
 */
async function copyImage(width, rgba) {
  const pixels = new ImageData(new Uint8ClampedArray(rgba), width);
  const sheet = Object.assign(document.createElement("canvas"), { width, height: pixels.height });
  sheet.getContext("2d")?.putImageData(pixels, 0, 0);
  /** @type {Promise<Blob>} */
  const png = new Promise((resolve, reject) => sheet.toBlob((blob) => (blob ? resolve(blob) : reject())));
  try {
    await navigator.clipboard.write([new ClipboardItem({ "image/png": png })]);
  } catch {
    await png.catch(() => {});
    wasm_bindgen.hearFailure("The browser does not let this page copy a picture. Use Export instead.");
  }
}
