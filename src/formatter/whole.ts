// Whole texts through any program.
import type { Bytes } from "../api/platform.js";
import type { Chunk } from "../decode/decoder.js";
import { Engine, MAX_STRING } from "../pipeline/engine.js";
import type { Program } from "../pipeline/program.js";

export function wholeText(input: Chunk, program: Program): string {
  return run(input, program, MAX_STRING).takeText();
}

export function wholeBytes(input: Chunk, program: Program): Bytes {
  return run(input, program).takeBytes();
}

function run(input: Chunk, program: Program, limit?: number): Engine {
  const engine = new Engine(program, { limit });
  engine.write(input, true);
  engine.run();
  return engine;
}
