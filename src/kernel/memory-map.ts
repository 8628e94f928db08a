// What the kernel and its host agree on. This file is both TypeScript and AssemblyScript.

// The state, as 32-bit integers. The host sets it, the kernel keeps it current, the host reads it.
/** How many containers are on the stack, and how many may be. */
export const DEPTH = 0;
export const MAX_DEPTH = 4;
/** The length of the newline and the current indentation. */
export const MARGIN_LENGTH = 8;
/** 1 if the outermost container on the stack is the document. */
export const AT_ROOT = 12;
/** The addresses up to which input has been read and output written. */
export const INPUT_DONE = 16;
export const OUTPUT_DONE = 20;
/** Where the last document that the kernel began starts in the input and the output, or 0. */
export const DOCUMENT_INPUT = 24;
export const DOCUMENT_OUTPUT = 28;
/** What `survey` has counted. */
export const LINE_COUNT = 32;
export const UNIT_COUNT = 36;
/** The indentation of the input's last line, twice. It is a hint, and any value will do. */
export const LAST_INDENT = 40;

// The layout, as 32-bit integers. The first two are pairs of bytes: for arrays, for objects.
export const BROKEN = 48;
export const SPACED = 52;
/** COMMA_LENGTH if commas start lines, or 0. */
export const COMMA_FIRST = 56;
export const COMMA_LENGTH = 60;
/** The colon and its spaces: up to three bytes. */
export const COLON_TEXT = 64;
export const COLON_LENGTH = 68;
/** `e` or `E`, or 0 to keep the input's. */
export const EXPONENT_LETTER = 72;
export const NEWLINE_LENGTH = 76;
export const INDENT_LENGTH = 80;
export const DOCUMENTS = 84;
/** How many line feeds one run of white space may have: 0 in NDJSON, 1 if blank lines matter. */
export const LINE_FEEDS = 88;
/** A line feed, or no byte at all if LINE_FEEDS is 0. */
export const LINE_FEED_BYTE = 92;
/** 1 if SPACED holds for empty containers too. */
export const SPACED_EMPTY = 96;

// The values of DOCUMENTS. The last two are embedded documents, with their text kept and stripped.
export const SINGLE = 0;
export const MULTIPLE = 1;
export const LINES = 2;
export const IN_TEXT = 3;
export const OUT_OF_TEXT = 4;

// What the kernel of whole items needs besides, as 32-bit integers.
/** The sum of the modes below that the settings ask for. */
export const MODES = 100;
export const WIDTH = 104;
/** The columns of one byte of indentation. */
export const BYTE_COLUMNS = 108;
/** How many steps the path has, and 1 if a newline follows each document. */
export const PATH_LENGTH = 112;
export const PER_LINE = 116;
/** The address at which the whole input ends, if that is in the window. */
export const INPUT_END = 120;
/** How many items have been taken from the innermost container. */
export const ITEMS_DONE = 124;
/** The lengths of the codes before and after a coloured token. */
export const INK_LENGTH = 192;
export const RESET_LENGTH = 196;
/** Eight bytes for each code: before a key, string, number and keyword, and after any. */
export const INKS = 200;

// The modes.
export const FITS = 1;
export const SORTS = 2;
export const PAINTS = 4;
export const KEEPS_EXPANDED = 8;
export const EXPANDS_TABLES = 16;
export const PACKS_NUMBERS = 32;
/** A comment after an item bears on whether it fits. */
export const MINDS_COMMENTS = 64;

/** In place of a step of the path: the items are all written, or all dropped. */
export const PRINT_ALL = -1;
export const DROP_ALL = -2;

/** Bytes that are always zero. */
export const STOP = 128;

/** The closing bracket of each open container. */
export const STACK = 256;
export const STACK_SIZE = 256;

/** A newline and as much indentation as fits. */
export const MARGIN = 512;
export const MARGIN_SIZE = 1024;

/** For each step of the path: the length of its key with quotes, or 0 for any; its index; the key. */
export const PATH = 2048;
export const STEP_SIZE = 128;
export const MAX_STEPS = 16;

/** Room after each area for loads and stores that overshoot. */
export const PADDING = 128;

/** A 64 KiB chunk, and what the one before it left over. */
export const INPUT = 4096 + 64;
export const INPUT_SIZE = 65 * 1024;

/** The kernel stops once it has written OUTPUT_SIZE. One item more is at most a window and some margins. */
export const OUTPUT = INPUT + INPUT_SIZE + PADDING;
export const OUTPUT_SIZE = 128 * 1024;

/** Where the members of the objects that are being sorted start and end, and room to move them. */
export const MEMBERS = OUTPUT + OUTPUT_SIZE + INPUT_SIZE + 16 * MARGIN_SIZE;
export const MEMBERS_SIZE = 8 * 1024;
export const SCRATCH = MEMBERS + MEMBERS_SIZE;
export const MEMORY_END = SCRATCH + OUTPUT_SIZE + PADDING;
