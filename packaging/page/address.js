// The page's link, and its own text, of which a handout is a copy.

/** It is taken before any script has changed the page. */
const source = `<!doctype html>\n${document.documentElement.outerHTML}\n`;

function hashParts() {
  return location.hash.slice(1).split("&").filter(Boolean);
}

/** @param {string} part */
function isEmbedPart(part) {
  return /^embed(=.*)?$/i.test(part);
}

const isEmbedded = hashParts().some(isEmbedPart);

/** The link in the address, or else the one that is built in. */
function link() {
  const builtIn = document.querySelector('meta[name="shockscope-link"]')?.getAttribute("content");
  return hashParts().every(isEmbedPart) ? builtIn || undefined : location.hash;
}

function followLinks() {
  window.addEventListener("hashchange", () => {
    const newLink = link();
    if (hasFailed || hashParts().some(isEmbedPart) !== isEmbedded) location.reload();
    else if (newLink) wasm_bindgen.hearLink(newLink);
  });
}

/** The wheel, a finger that moves up or down, and Tab belong to the page around an embedded figure. */
function leaveScrollingAlone() {
  window.addEventListener("wheel", (event) => event.ctrlKey || event.stopPropagation(), { capture: true, passive: true });
  window.addEventListener("keydown", (event) => event.key === "Tab" && event.stopPropagation(), true);
  element("canvas").style.touchAction = "pan-y";
  // eframe takes the focus as it starts, and with it the keys that scroll.
  document.body.inert = true;
}
