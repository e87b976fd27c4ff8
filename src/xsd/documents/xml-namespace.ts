/** The attributes of the `xml:` namespace: XML 1.0 §2.10 and §2.12, XML Base, and xml:id. */
export const XML_NAMESPACE_SCHEMA = `<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="http://www.w3.org/XML/1998/namespace">
<attribute name="base" type="anyURI"/>
<attribute name="id" type="ID"/>
<attribute name="lang"><simpleType><union memberTypes="language">
  <simpleType><restriction base="string"><length value="0"/></restriction></simpleType>
</union></simpleType></attribute>
<attribute name="space"><simpleType>
  <restriction base="NCName"><enumeration value="default"/><enumeration value="preserve"/></restriction>
</simpleType></attribute>
<attributeGroup name="specialAttrs">
  <attribute ref="xml:base"/><attribute ref="xml:id"/><attribute ref="xml:lang"/><attribute ref="xml:space"/>
</attributeGroup>
</schema>`;
