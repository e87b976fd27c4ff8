// Selectors 4 §5 and §6: the tests of an element's name and of its attributes
import type { Name } from "../deferred/names.js";
import { NodeType } from "../deferred/row.js";
import { RowFilter } from "../deferred/row-filter.js";
import type { Matching, Test } from "./matching.js";
import type { AttributeSelector } from "./syntax.js";

export type FilterSource = (matching: Matching) => RowFilter;

/** With `localName` null, any name will do. */
export function nameFilter(type: NodeType, localName: string | null, anyNamespace: boolean): FilterSource {
  if (localName === null) {
    const filter = RowFilter.ofType(type, anyNamespace ? null : (store, row) => store.name(row).namespaceURI === null);
    return () => filter;
  }
  const accept = (name: Name) => name.localName === localName && (anyNamespace || name.namespaceURI === null);
  let edition = 0;
  let filter: RowFilter;
  return ({ names }) => {
    if (edition !== names.edition) {
      filter = RowFilter.ofNames(type, names.find(localName, accept));
      edition = names.edition;
    }
    return filter;
  };
}

const WHITE_SPACE = /[ \t\r\n\f]/;

function valueTest(operator: string, wanted: string): (value: string) => boolean {
  if (operator === "=") return (value) => value === wanted;
  if (operator === "|=") return (value) => value === wanted || value.startsWith(`${wanted}-`);
  // §6.1, §6.2: with the other operators, the empty string matches nothing.
  if (wanted === "") return () => false;
  if (operator === "^=") return (value) => value.startsWith(wanted);
  if (operator === "$=") return (value) => value.endsWith(wanted);
  if (operator === "*=") return (value) => value.includes(wanted);
  return (value) => value.includes(wanted) && value.split(WHITE_SPACE).includes(wanted);
}

function asciiLowerCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

export function attributeTest({ name, anyNamespace, operator, value, ignoresCase }: AttributeSelector): Test {
  const filterOf = nameFilter(NodeType.Attribute, name, anyNamespace);
  const fold = ignoresCase ? asciiLowerCase : (text: string) => text;
  const holds = operator === "" ? null : valueTest(operator, fold(value));
  return (matching, element) => {
    const { store } = matching;
    const filter = filterOf(matching);
    let row = filter.amongSiblings(store, store.firstAttribute(element));
    while (row >= 0 && holds !== null && !holds(fold(store.value(row))))
      row = filter.amongSiblings(store, store.nextSibling(row));
    return row >= 0;
  };
}
