import ts from "typescript";

const CODE = /^(?:syntax|[a-z]\w*[-.][\w.-]+)$/;
// The names of XML Schema's rules are codes wherever they stand.
const SCHEMA_RULE = /^(?:rcase|derivation-ok)-|^[a-z]+-[a-z_-]+\.\d/;

function stringsIn(node, found = []) {
  if (ts.isStringLiteral(node) || ts.isTemplateExpression(node)) found.push(node);
  ts.forEachChild(node, (child) => void stringsIn(child, found));
  return found;
}

/** The name of the parameter, property, variable or tuple element that an expression is for. */
function destinationOf(node, checker) {
  const { parent } = node;
  if (ts.isConditionalExpression(parent) || parent.operatorToken?.kind === ts.SyntaxKind.QuestionQuestionToken)
    return destinationOf(parent, checker);
  if (ts.isCallOrNewExpression(parent))
    return checker.getResolvedSignature(parent)?.parameters[parent.arguments.indexOf(node)]?.name;
  if (ts.isArrayLiteralExpression(parent))
    return checker.getContextualType(parent)?.target?.labeledElementDeclarations?.[parent.elements.indexOf(node)]?.name
      .text;
  return parent.name?.text;
}

/** The strings that the source gives as a `code`: whole ones, and a pattern for each that it puts together. */
export function codesInSource({ checker, files }) {
  const whole = new Set();
  const patterns = [];
  for (const file of files) {
    if (file.fileName.endsWith("error-codes.ts")) continue;
    for (const node of stringsIn(file)) {
      const isWhole = ts.isStringLiteral(node) && CODE.test(node.text);
      const isPattern = ts.isTemplateExpression(node) && /^`\S+-\S+`$/.test(node.getText().replace(/\$\{.*?\}/g, "x"));
      if (!isWhole && !isPattern) continue;
      if (!SCHEMA_RULE.test(node.text) && destinationOf(node, checker) !== "code") continue;
      if (isWhole) whole.add(node.text);
      else {
        const pieces = [node.head, ...node.templateSpans.map((span) => span.literal)];
        patterns.push(new RegExp(`^${pieces.map(({ text }) => text.replaceAll(".", "\\.")).join("[\\w.]+")}$`));
      }
    }
  }
  return { whole: [...whole].sort(), patterns };
}
