/*
 * The slow halves of text and attribute values, and the sections that have no fast half. Each function
 * returns where the value ends, or the complement of how far it read if the scalar scanner has to take over.
 */
import { Char } from "../../base/char";
import { Flag } from "../../deferred/layout";
import { Kind, State } from "../kernel-protocol";
import { Entry, find } from "./cache";
import { skipWide, unusual } from "./characters";
import { getState, setState } from "./state";
import { equal, Splat, splat } from "./vectors";

/** `Flag.Escaped` or 0, for the value that was read last. */
export let escaped = 0;

/** The construct that was charged for last, and the budget before it. */
let chargedConstruct = 0;
let budgetBefore = 0;

/** Returns whether the budget covers the cost. */
export function charge(construct: i32, cost: i32): bool {
  const budget = getState(State.Budget);
  if (construct !== chargedConstruct) {
    chargedConstruct = construct;
    budgetBefore = budget;
  }
  if (cost > budget) return false;
  setState(State.Budget, budget - cost);
  return true;
}

/** Takes back what was charged for a construct that will be scanned again. */
export function refund(construct: i32): void {
  if (construct === chargedConstruct) setState(State.Budget, budgetBefore);
  chargedConstruct = 0;
}

// XML 1.0 §4.1 [66] CharRef
// @inline
function skipCharRef(at: i32): i32 {
  const hexadecimal = load<u8>(at, 2) === Char.LowerX;
  let code = 0;
  for (at += hexadecimal ? 3 : 2; code <= 0x10ffff; at++) {
    const byte = <i32>load<u8>(at);
    if (<u32>(byte - Char.Zero) < 10) code = code * (hexadecimal ? 16 : 10) + byte - Char.Zero;
    else if (hexadecimal && <u32>((byte | 0x20) - Char.LowerA) < 6) code = code * 16 + (byte | 0x20) - Char.LowerA + 10;
    else break;
  }
  const isChar =
    code < Char.Space
      ? code === Char.Tab || code === Char.LineFeed || code === Char.CarriageReturn
      : code < 0xd800 || (code >= 0xe000 && code < 0xfffe) || (code > 0xffff && code <= 0x10ffff);
  return isChar && load<u8>(at) === Char.Semicolon ? at + 1 : ~at;
}

// XML 1.0 §4.1 [67] Reference
function skipReference(at: i32, construct: i32): i32 {
  const word = load<u32>(at);
  // "&lt;" and "&gt;", "&amp" and ";", then "&quot;" and "&apos;"
  if (word === 0x3b746c26 || word === 0x3b746726) return at + 4;
  if (word === 0x706d6126 && load<u8>(at, 4) === Char.Semicolon) return at + 5;
  const six = load<u64>(at) & 0xffffffffffff;
  if (six === 0x3b746f757126 || six === 0x3b736f706126) return at + 6;
  if (load<u8>(at, 1) === Char.Hash) return skipCharRef(at);

  let end = at + 1;
  while (<i32>load<u8>(end) > Char.Space && load<u8>(end) !== Char.Semicolon) end++;
  if (load<u8>(end) !== Char.Semicolon) return ~end;
  const cost = load<i32>(find(Kind.Entity, at + 1, end - at - 1), Entry.Answer);
  return cost > 0 && charge(construct, cost) ? end + 1 : ~end;
}

// @inline
export function nextTextStop(at: i32): i32 {
  while (true) {
    const bytes = v128.load(at);
    const ends = i8x16.bitmask(equal(bytes, Splat.LessThan));
    const others = i8x16.bitmask(
      v128.or(v128.or(equal(bytes, Splat.Ampersand), equal(bytes, Splat.CloseBracket)), unusual(bytes)),
    );
    // Two masks, so that the next position waits for one comparison only, and the rest for a predicted branch.
    if ((others & (ends - 1) & ~ends) !== 0) return at + ctz(others);
    if (ends !== 0) return at + ctz(ends);
    at += 16;
  }
}

// XML 1.0 §2.4 [14] CharData, from a stop that is not "<"
export function finishText(at: i32, construct: i32): i32 {
  escaped = 0;
  for (let byte = <i32>load<u8>(at); byte !== Char.LessThan; byte = load<u8>(at)) {
    if (byte === Char.CarriageReturn) {
      escaped = Flag.Escaped;
      at++;
    } else if (byte >= 0x80) at = skipWide(at, Char.CloseBracket);
    else if (byte === Char.Ampersand) {
      escaped = Flag.Escaped;
      at = skipReference(at, construct);
    } else if (byte === Char.CloseBracket && load<u16>(at, 1) !== ((Char.GreaterThan << 8) | Char.CloseBracket)) at++;
    else return ~at;
    if (at < 0) return at;
    if (load<u8>(at) !== Char.LessThan) at = nextTextStop(at);
  }
  return at;
}

// @inline
export function nextValueStop(at: i32, quotes: v128): i32 {
  while (true) {
    const bytes = v128.load(at);
    const ends = i8x16.bitmask(i8x16.eq(bytes, quotes));
    const markup = v128.or(equal(bytes, Splat.LessThan), equal(bytes, Splat.Ampersand));
    const others = i8x16.bitmask(v128.or(markup, i8x16.lt_s(bytes, splat(Splat.Space))));
    if ((others & (ends - 1) & ~ends) !== 0) return at + ctz(others);
    if (ends !== 0) return at + ctz(ends);
    at += 16;
  }
}

// XML 1.0 §2.3 [10] AttValue, from a stop that is not the quote
export function finishValue(at: i32, quote: i32, construct: i32): i32 {
  escaped = 0;
  for (let byte = <i32>load<u8>(at); byte !== quote; byte = load<u8>(at)) {
    if (byte >= 0x80) at = skipWide(at, quote);
    else {
      escaped = Flag.Escaped;
      if (byte === Char.Ampersand) at = skipReference(at, construct);
      else if (byte === Char.LineFeed || byte === Char.CarriageReturn || byte === Char.Tab) at++;
      else return ~at;
    }
    if (at < 0) return at;
    at = nextValueStop(at, i8x16.splat(<i8>quote));
  }
  return at;
}

/** Finds the "-->" of a comment or the "]]>" of a CDATA section. `closer` is their first byte. */
export function skipSection(at: i32, closer: i32): i32 {
  escaped = 0;
  const closers = i8x16.splat(<i8>closer);
  while (at > 0) {
    const bytes = v128.load(at);
    const found = i8x16.bitmask(v128.or(i8x16.eq(bytes, closers), unusual(bytes)));
    if (found === 0) {
      at += 16;
      continue;
    }
    at += ctz(found);
    const byte = <i32>load<u8>(at);
    if (byte >= 0x80) at = skipWide(at, closer);
    else if (byte === closer) {
      if (load<u8>(at, 1) === closer) {
        if (load<u8>(at, 2) === Char.GreaterThan) return at;
        if (closer === Char.Hyphen) return ~at;
      }
      at++;
    } else if (byte === Char.CarriageReturn) {
      escaped = Flag.Escaped;
      at++;
    } else return ~at;
  }
  return at;
}
