<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<idPkg:Spread xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging" DOMVersion="21.5">
	<Spread Self="ud1" PageCount="2" BindingLocation="1" ShowMasterItems="true" ItemTransform="1 0 0 1 0 0">
		<Page Self="ud6" Name="2" AppliedMaster="u101" GeometricBounds="0 0 510 360" ItemTransform="1 0 0 1 -360 -255" MasterPageTransform="1 0 0 1 0 0">
			<MarginPreference Top="36" Bottom="48" Left="36" Right="36" ColumnCount="1" />
		</Page>
		<Page Self="ud7" Name="3" AppliedMaster="u101" GeometricBounds="0 0 510 360" ItemTransform="1 0 0 1 0 -255" MasterPageTransform="1 0 0 1 0 0">
			<MarginPreference Top="36" Bottom="48" Left="36" Right="36" ColumnCount="1" />
		</Page>
		<Rectangle Self="u120" Name="Canopy" FillColor="Gradient/Canopy" GradientFillStart="0 310" GradientFillLength="310" GradientFillAngle="90" ItemLayer="uce" ItemTransform="1 0 0 1 -360 -255">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="0 310" LeftDirection="0 310" RightDirection="0 310" />
							<PathPointType Anchor="360 310" LeftDirection="360 310" RightDirection="360 310" />
							<PathPointType Anchor="360 0" LeftDirection="360 0" RightDirection="360 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
		</Rectangle>
		<Oval Self="u125" Name="Sun" FillColor="Color/Marigold" ItemLayer="uce" ItemTransform="1 0 0 1 -92 -55">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 62" LeftDirection="34.2 62" RightDirection="-34.2 62" />
							<PathPointType Anchor="-62 0" LeftDirection="-62 34.2" RightDirection="-62 -34.2" />
							<PathPointType Anchor="0 -62" LeftDirection="-34.2 -62" RightDirection="34.2 -62" />
							<PathPointType Anchor="62 0" LeftDirection="62 -34.2" RightDirection="62 34.2" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
		</Oval>
		<Group Self="u12f" Name="Sprig" ItemLayer="uce" ItemTransform="0.9903 0.1392 -0.1392 0.9903 -110 55">
			<GraphicLine Self="u130" StrokeColor="Tint/Fern 20%25" StrokeWeight="2" ItemTransform="1 0 0 1 0 0">
				<Properties>
					<PathGeometry>
						<GeometryPathType PathOpen="true">
							<PathPointArray>
								<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
								<PathPointType Anchor="0 -116" LeftDirection="0 -116" RightDirection="0 -116" />
							</PathPointArray>
						</GeometryPathType>
					</PathGeometry>
				</Properties>
			</GraphicLine>
			<Polygon Self="u131" AppliedObjectStyle="ObjectStyle/Leaf" ItemTransform="-0.8829 -0.4695 0.4695 -0.8829 0 -22">
				<Properties>
					<PathGeometry>
						<GeometryPathType PathOpen="false">
							<PathPointArray>
								<PathPointType Anchor="0 0" LeftDirection="21 17" RightDirection="21 -17" />
								<PathPointType Anchor="70 0" LeftDirection="45.5 -17" RightDirection="45.5 17" />
							</PathPointArray>
						</GeometryPathType>
					</PathGeometry>
				</Properties>
			</Polygon>
			<Polygon Self="u132" AppliedObjectStyle="ObjectStyle/Leaf" ItemTransform="0.8829 -0.4695 0.4695 0.8829 0 -22">
				<Properties>
					<PathGeometry>
						<GeometryPathType PathOpen="false">
							<PathPointArray>
								<PathPointType Anchor="0 0" LeftDirection="21 17" RightDirection="21 -17" />
								<PathPointType Anchor="70 0" LeftDirection="45.5 -17" RightDirection="45.5 17" />
							</PathPointArray>
						</GeometryPathType>
					</PathGeometry>
				</Properties>
			</Polygon>
			<Polygon Self="u133" AppliedObjectStyle="ObjectStyle/Leaf" ItemTransform="-0.8171 -0.5764 0.5764 -0.8171 0 -58">
				<Properties>
					<PathGeometry>
						<GeometryPathType PathOpen="false">
							<PathPointArray>
								<PathPointType Anchor="0 0" LeftDirection="18 14" RightDirection="18 -14" />
								<PathPointType Anchor="60 0" LeftDirection="39 -14" RightDirection="39 14" />
							</PathPointArray>
						</GeometryPathType>
					</PathGeometry>
				</Properties>
			</Polygon>
			<Polygon Self="u134" AppliedObjectStyle="ObjectStyle/Leaf" ItemTransform="0.8171 -0.5764 0.5764 0.8171 0 -58">
				<Properties>
					<PathGeometry>
						<GeometryPathType PathOpen="false">
							<PathPointArray>
								<PathPointType Anchor="0 0" LeftDirection="18 14" RightDirection="18 -14" />
								<PathPointType Anchor="60 0" LeftDirection="39 -14" RightDirection="39 14" />
							</PathPointArray>
						</GeometryPathType>
					</PathGeometry>
				</Properties>
			</Polygon>
			<Polygon Self="u135" AppliedObjectStyle="ObjectStyle/Leaf" ItemTransform="-0.7431 -0.6691 0.6691 -0.7431 0 -92">
				<Properties>
					<PathGeometry>
						<GeometryPathType PathOpen="false">
							<PathPointArray>
								<PathPointType Anchor="0 0" LeftDirection="15 12" RightDirection="15 -12" />
								<PathPointType Anchor="50 0" LeftDirection="32.5 -12" RightDirection="32.5 12" />
							</PathPointArray>
						</GeometryPathType>
					</PathGeometry>
				</Properties>
			</Polygon>
			<Polygon Self="u136" AppliedObjectStyle="ObjectStyle/Leaf" ItemTransform="0.7431 -0.6691 0.6691 0.7431 0 -92">
				<Properties>
					<PathGeometry>
						<GeometryPathType PathOpen="false">
							<PathPointArray>
								<PathPointType Anchor="0 0" LeftDirection="15 12" RightDirection="15 -12" />
								<PathPointType Anchor="50 0" LeftDirection="32.5 -12" RightDirection="32.5 12" />
							</PathPointArray>
						</GeometryPathType>
					</PathGeometry>
				</Properties>
			</Polygon>
			<Polygon Self="u137" AppliedObjectStyle="ObjectStyle/Leaf" ItemTransform="0 -1 1 0 0 -112">
				<Properties>
					<PathGeometry>
						<GeometryPathType PathOpen="false">
							<PathPointArray>
								<PathPointType Anchor="0 0" LeftDirection="15 12" RightDirection="15 -12" />
								<PathPointType Anchor="50 0" LeftDirection="32.5 -12" RightDirection="32.5 12" />
							</PathPointArray>
						</GeometryPathType>
					</PathGeometry>
				</Properties>
			</Polygon>
		</Group>
		<Rectangle Self="u140" Name="Water lily" ContentType="GraphicType" ItemLayer="uce" ItemTransform="1 0 0 1 36 111">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="0 92" LeftDirection="0 92" RightDirection="0 92" />
							<PathPointType Anchor="92 92" LeftDirection="92 92" RightDirection="92 92" />
							<PathPointType Anchor="92 0" LeftDirection="92 0" RightDirection="92 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
			<Image Self="u141" ImageTypeName="$ID/Portable Network Graphics (PNG)" ItemTransform="1 0 0 1 0 0">
				<Properties>
					<Contents><![CDATA[iVBORw0KGgoAAAANSUhEUgAAAJAAAACQCAMAAADQmBKKAAAAGFBMVEUUQC8wRjThaU+kXEVfUz71
3rHorYjusU3JZETDAAADMklEQVR42u2c27arIAxF5Rb//49P626tQgKpxLLGOKyH/aBV5g7hkgAu
y9TU1NTU1BA5N5og4/EeiujBA0W08QARvXhwiMIbKIwmyXhAiKI/KI6mOTgQihv5TKN5Qg402I2c
LzS20kIJNNREjIHGmihwQANNxBpopIkCDzTORF7QjSZ4yD//xMjUg5OAuN/GuL+sB+hUEzlUlICy
Ec3F83usgLaiXO0uV6SLtbvdQE877Xe9qI8RjXtOvp9x2z8uu9DTiTZTOvN+Sm7XISWSgSilcEuv
IHqJS0+RiPOQaMBbgP7KZJEqt34AlFJ+Z79xC5DY06TEF0yHG9KzPfNuDdCR6MhzC5DkmKeCP0TC
5UxdkwEV0Lto/mqhHh7Jq1Om2lVLnxadKHFlJx1QXyzplEBUVJgI1DmfVAIl/pq5C0l1VhZOpATq
jf6dEojTHTUmtLPrQP0BgLMFMgiROBORhofrGC0iJGcJZBJDcia6WGNGIeRG9GnXRCoTUf5Mfx+0
V1rRyZAGqHjIKOh3QdemNAoWSNGOJyWTLK0lkEmVqdq4TtRbZX9pAjsgz6QsvqAJ+m6QSNXw3t3R
FaZjXN4qZ32pxXToIb9FOqcJSIXTRDqNJd8h5aNFpZQ1k8pAX44jzHCq5qkQXR5quVmrVBVUAok/
ZV6r6if5UEwoZl21JuLDxna1OSnhwRIRB0R6nrZvV9J0XDnrqjRRJdvmLvKwnq0Fqr7WXeUpjUQ8
EOnNUydq8RRIKqAWToUIDgiuyvCcGq/Z43WMC9zQseANrnjTjwVugrbgTWEXuEn+Cck8DOoIzaAC
xTcUUii9yY7HJtkAl46BS1jBpfReCzDnBKbCGvclPdHSwnCJc7SlBXbBTNemuCf7TYS2PAW3gAe3
xOmVQL9aBIZbJofbSAC31YJ/57jNKHDbdeA2NMFt+YLbFCcCeblUahho3MbK8DsgsK2nYJtzD5GM
DLT/xN29fRlqgzfEFvi3rA4JhM5DAg01XejXEpxo3DE8uKM4cIeV8I5zwR14wzsSCHdoEu9YKd7B
W7ijyXiHt/GOt+N9AADuEwl4H5HA+8wG3odIpqampqb+H/0DsehugySK06YAAAAASUVORK5CYII=]]></Contents>
					<GraphicBounds Left="0" Top="0" Right="92" Bottom="92" />
				</Properties>
			</Image>
		</Rectangle>
		<TextFrame Self="u15e" ParentStory="u14c" PreviousTextFrame="n" NextTextFrame="n" ItemLayer="ud0" ItemTransform="1 0 0 1 -324 -215">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="0 84" LeftDirection="0 84" RightDirection="0 84" />
							<PathPointType Anchor="288 84" LeftDirection="288 84" RightDirection="288 84" />
							<PathPointType Anchor="288 0" LeftDirection="288 0" RightDirection="288 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
		</TextFrame>
		<TextFrame Self="u176" ParentStory="u164" PreviousTextFrame="n" NextTextFrame="u17a" ItemLayer="ud0" ItemTransform="1 0 0 1 -324 79">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="0 128" LeftDirection="0 128" RightDirection="0 128" />
							<PathPointType Anchor="288 128" LeftDirection="288 128" RightDirection="288 128" />
							<PathPointType Anchor="288 0" LeftDirection="288 0" RightDirection="288 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
		</TextFrame>
		<TextFrame Self="u17a" ParentStory="u164" PreviousTextFrame="u176" NextTextFrame="n" ItemLayer="ud0" ItemTransform="1 0 0 1 36 -219">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="0 318" LeftDirection="0 318" RightDirection="0 318" />
							<PathPointType Anchor="288 318" LeftDirection="288 318" RightDirection="288 318" />
							<PathPointType Anchor="288 0" LeftDirection="288 0" RightDirection="288 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
		</TextFrame>
		<TextFrame Self="u1f0" ParentStory="u1de" PreviousTextFrame="n" NextTextFrame="n" FillColor="Tint/Fern 20%25" ItemLayer="ud0" ItemTransform="1 0 0 1 128 111">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="0 92" LeftDirection="0 92" RightDirection="0 92" />
							<PathPointType Anchor="196 92" LeftDirection="196 92" RightDirection="196 92" />
							<PathPointType Anchor="196 0" LeftDirection="196 0" RightDirection="196 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
			<TextFramePreference VerticalJustification="CenterAlign">
				<Properties>
					<InsetSpacing type="unit">12</InsetSpacing>
				</Properties>
			</TextFramePreference>
		</TextFrame>
		<TextFrame Self="u1ac" ParentStory="u19a" PreviousTextFrame="n" NextTextFrame="n" Name="Badge" FillColor="Color/Marigold" ItemLayer="ud0" ItemTransform="0.9903 -0.1392 0.1392 0.9903 -326 -19">
			<Properties>
				<PathGeometry>
					<GeometryPathType PathOpen="false">
						<PathPointArray>
							<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />
							<PathPointType Anchor="0 40" LeftDirection="0 40" RightDirection="0 40" />
							<PathPointType Anchor="104 40" LeftDirection="104 40" RightDirection="104 40" />
							<PathPointType Anchor="104 0" LeftDirection="104 0" RightDirection="104 0" />
						</PathPointArray>
					</GeometryPathType>
				</PathGeometry>
			</Properties>
			<TextFramePreference VerticalJustification="CenterAlign" />
		</TextFrame>
	</Spread>
</idPkg:Spread>
