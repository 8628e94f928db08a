// Formats the input as the form says, and shows the result.
/* global Advice, Choice, Formatting, Source */
(() => {
  const COPYABLE_BYTES = 32 * 1024 * 1024;
  const LISTED_REPAIRS = 100;

  const element = (id) => document.getElementById(id);
  const [form, output, status, progress] = ["options", "output", "status", "progress"].map(element);

  /** The outcome of the last run: a Blob, or an error. */
  let result;
  let failure;
  let run = new AbortController();

  function create(tag, textContent, onclick) {
    return Object.assign(document.createElement(tag), { textContent, onclick });
  }

  function size(bytes) {
    if (bytes < 1e3) return `${bytes} bytes`;
    return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  }

  function show(message, { blob, error, remedies = [], repairs = [] } = {}) {
    result = blob;
    failure = error;
    status.textContent = message;
    progress.hidden = true;
    element("download").disabled = !blob;
    element("copy").disabled = !blob || blob.size > COPYABLE_BYTES;

    element("failure").hidden = !error;
    element("reason").textContent = error && Advice.describe(error);
    element("jump").hidden = !(error instanceof JSONFormatter.JSONError);
    element("remedies").replaceChildren(
      ...remedies.map((remedy) => create("button", remedy.label, () => apply(remedy))),
    );
    element("repairs").hidden = repairs.length === 0;
    element("repairs").replaceChildren(
      ...repairs.map(({ line, message }) =>
        create("li", `Line ${line}: ${Advice.withoutAdvice(message)}`),
      ),
    );
  }

  function apply({ syntax, documents }) {
    if (syntax) form.elements.syntax.value = syntax;
    if (documents) form.elements.documents.value = documents;
    output.focus({ preventScroll: true }); // the button is about to go
    update();
  }

  async function update() {
    run.abort();
    const { signal } = (run = new AbortController());
    const { options, command, code } = Choice.read(form.elements);
    element("command").textContent = command;
    element("code").textContent = code;
    const { blob, isStreamed } = Source.current();
    if (!blob) {
      output.textContent = "";
      return show("Paste JSON, or drop a file anywhere on the page.");
    }
    if (isStreamed) {
      show(`Formatting ${size(blob.size)}…`);
      const passes = options.preview ? 2 : 1;
      Object.assign(progress, { hidden: false, max: blob.size * passes, value: 0 });
    }
    try {
      await format(blob, options, signal);
    } catch (error) {
      const remedies = await Advice.remediesFor(error, blob, options);
      if (signal.aborted) return;
      if (error instanceof TypeError) output.textContent = "";
      show(output.textContent ? "The output stops at the error." : "", { error, remedies });
    }
  }

  async function format(source, options, signal) {
    const onRead = (bytes) => (progress.value += bytes);
    const { html, capped } = await Formatting.asHTML(source, options, signal, onRead);
    signal.throwIfAborted();
    output.innerHTML = html; // the formatter has escaped all of the input in it
    output.classList.toggle("wrapped", !options.indentArray);

    const repairs = [];
    let count = 0;
    const onRepair = (repair) => count++ < LISTED_REPAIRS && repairs.push(repair);
    const forDownload = { ...options, preview: undefined, onRepair };
    const blob = await Formatting.whole(source, forDownload, signal, onRead);
    signal.throwIfAborted();
    const noun = options.syntax === "repair" ? "repair" : "problem";
    const notes = [
      `${size(source.size)} in, ${size(blob.size)} out.`,
      count > 0 && `${count} ${noun}${count === 1 ? "" : "s"}.`,
      count > LISTED_REPAIRS && `The first ${LISTED_REPAIRS} are listed.`,
      (options.preview || capped) &&
        `Only ${capped ? "the start" : "a preview"} is shown; Download has all of it.`,
    ];
    show(notes.filter(Boolean).join(" "), { blob, repairs });
  }

  async function copy(text) {
    try {
      await navigator.clipboard.writeText(await text);
      status.textContent = "Copied.";
    } catch {
      status.textContent = "The browser did not allow copying.";
    }
  }

  function download() {
    const href = URL.createObjectURL(result);
    Object.assign(create("a"), { href, download: Source.current().fileName }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  /** On a phone the output covers the end of the form, so a button says that there is more. */
  function offerHiddenOptions() {
    const covered = element("output-pane").getBoundingClientRect().top;
    element("more-options").hidden = form.getBoundingClientRect().bottom <= covered;
  }

  form.addEventListener("input", update);
  element("preview").addEventListener("input", update);
  for (const type of ["scroll", "resize"]) window.addEventListener(type, offerHiddenOptions);
  element("more-options").addEventListener("click", () => form.scrollIntoView({ block: "end" }));
  form.addEventListener("submit", (event) => event.preventDefault());
  element("jump").addEventListener("click", () => Source.reveal(failure.index, run.signal));
  element("copy").addEventListener("click", () => copy(result.text()));
  element("download").addEventListener("click", download);
  for (const id of ["command", "code"]) {
    element(`copy-${id}`).addEventListener("click", () => copy(element(id).textContent));
  }
  Source.watch((name = "") => {
    const { blob, isLarge } = Source.current();
    if (name || !blob) element("preview").checked = isLarge;
    if (/\.(jsonl|ndjson)$/i.test(name)) form.elements.documents.value = "lines";
    if (/\.json5$/i.test(name)) form.elements.syntax.value = "loose";
    update();
  });
  update();
  offerHiddenOptions();
})();
