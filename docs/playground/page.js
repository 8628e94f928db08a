// Ties the page's controls to `Formatting`.
/* global Formatting */
(() => {
  /** A file or a paste up to this size goes into the text area. A larger one is streamed. */
  const EDITABLE_BYTES = 512 * 1024;
  const COPYABLE_BYTES = 32 * 1024 * 1024;
  const TYPING_DELAY_MS = 80;

  const element = (id) => document.getElementById(id);
  const [form, input, output, status, progress] = [
    "options",
    "input",
    "output",
    "status",
    "progress",
  ].map(element);

  /** The file that is too large, or not in the right encoding, to be edited. */
  let streamed;
  let fileName = "formatted.json";
  /** The outcome of the last run: a Blob, or a JSONError. */
  let result;
  let failure;
  let run = new AbortController();
  let typing;

  function readOptions() {
    const { preset, width, indent, syntax, documents, select } = form.elements;
    const { sortKeys, packNumbers, trailingComma, stripComments } = form.elements;
    const base = JSONFormatter[preset.value];
    width.disabled = !base.width;
    indent.disabled = preset.value === "MINI" || preset.value === "WIDE";
    packNumbers.disabled = preset.value !== "COMPACT";
    return {
      ...base,
      width: base.width && Math.max(1, Math.round(width.valueAsNumber || base.width)),
      indent: indent.value === "tab" ? "\t" : Number(indent.value),
      syntax: syntax.value,
      documents: documents.value,
      select: select.value,
      sortKeys: sortKeys.checked,
      packNumbers: packNumbers.checked,
      trailingComma: trailingComma.checked,
      comments: stripComments.checked ? "strip" : undefined,
    };
  }

  function size(bytes) {
    if (bytes < 1e3) return `${bytes} bytes`;
    return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  }

  function show(message, outcome) {
    result = outcome instanceof Blob ? outcome : undefined;
    failure = outcome instanceof JSONFormatter.JSONError ? outcome : undefined;
    status.textContent = message;
    status.classList.toggle("error", outcome instanceof Error);
    element("jump").hidden = !failure;
    element("download").disabled = !result;
    element("copy").disabled = !result || result.size > COPYABLE_BYTES;
    progress.hidden = true;
  }

  async function update() {
    run.abort();
    const { signal } = (run = new AbortController());
    const options = readOptions();
    if (!streamed && input.value.trim() === "") {
      output.textContent = "";
      return show("Paste JSON, or drop a file anywhere on the page.");
    }
    try {
      await format(streamed ?? new Blob([input.value]), options, signal);
    } catch (error) {
      if (!signal.aborted) show(error.message, error);
    }
  }

  async function format(source, options, signal) {
    if (streamed) {
      show(`Formatting ${size(source.size)}…`);
      Object.assign(progress, { hidden: false, max: source.size, value: 0 });
    }
    const { html, capped } = await Formatting.preview(source, options, signal);
    signal.throwIfAborted();
    output.innerHTML = html; // the formatter has escaped all of the input in it
    output.classList.toggle("wrapped", !options.indentArray);

    let mends = 0;
    const counting = { ...options, onRepair: () => mends++ };
    const blob = await Formatting.whole(
      source,
      counting,
      signal,
      (bytes) => (progress.value += bytes),
    );
    signal.throwIfAborted();
    const notes = [
      `${size(source.size)} in, ${size(blob.size)} out.`,
      mends > 0 && `${mends} ${mends === 1 ? "mend" : "mends"}.`,
      capped && "Only the start is shown; Download has all of it.",
    ];
    show(notes.filter(Boolean).join(" "), blob);
  }

  function setSource(text, file) {
    streamed = file;
    input.value = text;
    input.readOnly = Boolean(file);
    input.scrollTop = 0;
    element("close-file").hidden = element("file-note").hidden = !file;
    element("file-note").textContent =
      file && `${fileName}, ${size(file.size)}, is streamed. This is a part of it.`;
    update();
  }

  async function openFile(file) {
    fileName = file.name;
    if (/\.(jsonl|ndjson)$/i.test(file.name)) form.elements.documents.value = "lines";
    const text = file.size <= EDITABLE_BYTES ? await file.text() : undefined;
    if (text !== undefined && !/[\0\ufffd]/.test(text)) return setSource(text);
    const start = await Formatting.textAround(file, 0, new AbortController().signal);
    setSource(start.text, file);
  }

  async function jumpToError() {
    let at = failure.index + Number(input.value.startsWith("\ufeff"));
    if (streamed) {
      const around = await Formatting.textAround(streamed, failure.index, run.signal);
      input.value = around.text;
      at = around.at;
    }
    // A text area scrolls to its caret as it takes the focus, but not to a selection.
    input.setSelectionRange(at, at);
    input.focus();
    input.setSelectionRange(at, at + 1);
  }

  async function copy() {
    try {
      await navigator.clipboard.writeText(await result.text());
      status.textContent = "Copied.";
    } catch {
      status.textContent = "The browser did not allow copying. Download works instead.";
    }
  }

  function download() {
    const href = URL.createObjectURL(result);
    Object.assign(document.createElement("a"), { href, download: fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  form.addEventListener("input", update);
  form.addEventListener("submit", (event) => event.preventDefault());
  input.addEventListener("input", () => {
    clearTimeout(typing);
    typing = setTimeout(update, TYPING_DELAY_MS);
  });
  input.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text");
    if (text.length <= EDITABLE_BYTES) return;
    event.preventDefault();
    openFile(new File([text], "pasted.json"));
  });
  element("open").addEventListener("click", () => element("file").click());
  element("file").addEventListener("change", ({ target }) => {
    if (target.files.length > 0) openFile(target.files[0]);
    target.value = "";
  });
  element("close-file").addEventListener("click", () => {
    setSource("");
    input.focus();
  });
  element("jump").addEventListener("click", jumpToError);
  element("copy").addEventListener("click", copy);
  element("download").addEventListener("click", download);

  for (const type of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop") openFile(event.dataTransfer.files[0]);
    });
  }
  update();
})();
