// node-saml logs in with a signed response whose encrypted assertion uses a prefix that only the Response declares.
// scripts/check-dropin.mjs runs this where node-saml is installed.
import assert from "node:assert/strict";
import { generateKeyPairSync } from "node:crypto";
import { createRequire } from "node:module";
import { promisify } from "node:util";

const require = createRequire(createRequire(import.meta.url).resolve("@node-saml/node-saml"));
const { SAML } = require("@node-saml/node-saml");
const { SignedXml } = require("xml-crypto");
const encrypt = promisify(require("xml-encryption").encrypt);

const EXCLUSIVE = "http://www.w3.org/2001/10/xml-exc-c14n#";
const CALLBACK = "https://sp.example/acs";
const ISSUER = "<saml:Issuer>urn:idp</saml:Issuer>";
const { privateKey, publicKey } = generateKeyPairSync("rsa", {
  modulusLength: 2048,
  publicKeyEncoding: { type: "spki", format: "pem" },
  privateKeyEncoding: { type: "pkcs8", format: "pem" },
});
const inMinutes = (minutes) => new Date(Date.now() + minutes * 60_000).toISOString();

const assertion = `<saml:Assertion ID="_a" Version="2.0" IssueInstant="${inMinutes(0)}">${ISSUER}
  <saml:Subject><saml:NameID>user1@example.org</saml:NameID></saml:Subject>
  <saml:Conditions NotBefore="${inMinutes(-5)}" NotOnOrAfter="${inMinutes(5)}">
    <saml:AudienceRestriction><saml:Audience>urn:sp</saml:Audience></saml:AudienceRestriction>
  </saml:Conditions>
</saml:Assertion>`;
const encrypted = await encrypt(assertion, {
  rsa_pub: publicKey,
  // It is only copied into the KeyInfo, which node-saml does not read.
  pem: publicKey.replaceAll("PUBLIC KEY", "CERTIFICATE"),
  encryptionAlgorithm: "http://www.w3.org/2009/xmlenc11#aes256-gcm",
  keyEncryptionAlgorithm: "http://www.w3.org/2001/04/xmlenc#rsa-oaep-mgf1p",
});

const signer = new SignedXml({
  privateKey,
  canonicalizationAlgorithm: EXCLUSIVE,
  signatureAlgorithm: "http://www.w3.org/2001/04/xmldsig-more#rsa-sha256",
});
signer.addReference({
  xpath: "/*",
  transforms: ["http://www.w3.org/2000/09/xmldsig#enveloped-signature", EXCLUSIVE],
  digestAlgorithm: "http://www.w3.org/2001/04/xmlenc#sha256",
});
signer.computeSignature(
  `<samlp:Response xmlns:samlp="urn:oasis:names:tc:SAML:2.0:protocol" xmlns:saml="urn:oasis:names:tc:SAML:2.0:assertion"
      ID="_r" Version="2.0" IssueInstant="${inMinutes(0)}" Destination="${CALLBACK}">${ISSUER}
    <samlp:Status><samlp:StatusCode Value="urn:oasis:names:tc:SAML:2.0:status:Success"/></samlp:Status>
    <saml:EncryptedAssertion>${encrypted}</saml:EncryptedAssertion>
  </samlp:Response>`,
  { location: { reference: "/*/*[local-name()='Issuer']", action: "after" } },
);

const saml = new SAML({
  callbackUrl: CALLBACK,
  issuer: "urn:sp",
  idpCert: publicKey,
  decryptionPvk: privateKey,
  wantAssertionsSigned: false,
});
const logIn = (xml) => saml.validatePostResponseAsync({ SAMLResponse: Buffer.from(xml).toString("base64") });
const response = signer.getSignedXml();
assert.equal((await logIn(response)).profile.nameID, "user1@example.org");
await assert.rejects(logIn(response.replace("urn:idp", "urn:other")), /signature/i);

const { name, version } = require("@xmldom/xmldom/package.json");
console.log(`ok   an encrypted assertion inherits its prefix [${name}@${version}]`);
