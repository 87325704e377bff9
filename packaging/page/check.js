// Says so if the browser is too old. It is in the JavaScript of 2009, so that such a browser can run it.

/** The smallest module that has a vector instruction. */
var VECTOR_MODULE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 10, 1, 8, 0, 65, 0, 253, 15, 253, 98, 11
];

var isSupported =
  typeof WebAssembly === "object" &&
  typeof DecompressionStream === "function" &&
  WebAssembly.validate(new Uint8Array(VECTOR_MODULE));

if (!isSupported) {
  /** @type {HTMLElement} */ (document.getElementById("sentence")).innerHTML =
    "This browser is too old for shockscope, or has WebAssembly switched off. " +
    "It needs Chrome or Edge 96, Firefox 114, Safari 16.4, or a later one.";
}

// A file that is cut short ends before the script that starts the program.
window.addEventListener("load", function () {
  if (isSupported && typeof start !== "function") {
    /** @type {HTMLElement} */ (document.getElementById("sentence")).innerHTML =
      "This copy of the page is cut short. Get the file again.";
  }
});
