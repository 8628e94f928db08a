// Finds where the frames of Zstandard data end (RFC 8878, section 3.1). Node's decompressor stops
// after the first frame, and some versions take a frame that is cut off for a whole one.

const MAGIC = 0xfd2fb528;
/** Any of the last four bits may be set. */
const SKIPPABLE_MAGIC = 0x184d2a50;

const SINGLE_SEGMENT = 0x20;
const HAS_CHECKSUM = 0x04;
const DICTIONARY_ID_LENGTHS = [0, 1, 2, 4];
const CONTENT_SIZE_LENGTHS = [0, 2, 4, 8];
const RUN_LENGTH_BLOCK = 1;

/** Asks for the next bytes as a little-endian number. Of a longer run, only the length matters. */
type Walk = Generator<number, void, number>;

function* walkFrame(): Walk {
  const magic = yield 4;
  if (magic >>> 4 === SKIPPABLE_MAGIC >>> 4) return void (yield yield 4);
  if (magic !== MAGIC) throw new Error("there is other data where a frame should start");

  const descriptor = yield 1;
  const sizeLength = CONTENT_SIZE_LENGTHS[descriptor >> 6];
  const windowAndSize = descriptor & SINGLE_SEGMENT ? sizeLength || 1 : 1 + sizeLength;
  yield windowAndSize + DICTIONARY_ID_LENGTHS[descriptor & 3];
  for (let isLast = false; !isLast;) {
    const header = yield 3;
    isLast = (header & 1) === 1;
    yield ((header >> 1) & 3) === RUN_LENGTH_BLOCK ? 1 : header >> 3;
  }
  if (descriptor & HAS_CHECKSUM) yield 4;
}

/** Follows one frame through the chunks that it comes in. */
class ZstdFrame {
  isComplete = false;
  private readonly walk = walkFrame();
  /** The length of the field that is being read, how much of it has come, and its value so far. */
  private length = 0;
  private seen = 0;
  private value = 0;

  /** Returns how many bytes at the start of `chunk` belong to the frame. */
  take(chunk: Uint8Array): number {
    let at = 0;
    while (!this.isComplete) {
      const count = Math.min(this.length - this.seen, chunk.length - at);
      for (let i = 0; i < count && this.seen + i < 4; i++) {
        this.value += chunk[at + i] * 256 ** (this.seen + i);
      }
      at += count;
      this.seen += count;
      if (this.seen < this.length) break;
      const step = this.walk.next(this.value);
      this.isComplete = step.done === true;
      this.length = step.value ?? 0;
      this.seen = this.value = 0;
    }
    return at;
  }
}

/** Splits `stored` into its frames. Each must be read to its end, and throws there if it is cut off. */
export async function* zstdFrames(
  stored: AsyncIterator<Uint8Array, void>,
): AsyncGenerator<AsyncIterable<Uint8Array>> {
  let unread: Uint8Array = new Uint8Array(0);
  async function hasMore(): Promise<boolean> {
    if (unread.length === 0) unread = (await stored.next()).value ?? unread;
    return unread.length > 0;
  }
  async function* readFrame(): AsyncGenerator<Uint8Array> {
    for (const frame = new ZstdFrame(); !frame.isComplete;) {
      if (!(await hasMore())) throw new Error("unexpected end of file");
      const piece = unread.subarray(0, frame.take(unread));
      unread = unread.subarray(piece.length);
      yield piece;
    }
  }
  do yield readFrame();
  while ((await hasMore()) && unread[0] !== 0);

  // Zeros may pad the end, as they may after gzip.
  for (; await hasMore(); unread = unread.subarray(unread.length)) {
    if (unread.some((byte) => byte !== 0)) throw new Error("more data follows its end");
  }
}
