using System.Globalization;
using System.Security;
using System.Xml;

namespace GpuBalancer.Formats;

/// <summary>A row of values in a chart, with its colour as RRGGBB.</summary>
internal sealed record ChartSeries(string Name, FormulaColumn Values, string Colour)
{
    /// <summary>Whether its name stands in its bars, and not in the legend.</summary>
    public bool IsLabelled { get; init; }
}

/// <summary>Stacked columns under a line, as DrawingML (ECMA-376, part 1, 21.2). The order of the elements is fixed.</summary>
internal sealed record StackedChart(
    string Title, (string X, string Y) Axes, FormulaColumn Categories, List<ChartSeries> Bars, ChartSeries Line)
{
    public const string Schemas = "http://schemas.openxmlformats.org";

    private const string AxisIds = """<c:axId val="1"/><c:axId val="2"/>""";
    private const int PerCentimetre = 360_000;

    /// <summary>In centimetres.</summary>
    private int Width => Math.Clamp(4 + 2 * Categories.Length, 18, 32);

    /// <summary>The frame that holds it in a sheet.</summary>
    public string Drawing(int column, int row) => $"""
        <xdr:wsDr xmlns:xdr="{Schemas}/drawingml/2006/spreadsheetDrawing" xmlns:a="{Schemas}/drawingml/2006/main"><xdr:oneCellAnchor>
        <xdr:from><xdr:col>{column}</xdr:col><xdr:colOff>0</xdr:colOff><xdr:row>{row}</xdr:row><xdr:rowOff>0</xdr:rowOff></xdr:from>
        <xdr:ext cx="{Width * PerCentimetre}" cy="{11 * PerCentimetre}"/>
        <xdr:graphicFrame macro=""><xdr:nvGraphicFramePr><xdr:cNvPr id="2" name="{Title}"/><xdr:cNvGraphicFramePr/></xdr:nvGraphicFramePr>
        <xdr:xfrm><a:off x="0" y="0"/><a:ext cx="0" cy="0"/></xdr:xfrm><a:graphic><a:graphicData uri="{Schemas}/drawingml/2006/chart">
        <c:chart xmlns:c="{Schemas}/drawingml/2006/chart" xmlns:r="{Schemas}/officeDocument/2006/relationships" r:id="rId1"/>
        </a:graphicData></a:graphic></xdr:graphicFrame><xdr:clientData/></xdr:oneCellAnchor></xdr:wsDr>
        """;

    public string Xml() => $"""
        <c:chartSpace xmlns:c="{Schemas}/drawingml/2006/chart" xmlns:a="{Schemas}/drawingml/2006/main"><c:roundedCorners val="0"/>
        <c:chart>{Caption(Title, 1200)}<c:autoTitleDeleted val="0"/><c:plotArea><c:layout/>
        <c:barChart><c:barDir val="col"/><c:grouping val="stacked"/><c:varyColors val="0"/>{string.Concat(Bars.Select(Bar))}
        <c:gapWidth val="30"/><c:overlap val="100"/>{AxisIds}</c:barChart>
        <c:lineChart><c:grouping val="standard"/><c:varyColors val="0"/><c:ser>{Head(Line, Bars.Count)}
        <c:spPr><a:ln w="19050">{Fill(Line.Colour)}<a:prstDash val="dash"/></a:ln></c:spPr><c:marker><c:symbol val="none"/></c:marker>
        {Data(Line)}<c:smooth val="0"/></c:ser><c:marker val="1"/>{AxisIds}</c:lineChart>
        <c:catAx><c:axId val="1"/><c:scaling><c:orientation val="minMax"/></c:scaling><c:delete val="0"/><c:axPos val="b"/>
        {Caption(Axes.X, 1000)}{Ticks}<c:crossAx val="2"/><c:crosses val="autoZero"/></c:catAx>
        <c:valAx><c:axId val="2"/><c:scaling><c:orientation val="minMax"/><c:min val="0"/></c:scaling><c:delete val="0"/><c:axPos val="l"/>
        <c:majorGridlines><c:spPr><a:ln w="6350">{Fill("E3E3E3")}</a:ln></c:spPr></c:majorGridlines>{Caption(Axes.Y, 1000)}{Ticks}
        <c:crossAx val="1"/><c:crosses val="autoZero"/><c:crossBetween val="between"/></c:valAx></c:plotArea>
        <c:legend><c:legendPos val="b"/>{string.Concat(Bars.Select(LegendEntry))}<c:overlay val="0"/></c:legend>
        <c:plotVisOnly val="0"/><c:dispBlanksAs val="gap"/></c:chart><c:spPr>{Fill("FFFFFF")}</c:spPr></c:chartSpace>
        """;

    private static string Ticks => """<c:numFmt formatCode="General" sourceLinked="0"/><c:majorTickMark val="out"/>"""
        + """<c:minorTickMark val="none"/><c:tickLblPos val="nextTo"/>""";

    private static string Fill(string colour) => $"""<a:solidFill><a:srgbClr val="{colour}"/></a:solidFill>""";

    /// <summary>The user's text, cut to a length, without what XML cannot hold.</summary>
    private static string Shown(string text, int most)
    {
        StringInfo whole = new(string.Concat(text.EnumerateRunes().Select(
            rune => System.Text.Rune.IsControl(rune) || (rune.IsBmp && !XmlConvert.IsXmlChar((char)rune.Value)) ? " " : rune.ToString())));
        return whole.LengthInTextElements <= most ? whole.String : whole.SubstringByTextElements(0, most - 1) + "…";
    }

    private static string Escaped(string text) => SecurityElement.Escape(Shown(text, 100));

    private static string Caption(string text, int size) => $"""
        <c:title><c:tx><c:rich><a:bodyPr/><a:p><a:r><a:rPr lang="en-GB" sz="{size}" b="0"/><a:t>{Escaped(text)}</a:t></a:r></a:p></c:rich>
        </c:tx><c:overlay val="0"/></c:title>
        """;

    private static string Head(ChartSeries series, int index) =>
        $"""<c:idx val="{index}"/><c:order val="{index}"/><c:tx><c:v>{Escaped(series.Name)}</c:v></c:tx>""";

    private static string LegendEntry(ChartSeries series, int index) =>
        series.IsLabelled ? $"""<c:legendEntry><c:idx val="{index}"/><c:delete val="1"/></c:legendEntry>""" : "";

    /// <summary>With the stored values, for programs that do not read the cells.</summary>
    private static string Reference(FormulaColumn column, string kind) => $"<c:{kind}Ref><c:f>{column.All}</c:f><c:{kind}Cache>"
        + $"""<c:ptCount val="{column.Length}"/>"""
        + string.Concat(Enumerable.Range(0, column.Length).Select(row => column.Cell(row).Value is { IsEmpty: false } cell
            ? $"""<c:pt idx="{row}"><c:v>{Escaped(cell.Text)}</c:v></c:pt>"""
            : ""))
        + $"</c:{kind}Cache></c:{kind}Ref>";

    private string Data(ChartSeries series) =>
        $"<c:cat>{Reference(Categories, "str")}</c:cat><c:val>{Reference(series.Values, "num")}</c:val>";

    private string Bar(ChartSeries series, int index) => $"""
        <c:ser>{Head(series, index)}<c:spPr>{Fill(series.Colour)}
        <a:ln w="6350">{(series.IsLabelled ? Fill("FFFFFF") : "<a:noFill/>")}</a:ln>
        </c:spPr><c:invertIfNegative val="0"/>{(series.IsLabelled ? Labels(series.Name) : "")}{Data(series)}</c:ser>
        """;

    /// <summary>A series' name would also stand on its bars of no height. A number format shows it only on the others.</summary>
    private string Labels(string name)
    {
        string quoted = Shown(name, Math.Clamp(5 * (Width - 3) / Categories.Length, 5, 24)).Replace('"', '”').Replace('\\', '⧵');
        return $"""
            <c:dLbls><c:numFmt formatCode="{Escaped($"\"{quoted}\";;;")}" sourceLinked="0"/><c:spPr><a:noFill/></c:spPr>
            <c:txPr><a:bodyPr wrap="none"/><a:p><a:pPr><a:defRPr sz="800"/></a:pPr><a:endParaRPr lang="en-GB"/></a:p></c:txPr>
            <c:dLblPos val="ctr"/><c:showLegendKey val="0"/><c:showVal val="1"/><c:showCatName val="0"/><c:showSerName val="0"/>
            <c:showPercent val="0"/><c:showBubbleSize val="0"/></c:dLbls>
            """;
    }
}
