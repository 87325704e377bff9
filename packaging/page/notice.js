// The notice that covers the page while it loads, and when it cannot go on.

let hasFailed = false;

/** @param {string} id */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Only the first failure is told, since the others follow from it.
 * @param {string} sentence
 */
function fail(sentence) {
  if (hasFailed) return;
  hasFailed = true;
  document.body.inert = false;
  element("sentence").textContent = sentence;
  element("notice").hidden = element("remedies").hidden = false;
  element("afresh").hidden = isEmbedded;
  element("reload").onclick = () => location.reload();
  // In case it is the last tube that fails. An unsaved one goes to the recent tubes.
  element("afresh").onclick = () => {
    store("link", true, "");
    location.hash = "preset=sod";
    location.reload();
  };
}

/** @param {string} cause */
function reportPanic(cause) {
  fail(`A fault in shockscope stopped it: ${cause}. Reload to go on from your last tube.`);
}

/** @param {string} cause */
function reportNoGraphics(cause) {
  console.error(cause);
  fail("shockscope draws with WebGL, which this browser does not offer. Switch on hardware acceleration in its settings, or try another browser.");
}
