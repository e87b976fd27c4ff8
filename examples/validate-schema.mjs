// Validates against a schema, with an error handler that lets every error be heard.
import { SchemaFactory, StreamSource, XMLConstants } from "deferdom/jaxp";

const factory = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI);
const validator = factory.newSchema(new URL("data/order.xsd", import.meta.url)).newValidator();

let errors = 0;
validator.setErrorHandler({
  warning(exception) {
    console.log(`Warning: ${exception.getMessage()}`);
  },
  error(exception) {
    errors++;
    console.log(`Line ${exception.getLineNumber()}: ${exception.getMessage()}`);
  },
  fatalError(exception) {
    throw exception;
  },
});
validator.validate(new StreamSource(process.argv[2] ?? new URL("data/order.xml", import.meta.url)));
console.log(errors === 0 ? "The order is valid." : `Errors: ${errors}`);
