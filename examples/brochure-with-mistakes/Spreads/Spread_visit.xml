<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<idPkg:Spread xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging" DOMVersion="21.5">
	<Spread Self="u200" PageCount="2" BindingLocation="1" ShowMasterItems="true" ItemTransform="1 0 0 1 0 690">
		<Page Self="u205" Name="4" AppliedMaster="ud8" GeometricBounds="0 0 510 360" ItemTransform="1 0 0 1 -360 -255" MasterPageTransform="1 0 0 1 0 0">
			<MarginPreference Top="36" Bottom="48" Left="36" Right="36" ColumnCount="1" />
		</Page>
		<Page Self="u206" Name="5" AppliedMaster="u101" GeometricBounds="0 0 510 360" ItemTransform="1 0 0 1 0 -255" MasterPageTransform="1 0 0 1 0 0">
			<MarginPreference Top="36" Bottom="48" Left="36" Right="36" ColumnCount="1" />
		</Page>
		<Rectangle Self="u210" Name="Glasshouse" ContentType="GraphicType" ItemLayer="uce" ItemTransform="1 0 0 1 -360 -255">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="0 250" LeftDirection="0 250" RightDirection="0 250" />
							<PathPointType Anchor="360 250" LeftDirection="360 250" RightDirection="360 250" />
							<PathPointType Anchor="360 0" LeftDirection="360 0" RightDirection="360 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
			<Image Self="u211" ImageTypeName="$ID/Portable Network Graphics (PNG)" ItemTransform="0.5 0 0 0.5 0 0">
				<Properties>
					<GraphicBounds Left="0" Top="0" Right="720" Bottom="500" />
				</Properties>
				<Link Self="u214" LinkResourceURI="file:Links/glasshouse.png" StoredState="Normal" />
			</Image>
		</Rectangle>
		<TextFrame Self="u22d" ParentStory="u21b" PreviousTextFrame="n" NextTextFrame="n" ItemLayer="ud0" ItemTransform="1 0 0 1 -324 19">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="0 188" LeftDirection="0 188" RightDirection="0 188" />
							<PathPointType Anchor="288 188" LeftDirection="288 188" RightDirection="288 188" />
							<PathPointType Anchor="288 0" LeftDirection="288 0" RightDirection="288 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
		</TextFrame>
		<TextFrame Self="u247" ParentStory="u235" PreviousTextFrame="n" NextTextFrame="n" ItemLayer="ud0" ItemTransform="1 0 0 1 36 -219">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="0 426" LeftDirection="0 426" RightDirection="0 426" />
							<PathPointType Anchor="288 426" LeftDirection="288 426" RightDirection="288 426" />
							<PathPointType Anchor="288 0" LeftDirection="288 0" RightDirection="288 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
		</TextFrame>
	</Spread>
</idPkg:Spread>
