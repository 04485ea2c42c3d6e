<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<idPkg:MasterSpread xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging" DOMVersion="21.5">
	<MasterSpread Self="u101" Name="B-Ruled" NamePrefix="B" BaseName="Ruled" PageCount="2" ShowMasterItems="true" ItemTransform="1 0 0 1 0 0">
		<Page Self="u106" Name="B" AppliedMaster="ud8" GeometricBounds="0 0 510 360" ItemTransform="1 0 0 1 -360 -255" MasterPageTransform="1 0 0 1 0 0">
			<MarginPreference Top="36" Bottom="48" Left="36" Right="36" ColumnCount="1" />
		</Page>
		<Page Self="u107" Name="B" AppliedMaster="ud8" GeometricBounds="0 0 510 360" ItemTransform="1 0 0 1 0 -255" MasterPageTransform="1 0 0 1 0 0">
			<MarginPreference Top="36" Bottom="48" Left="36" Right="36" ColumnCount="1" />
		</Page>
		<GraphicLine Self="u108" StrokeColor="Color/Fern" StrokeWeight="0.5" ItemLayer="uce" ItemTransform="1 0 0 1 36 217">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="true">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="288 0" LeftDirection="288 0" RightDirection="288 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
		</GraphicLine>
	</MasterSpread>
</idPkg:MasterSpread>
