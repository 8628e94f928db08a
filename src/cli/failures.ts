/** A command line or configuration that cannot be carried out. */
export class UsageError extends Error {}

/** Input that is not valid. The message is complete, with its place and an excerpt. */
export class InvalidInput extends Error {}

export const enum Exit {
  Success = 0,
  /** Invalid JSON, or a file that `--check` would change. */
  Failure = 1,
  /** Bad usage, or a file that cannot be read or written. */
  Trouble = 2,
}
