import type { SaxHandler } from "../../stream/sax-handler.js";
import { SaxParser } from "../../stream/sax-parser.js";
import type { ParserConfiguration } from "../configuration.js";
import { Feature } from "../features.js";
import { readChunks } from "../files.js";
import { withIncludes } from "../includes.js";
import { type CallerInput, readInput } from "../input.js";
import { ParseJob } from "../parse-job.js";
import { streamingSchemaOf } from "../schema-loading.js";

/** Parses an input into events, and validates it on the way. A file is read in parts, so it may be of any size. */
export function streamInput(configuration: ParserConfiguration, given: CallerInput, handler: SaxHandler): void {
  const input = withIncludes(configuration, given);
  const job = new ParseJob(configuration, input);
  const parser = new SaxParser(handler, { ...job.options, schema: streamingSchemaOf(job) });
  parser.features.namespacePrefixes = configuration.features.isOn(Feature.NamespacePrefixes);
  parser.features.xmlnsUris = configuration.features.isOn(Feature.XmlnsUris);
  job.guard(() => {
    const chunks = input.content === null ? readChunks(input.systemId as string) : [readInput(input)];
    for (const chunk of chunks) parser.write(chunk);
    parser.end();
  });
}
