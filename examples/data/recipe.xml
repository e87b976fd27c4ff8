<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE recipe [
  <!NOTATION png SYSTEM "image/png">
  <!ENTITY oven "<heat unit='C'>220</heat>">
]>
<?print paper="A5"?>
<recipe name="Flatbread"><!-- Makes six. --><step>Bake at &oven;.</step><note><![CDATA[water < flour]]></note></recipe>
