import { IllegalArgumentException, SAXNotRecognizedException, SAXNotSupportedException } from "./exceptions.js";

export const enum Feature {
  Namespaces = "http://xml.org/sax/features/namespaces",
  NamespacePrefixes = "http://xml.org/sax/features/namespace-prefixes",
  XmlnsUris = "http://xml.org/sax/features/xmlns-uris",
  StringInterning = "http://xml.org/sax/features/string-interning",
  Validation = "http://xml.org/sax/features/validation",
  GeneralEntities = "http://xml.org/sax/features/external-general-entities",
  ParameterEntities = "http://xml.org/sax/features/external-parameter-entities",
  DisallowDoctype = "http://apache.org/xml/features/disallow-doctype-decl",
  LoadExternalDtd = "http://apache.org/xml/features/nonvalidating/load-external-dtd",
  LoadDtdGrammar = "http://apache.org/xml/features/nonvalidating/load-dtd-grammar",
  SchemaValidation = "http://apache.org/xml/features/validation/schema",
  DynamicValidation = "http://apache.org/xml/features/validation/dynamic",
  FullChecking = "http://apache.org/xml/features/validation/schema-full-checking",
  NormalizedValue = "http://apache.org/xml/features/validation/schema/normalized-value",
  ContinueAfterFatalError = "http://apache.org/xml/features/continue-after-fatal-error",
  XInclude = "http://apache.org/xml/features/xinclude",
  FixupBaseUris = "http://apache.org/xml/features/xinclude/fixup-base-uris",
  FixupLanguage = "http://apache.org/xml/features/xinclude/fixup-language",
  EntityReferenceNodes = "http://apache.org/xml/features/dom/create-entity-ref-nodes",
  IgnorableWhitespace = "http://apache.org/xml/features/dom/include-ignorable-whitespace",
  DeferNodeExpansion = "http://apache.org/xml/features/dom/defer-node-expansion",
  Comments = "http://apache.org/xml/features/include-comments",
  CDataNodes = "http://apache.org/xml/features/create-cdata-nodes",
  SecureProcessing = "http://javax.xml.XMLConstants/feature/secure-processing",
}

/** A feature's default, or the one value that it can have. */
const enum Rule {
  Off,
  On,
  AlwaysOff,
  AlwaysOn,
}

/** What the features are being set on. */
export type Product = "dom" | "sax" | "schema" | "other";

type Rules = Partial<Record<string, Rule>>;

const SECURE: Rules = { [Feature.SecureProcessing]: Rule.On };

const SCHEMA: Rules = {
  [Feature.SecureProcessing]: Rule.On,
  [Feature.DisallowDoctype]: Rule.Off,
  [Feature.FullChecking]: Rule.AlwaysOn,
};

const PARSER: Rules = {
  [Feature.Namespaces]: Rule.Off,
  [Feature.StringInterning]: Rule.AlwaysOn,
  [Feature.Validation]: Rule.Off,
  [Feature.GeneralEntities]: Rule.Off,
  [Feature.ParameterEntities]: Rule.On,
  [Feature.LoadExternalDtd]: Rule.On,
  [Feature.LoadDtdGrammar]: Rule.AlwaysOn,
  [Feature.SchemaValidation]: Rule.Off,
  [Feature.DynamicValidation]: Rule.Off,
  [Feature.ContinueAfterFatalError]: Rule.AlwaysOff,
  [Feature.XInclude]: Rule.Off,
  [Feature.FixupBaseUris]: Rule.On,
  [Feature.FixupLanguage]: Rule.On,
};

const DOM: Rules = {
  // A DOM always has its xmlns attributes, in their own namespace.
  [Feature.NamespacePrefixes]: Rule.AlwaysOn,
  [Feature.XmlnsUris]: Rule.AlwaysOn,
  [Feature.NormalizedValue]: Rule.On,
  [Feature.EntityReferenceNodes]: Rule.Off,
  [Feature.IgnorableWhitespace]: Rule.On,
  [Feature.DeferNodeExpansion]: Rule.On,
  [Feature.Comments]: Rule.On,
  [Feature.CDataNodes]: Rule.On,
};

const SAX: Rules = { [Feature.NamespacePrefixes]: Rule.Off, [Feature.XmlnsUris]: Rule.Off };

const RULES: Record<Product, Rules[]> = {
  dom: [DOM, PARSER, SCHEMA],
  sax: [SAX, PARSER, SCHEMA],
  schema: [SCHEMA],
  other: [SECURE],
};

/** The features of one factory or parser. None can be set to a value that would have no effect. */
export class Features {
  /** A cache of `isOn`. Every parse asks for many features, which would show in the time of a small one. */
  private readonly inEffect = new Map<string, boolean>();

  constructor(
    readonly product: Product,
    private readonly chosen = new Map<string, boolean>(),
  ) {}

  copy(): Features {
    return new Features(this.product, new Map(this.chosen));
  }

  has(name: string): boolean {
    return this.ruleOf(name) !== undefined;
  }

  get(name: string): boolean {
    this.requireRule(name);
    return this.isOn(name as Feature);
  }

  canSet(name: string, value: boolean): boolean {
    return this.has(name) && this.ruleOf(name) !== (value ? Rule.AlwaysOff : Rule.AlwaysOn);
  }

  set(name: string, value: boolean): void {
    this.requireRule(name);
    if (typeof value !== "boolean") throw new IllegalArgumentException(`The feature ${name} must be true or false`);
    if (!this.canSet(name, value)) throw new SAXNotSupportedException(`The feature ${name} cannot be ${value}`);
    this.chosen.set(name, value);
    this.inEffect.delete(name);
  }

  /** A feature that the product does not offer is as in a namespace-aware `DocumentBuilder`. */
  isOn(feature: Feature): boolean {
    let isOn = this.inEffect.get(feature);
    if (isOn === undefined) {
      const rule =
        this.ruleOf(feature) ?? (feature === Feature.Namespaces ? Rule.On : (PARSER[feature] ?? DOM[feature]));
      isOn = this.chosen.get(feature) ?? (rule === Rule.On || rule === Rule.AlwaysOn);
      this.inEffect.set(feature, isOn);
    }
    return isOn;
  }

  /** Off because the caller said so, and not merely by default. */
  isTurnedOff(feature: Feature): boolean {
    return this.chosen.get(feature) === false;
  }

  private ruleOf(name: string): Rule | undefined {
    return RULES[this.product].find((rules) => Object.hasOwn(rules, name))?.[name];
  }

  private requireRule(name: string): void {
    if (!this.has(name)) throw new SAXNotRecognizedException(`The feature ${name} is not recognized`);
  }
}
