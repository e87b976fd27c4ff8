export * from "./api/dom.js";
