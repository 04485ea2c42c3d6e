<?xml version="1.0" encoding="UTF-8"?>
<TextFlow xmlns="http://ns.adobe.com/textLayout/2008" version="2.0.0" fontFamily="Georgia">
  <linkNormalFormat><TextLayoutFormat color="#2E6B2E"/></linkNormalFormat>
  <p id="title" fontSize="24" textAlign="center">Seeds &amp; cuttings</p>
  <p id="opening" paddingLeft="12">
    <span fontWeight="bold">The swap opens on Saturday.</span>
    <a href="event:map"><span>Find the shed</span></a>
  </p>
  <list listStyleType="decimal">
    <li>Label each packet.</li>
    <li>Take as many as you bring.</li>
  </list>
</TextFlow>
