import { fromHex } from "#host";
import { ByteBuffer } from "../base/byte-buffer.js";
import {
  isContinuation,
  MAX_SEQUENCE,
  sequenceLength,
  type Survey,
  surveyUtf8,
} from "../base/utf8.js";
import { KERNEL } from "./binary.js";
import * as map from "./memory-map.js";

/** See `format` in `assembly/format.ts`. Booleans are 0 and 1. */
type Format = (from: number, first: number) => number;

interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly minify: Format;
  readonly print: Format;
  readonly survey: (start: number, end: number) => number;
}

/** Below this, a call into WebAssembly does not pay. */
const MIN_SURVEY = 64;

/** The WebAssembly instance, with views of its memory. The memory never grows. */
export class Kernel {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly input = new ByteBuffer();
  readonly output = new ByteBuffer();
  /** Whose layout is in the memory. */
  private owner: object | undefined;

  private constructor(readonly exports: Exports) {
    this.bytes = new Uint8Array(exports.memory.buffer);
    this.view = new DataView(exports.memory.buffer);
    this.input.adopt(this.bytes.subarray(map.INPUT, map.OUTPUT));
    this.output.adopt(this.bytes.subarray(map.OUTPUT));
  }

  /** Compiles the kernel, unless WebAssembly or SIMD is missing or forbidden. */
  static load(): Kernel | undefined {
    try {
      return new Kernel(instantiate(KERNEL) as unknown as Exports);
    } catch {
      return undefined;
    }
  }

  /** Returns whether the memory holds another layout than that of `owner`, who must then set it. */
  takeOver(owner: object): boolean {
    const changes = this.owner !== owner;
    this.owner = owner;
    return changes;
  }

  get(address: number): number {
    return this.view.getInt32(address, true);
  }

  set(address: number, value: number): void {
    this.view.setInt32(address, value, true);
  }

  /** As `surveyUtf8`, which takes over where the kernel stops. */
  survey(start: number, end: number): Survey {
    const { bytes, view } = this.input;
    if (end - start < MIN_SURVEY || isContinuation(bytes[start])) {
      return surveyUtf8(bytes, view, start, end);
    }
    const stop = this.exports.survey(map.INPUT + start, map.INPUT + end) - map.INPUT;

    // The last character that the kernel counted may be unfinished, so it is looked at again.
    let last = Math.max(stop - 1, start);
    while (last > start && isContinuation(bytes[last])) last--;
    const counted = last === stop ? 0 : sequenceLength(bytes[last]) === MAX_SEQUENCE ? 2 : 1;
    const again = bytes[last] >= 0x80;
    const rest = surveyUtf8(bytes, view, again ? last : stop, end);
    rest.lines += this.get(map.LINE_COUNT);
    rest.units += this.get(map.UNIT_COUNT) - (again ? counted : 0);
    return rest;
  }
}

export function instantiate(hex: string, imports?: WebAssembly.Imports): WebAssembly.Exports {
  return new WebAssembly.Instance(new WebAssembly.Module(fromHex(hex)), imports).exports;
}
