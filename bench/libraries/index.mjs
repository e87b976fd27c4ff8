/*
 * One module for each JavaScript library, which exports:
 *
 *   parse(input)              from a string, or from bytes if `takesBytes`
 *   walk(document, reader)    see readers.mjs
 *   listWalk(document, reader)  see content-readers.mjs; only the libraries in ../users/walk.mjs have it
 *   serialize(document)       and `serializeToBytes`, if it has that
 *   readMessage(document)     three values of the message in ../tasks/messages.mjs
 *   dispose(document)         if its documents have to be freed
 *   deferred                  true if the first walk of a document costs more than later ones
 *   leastMeasurableInput      the bytes to parse before its use of memory shows, if that is more than usual
 */
export const LIBRARIES = ["deferdom", "libxml2-wasm", "txml", "fast-xml-parser", "slimdom", "xmldom"];

export function loadLibrary(name) {
  return import(`./${name}.mjs`);
}
