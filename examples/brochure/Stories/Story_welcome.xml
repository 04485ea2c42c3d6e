<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<idPkg:Story xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging" DOMVersion="21.5">
	<Story Self="u164">
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Headings%3aH1">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>A valley of green</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Body">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>Twelve acres of ferns, palms and ponds lie in a fold of the hills, out of the wind. Follow the stream from the gate and you will pass through four climates before lunch.</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Body">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]" FontStyle="Italic" FillColor="Color/Coral">
				<Content>Come for an hour. Stay until the lamps are lit.</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Headings%3aH2" StartParagraph="NextFrame">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>The fern walk</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Body">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>The path begins under a roof of soft tree ferns, </Content>
			</CharacterStyleRange>
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/Latin name">
				<Content>Dicksonia antarctica</Content>
			</CharacterStyleRange>
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>, some of them older than the garden.</Content>
				<Footnote>
					<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
						<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
							<Content><?ACE 4?>	A trunk gains a few centimetres a year.</Content>
						</CharacterStyleRange>
					</ParagraphStyleRange>
				</Footnote>
				<Content> Their new fronds unroll in May, each as long as a rowing boat.</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Headings%3aH2">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>The lily pond</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Body">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>Dragonflies patrol the pond all summer. </Content>
			</CharacterStyleRange>
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]" AppliedConditions="Condition/Members%20edition">
				<Content>Members may join the dawn walk on Sundays. </Content>
			</CharacterStyleRange>
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>The flowers close by late afternoon, so look at the </Content>
			</CharacterStyleRange>
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/Link">
				<HyperlinkTextSource Self="u17e" Name="Hours" Hidden="false">
					<Content>opening hours</Content>
				</HyperlinkTextSource>
			</CharacterStyleRange>
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content> and come early.</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Body">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<TextFrame Self="u194" ParentStory="u182" PreviousTextFrame="n" NextTextFrame="n" AppliedObjectStyle="ObjectStyle/Panel" ItemTransform="1 0 0 1 0 -30">
					<Properties>
						<PathGeometry>
							<GeometryPathType PathOpen="false">
								<PathPointArray>
									<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
									<PathPointType Anchor="0 30" LeftDirection="0 30" RightDirection="0 30" />
									<PathPointType Anchor="286 30" LeftDirection="286 30" RightDirection="286 30" />
									<PathPointType Anchor="286 0" LeftDirection="286 0" RightDirection="286 0" />
								</PathPointArray>
							</GeometryPathType>
						</PathGeometry>
					</Properties>
					<TextFramePreference VerticalJustification="CenterAlign" />
					<AnchoredObjectSetting AnchoredPosition="AboveLine" />
				</TextFrame>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Headings%3aH2">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>Plan your day</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Body">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>Maps, talks and the week’s best blooms are at </Content>
			</CharacterStyleRange>
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/Link">
				<HyperlinkTextSource Self="u17f" Name="Website" Hidden="false">
					<Content>fernhollow.example</Content>
				</HyperlinkTextSource>
			</CharacterStyleRange>
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>.</Content>
			</CharacterStyleRange>
		</ParagraphStyleRange>
	</Story>
</idPkg:Story>
