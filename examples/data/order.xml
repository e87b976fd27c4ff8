<?xml version="1.0" encoding="UTF-8"?>
<order>
  <item name="Flour" quantity="2"/>
  <item name="Salt" quantity="none"/>
  <item quantity="3"/>
</order>
