// What the kernel and its host agree on. This file is both TypeScript and AssemblyScript.

// Results, as 32-bit integers.
export const RESULT_DEPTH = 0;
/** 1 if the kernel stopped right after an opening bracket. */
export const RESULT_FIRST = 4;
export const RESULT_OUTPUT = 8;
/** Where the last document that the kernel began starts in the input and the output, or 0. */
export const RESULT_DOCUMENT_INPUT = 12;
export const RESULT_DOCUMENT_OUTPUT = 16;
export const RESULT_LINES = 20;
export const RESULT_UNITS = 24;

// The layout, as 32-bit integers. A mask has bit 0 for arrays and bit 1 for objects.
export const BROKEN_MASK = 32;
export const SPACED_MASK = 36;
export const COMMA_FIRST = 40;
export const COMMA_LENGTH = 44;
/** The colon and its spaces: up to three bytes. */
export const COLON_TEXT = 48;
export const COLON_LENGTH = 52;
/** `e` or `E`, or 0 to keep the input's. */
export const EXPONENT_LETTER = 56;
export const NEWLINE_LENGTH = 60;
export const INDENT_LENGTH = 64;
export const DOCUMENTS = 68;

// The values of DOCUMENTS.
export const SINGLE = 0;
export const MULTIPLE = 1;
export const LINES = 2;

/** One byte for each open container: 0 for an array, 1 for an object. */
export const STACK = 256;
export const STACK_SIZE = 256;

/** A newline and as much indentation as fits. */
export const MARGIN = 512;
export const MARGIN_SIZE = 1024;

/** Room after each area for loads and stores that overshoot. */
export const PADDING = 128;

/** A 64 KiB chunk, and what the one before it left over. */
export const INPUT = 2048;
export const INPUT_SIZE = 65 * 1024;

/** The kernel stops once it has written OUTPUT_SIZE. One item more is at most a window long. */
export const OUTPUT = INPUT + INPUT_SIZE + PADDING;
export const OUTPUT_SIZE = 128 * 1024;
export const MEMORY_END = OUTPUT + OUTPUT_SIZE + INPUT_SIZE + 4 * MARGIN_SIZE;
