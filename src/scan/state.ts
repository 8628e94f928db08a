import { Container } from "../base/sink.js";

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
  /** `[]`, before the sink's `endDocument` is called. */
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
  /** `ab`, in a dialect that has bare words. */
  Word,
  /** The first line of a Markdown fence, when repairing. */
  Fence,
}

const KEY_STATES = (1 << State.BeforeFirstKey) | (1 << State.BeforeKey);
const VALUE_STATES =
  (1 << State.BeforeFirstItem) |
  (1 << State.BeforeItem) |
  (1 << State.BeforeValue) |
  (1 << State.BeforeDocument);

export function expectsKey(state: State): boolean {
  return ((KEY_STATES >> state) & 1) === 1;
}

export function expectsValue(state: State): boolean {
  return ((VALUE_STATES >> state) & 1) === 1;
}

export function startsString(state: State): boolean {
  return (((KEY_STATES | VALUE_STATES) >> state) & 1) === 1;
}

/** The state after the colon of `AfterKey`, or the comma of `AfterValue`. */
export function afterSeparator(state: State, container: Container): State {
  if (state === State.AfterKey) return State.BeforeValue;
  return container === Container.Object ? State.BeforeKey : State.BeforeItem;
}
