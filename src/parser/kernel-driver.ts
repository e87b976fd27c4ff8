import { Char } from "../base/char.js";
import { isSpace } from "../base/characters.js";
import { decodeUtf8 } from "../base/utf8.js";
import { Field, Flag, Layout, Link } from "../deferred/layout.js";
import { hashText, MAX_NAMES, mixHash } from "../deferred/names.js";
import { NodeType } from "../deferred/row.js";
import { LONGEST_HASHED } from "../deferred/text-keys.js";
import type { ContentScanner } from "./content.js";
import { type Kernel, type KernelClient, sharedKernel } from "./kernel-instance.js";
import { Address, Answer, Capacity, Exit, Frame, Kind, State } from "./kernel-protocol.js";
import type { RowListener } from "./listener.js";
import { declarationFault, type Scope, Unresolved } from "./namespaces.js";
import { type NameSymbol, symbolIn } from "./symbols.js";

/** A construct that stopped this near to the window's end may only have been cut off by it. */
const LOOKAHEAD = 16;
/** More than lies between two checkpoints, so more than the kernel's budget ever is. */
const MOST_COST = 2 ** 30;

let drivers = 0;

/** The row at an address in the kernel's memory, for a pass whose first row is `first`. */
function rowAt(address: number, first: number): number {
  return first + ((address - Address.Rows) >> Layout.RowBytesShift);
}

/** Runs the kernel over a scanner's input, answers its questions about names, and takes over its rows. */
export class KernelDriver implements KernelClient {
  private readonly id = ++drivers;
  /** The part of the source that is in the kernel's memory. */
  private windowStart = 0;
  private windowEnd = 0;
  /** The kernel knows a scope by its index here. */
  private scopes: Scope[] = [];
  private cacheIsStale = true;

  private constructor(
    private readonly kernel: Kernel,
    private readonly content: ContentScanner,
  ) {}

  static create(content: ContentScanner): KernelDriver | null {
    // The kernel passes the predefined entities without measuring their names.
    if (content.reader.settings.limits.maxNameLength < "quot".length) return null;
    const kernel = sharedKernel();
    return kernel && new KernelDriver(kernel, content);
  }

  /** Call when ids of names or slots of the pool have lost their meaning. */
  forget(): void {
    this.cacheIsStale = true;
  }

  /** Call when source offsets have changed. */
  forgetWindow(): void {
    this.windowEnd = 0;
  }

  /** Scans until the root ends, or the next construct is one for the scalar scanner. */
  run(): void {
    const { kernel } = this;
    const { reader } = this.content;
    for (;;) {
      const start = reader.pos;
      if (start === reader.end) return;
      if (kernel.owner !== this.id) {
        kernel.owner = this.id;
        this.forget();
        this.forgetWindow();
      }
      if (start >= this.windowEnd) this.loadWindow();
      if (this.cacheIsStale || this.scopes.length > Capacity.Scopes) this.clearCache();

      const exit = this.scan();
      const reached = kernel.state[State.Reached] - Address.Window + this.windowStart;
      this.takeRows();
      if (exit === Exit.RootClosed) return;
      if (exit === Exit.CacheFull) this.forget();
      if (exit === Exit.Stopped) {
        const cutOff = reached + LOOKAHEAD >= this.windowEnd && this.windowEnd < reader.end;
        if (!cutOff || (reader.pos === this.windowStart && this.windowEnd - this.windowStart === Capacity.Window))
          return;
        this.forgetWindow();
      } else if (reader.pos === start) return;
    }
  }

  lookUp(kind: Kind, start: number, length: number, scope: number): number {
    const { reader, resolver, store, entities } = this.content;
    resolver.moveTo(this.scopes[scope]);
    if (kind === Kind.Declaration) return this.declare(start, start + length);
    // Leaves room for defaults, so that the scalar scanner is the one to meet the limit.
    if (
      length > Math.min(reader.settings.limits.maxNameLength, LONGEST_HASHED) ||
      store.names.list.length + Capacity.Defaults + 1 >= MAX_NAMES
    )
      return Answer.Refused;
    const symbol = symbolIn(this.kernel.view, this.kernel.bytes, start, start + length);
    if (!symbol.isName) return Answer.Refused;
    if (kind === Kind.Entity) {
      const hasColon = symbol.prefix !== null && reader.settings.namespaceAware;
      return hasColon ? Answer.Refused : Math.max(entities.plainTextCost(symbol.text), Answer.Refused);
    }
    const id = kind === Kind.Element ? resolver.elementId(symbol) : resolver.attributeId(symbol);
    if (id === Unresolved.NotQName) return Answer.Refused;
    if (id === Unresolved.Unbound) {
      if (kind === Kind.Attribute) this.kernel.state[State.Extra] = symbol.textHash;
      return Answer.Unbound;
    }
    return kind === Kind.Element ? this.elementHead(symbol, id) : this.attributeHead(symbol, id);
  }

  private elementHead(symbol: NameSymbol, id: number): number {
    const { rules, resolver, store, reader } = this.content;
    const head = NodeType.Element | (id << Layout.NameShift);
    if (rules === null) return head;
    if (rules.hasTokenizedDeclaration(symbol.text)) return Answer.Refused;
    const defaults = rules.defaultsOf(symbol.text);
    if (defaults.length === 0) return head;
    if (defaults.length > Capacity.Defaults) return Answer.Refused;

    const { words, state } = this.kernel;
    const address = state[State.ArenaTop];
    let at = address / 4;
    words[at++] = defaults.length;
    for (const supplier of defaults) {
      const { name } = supplier;
      const attribute = resolver.attributeId(name);
      if (attribute < 0) return Answer.Refused;
      if (
        reader.settings.namespaceAware &&
        (name.declaresNamespace ? !this.isRedundant(name, supplier.value) : !this.hasNoAlias(name, attribute))
      )
        return Answer.Refused;
      words[at++] = NodeType.Attribute | Flag.Pooled | Flag.Supplied | (attribute << Layout.NameShift);
      words[at++] = store.pool.share(supplier.value);
      words[at++] = Math.min(supplier.cost, MOST_COST);
    }
    state[State.ArenaTop] = at * 4;
    state[State.Extra] = address;
    return head;
  }

  /** Whether a default `xmlns` attribute would only repeat a binding that is in scope. */
  private isRedundant(attribute: NameSymbol, uri: string): boolean {
    const { resolver } = this.content;
    const { scope } = resolver;
    if (declarationFault(attribute, uri, false) !== undefined) return false;
    resolver.declare(attribute, uri);
    const redundant = resolver.scope === scope;
    resolver.moveTo(scope);
    return redundant;
  }

  /** Whether no attribute with another prefix can be a duplicate of this default. */
  private hasNoAlias(attribute: NameSymbol, id: number): boolean {
    const { resolver, store } = this.content;
    return (
      attribute.prefix === null || attribute.prefix === "xml" || resolver.isBoundOnce(store.names.list[id].namespaceURI)
    );
  }

  private attributeHead(symbol: NameSymbol, id: number): number {
    const { store, reader } = this.content;
    const { localName, namespaceURI } = store.names.list[id];
    const isUnique = namespaceURI === null || symbol.declaresNamespace || symbol.prefix === "xml";
    this.kernel.state[State.Extra] = isUnique
      ? id
      : mixHash(hashText(localName), this.content.resolver.uriHashOf(symbol));
    return (
      NodeType.Attribute |
      (symbol.declaresNamespace && reader.settings.namespaceAware ? Answer.Declares : 0) |
      (id << Layout.NameShift)
    );
  }

  /** The bytes run from an `xmlns` attribute's name to the end of its value, which has nothing to resolve. */
  private declare(start: number, end: number): number {
    const { bytes } = this.kernel;
    const { resolver } = this.content;
    let at = start;
    while (bytes[at] !== Char.Equals && !isSpace(bytes[at])) at++;
    const attribute = symbolIn(this.kernel.view, bytes, start, at);
    while (bytes[at] !== Char.Quote && bytes[at] !== Char.Apostrophe) at++;
    const uri = decodeUtf8(bytes, at + 1, end);
    if (declarationFault(attribute, uri, false) !== undefined) return Answer.Refused;
    resolver.declare(attribute, uri);
    return this.indexOf(resolver.scope) + 1;
  }

  private indexOf(scope: Scope): number {
    const { scopes } = this;
    if (scope.kernelIndex >= scopes.length || scopes[scope.kernelIndex] !== scope)
      scope.kernelIndex = scopes.push(scope) - 1;
    return scope.kernelIndex;
  }

  private loadWindow(): void {
    const { bytes, pos, end } = this.content.reader;
    const memory = this.kernel.bytes;
    this.windowStart = pos;
    this.windowEnd = Math.min(end, pos + Capacity.Window);
    memory.set(bytes.subarray(pos, this.windowEnd), Address.Window);
    memory[Address.Window + this.windowEnd - pos] = 0;
  }

  private clearCache(): void {
    const { state, bytes } = this.kernel;
    if (state[State.Generation] === 0x7fffffff) {
      bytes.fill(0, Address.Cache, Address.CacheKeys);
      state[State.Generation] = 0;
    }
    state[State.Generation]++;
    state[State.CacheCount] = 0;
    state[State.ArenaTop] = Address.Arena;
    this.scopes = [];
    this.cacheIsStale = false;
  }

  private scan(): Exit {
    const { kernel, content } = this;
    const { state } = kernel;
    const { reader, builder, entities } = content;
    const { maxAttributes, maxDepth } = reader.settings.limits;
    const depth = content.openNames.length;
    const budget = Math.floor(Math.min(entities.budgetAt(reader.pos), entities.checkpoint - entities.expanded));
    const bias = this.windowStart - Address.Window;
    state[State.Budget] = budget;
    state[State.MaxAttributes] = Math.min(maxAttributes, Capacity.Attributes);
    state[State.ClosesEnd] = content.listener === null ? 0 : Address.Closes;
    const depthLeft = Math.min(maxDepth - depth, Capacity.Depth);
    kernel.client = this;
    const exit = kernel.exports.scan(
      reader.pos - bias,
      bias,
      Address.Rows + Math.max(builder.parent - content.store.rowCount, Link.ChunkParent) * Layout.RowBytes,
      this.indexOf(content.resolver.scope),
      depthLeft,
      depth === 0,
    );
    kernel.client = null;
    entities.expanded += budget - state[State.Budget];
    reader.pos = state[State.Position] + bias;
    return exit;
  }

  /** Copies out the pass's rows, and opens in the scanner the elements that it left open. */
  private takeRows(): void {
    const { content, scopes } = this;
    const { words, state, bytes } = this.kernel;
    const { store, builder, listener } = content;
    const from = store.rowCount;
    const to = rowAt(state[State.RowsEnd], from);
    content.resolver.moveTo(scopes[state[State.Scope]]);
    if (to === from) return;
    store.addRows(words, Address.Rows / 4, to - from);

    const depth = state[State.Depth];
    for (let level = 0; level <= depth; level++) {
      const frame = (Address.Frames + level * Frame.Size) / 4;
      const inner = frame + Frame.Size / 4;
      const first = rowAt(words[frame + Frame.FirstChild / 4], from);
      const last = rowAt(level < depth ? words[inner + Frame.Row / 4] : state[State.Last], from);
      if (first < to) builder.adopt(first, last);
      if (level === depth) break;
      const name = words[inner + Frame.Name / 4];
      const symbol = symbolIn(this.kernel.view, bytes, name, name + words[inner + Frame.NameLength / 4]);
      content.enterElement(symbol, scopes[words[inner + Frame.OuterScope / 4]], store.origin(builder.last));
    }
    content.rules?.applyTypes(from, to);
    // A copy, because the listener may start another parse.
    if (listener !== null) this.replay(listener, from, to, words.slice(Address.Closes / 4, state[State.ClosesEnd] / 4));
  }

  private replay(listener: RowListener, from: number, to: number, closes: Int32Array): void {
    const { chunks } = this.content.store;
    let chunk = chunks[from >> Layout.ChunkShift];
    let row = from;
    for (let index = 0; ; index += 2) {
      const isLast = index === closes.length;
      for (const until = isLast ? to : rowAt(closes[index], from); row < until; row++) {
        const at = (row & Layout.ChunkMask) * Layout.RowWidth;
        if (at === 0) chunk = chunks[row >> Layout.ChunkShift];
        const type = chunk[at + Field.Head] & Layout.TypeMask;
        if (type === NodeType.Element) listener.open(row);
        else if (type !== NodeType.Attribute) listener.leaf(row);
      }
      if (isLast) return;
      listener.close(closes[index + 1] >>> 0);
    }
  }
}
