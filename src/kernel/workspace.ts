import { ByteBuffer } from "../base/byte-buffer.js";
import { type Survey, surveyUtf8 } from "../base/utf8.js";
import type { Window } from "../scan/position.js";
import { Kernel } from "./kernel.js";
import { INPUT_SIZE, PADDING } from "./memory-map.js";

/** The workspace in the kernel's memory: `undefined` before first use, `null` if there is none. */
let shared: Workspace | null | undefined;
let plain: Workspace | undefined;

/**
 * The window through which input is scanned. A formatter borrows one for the length of a call and
 * leaves nothing in it that it needs again, so any number of formatters share two of them.
 */
export class Workspace implements Window {
  readonly input: ByteBuffer;
  private busy = false;

  private constructor(readonly kernel?: Kernel) {
    this.input = kernel?.input ?? new ByteBuffer();
    if (!kernel) this.input.adopt(new Uint8Array(INPUT_SIZE + PADDING));
  }

  /** A callback that formats something else finds the first one busy, and gets another. */
  static borrow(wasm: boolean): Workspace {
    if (wasm && shared === undefined) {
      const kernel = Kernel.load();
      shared = kernel ? new Workspace(kernel) : null;
    }
    let workspace = wasm && shared && !shared.busy ? shared : (plain ??= new Workspace());
    if (workspace.busy) workspace = new Workspace();
    workspace.busy = true;
    return workspace;
  }

  giveBack(): void {
    this.busy = false;
  }

  survey(start: number, end: number): Survey {
    const { kernel, input } = this;
    return kernel ? kernel.survey(start, end) : surveyUtf8(input.bytes, input.view, start, end);
  }
}
