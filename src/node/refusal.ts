/** A file that is left as it is, because replacing it would lose or damage data. */
export class Refusal extends Error {
  constructor(reason: string, cause?: unknown) {
    super(`The file is left as it is: ${reason}`, { cause });
  }
}
