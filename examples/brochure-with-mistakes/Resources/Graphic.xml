<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<idPkg:Graphic xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging" DOMVersion="21.5">
	<Color Self="Color/Black" Name="Black" Model="Process" Space="CMYK" ColorValue="0 0 0 100" ColorOverride="Specialblack" />
	<Color Self="Color/Paper" Name="Paper" Model="Process" Space="CMYK" ColorValue="0 0 0 0" ColorOverride="Specialpaper" />
	<Color Self="Color/Forest" Name="Forest" Model="Process" Space="RGB" ColorValue="20 64 47" />
	<Color Self="Color/Fern" Name="Fern" Model="Process" Space="RGB" ColorValue="79 154 98" />
	<Color Self="Color/Coral" Name="Coral" Model="Process" Space="RGB" ColorValue="204 82 58" />
	<Color Self="Color/Marigold" Name="Marigold" Model="Process" Space="CMYK" ColorValue="0 28 80 0" />
	<Color Self="Color/Cream" Name="Cream" Model="Process" Space="CMYK" ColorValue="0 2 8 0" />
	<Tint Self="Tint/Fern 20%25" Name="Fern 20%" BaseColor="Color/Fern" TintValue="20" />
	<Swatch Self="Swatch/None" Name="None" />
	<Gradient Self="Gradient/Canopy" Name="Canopy" Type="Linear">
		<GradientStop Self="u97GradientStop0" StopColor="Color/Fern" Location="0" />
		<GradientStop Self="u97GradientStop1" StopColor="Color/Forest" Location="100" Midpoint="40" />
	</Gradient>
	<StrokeStyle Self="StrokeStyle/$ID/Solid" Name="$ID/Solid" />
</idPkg:Graphic>
