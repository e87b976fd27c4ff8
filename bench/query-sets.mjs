// A set of queries for each standard file. Each has the same kinds, in the same order.
const XCCDF = "http://checklists.nist.gov/xccdf/1.2";
const OVAL = "http://oval.mitre.org/XMLSchema/oval-definitions-5";

export const KINDS = ["names", "attribute", "text", "position", "union", "ancestors", "siblings", "count", "sum"];

const SETS = {
  "gl.xml": {
    queries: [
      "//command",
      "//enum[@name='GL_TEXTURE_2D']",
      "//command[proto/name='glDrawArrays']",
      "//command/param[last()]",
      "//ptype | //glx",
      "//alias/ancestor::command",
      "//glx/preceding-sibling::param[1]",
      "count(//param)",
      "sum(//glx/@opcode)",
    ],
  },
  "Gio-2.0.gir": {
    namespaces: { g: "http://www.gtk.org/introspection/core/1.0" },
    queries: [
      "//g:method",
      "//g:parameter[@name='cancellable']",
      "//g:doc[contains(., 'deprecated')]",
      "//g:parameters/g:parameter[2]",
      "//g:class | //g:interface",
      "//g:array/ancestor::g:class",
      "//g:parameters/preceding-sibling::g:doc[1]",
      "count(//g:type)",
      "sum(//g:doc/@line)",
    ],
  },
  "ssg-ubuntu2204-ds.xml": {
    namespaces: { x: XCCDF, o: OVAL },
    queries: [
      "//x:Rule",
      "//x:Rule[@severity='high']",
      "//x:title[starts-with(., 'Disable')]",
      "//x:Rule/x:reference[1]",
      "//x:Group | //o:definition",
      "//x:fix/ancestor::x:Group",
      "//x:rationale/preceding-sibling::x:title[1]",
      "count(//x:reference)",
      "sum(//o:definition/@version)",
    ],
  },
  "kanjidic2.xml": {
    queries: [
      "//literal",
      "//reading[@r_type='ja_on']",
      "//character[literal='水']",
      "//rmgroup/meaning[1]",
      "//header | //jlpt",
      "//nanori/ancestor::character",
      "//freq/preceding-sibling::stroke_count[1]",
      "count(//meaning)",
      "sum(//stroke_count)",
    ],
  },
  "vgmplay.xml": {
    queries: [
      "//software",
      "//part[@name='001']",
      "//software[year='1991']",
      "//software/part[last()]",
      "//year | //publisher",
      "//rom/ancestor::software",
      "//info/preceding-sibling::year[1]",
      "count(//rom)",
      "sum(//dataarea/@size)",
    ],
  },
};

/** For a file whose names we do not know. */
const ANY_FILE = {
  queries: [
    "/*/*//*",
    "//*[@*='1']",
    "//*[text()='1']",
    "//*/*[last()]",
    "/*/*[1]//* | /*/*[last()]//*",
    "/*/*[last()]//*/ancestor::*",
    "/*/*/preceding-sibling::*[1]",
    "count(//*)",
    "sum(//@*[. = 1])",
  ],
};

export function querySetFor(fileName) {
  return SETS[fileName] ?? ANY_FILE;
}
