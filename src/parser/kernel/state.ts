import { Address, State } from "../kernel-protocol";

// @inline
export function getState(word: State): i32 {
  return load<i32>(Address.State + word * 4);
}

// @inline
export function setState(word: State, value: i32): void {
  store<i32>(Address.State + word * 4, value);
}
