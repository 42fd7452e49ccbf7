using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using GpuBalancer.Formats;

namespace GpuBalancer.Reports;

/// <summary>
/// Joins the data, the styles and the scripts into one file. Users' text is only in the data, which the scripts show as text.
/// </summary>
internal static partial class PageFile
{
    /// <summary>Larger data is packed. Smaller data stays plain, so that the page is ready as soon as it is loaded.</summary>
    private const int MostPlainBytes = 3_000_000;

    /// <summary>The default encoder escapes every &lt;, so no text can end the data's element.</summary>
    private static readonly JsonSerializerOptions Json =
        new() { PropertyNamingPolicy = JsonNamingPolicy.CamelCase, DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    public static void Write(string path, object data)
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(data, Json);
        string script = $"/* D3\n{Resource("d3.LICENSE")}*/\n{Resource("d3.min.js")}\n/* Observable Plot\n{Resource("plot.LICENSE")}*/\n"
            + $"{Resource("plot.umd.min.js")}\n{{\n{Bundle("main.js", [])}}}\n";
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        string policy = $"default-src 'none'; script-src 'sha256-{hash}'; style-src 'unsafe-inline'; img-src data:";
        string payload = json.Length <= MostPlainBytes ? Encoding.UTF8.GetString(json) : Pack(json);
        OutputFile.Write(path, $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>GpuBalancer</title>
            <style>{Resource("page.css")}</style>
            </head>
            <body>
            <noscript>This page draws its charts with JavaScript.</noscript>
            <script id="data" type="application/json">{payload}</script>
            <script>{script}</script>
            </body>
            </html>

            """);
    }

    private static string Pack(byte[] json)
    {
        using MemoryStream packed = new();
        using (GZipStream zip = new(packed, CompressionLevel.Optimal))
            zip.Write(json);
        return $"\"{Convert.ToBase64String(packed.ToArray())}\"";
    }

    /// <summary>
    /// A module after those that it imports, all in one scope, since a page in one file cannot load modules. Their names are all different.
    /// </summary>
    private static string Bundle(string module, HashSet<string> done)
    {
        string source = done.Add(module) ? Resource(module) : "";
        return string.Concat(Import().Matches(source).Select(import => Bundle(import.Groups[1].Value, done)))
            + Import().Replace(source, "").Replace("\nexport ", "\n", StringComparison.Ordinal);
    }

    private static string Resource(string name)
    {
        using StreamReader reader = new(typeof(PageFile).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().Replace("\r\n", "\n", StringComparison.Ordinal);
    }

    [GeneratedRegex("""^import [^;]+ from "\./([\w.-]+)";""", RegexOptions.Multiline)]
    private static partial Regex Import();
}
