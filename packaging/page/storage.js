// The browser's storage, which may be full or refused at any time.

const STORAGE_PREFIX = "shockscope/";

/**
 * @param {string} name
 * @param {boolean} ofTab
 * @returns {string | undefined}
 */
function stored(name, ofTab) {
  try {
    return (ofTab ? sessionStorage : localStorage).getItem(STORAGE_PREFIX + name) ?? undefined;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} name
 * @param {boolean} ofTab
 * @param {string} text
 * @returns {boolean} whether it has worked
 */
function store(name, ofTab, text) {
  if (isEmbedded) return false;
  try {
    (ofTab ? sessionStorage : localStorage).setItem(STORAGE_PREFIX + name, text);
    return true;
  } catch {
    return false;
  }
}
