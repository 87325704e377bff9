// When the program draws and computes. Idle or hidden, it does neither.

/** eframe may need a frame to lay out, one to paint, and one to settle. */
const FRAMES_PER_WISH = 3;

/** Each event that eframe listens to. It does not tell when one makes it want a frame. */
const INPUT_EVENTS = `pointerdown pointerup mousemove mouseleave touchstart touchmove touchend touchcancel wheel
  gesturestart gesturechange gestureend keydown keyup input compositionupdate compositionend paste copy cut
  focus blur resize pageshow visibilitychange`.split(/\s+/);

const realFrame = window.requestAnimationFrame.bind(window);
/** @type {Map<number, FrameRequestCallback>} */
const heldFrames = new Map();
const slices = new MessageChannel();
let [lastFrameId, framesLeft, isFrameComing] = [0, FRAMES_PER_WISH, false];
let [wantsSlice, isSliceComing] = [false, false];
/** An embedded figure waits until the reader has scrolled to it. */
let isInView = true;

function releaseFrame() {
  if (isFrameComing || !isInView || framesLeft === 0 || heldFrames.size === 0) return;
  isFrameComing = true;
  realFrame((time) => {
    const callbacks = [...heldFrames.values()];
    heldFrames.clear();
    isFrameComing = false;
    framesLeft -= 1;
    callbacks.forEach((callback) => callback(time));
  });
}

function wake() {
  framesLeft = FRAMES_PER_WISH;
  releaseFrame();
}

/** @param {number} afterSeconds */
function askForFrame(afterSeconds) {
  if (afterSeconds === 0) wake();
  else if (afterSeconds < 3600) setTimeout(wake, 1000 * afterSeconds);
}

function releaseSlice() {
  if (isSliceComing || !wantsSlice || document.visibilityState === "hidden") return;
  isSliceComing = true;
  // Unlike a timer, a message comes with no delay.
  slices.port2.postMessage(null);
}

function askForSlice() {
  wantsSlice = true;
  releaseSlice();
}

/** eframe asks for a frame after every frame. From here on it gets one only when something has happened. */
function holdFrames() {
  window.requestAnimationFrame = (callback) => {
    heldFrames.set(++lastFrameId, callback);
    releaseFrame();
    return lastFrameId;
  };
  window.cancelAnimationFrame = (id) => void heldFrames.delete(id);
  // In a tab that it knows to be hidden, eframe would go on with a timer.
  Object.defineProperty(document, "hidden", { value: false });
  INPUT_EVENTS.forEach((name) => window.addEventListener(name, wake, { capture: true, passive: true }));
  document.addEventListener("visibilitychange", releaseSlice);
  new IntersectionObserver((entries) => {
    isInView = entries[entries.length - 1].isIntersecting;
    wake();
  }).observe(element("canvas"));
  slices.port1.onmessage = () => {
    wantsSlice = isSliceComing = false;
    if (!hasFailed) wasm_bindgen.runSlice();
  };
}
