import { Decoder } from "../decode/decoder.js";
import type { Program } from "./program.js";
import { RecoveringEngine } from "./recovering-engine.js";

/** An engine that takes inputs one after another, into one output, until `finish` is called. */
export class ManyInputsEngine extends RecoveringEngine {
  protected override awaitsInputs = true;

  /** Goes on with another input. The one before must have been read. */
  nextInput(program: Program): void {
    if (this.reachedLimit) return;
    this.chain.restart((this.program = program));
    this.decoder = new Decoder(program.encoding);
    this.reader = this.createReader();
    this.carry.length = this.carryStart = 0;
    this.ending = this.ended = false;
  }

  /** No further input comes, so `run` is to end the output. */
  finish(): void {
    this.awaitsInputs = false;
  }
}
