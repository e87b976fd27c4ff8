/*
 * The kernel: scans the common constructs of XML 1.0 content from a window of the input into rows.
 * It reports no errors. At anything unusual or wrong it stops before that construct, and leaves no trace of it.
 * The window ends in a zero byte, which no construct accepts, so no loop has to test for the end.
 */
import { Char } from "../../base/char";
import { Field, Flag, Layout, Link } from "../../deferred/layout";
import { NodeType } from "../../deferred/row";
import { Address, Answer, Capacity, Exit, Frame, Kind, State } from "../kernel-protocol";
import { currentScope, Entry, find, findShort, isCacheFull, seedCache, setScope } from "./cache";
import { isSpace, sameBytes, skipSpace } from "./characters";
import { getState, setState } from "./state";
import { charge, escaped, finishText, finishValue, nextTextStop, nextValueStop, refund, skipSection } from "./values";
import { equal, fillConstants, Splat, splat } from "./vectors";

const ROW: i32 = Layout.RowBytes;
const ROWS_END = Address.Rows + Capacity.Rows * ROW;

// Globals, because the main loop has no registers to spare for them.
/** Turns an address in the window into a source offset. */
let offsetBias = 0;
let frameLimit = 0;
/** The pass ends when an element closes into this frame. */
let rootFrame = 0;
/** The scope that the declarations of the current tag lead to. */
let declaredScope = 0;

export function initialize(a: u32, b: u32, c: u32, d: u32): void {
  fillConstants();
  seedCache(a, b, c, d);
}

// Within a pass a row is known by its address, and a link is the difference of two.

/** The byte offsets in a row of the halves that are written on their own. */
const enum Half {
  Previous = 10,
  Next = 12,
  LastChild = 14,
}

// @inline
function distance(from: i32, to: i32): i32 {
  return (to - from) >> Layout.RowBytesShift;
}

/** `previous` is `address` itself for a first child. `extent` is -1 for an element. */
// @inline
function writeChild(address: i32, head: i32, parent: i32, previous: i32, extent: i32, value: i32): void {
  store<i32>(address, head, Field.Head * 4);
  store<i32>(address, value, Field.Value * 4);
  store<i16>(address, max(distance(address, parent), Link.ChunkParent), Field.Back * 4);
  store<i16>(address, distance(address, previous), Half.Previous);
  store<i32>(address, (extent + 1) << 16, Field.Forward * 4);
  store<i16>(previous, distance(previous, address), Half.Next);
}

/** It links to the rows on both sides. The ends of the list are put right when the tag is whole. */
// @inline
function writeAttribute(address: i32, head: i32, element: i32, extent: i32, value: i32): void {
  store<i32>(address, head, Field.Head * 4);
  store<i32>(address, value, Field.Value * 4);
  // The distance is negative, so its sign fills the high half with the -1 of the previous link.
  store<i32>(address, distance(address, element), Field.Back * 4);
  store<i32>(address, (extent << 16) + 0x10001, Field.Forward * 4);
}

// @inline
function spaceOrControl(bytes: v128): v128 {
  return i8x16.eq(i8x16.min_u(bytes, splat(Splat.Space)), bytes);
}

// @inline
function elementNameEnds(bytes: v128): i32 {
  return i8x16.bitmask(
    v128.or(spaceOrControl(bytes), v128.or(equal(bytes, Splat.GreaterThan), equal(bytes, Splat.Slash))),
  );
}

// @inline
function attributeNameEnds(bytes: v128): i32 {
  return i8x16.bitmask(v128.or(spaceOrControl(bytes), equal(bytes, Splat.Equals)));
}

// @inline
function logClose(rowsEnd: i32, at: i32): void {
  const end = getState(State.ClosesEnd);
  if (end === 0) return;
  store<i32>(end, rowsEnd);
  store<i32>(end, at + offsetBias, 4);
  setState(State.ClosesEnd, end + 8);
}

/** Whether one of the tag's first `count` attributes has the key. */
// @inline
function hasKey(count: i32, key: i32): bool {
  for (let index = 1; index <= count; index++) if (load<i32>(index << 2, Address.Keys) === key) return true;
  return false;
}

/** Returns false if the scalar scanner has to take the declaration. */
function declareNamespace(name: i32, valueEnd: i32): bool {
  const scope = currentScope();
  setScope(declaredScope);
  declaredScope = load<i32>(find(Kind.Declaration, name, valueEnd - name), Entry.Answer) - 1;
  setScope(scope);
  return declaredScope >= 0;
}

/** XML 1.0 §3.3.2. Adds rows at `end` for the defaults that the tag does not give. Returns the new end, or 0. */
function supplyDefaults(defaults: i32, element: i32, end: i32, construct: i32): i32 {
  const given = end;
  for (let count = load<i32>(defaults), item = defaults + 4; count > 0; count--, item += 12) {
    const head = load<i32>(item);
    let attribute = element + ROW;
    while (attribute < given && (load<i32>(attribute) ^ head) >>> Layout.NameShift !== 0) attribute += ROW;
    if (attribute < given) continue;
    if (!charge(construct, load<i32>(item, 8))) return 0;
    writeAttribute(end, head, element, -1, load<i32>(item, 4));
    end += ROW;
  }
  return end;
}

const enum Tag {
  Declares = 1,
  Unbound = 2,
}

/**
 * Scans from `at`, inside an element whose row would be at the address `parent`.
 * `depthLeft` more elements may be open at once. The results are in the state words and the frames.
 */
export function scan(at: i32, bias: i32, parent: i32, scope: i32, depthLeft: i32, atRoot: bool): Exit {
  offsetBias = bias;
  frameLimit = Address.Frames + depthLeft * Frame.Size;
  rootFrame = atRoot ? Address.Frames : 0;
  setScope(scope);

  let out: i32 = Address.Rows;
  let frame: i32 = Address.Frames;
  /** The last child so far; until there is one, the address that it will get. */
  let last = out;
  store<i32>(frame, out, Frame.FirstChild);
  store<i32>(frame, parent, Frame.Row);
  let exit = Exit.Stopped;
  /** The cursor within a construct. `at` moves only past whole ones. */
  let pos = at;

  while (true) {
    if (out >= ROWS_END - ROW) {
      exit = Exit.Full;
      break;
    }

    if (load<u8>(at) !== Char.LessThan) {
      let head: i32 = NodeType.Text;
      pos = nextTextStop(at);
      if (load<u8>(pos) !== Char.LessThan) {
        pos = finishText(pos, at);
        if (pos < 0) break;
        head |= escaped;
      }
      writeChild(out, head, parent, last, pos - at, at + offsetBias);
      last = out;
      out += ROW;
      at = pos;
    }

    const second = <i32>load<u8>(at, 1);
    pos = at;

    // XML 1.0 §3.1 [42] ETag
    if (second === Char.Slash) {
      if (frame === Address.Frames) break;
      const length = load<i32>(frame, Frame.NameLength);
      pos = at + 2 + length;
      if (!sameBytes(at + 2, load<i32>(frame, Frame.Name), length)) break;
      if (load<u8>(pos) !== Char.GreaterThan) {
        pos = skipSpace(pos);
        if (load<u8>(pos) !== Char.GreaterThan) break;
      }
      at = pos + 1;
      // Without children, the first store goes to a row that is not yet in use.
      store<i16>(last, distance(last, load<i32>(frame, Frame.FirstChild)), Half.Next);
      store<i16>(parent, select<i32>(0, distance(parent, last), last === out), Half.LastChild);
      if (load<i32>(frame, Frame.OuterScope) !== currentScope()) setScope(load<i32>(frame, Frame.OuterScope));
      last = parent;
      frame -= Frame.Size;
      parent = load<i32>(frame, Frame.Row);
      logClose(out, at);
      if (frame !== rootFrame) continue;
      exit = Exit.RootClosed;
      break;
    }

    // XML 1.0 §2.5 [15] Comment, §2.7 [18] CDSect
    if (second === Char.Exclamation) {
      const isComment = load<u16>(at, 2) === ((Char.Hyphen << 8) | Char.Hyphen);
      // "![CD" and "ATA["
      if (!isComment && (load<u32>(at, 1) !== 0x44435b21 || load<u32>(at, 5) !== 0x5b415441)) break;
      const start = at + (isComment ? 4 : 9);
      pos = skipSection(start, isComment ? Char.Hyphen : Char.CloseBracket);
      if (pos < 0) break;
      writeChild(
        out,
        (isComment ? NodeType.Comment : NodeType.CData) | escaped,
        parent,
        last,
        pos - start,
        start + offsetBias,
      );
      last = out;
      out += ROW;
      at = pos + 3;
      continue;
    }

    // XML 1.0 §3.1 [40] STag
    if (second === Char.Question) break;
    if (frame === frameLimit) {
      exit = Exit.Full;
      break;
    }
    store<i32>(frame, currentScope(), Frame.Size + Frame.OuterScope);
    let end = out;
    let head = 0;
    let byte = 0;
    let whole = false;

    // A tag that changes the scope is scanned again in the new one.
    while (true) {
      pos = at + 1;
      let entry = 0;
      let bytes = v128.load(pos);
      let ends = elementNameEnds(bytes);
      if (ends !== 0) {
        entry = findShort(Kind.Element, pos, bytes, ctz(ends));
        pos += ctz(ends);
      } else {
        do {
          pos += 16;
          ends = elementNameEnds(v128.load(pos));
        } while (ends === 0);
        pos += ctz(ends);
        entry = find(Kind.Element, at + 1, pos - at - 1);
      }
      store<i32>(frame, pos - at - 1, Frame.Size + Frame.NameLength);
      head = load<i32>(entry, Entry.Answer);
      const defaults = load<i32>(entry, Entry.Extra);
      end = out + ROW;
      byte = load<u8>(pos);
      if (byte === Char.GreaterThan && defaults === 0 && (head & Layout.TypeMask) === NodeType.Element) {
        whole = true;
        break;
      }
      if (head === Answer.Refused) break;
      let notes = head === Answer.Unbound ? Tag.Unbound : 0;
      /** One bit for each key so far, so that a search for a duplicate is rare. */
      let keys: u64 = 0;

      // XML 1.0 §3.1 [41] Attribute
      while (isSpace(byte)) {
        byte = load<u8>(++pos);
        if (byte <= Char.Space) {
          pos = skipSpace(pos);
          byte = load<u8>(pos);
        }
        if (byte === Char.GreaterThan || byte === Char.Slash) break;
        byte = 0;
        const name = pos;
        bytes = v128.load(pos);
        ends = attributeNameEnds(bytes);
        if (ends !== 0) {
          entry = findShort(Kind.Attribute, pos, bytes, ctz(ends));
          pos += ctz(ends);
        } else {
          do {
            pos += 16;
            ends = attributeNameEnds(v128.load(pos));
          } while (ends === 0);
          pos += ctz(ends);
          entry = find(Kind.Attribute, name, pos - name);
        }

        let quote: i32 = Char.Quote;
        if (load<u16>(pos) === ((Char.Quote << 8) | Char.Equals)) pos += 2;
        else {
          pos = skipSpace(pos);
          if (load<u8>(pos) !== Char.Equals) break;
          pos = skipSpace(pos + 1);
          quote = load<u8>(pos++);
          if (quote !== Char.Quote && quote !== Char.Apostrophe) break;
        }
        let attributeHead = load<i32>(entry, Entry.Answer);
        const key = load<i32>(entry, Entry.Extra);
        const value = pos;
        pos = nextValueStop(pos, i8x16.splat(<i8>quote));
        if (load<u8>(pos) !== quote) {
          pos = finishValue(pos, quote, at);
          if (pos < 0) break;
          attributeHead |= escaped;
        }

        if ((attributeHead & (Layout.TypeMask | Answer.Declares)) !== NodeType.Attribute) {
          if ((attributeHead & Layout.TypeMask) === Answer.Unbound) notes |= Tag.Unbound;
          else {
            if ((attributeHead & (Answer.Declares | Flag.Escaped)) !== Answer.Declares) break;
            if ((notes & Tag.Declares) === 0) declaredScope = currentScope();
            notes |= Tag.Declares;
            if (!declareNamespace(name, pos)) break;
            attributeHead &= ~Answer.Declares;
          }
        }
        const bit = (<u64>1) << (<u64>key);
        const count = distance(out, end);
        if (count > getState(State.MaxAttributes) || ((keys & bit) !== 0 && hasKey(count - 1, key))) break;
        store<i32>(count << 2, key, Address.Keys);
        keys |= bit;
        writeAttribute(end, attributeHead, out, pos - value, value + offsetBias);
        end += ROW;
        byte = load<u8>(++pos);
      }

      if (byte === Char.Slash ? load<u8>(++pos) !== Char.GreaterThan : byte !== Char.GreaterThan) break;
      if (notes !== 0) {
        if ((notes & Tag.Declares) !== 0 && declaredScope !== currentScope()) {
          setScope(declaredScope);
          refund(at);
          continue;
        }
        if ((notes & Tag.Unbound) !== 0) break;
      }
      if (defaults !== 0) {
        end = supplyDefaults(defaults, out, end, at);
        if (end === 0) break;
      }
      if (end > out + ROW) {
        head |= Flag.HasAttributes;
        store<i16>(end - ROW, 0, Half.Next);
        store<i16>(out, 0, ROW + Half.Previous);
      }
      whole = true;
      break;
    }

    if (!whole) {
      setScope(load<i32>(frame, Frame.Size + Frame.OuterScope));
      break;
    }
    writeChild(out, head, parent, last, -1, at + offsetBias);
    if (byte === Char.GreaterThan) {
      frame += Frame.Size;
      store<i32>(frame, out, Frame.Row);
      store<i32>(frame, at + 1, Frame.Name);
      store<i32>(frame, end, Frame.FirstChild);
      parent = out;
      last = end;
    } else {
      if (load<i32>(frame, Frame.Size + Frame.OuterScope) !== currentScope())
        setScope(load<i32>(frame, Frame.Size + Frame.OuterScope));
      last = out;
      logClose(end, pos + 1);
    }
    out = end;
    at = pos + 1;
    if (frame === rootFrame) {
      exit = Exit.RootClosed;
      break;
    }
  }

  refund(at);
  setState(State.Position, at);
  setState(State.Reached, pos < 0 ? ~pos : pos);
  setState(State.RowsEnd, out);
  setState(State.Last, last);
  setState(State.Scope, currentScope());
  setState(State.Depth, (frame - Address.Frames) / Frame.Size);
  return exit === Exit.Stopped && isCacheFull() ? Exit.CacheFull : exit;
}
