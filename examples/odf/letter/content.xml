<?xml version="1.0" encoding="UTF-8"?>
<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:style="urn:oasis:names:tc:opendocument:xmlns:style:1.0" xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0" xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0" xmlns:draw="urn:oasis:names:tc:opendocument:xmlns:drawing:1.0" xmlns:fo="urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0" xmlns:svg="urn:oasis:names:tc:opendocument:xmlns:svg-compatible:1.0" xmlns:xlink="http://www.w3.org/1999/xlink" office:version="1.2">
 <office:font-face-decls>
  <style:font-face style:name="Serif" svg:font-family="'Liberation Serif'" style:font-family-generic="roman"/>
 </office:font-face-decls>
 <office:automatic-styles>
  <style:style style:name="P1" style:family="paragraph" style:parent-style-name="Side_20_Note">
   <style:text-properties fo:font-style="italic"/>
  </style:style>
  <style:style style:name="Wide" style:family="table-column">
   <style:table-column-properties style:column-width="7cm"/>
  </style:style>
  <text:list-style style:name="L1">
   <text:list-level-style-number text:level="1" style:num-suffix="." style:num-format="I"/>
  </text:list-style>
 </office:automatic-styles>
 <office:body>
  <office:text>
   <text:h text:style-name="Letter_20_Heading" text:outline-level="1">Spring at the <text:span text:style-name="Stress">Seed</text:span> <text:span text:style-name="Stress">Library</text:span></text:h>
   <text:p>Dear {{name}},</text:p>
   <text:p>The beds open on <text:bookmark-start text:name="opening"/>Saturday<text:tab/>10:00<text:bookmark-end text:name="opening"/>. This year we lend:</text:p>
   <text:list text:style-name="L1">
    <text:list-item>
     <text:p>Beans</text:p>
    </text:list-item>
    <text:list-item>
     <text:p>Marigolds</text:p>
    </text:list-item>
   </text:list>
   <table:table table:name="Prices">
    <table:table-column table:style-name="Wide"/>
    <table:table-column/>
    <table:table-row>
     <table:table-cell>
      <text:p>Tea &amp; seeds</text:p>
     </table:table-cell>
     <table:table-cell>
      <text:p>2 €</text:p>
     </table:table-cell>
    </table:table-row>
   </table:table>
   <text:p>Bring a trowel.</text:p>
   <text:p text:style-name="Side_20_Note">Children dig for free.</text:p>
   <text:p text:style-name="P1">Until <text:bookmark-ref text:reference-format="text" text:ref-name="opening">Saturday</text:bookmark-ref> <draw:frame draw:name="Leaf" text:anchor-type="as-char" svg:width="0.5cm" svg:height="0.5cm"><draw:image xlink:href="Pictures/leaf.svg" xlink:type="simple"/></draw:frame></text:p>
  </office:text>
 </office:body>
</office:document-content>
