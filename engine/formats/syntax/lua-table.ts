// A Lua file is read into one typed array, and objects are made only for what is asked for. So a file that turns out to
// be past a limit has cost neither time nor heap for its million tables.
import { byteString } from './text.ts';

/** `undefined` is nil, and a string is its bytes. */
export type LuaValue = LuaTable | DottedName | Uint8Array | number | boolean | undefined;

/** A name such as `colors.red`, which only the reader of the table can give a meaning. */
export class DottedName {
  constructor(
    readonly parts: readonly string[],
    readonly offset: number,
  ) {}
}

/** A string stands in the file as it is, or among the `unescaped` bytes. A scalar is read again when it is asked for. */
export const [TABLE, PLAIN_STRING, UNESCAPED_STRING, SCALAR] = [0, 1, 2, 3];
/** Added to the kind of a key. Its value is the next node. */
const IS_KEY = 4;
const NODE = 3;
const FIRST_ROOM = 1 << 21;

/** The values of a file in their order, each as a kind, a start and an end. A table ends at the node after its last. */
export class LuaTree {
  /** Where the next node goes. */
  size = 0;
  unescaped = new Uint8Array();
  private nodes: Int32Array;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly scalarAt: (offset: number) => LuaValue,
  ) {
    // Room that is not written to costs nothing.
    this.nodes = new Int32Array(NODE * Math.min(1 + bytes.length, FIRST_ROOM));
  }

  add(kind: number, start: number, end: number): number {
    const node = this.size;
    if (node === this.nodes.length) {
      const larger = new Int32Array(2 * node);
      larger.set(this.nodes);
      this.nodes = larger;
    }
    this.nodes[node] = kind;
    this.nodes[node + 1] = start;
    this.nodes[node + 2] = end;
    this.size += NODE;
    return node;
  }

  /** Ends a table after the nodes that have been added. */
  close(table: number): void {
    this.nodes[table + 2] = this.size;
  }

  markKey(node: number): void {
    this.nodes[node] |= IS_KEY;
  }

  value(node: number): LuaValue {
    const kind = this.nodes[node] & ~IS_KEY;
    const start = this.nodes[node + 1];
    if (kind === TABLE) return new LuaTable(this, node, start);
    if (kind === SCALAR) return this.scalarAt(start);
    return (kind === PLAIN_STRING ? this.bytes : this.unescaped).subarray(start, this.nodes[node + 2]);
  }

  /** Whether a node is this string or number. */
  equals(node: number, key: string | number): boolean {
    const kind = this.nodes[node] & ~IS_KEY;
    if (typeof key === 'number') return kind === SCALAR && this.value(node) === key;
    if (kind === TABLE || kind === SCALAR || this.nodes[node + 2] - this.nodes[node + 1] !== key.length) return false;
    return byteString(this.value(node) as Uint8Array) === key;
  }

  isScalar(node: number): boolean {
    return (this.nodes[node] & ~IS_KEY) === SCALAR;
  }

  /** Gives the nodes of each field of a table; `key` is -1 where it has none. */
  forEachField(table: number, visit: (key: number, value: number) => void): void {
    for (let node = table + NODE; node < this.nodes[table + 2]; node = this.after(node)) {
      const key = this.nodes[node] & IS_KEY ? node : -1;
      if (key >= 0) node = this.after(key);
      visit(key, node);
    }
  }

  private after(node: number): number {
    return (this.nodes[node] & ~IS_KEY) === TABLE ? this.nodes[node + 2] : node + NODE;
  }
}

/** Each call goes through all the table's own fields, and nothing is kept. */
export class LuaTable {
  /** @param offset Where the table starts in the text. */
  constructor(
    private readonly tree: LuaTree,
    private readonly node: number,
    readonly offset: number,
  ) {}

  /** Values without a key count from 1, and win over those with one. */
  get(key: string | number): LuaValue {
    const { tree } = this;
    let [listed, keyed]: LuaValue[] = [];
    let count = 0;
    tree.forEachField(this.node, (name, value) => {
      if (name < 0 && ++count === key) listed = tree.value(value);
      else if (name >= 0 && tree.equals(name, key)) keyed = tree.value(value);
    });
    return listed ?? keyed;
  }

  /** The values at 1, 2, 3 and so on, however they were written, up to the first nil. */
  items(): LuaValue[] {
    return this.mapItems((item) => item);
  }

  /** What `convert` makes of each of the `items`, which are never all there at once, up to the `most` that are wanted. */
  mapItems<Result>(convert: (item: LuaValue, index: number) => Result, most = Number.POSITIVE_INFINITY): Result[] {
    const { tree } = this;
    const listed: number[] = [];
    let keyed: Map<LuaValue, number> | undefined;
    tree.forEachField(this.node, (key, value) => {
      if (key < 0) listed.push(value);
      else if (tree.isScalar(key)) keyed = (keyed ?? new Map()).set(tree.value(key), value);
    });
    const results: Result[] = [];
    for (let index = 0; index < most; index++) {
      let item = index < listed.length ? tree.value(listed[index]) : undefined;
      const node = item === undefined ? keyed?.get(index + 1) : undefined;
      if (node !== undefined) item = tree.value(node);
      if (item === undefined) break;
      results.push(convert(item, index));
    }
    return results;
  }

  entries(): [LuaValue, LuaValue][] {
    const { tree } = this;
    const [keyed, listed]: [LuaValue, LuaValue][][] = [[], []];
    tree.forEachField(this.node, (key, value) => {
      if (key < 0) listed.push([listed.length + 1, tree.value(value)]);
      else keyed.push([tree.value(key), tree.value(value)]);
    });
    return [...keyed, ...listed].filter(([, value]) => value !== undefined);
  }
}
