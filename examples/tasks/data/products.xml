<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="urn:example:shop" date="2024-03-01">
  <products>
    <product id="1"><name>Kettle</name><stock>0</stock></product>
    <product id="2"><name>Cup &amp; saucer</name><stock>12</stock></product>
    <product id="3"><name>Teapot</name><stock>3</stock></product>
  </products>
</feed>
