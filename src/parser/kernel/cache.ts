/*
 * Remembers what the driver said about some bytes in a namespace scope. The kernel never checks a
 * name's characters: bytes that hit an entry were checked by the scalar code when the entry was made.
 */
import { Address, Answer, Capacity, Kind, State } from "../kernel-protocol";
import { sameBytes } from "./characters";
import { getState, setState } from "./state";
import { firstBytes } from "./vectors";

/** Imported from the driver. */
declare function lookUp(kind: Kind, start: i32, length: i32, scope: i32): i32;

/** Byte offsets in an entry. It starts with the key's first 16 bytes, padded with zeroes. */
export const enum Entry {
  /** From the high end: generation (32 bits), scope (20), kind (2), length (10). */
  Tag = 16,
  Generation = 20,
  Answer = 24,
  Extra = 28,
  Size = 32,
}

const ENTRIES = 1 << Capacity.CacheShift;
/** An entry's worth of zeroes, which reads as a refusal. */
const REFUSAL = Address.State + 256;
const ARENA_RESERVE = Capacity.KeyLength + 4 + Capacity.Defaults * 12 + 32;

let firstFactor: u64 = 1;
let secondFactor: u64 = 1;
/** The generation and the scope, in their places in a tag. */
let context: u64 = 0;

export function seedCache(a: u32, b: u32, c: u32, d: u32): void {
  firstFactor = ((<u64>a) << 32) | <u64>b | 1;
  secondFactor = ((<u64>c) << 32) | <u64>d | 1;
}

// @inline
export function currentScope(): i32 {
  return <u32>context >>> 12;
}

// @inline
export function setScope(scope: i32): void {
  context = ((<u64>getState(State.Generation)) << 32) | <u64>(scope << 12);
}

export function isCacheFull(): bool {
  return getState(State.CacheCount) >= ENTRIES / 2 || getState(State.ArenaTop) > Address.ArenaEnd - ARENA_RESERVE;
}

// @inline
function hashOf(start: v128, tag: u64): u64 {
  return (<u64>i64x2.extract_lane(start, 0) + tag) * firstFactor + <u64>i64x2.extract_lane(start, 1) * secondFactor;
}

// @inline
function entryFor(hash: u64): i32 {
  return Address.Cache + ((<i32>(hash >>> (64 - Capacity.CacheShift))) << 5);
}

// @inline
function holds(entry: i32, start: v128, tag: u64): bool {
  return load<u64>(entry, Entry.Tag) === tag && !v128.any_true(v128.xor(v128.load(entry), start));
}

// @inline
function keySlot(entry: i32): i32 {
  return Address.CacheKeys + ((entry - Address.Cache) >> 4);
}

/** The entry for a key of at most 16 bytes, whose first 16 bytes are already loaded. */
// @inline
export function findShort(kind: Kind, at: i32, bytes: v128, length: i32): i32 {
  const start = v128.and(bytes, firstBytes(length));
  const tag = context + <u64>((kind << 10) + length);
  const entry = entryFor(hashOf(start, tag));
  return holds(entry, start, tag) ? entry : find(kind, at, length);
}

export function find(kind: Kind, at: i32, length: i32): i32 {
  if (length > Capacity.KeyLength) return REFUSAL;
  const start = v128.and(v128.load(at), firstBytes(min(length, 16)));
  const tag = context + <u64>((kind << 10) + length);
  let hash = hashOf(start, tag);
  for (let end = length; end > 16; end -= 8) hash = (rotl<u64>(hash, 29) ^ load<u64>(at + end - 8)) * secondFactor;

  let entry = entryFor(hash);
  while (load<i32>(entry, Entry.Generation) === getState(State.Generation)) {
    if (
      holds(entry, start, tag) &&
      (length <= 16 || sameBytes(at + 16, Address.Arena + load<u16>(keySlot(entry)), length - 16))
    )
      return entry;
    entry = Address.Cache + ((entry - Address.Cache + Entry.Size) & (ENTRIES * Entry.Size - 1));
  }
  if (isCacheFull()) return REFUSAL;

  setState(State.Extra, Answer.Refused);
  store<i32>(entry, lookUp(kind, at, length, currentScope()), Entry.Answer);
  store<i32>(entry, getState(State.Extra), Entry.Extra);
  v128.store(entry, start);
  store<u64>(entry, tag, Entry.Tag);
  setState(State.CacheCount, getState(State.CacheCount) + 1);
  if (length > 16) {
    const top = getState(State.ArenaTop);
    for (let done = 16; done < length; done += 16) v128.store(top + done - 16, v128.load(at + done));
    store<u16>(keySlot(entry), top - Address.Arena);
    setState(State.ArenaTop, (top + length - 16 + 3) & ~3);
  }
  return entry;
}
