// Unpacks the program, hands it what it may ask of the page, and starts it.

let wouldLoseWork = false;

/** `src/platform/browser/host.rs` declares the same. */
const host = {
  askForFrame,
  askForSlice,
  copyImage,
  copyText,
  download,
  link,
  pickFiles,
  readFile,
  reportNoGraphics,
  reportPanic,
  showLicences,
  store,
  stored,
  address: () => location.href,
  isEmbedded: () => isEmbedded,
  source: () => source,
  canvas: () => element("canvas"),
  /** @param {string} title */
  setTitle: (title) => (document.title = title),

  /** @param {boolean} isFull */
  setFullScreen(isFull) {
    // Lecture mode is of use without it too, as on a phone that has no full screen.
    const change = isFull ? document.documentElement.requestFullscreen?.() : document.exitFullscreen?.();
    change?.catch(() => {});
  },

  /** @param {boolean} hasWorkToLose */
  noteFrame(hasWorkToLose) {
    wouldLoseWork = hasWorkToLose && !isEmbedded;
    if (!hasFailed && !element("notice").hidden) {
      element("notice").hidden = true;
      if (!isEmbedded) queueMicrotask(() => element("canvas").focus({ preventScroll: true }));
      document.body.inert = false;
    }
  },
};

/** While Chromium imitates a phone it gives the canvas's size in the wrong pixels, and eframe would draw too large. */
function mendPixelSizes() {
  const [entry, name] = [ResizeObserverEntry.prototype, "devicePixelContentBoxSize"];
  const given = Object.getOwnPropertyDescriptor(entry, name)?.get;
  if (!given) return;
  Object.defineProperty(entry, name, {
    get() {
      const [width, height] = [this.contentRect.width, this.contentRect.height].map((side) => side * devicePixelRatio);
      if (Math.abs(given.call(this)[0].inlineSize - width) < 2) return given.call(this);
      return [Object.create(ResizeObserverSize.prototype, { inlineSize: { value: width }, blockSize: { value: height } })];
    },
  });
}

function listen() {
  mendPixelSizes();
  holdFrames();
  sortKeys();
  followLinks();
  if (isEmbedded) leaveScrollingAlone();
  acceptDrops();
  watchCopyKeys();
  window.addEventListener("beforeunload", (event) => wouldLoseWork && !hasFailed && event.preventDefault());
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || wasm_bindgen.hearLeftFullScreen());
  element("canvas").addEventListener("webglcontextlost", () => {
    fail("The browser has taken away the picture, as it does when memory is short. Reload to go on from your last tube.");
  });
  // Running out of memory or stack is no panic, but ends the program too.
  window.addEventListener("error", ({ error }) => {
    if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) reportPanic(error.message);
  });
}

/** @param {string} id of an element that holds gzip in base64 */
async function unpack(id) {
  const packed = new Blob([bytesOf(atob(element(id).textContent ?? ""))]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

async function showLicences() {
  const dialog = /** @type {HTMLDialogElement} */ (element("licences"));
  dialog.getElementsByTagName("pre")[0].textContent = new TextDecoder().decode(await unpack("licence-texts"));
  dialog.showModal();
}

async function start() {
  const module = await unpack("module").catch(() => fail("This copy of the page is damaged. Get the file again."));
  if (!module) return;
  listen();
  await wasm_bindgen({ module_or_path: module }).catch((error) => fail(`This browser cannot start shockscope: ${error}.`));
}

// The notice is painted first.
if (isSupported) setTimeout(start);
