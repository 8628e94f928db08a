// Puts an error in the page's words, and finds the ways of reading that would accept the text.
/* global Choice */
/* exported Advice */
const Advice = (() => {
  const { JSONError } = JSONFormatter;

  /** Of a larger input, only this much is tried. */
  const TRIED_BYTES = 256 * 1024;

  /** Each remedy has a label, and values for the form's controls. */
  const LOSSLESS = [
    { label: "Allow comments and trailing commas", syntax: "jsonc" },
    { label: "Read many documents", documents: "multiple" },
    { label: "Read many documents, with comments", syntax: "jsonc", documents: "multiple" },
  ];
  const LOOSE = { label: "Keep it as written (loose)", syntax: "loose" };
  const REPAIR = { label: "Repair it", syntax: "repair" };
  const IN_TEXT = [
    { label: "Format the JSON inside the text", documents: "embedded" },
    { label: "Extract and repair the JSON", syntax: "repair", documents: "extract" },
  ];

  /** The repairs of a token's spelling. Text that needs no others is sound as loose JSON. */
  const RESPELLING = /^(unquoted-string|foreign-(quotes|literal)|number-format|\w+-call|tuple)$/;
  const PLACEHOLDER = /\{\{|\$\{/;
  const ABOUT_SYNTAX = /^(unexpected-|trailing-|control-|invalid-(escape|number))/;

  /** The library's messages name options, where the page has controls. */
  function describe(error) {
    if (!(error instanceof JSONError)) return error.message.replace(/^Option "select"/, "Select");
    const reason = withoutAdvice(error.message.replace(/ \(line \d+, column \d+\)$/, ""));
    return `Line ${error.line}, column ${error.column}: ${reason}.`;
  }

  function withoutAdvice(message) {
    return message.replace(/; [^;]*(syntax:|documents:|encoding|raise max)[^;]*$/, "");
  }

  /** The codes of the repairs that reading `head` takes, or nothing if some of it is refused. */
  function attempt({ bytes, isWhole }, options, { syntax = options.syntax, documents }) {
    const repairs = [];
    const formatter = new JSONFormatter({
      ...{ syntax, documents: options.documents, ...Choice.DOCUMENTS[documents] },
      surroundingText: "strip",
      onRepair: (repair) => repairs.push(repair),
    });
    try {
      formatter[isWhole ? "end" : "append"](bytes);
    } catch (error) {
      if (error instanceof JSONError) return undefined;
      throw error;
    }
    const skipped = repairs.some(({ message }) => message.startsWith("Skipped"));
    return skipped || formatter.flush() === "" ? undefined : repairs.map(({ code }) => code);
  }

  async function remediesFor(error, blob, options) {
    if (!ABOUT_SYNTAX.test(error.code) || error.index * 4 > TRIED_BYTES) return [];
    const bytes = new Uint8Array(await blob.slice(0, TRIED_BYTES).arrayBuffer());
    const head = { bytes, isWhole: bytes.length === blob.size };
    const works = (remedy) => attempt(head, options, remedy);

    const lossless = LOSSLESS.find(works);
    if (lossless) return [lossless];
    const text = new TextDecoder().decode(bytes);
    const repairs = works(REPAIR);
    const inText = /^\s*\{/.test(text) || repairs ? undefined : IN_TEXT.find(works);
    if (inText) return [inText];
    const isLoose = PLACEHOLDER.test(text) || repairs?.every((code) => RESPELLING.test(code));
    return [isLoose && works(LOOSE) && LOOSE, repairs && REPAIR].filter(Boolean);
  }

  return { describe, withoutAdvice, remediesFor };
})();
