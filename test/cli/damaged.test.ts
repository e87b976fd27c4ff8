import { expect, it } from "vitest";
import { deferdom } from "./support";

const files = {
  "space.xml": '\n<?xml version="1.0"?><a/>',
  "amp.xml": "<a><b>R&D</b></a>",
  "nbsp.xml": "<a>one&nbsp;two</a>",
  "unread.xml": '<!DOCTYPE a SYSTEM "a.dtd"><a>one&nbsp;two</a>',
  "pair.xml": "<a>&#55357;&#56832;</a>",
  "control.xml": "<a>\x01</a>",
  "bare.xml": "<a b=c/>",
  "prefix.xml": "<p:a/>",
};
const names = Object.keys(files);

it("names the flag that mends each kind of damage, and no option of the library", () => {
  const { status, stderr } = deferdom(["check", ...names], { files });
  const headings = stderr.match(/^\S.*/gm);
  expect([status, headings.length]).toEqual([1, names.length]);
  for (const heading of headings)
    expect(heading).toContain(/^(?:nbsp|unread)/.test(heading) ? "--html-entities" : "--repair");
  expect(stderr).not.toMatch(/option|repair:|htmlEntities|deferdom\/|unreadEntities/);
});

it("does not call a repaired document well-formed without a word", () => {
  const { status, stdout, stderr } = deferdom(["check", "--repair", "--html-entities", ...names], { files });
  const verdict = (name) => `${name}: well-formed${files[name].includes("&nbsp;") ? "" : " after 1 repair"}\n`;
  expect([status, stdout]).toEqual([0, names.map(verdict).join("")]);
  expect(stderr).toMatch(/^amp.xml:1:\d+: warning: /m);
});

it("formats what it has repaired, and makes only the repairs asked for", () => {
  const args = [
    "format",
    "--repair-only",
    "ampersands,leading-space",
    "--html-entities",
    "amp.xml",
    "nbsp.xml",
    "bare.xml",
  ];
  expect(deferdom(args, { files })).toMatchObject({
    status: 1,
    stdout: "<a>\n  <b>R&amp;D</b>\n</a>\n<a>one&nbsp;two</a>\n",
    stderr: expect.stringMatching(/^bare.xml:1:\d+: error: /m),
  });
});
