<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<idPkg:Styles xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging" DOMVersion="21.5">
	<RootCharacterStyleGroup Self="u82">
		<CharacterStyle Self="CharacterStyle/$ID/[No character style]" Name="$ID/[No character style]" />
		<CharacterStyle Self="CharacterStyle/Latin name" Name="Latin name" FontStyle="Italic">
			<Properties>
				<BasedOn type="string">$ID/[No character style]</BasedOn>
			</Properties>
		</CharacterStyle>
		<CharacterStyle Self="CharacterStyle/Link" Name="Link" FillColor="Color/Coral" Underline="true">
			<Properties>
				<BasedOn type="string">$ID/[No character style]</BasedOn>
			</Properties>
		</CharacterStyle>
	</RootCharacterStyleGroup>
	<RootParagraphStyleGroup Self="u81">
		<ParagraphStyle Self="ParagraphStyle/$ID/[No paragraph style]" Name="$ID/[No paragraph style]" FontStyle="Regular" PointSize="12" FillColor="Color/Black">
			<Properties>
				<AppliedFont type="string">Times New Roman</AppliedFont>
				<Leading type="enumeration">Auto</Leading>
			</Properties>
		</ParagraphStyle>
		<ParagraphStyle Self="ParagraphStyle/$ID/NormalParagraphStyle" Name="$ID/NormalParagraphStyle">
			<Properties>
				<BasedOn type="string">$ID/[No paragraph style]</BasedOn>
			</Properties>
		</ParagraphStyle>
		<ParagraphStyle Self="ParagraphStyle/Body" Name="Body" PointSize="12" Justification="LeftAlign" SpaceAfter="7">
			<Properties>
				<BasedOn type="string">$ID/[No paragraph style]</BasedOn>
				<AppliedFont type="string">Times New Roman</AppliedFont>
				<Leading type="unit">16</Leading>
			</Properties>
		</ParagraphStyle>
		<ParagraphStyle Self="ParagraphStyle/Caption" Name="Caption" PointSize="8" FillColor="Color/Forest" SpaceAfter="0">
			<Properties>
				<BasedOn type="object">ParagraphStyle/Body</BasedOn>
				<AppliedFont type="string">Arial</AppliedFont>
				<Leading type="unit">11</Leading>
			</Properties>
		</ParagraphStyle>
		<ParagraphStyle Self="ParagraphStyle/Footer" Name="Footer" Justification="AwayFromBindingSide" FillColor="Color/Fern">
			<Properties>
				<BasedOn type="object">ParagraphStyle/Caption</BasedOn>
			</Properties>
		</ParagraphStyle>
		<ParagraphStyle Self="ParagraphStyle/Badge" Name="Badge" FontStyle="Bold" PointSize="11" Justification="CenterAlign">
			<Properties>
				<BasedOn type="object">ParagraphStyle/Caption</BasedOn>
				<Leading type="unit">13</Leading>
			</Properties>
		</ParagraphStyle>
		<ParagraphStyleGroup Self="ParagraphStyleGroup/$ID/Headings" Name="$ID/Headings">
			<ParagraphStyle Self="ParagraphStyle/Headings%3aH1" Name="Headings:H1" NextStyle="ParagraphStyle/Body" FontStyle="Bold" PointSize="24" FillColor="Color/Forest">
				<Properties>
					<BasedOn type="object">ParagraphStyle/Body</BasedOn>
					<Leading type="unit">28</Leading>
				</Properties>
			</ParagraphStyle>
			<ParagraphStyle Self="ParagraphStyle/Headings%3aH2" Name="Headings:H2" NextStyle="ParagraphStyle/Body" PointSize="11" FillColor="Color/Coral" SpaceBefore="6" SpaceAfter="3">
				<Properties>
					<BasedOn type="object">ParagraphStyle/Headings%3aH1</BasedOn>
					<AppliedFont type="string">Arial</AppliedFont>
					<Leading type="unit">15</Leading>
				</Properties>
			</ParagraphStyle>
			<ParagraphStyle Self="ParagraphStyle/Headings%3aTitle" Name="Headings:Title" PointSize="46" FillColor="Color/Paper" SpaceAfter="4">
				<Properties>
					<BasedOn type="object">ParagraphStyle/Headings%3aH1</BasedOn>
					<Leading type="unit">48</Leading>
				</Properties>
			</ParagraphStyle>
		</ParagraphStyleGroup>
	</RootParagraphStyleGroup>
	<RootCellStyleGroup Self="u91">
		<CellStyle Self="CellStyle/$ID/[None]" Name="$ID/[None]" />
		<CellStyle Self="CellStyle/Header" Name="Header" AppliedParagraphStyle="ParagraphStyle/Caption" FillColor="Tint/Fern 20%25">
			<Properties>
				<BasedOn type="string">$ID/[None]</BasedOn>
			</Properties>
		</CellStyle>
	</RootCellStyleGroup>
	<RootTableStyleGroup Self="u93">
		<TableStyle Self="TableStyle/$ID/[No table style]" Name="$ID/[No table style]" />
		<TableStyle Self="TableStyle/Hours" Name="Hours" HeaderRegionSameAsBodyRegion="false" HeaderRegionCellStyle="CellStyle/Header">
			<Properties>
				<BasedOn type="string">$ID/[No table style]</BasedOn>
			</Properties>
		</TableStyle>
	</RootTableStyleGroup>
	<RootObjectStyleGroup Self="u9c">
		<ObjectStyle Self="ObjectStyle/$ID/[None]" Name="$ID/[None]" FillColor="Swatch/None" StrokeColor="Swatch/None" StrokeWeight="0" />
		<ObjectStyle Self="ObjectStyle/Leaf" Name="Leaf" EnableFill="true" EnableStroke="true" FillColor="Tint/Fern 20%25" StrokeColor="Swatch/None" StrokeWeight="0">
			<Properties>
				<BasedOn type="string">$ID/[None]</BasedOn>
			</Properties>
		</ObjectStyle>
		<ObjectStyle Self="ObjectStyle/Panel" Name="Panel" EnableFill="true" EnableStroke="true" FillColor="Tint/Fern 20%25" StrokeColor="Color/Fern" StrokeWeight="0.5" StrokeType="StrokeStyle/$ID/Solid">
			<Properties>
				<BasedOn type="string">$ID/[None]</BasedOn>
			</Properties>
		</ObjectStyle>
	</RootObjectStyleGroup>
</idPkg:Styles>
