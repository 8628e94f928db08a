// What the form says: as options, as a command line, and as code.
/* exported Choice */
const Choice = (() => {
  const PREVIEW_LINES = 30;

  const DOCUMENTS = {
    single: {},
    multiple: { documents: "multiple" },
    lines: { documents: "lines" },
    embedded: { documents: "embedded" },
    extract: { documents: "embedded", surroundingText: "strip" },
  };

  /** Each setting that differs from the preset, as its options and its flags. */
  function changesIn(controls, preset) {
    const { width, indent, syntax, documents, select } = controls;
    const columns = Math.max(1, Math.round(width.valueAsNumber || preset.width));
    const isOn = (name) => controls[name].checked && !controls[name].disabled;
    // The command's --prettier allows comments, unless it is told not to.
    const namesSyntax = syntax.value !== "json" || preset === JSONFormatter.PRETTIER;
    return [
      !width.disabled && columns !== preset.width && [{ width: columns }, `--width ${columns}`],
      !indent.disabled &&
        indent.value !== "2" && [
          { indent: indent.value === "tab" ? "\t" : Number(indent.value) },
          `--indent ${indent.value}`,
        ],
      namesSyntax && [{ syntax: syntax.value }, `--${syntax.value}`],
      documents.value !== "single" && [DOCUMENTS[documents.value], `--${documents.value}`],
      select.value !== "" && [{ select: select.value }, `--select ${forShell(select.value)}`],
      isOn("sortKeys") && [{ sortKeys: true }, "--sort-keys"],
      isOn("packNumbers") && [{ packNumbers: true }, "--pack-numbers"],
      isOn("trailingComma") && [{ trailingComma: true }, "--trailing-comma"],
      isOn("stripComments") && [{ comments: "strip" }, "--strip-comments"],
      isOn("expandStrings") && [{ expandStrings: true }, "--expand-strings"],
      isOn("unescape") && [{ escapes: "minimal" }, "--unescape"],
      isOn("slurp") && [{ slurp: true }, "--slurp"],
      isOn("duplicateKeys") && [{ duplicateKeys: "error" }, "--duplicate-keys"],
      isOn("preview") && [{ preview: PREVIEW_LINES }, `--preview=${PREVIEW_LINES}`],
    ].filter(Boolean);
  }

  function forShell(text) {
    return `'${text.replaceAll("'", "'\\''")}'`;
  }

  /** Greys out the controls that would have no effect. */
  function disableIdle({ preset, width, indent, documents, packNumbers, trailingComma, slurp }) {
    width.disabled = !JSONFormatter[preset.value].width;
    indent.disabled = trailingComma.disabled = ["MINI", "WIDE"].includes(preset.value);
    packNumbers.disabled = !["COMPACT", "TABLE"].includes(preset.value);
    slurp.disabled = documents.value === "embedded";
  }

  function read(controls) {
    disableIdle(controls);
    const name = controls.preset.value;
    const changes = changesIn(controls, JSONFormatter[name]);
    const changed = Object.assign({}, ...changes.map(([options]) => options));
    const members = Object.entries(changed).map(([key, to]) => `${key}: ${JSON.stringify(to)}`);
    const flags = [`--${name.toLowerCase()}`, ...changes.map(([, flag]) => flag)];
    return {
      options: { ...JSONFormatter[name], ...changed },
      command: `json-reflow ${flags.join(" ")} input.json`,
      code: members.length > 0 ? `{ ...${name}, ${members.join(", ")} }` : name,
    };
  }

  return { read, DOCUMENTS };
})();
