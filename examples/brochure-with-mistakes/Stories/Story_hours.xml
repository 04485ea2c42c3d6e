<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<idPkg:Story xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging" DOMVersion="21.5">
	<Story Self="u235">
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Headings%3aH1">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<HyperlinkTextDestination Self="HyperlinkTextDestination/Opening hours" Name="Opening hours" Hidden="false" DestinationUniqueKey="1" />
				<Content>Opening hours</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Body">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>The garden is open every day of the year.</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Body">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Table Self="u235i24a" HeaderRowCount="1" FooterRowCount="0" BodyRowCount="4" ColumnCount="3" AppliedTableStyle="TableStyle/Hours">
					<Row Self="u235i24aRow0" Name="0" SingleRowHeight="22" MinimumHeight="22" />
					<Row Self="u235i24aRow1" Name="1" SingleRowHeight="22" MinimumHeight="22" />
					<Row Self="u235i24aRow2" Name="2" SingleRowHeight="22" MinimumHeight="22" />
					<Row Self="u235i24aRow3" Name="3" SingleRowHeight="22" MinimumHeight="22" />
					<Row Self="u235i24aRow4" Name="4" SingleRowHeight="22" MinimumHeight="22" />
					<Column Self="u235i24aColumn0" Name="0" SingleColumnWidth="72" />
					<Column Self="u235i24aColumn1" Name="1" SingleColumnWidth="108" />
					<Column Self="u235i24aColumn2" Name="2" SingleColumnWidth="108" />
					<Cell Self="u235i24ai0" Name="0:0" RowSpan="1" ColumnSpan="1" AppliedCellStyle="CellStyle/Header">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]" FontStyle="Bold">
								<Content>Season</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24ai1" Name="1:0" RowSpan="1" ColumnSpan="1" AppliedCellStyle="CellStyle/Header">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]" FontStyle="Bold">
								<Content>Garden</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24ai2" Name="2:0" RowSpan="1" ColumnSpan="1" AppliedCellStyle="CellStyle/Header">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]" FontStyle="Bold">
								<Content>Palm House</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24ai3" Name="0:1" RowSpan="1" ColumnSpan="1">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
								<Content>Spring</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24ai4" Name="1:1" RowSpan="1" ColumnSpan="1">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
								<Content>9:00 to 18:00</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24ai5" Name="2:1" RowSpan="1" ColumnSpan="1">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
								<Content>10:00 to 17:00</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24ai6" Name="0:2" RowSpan="1" ColumnSpan="1">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
								<Content>Summer</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24ai7" Name="1:2" RowSpan="1" ColumnSpan="1">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
								<Content>8:00 to 21:00</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24ai8" Name="2:2" RowSpan="1" ColumnSpan="1">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
								<Content>10:00 to 19:00</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24ai9" Name="0:3" RowSpan="1" ColumnSpan="1">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
								<Content>Autumn</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24aia" Name="1:3" RowSpan="1" ColumnSpan="1">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
								<Content>9:00 to 18:00</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24aib" Name="2:3" RowSpan="1" ColumnSpan="1">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
								<Content>10:00 to 17:00</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24aic" Name="0:4" RowSpan="1" ColumnSpan="1">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
								<Content>Winter</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
					<Cell Self="u235i24aid" Name="1:4" RowSpan="1" ColumnSpan="2">
						<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">
							<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
								<Content>Both open from 10:00 until dusk</Content>
							</CharacterStyleRange>
						</ParagraphStyleRange>
					</Cell>
				</Table>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Headings%3aH2">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>Getting here</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Body">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>The valley bus stops at the gate. On foot, take the river path from the station, a level walk of twenty minutes.</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Headings%3aH2">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>Tea &amp; seeds</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Body">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>The old potting shed serves tea and cake, and sells seed gathered in the garden.</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Headings%3aH2">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>Access</Content>
				<Br />
			</CharacterStyleRange>
		</ParagraphStyleRange>
		<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Body">
			<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]">
				<Content>Every main path is free of steps. Guide dogs are welcome, and wheelchairs can be borrowed at the gate.</Content>
			</CharacterStyleRange>
		</ParagraphStyleRange>
	</Story>
</idPkg:Story>
