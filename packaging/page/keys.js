// Which keys are the program's. It never hears of the others, so the browser's own keep working.

/** With Ctrl or Cmd: undo, files, the clipboard, panning, and editing text. */
const COMMAND_KEYS = /^([zyosecvxa]|Arrow.*|Home|End|Backspace|Delete|Control|Meta|Shift)$/i;

/** @param {KeyboardEvent} event */
function isBrowsersKey(event) {
  const isTyping = event.target instanceof HTMLInputElement;
  if (event.altKey) return !(isTyping && /^(Arrow.*|Backspace)$/.test(event.key));
  // On a keyboard with other letters, a command goes by its place.
  const key = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace("Key", "");
  if (event.ctrlKey || event.metaKey) return !COMMAND_KEYS.test(key);
  return /^F([3-9]|1\d)$/.test(event.key);
}

function sortKeys() {
  /** @param {KeyboardEvent} event */
  const sort = (event) => {
    if (isBrowsersKey(event)) event.stopPropagation();
    // These two would open the browser's help and its search as well.
    else if (event.key === "F1" || ((event.ctrlKey || event.metaKey) && event.code === "KeyE")) event.preventDefault();
  };
  window.addEventListener("keydown", sort, true);
}
