<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<idPkg:Preferences xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging" DOMVersion="21.5">
	<PageItemDefault FillColor="Swatch/None" StrokeColor="Swatch/None" StrokeWeight="0" />
	<TextDefault FontStyle="Regular" PointSize="12" FillColor="Color/Black" AppliedLanguage="$ID/English: UK">
		<Properties>
			<AppliedFont type="string">Times New Roman</AppliedFont>
		</Properties>
	</TextDefault>
	<DocumentPreference PageWidth="360" PageHeight="510" PagesPerDocument="1" FacingPages="true" PageBinding="LeftToRight" />
	<FootnoteOption FootnoteTextStyle="ParagraphStyle/Caption" />
</idPkg:Preferences>
