// Formats a Blob of any size without holding up the page. A classic script, since modules do not
// load from a file: URL.
/* exported Formatting */
const Formatting = (() => {
  const { FormatStream, JSONError } = JSONFormatter;

  /** The most HTML that the page shows. */
  const SHOWN_BYTES = 256 * 1024;
  const SLICE_BYTES = 64 * 1024;
  /** Output is handed to the browser, which may keep it on disk, in parts of this size. */
  const PART_BYTES = 4 * 1024 * 1024;
  /** How long work may go on before the page gets a turn. */
  const TURN_MS = 12;

  /** Returns a function to await in loops. It gives the page its turns, and throws once aborted. */
  function pacer(signal) {
    let since = performance.now();
    return async () => {
      if (performance.now() - since > TURN_MS) {
        await new Promise((resolve) => setTimeout(resolve));
        since = performance.now();
      }
      signal.throwIfAborted();
    };
  }

  async function* slicesOf(blob, pace) {
    for (let at = 0; at < blob.size; at += PART_BYTES) {
      const bytes = new Uint8Array(await blob.slice(at, at + PART_BYTES).arrayBuffer());
      for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
        await pace();
        yield bytes.subarray(start, start + SLICE_BYTES);
      }
    }
  }

  /** Yields the output for `blob`. `onRead` hears how many bytes each slice of it has. */
  async function* outputOf(blob, options, signal, onRead = () => {}) {
    const pace = pacer(signal);
    const slices = slicesOf(blob, pace);
    const source = new ReadableStream({
      async pull(controller) {
        const { done, value } = await slices.next();
        if (done) return controller.close();
        onRead(value.length);
        controller.enqueue(value);
      },
    });
    const reader = source.pipeThrough(new FormatStream(options)).getReader();
    try {
      for (let piece; !(piece = await reader.read()).done; await pace()) yield piece.value;
    } finally {
      reader.cancel().catch(() => {});
    }
  }

  /** The start of the output as HTML, up to an error if there is one. */
  async function asHTML(blob, options, signal, onRead) {
    const decoder = new TextDecoder();
    let html = "";
    try {
      for await (const piece of outputOf(blob, { ...options, color: "html" }, signal, onRead)) {
        html += decoder.decode(piece, { stream: true });
        if (html.length <= SHOWN_BYTES) continue;
        // The cut must not leave half a tag or entity.
        return { html: html.slice(0, SHOWN_BYTES).replace(/<[^>]*$|&[^;]*$/, ""), capped: true };
      }
    } catch (error) {
      if (!(error instanceof JSONError)) throw error;
    }
    return { html, capped: false };
  }

  /** All of the output, as a Blob. */
  async function whole(blob, options, signal, onRead) {
    const parts = [];
    let pieces = [];
    let size = 0;
    for await (const piece of outputOf(blob, options, signal, onRead)) {
      pieces.push(piece);
      if ((size += piece.length) < PART_BYTES) continue;
      parts.push(new Blob(pieces));
      pieces = [];
      size = 0;
    }
    return new Blob([...parts, ...pieces], { type: "application/json" });
  }

  /** The text of a file around the UTF-16 unit at `index`, and where that is in it. */
  async function textAround(blob, index, signal) {
    const reach = 400;
    const [first, second] = new Uint8Array(await blob.slice(0, 2).arrayBuffer());
    const littleEndian = first === 0xff || second === 0;
    const decoder = new TextDecoder(
      littleEndian ? "utf-16le" : first === 0xfe || first === 0 ? "utf-16be" : "utf-8",
    );
    let text = "";
    let start = 0;
    for await (const slice of slicesOf(blob, pacer(signal))) {
      text += decoder.decode(slice, { stream: true });
      const surplus = Math.min(text.length, Math.max(0, index - reach - start));
      text = text.slice(surplus);
      start += surplus;
      if (start + text.length >= index + reach) break;
    }
    // A text area has no carriage returns.
    const [before, after] = [
      text.slice(0, index - start),
      text.slice(index - start, index - start + reach),
    ].map((side) => side.replaceAll("\r", ""));
    return { text: before + after, at: before.length };
  }

  return { asHTML, whole, textAround };
})();
