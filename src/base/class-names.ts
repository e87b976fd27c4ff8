/** Gives an exported class its `name` as text, which a bundler or a minifier leaves alone. */
export function keepName(Class: { prototype: object }, name: string): void {
  Object.defineProperty(Class, "name", { value: name });
}
