/** Where in the grammar the scanner stands, each with input that leads there. */
export const enum State {
  /** `[` */
  BeforeFirstItem,
  /** `{` */
  BeforeFirstKey,
  /** `[1` or `{"a":1` */
  AfterValue,
  /** `[1,` */
  BeforeItem,
  /** `{"a":1,` */
  BeforeKey,
  /** `{"a":` */
  BeforeValue,
  /** `{"a"` */
  AfterKey,
  /** No input yet. */
  BeforeDocument,
  /** `[]`, which the sink has yet to hear is complete. */
  DocumentComplete,
  /** `[]` */
  AfterDocument,
}

/** What the scanner is in the middle of. */
export const enum Inside {
  Nothing,
  /** `"ab` */
  String,
  /** A number too long to be held. */
  Number,
  /** `// ab` */
  Comment,
  /** `ab`, when repairing. */
  Word,
  /** The first line of a Markdown fence, when repairing. */
  Fence,
}

export function expectsKey(state: State): boolean {
  return state === State.BeforeKey || state === State.BeforeFirstKey;
}

export function expectsValue(state: State): boolean {
  return (
    state === State.BeforeValue ||
    state === State.BeforeItem ||
    state === State.BeforeFirstItem ||
    state === State.BeforeDocument
  );
}
