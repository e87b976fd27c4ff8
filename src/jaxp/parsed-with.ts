import { Attachment } from "../deferred/attachment.js";
import type { ParserConfiguration } from "./configuration.js";

/** The resolver that a document was parsed with, which validating it again needs. */
export const PARSED_WITH = new Attachment<Pick<ParserConfiguration, "resolver">>(() => ({ resolver: null }));
