<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<idPkg:Fonts xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging" DOMVersion="21.5">
	<FontFamily Self="di41" Name="Times New Roman">
		<Font Self="di41FontnTimes New Roman Regular" FontFamily="Times New Roman" Name="Times New Roman Regular" PostScriptName="TimesNewRomanPSMT" FontStyleName="Regular" FontType="OpenTypeTT" />
		<Font Self="di41FontnTimes New Roman Italic" FontFamily="Times New Roman" Name="Times New Roman Italic" PostScriptName="TimesNewRomanPS-ItalicMT" FontStyleName="Italic" FontType="OpenTypeTT" />
		<Font Self="di41FontnTimes New Roman Bold" FontFamily="Times New Roman" Name="Times New Roman Bold" PostScriptName="TimesNewRomanPS-BoldMT" FontStyleName="Bold" FontType="OpenTypeTT" />
	</FontFamily>
	<FontFamily Self="di42" Name="Arial">
		<Font Self="di42FontnArial Regular" FontFamily="Arial" Name="Arial Regular" PostScriptName="ArialMT" FontStyleName="Regular" FontType="OpenTypeTT" />
		<Font Self="di42FontnArial Bold" FontFamily="Arial" Name="Arial Bold" PostScriptName="Arial-BoldMT" FontStyleName="Bold" FontType="OpenTypeTT" />
	</FontFamily>
</idPkg:Fonts>
