<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<idPkg:MasterSpread xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging" DOMVersion="21.5">
	<MasterSpread Self="ud8" Name="A-Paper" NamePrefix="A" BaseName="Paper" PageCount="2" ShowMasterItems="true" ItemTransform="1 0 0 1 0 0">
		<Page Self="udd" Name="A" AppliedMaster="n" GeometricBounds="0 0 510 360" ItemTransform="1 0 0 1 -360 -255" MasterPageTransform="1 0 0 1 0 0">
			<MarginPreference Top="36" Bottom="48" Left="36" Right="36" ColumnCount="1" />
		</Page>
		<Page Self="ude" Name="A" AppliedMaster="n" GeometricBounds="0 0 510 360" ItemTransform="1 0 0 1 0 -255" MasterPageTransform="1 0 0 1 0 0">
			<MarginPreference Top="36" Bottom="48" Left="36" Right="36" ColumnCount="1" />
		</Page>
		<Rectangle Self="ue0" Name="Background" FillColor="Color/Cream" ItemLayer="uce" ItemTransform="1 0 0 1 -360 -255">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="0 510" LeftDirection="0 510" RightDirection="0 510" />
							<PathPointType Anchor="720 510" LeftDirection="720 510" RightDirection="720 510" />
							<PathPointType Anchor="720 0" LeftDirection="720 0" RightDirection="720 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
		</Rectangle>
		<TextFrame Self="uf3" ParentStory="ue1" PreviousTextFrame="n" NextTextFrame="n" ItemLayer="ud0" ItemTransform="1 0 0 1 36 223">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="0 14" LeftDirection="0 14" RightDirection="0 14" />
							<PathPointType Anchor="288 14" LeftDirection="288 14" RightDirection="288 14" />
							<PathPointType Anchor="288 0" LeftDirection="288 0" RightDirection="288 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
		</TextFrame>
	</MasterSpread>
</idPkg:MasterSpread>
