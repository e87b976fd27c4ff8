/** An interface of one method, which Java lets a lambda stand for and the DOM's ECMAScript binding a function. */
export type Callback<Method extends string, Call> = Call | Record<Method, Call>;

export function asFunction<Method extends string, Args extends unknown[], Result>(
  callback: Callback<Method, (...args: Args) => Result>,
  method: Method,
): (...args: Args) => Result {
  return typeof callback === "function" ? callback : (...args) => callback[method](...args);
}

export function isCallback(value: unknown, method: string): boolean {
  return typeof value === "function" || typeof (value as Record<string, unknown> | null)?.[method] === "function";
}
