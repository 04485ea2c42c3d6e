<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<?aid style="50" type="document" readerVersion="6.0" featureSet="257" product="21.5(64)" ?>
<Document xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging" DOMVersion="21.5" Self="d" StoryList="u14c u164 u182 u19a u1de u21b u235 ue1" ActiveLayer="ud0">
	<Language Self="Language/$ID/English%3a UK" Name="$ID/English: UK" SingleQuotes="‘’" DoubleQuotes="“”" Id="525" />
	<idPkg:Graphic src="Resources/Graphic.xml" />
	<idPkg:Fonts src="Resources/Fonts.xml" />
	<idPkg:Styles src="Resources/Styles.xml" />
	<Condition Self="Condition/Members edition" Name="Members edition" Visible="true">
		<Properties>
			<IndicatorColor type="enumeration">Green</IndicatorColor>
		</Properties>
	</Condition>
	<idPkg:Preferences src="Resources/Preferences.xml" />
	<Layer Self="uce" Name="Artwork" Visible="true" Locked="false">
		<Properties>
			<LayerColor type="enumeration">Green</LayerColor>
		</Properties>
	</Layer>
	<Layer Self="ud0" Name="Text" Visible="true" Locked="false">
		<Properties>
			<LayerColor type="enumeration">LightBlue</LayerColor>
		</Properties>
	</Layer>
	<idPkg:MasterSpread src="MasterSpreads/MasterSpread_A.xml" />
	<idPkg:MasterSpread src="MasterSpreads/MasterSpread_B.xml" />
	<idPkg:Spread src="Spreads/Spread_welcome.xml" />
	<idPkg:Spread src="Spreads/Spread_visit.xml" />
	<Section Self="ud9" Name="" PageStart="ud6" Length="4" ContinueNumbering="false" PageNumberStart="2">
		<Properties>
			<PageNumberStyle type="enumeration">Arabic</PageNumberStyle>
		</Properties>
	</Section>
	<idPkg:Story src="Stories/Story_title.xml" />
	<idPkg:Story src="Stories/Story_welcome.xml" />
	<idPkg:Story src="Stories/Story_tip.xml" />
	<idPkg:Story src="Stories/Story_badge.xml" />
	<idPkg:Story src="Stories/Story_lily.xml" />
	<idPkg:Story src="Stories/Story_glasshouse.xml" />
	<idPkg:Story src="Stories/Story_hours.xml" />
	<idPkg:Story src="Stories/Story_footer.xml" />
	<HyperlinkURLDestination Self="HyperlinkURLDestination/https%3a//fernhollow.example" Name="https://fernhollow.example" DestinationURL="https://fernhollow.example" DestinationUniqueKey="2" />
	<Hyperlink Self="u260" Name="Hours" Source="u17e" Visible="false" DestinationUniqueKey="1">
		<Properties>
			<Destination type="object">HyperlinkTextDestination/Opening hours</Destination>
		</Properties>
	</Hyperlink>
	<Hyperlink Self="u261" Name="Website" Source="u17f" Visible="false" DestinationUniqueKey="2">
		<Properties>
			<Destination type="object">HyperlinkURLDestination/https%3a//fernhollow.example</Destination>
		</Properties>
	</Hyperlink>
</Document>
