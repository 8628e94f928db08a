const RESULT = Symbol();

/** Remembers a result for each list of keys, which are compared by identity. */
export class Memo<T> {
  private readonly root = new Map<unknown, unknown>();

  get(keys: readonly unknown[], make: () => T): T {
    let node = this.root;
    for (const key of keys) {
      let next = node.get(key) as typeof node | undefined;
      if (!next) node.set(key, (next = new Map()));
      node = next;
    }
    if (!node.has(RESULT)) node.set(RESULT, make());
    return node.get(RESULT) as T;
  }
}
