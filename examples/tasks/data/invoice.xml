<?xml version="1.0" encoding="UTF-8"?>
<ns7:invoice xmlns:ns7="urn:example:invoice">
  <ns7:number>007</ns7:number>
  <ns7:line>
    <ns7:description>Teapot</ns7:description>
    <ns7:quantity>1</ns7:quantity>
    <ns7:price currency="EUR">24.50</ns7:price>
  </ns7:line>
</ns7:invoice>
