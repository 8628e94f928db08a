// The input pane: text that is typed or pasted, or a file that is opened or dropped.
/* global Formatting */
/* exported Source */
const Source = (() => {
  /** A file or a paste up to this size goes into the text area. A larger one is streamed. */
  const EDITABLE_BYTES = 512 * 1024;
  const TYPING_DELAY_MS = 80;

  const element = (id) => document.getElementById(id);
  const input = element("input");

  /** The file that is too large, or not in the right encoding, to be edited. */
  let streamed;
  let fileName = "formatted.json";
  let typing;
  /** Called after each change, with the file's name if one has been opened. */
  let onChange;

  function set(text, file, name) {
    streamed = file;
    input.value = text;
    input.readOnly = Boolean(file);
    input.scrollTop = 0;
    element("close-file").hidden = element("file-note").hidden = !file;
    element("file-note").textContent = file && `${name} is streamed. This is a part of it.`;
    onChange(name);
  }

  async function open(file) {
    fileName = file.name;
    const text = file.size <= EDITABLE_BYTES ? await file.text() : undefined;
    if (text !== undefined && !/[\0\ufffd]/.test(text)) return set(text, undefined, file.name);
    const start = await Formatting.textAround(file, 0, new AbortController().signal);
    set(start.text, file, file.name);
  }

  /** Selects the UTF-16 unit at `index`. */
  async function reveal(index, signal) {
    let at = index + Number(input.value.startsWith("\ufeff"));
    if (streamed) {
      const around = await Formatting.textAround(streamed, index, signal);
      input.value = around.text;
      at = around.at;
    }
    // A text area scrolls to its caret as it takes the focus, but not to a selection.
    input.setSelectionRange(at, at);
    input.focus();
    input.setSelectionRange(at, at + 1);
  }

  function watch(listener) {
    onChange = listener;
    input.addEventListener("input", () => {
      clearTimeout(typing);
      typing = setTimeout(onChange, TYPING_DELAY_MS);
    });
    input.addEventListener("paste", (event) => {
      const text = event.clipboardData.getData("text");
      if (text.length <= EDITABLE_BYTES) return;
      event.preventDefault();
      open(new File([text], "pasted.json"));
    });
    element("open").addEventListener("click", () => element("file").click());
    element("file").addEventListener("change", ({ target }) => {
      if (target.files.length > 0) open(target.files[0]);
      target.value = "";
    });
    element("close-file").addEventListener("click", () => {
      set("");
      input.focus();
    });
    for (const type of ["dragover", "dragleave", "drop"]) {
      document.addEventListener(type, (event) => {
        if (!event.dataTransfer.types.includes("Files")) return;
        event.preventDefault();
        document.body.classList.toggle("dropping", type === "dragover");
        if (type === "drop") open(event.dataTransfer.files[0]);
      });
    }
  }

  /** The input as a Blob, unless it is blank. */
  function current() {
    const blob = streamed ?? (input.value.trim() === "" ? undefined : new Blob([input.value]));
    const isLarge = streamed?.size > EDITABLE_BYTES;
    return { blob, isStreamed: Boolean(streamed), isLarge, fileName };
  }

  return { watch, current, reveal };
})();
