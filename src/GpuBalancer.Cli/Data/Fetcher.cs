using GpuBalancer.Formats;

namespace GpuBalancer.Cli.Data;

/// <summary>Downloads public sets. Nothing of a set is written until all its files have come, and match their checksums.</summary>
internal sealed class Fetcher(string server) : IDisposable
{
    public const string GitHub = "https://raw.githubusercontent.com";

    private readonly HttpClient client = new() { Timeout = TimeSpan.FromSeconds(60), MaxResponseContentBufferSize = 16 << 20 };

    public void Dispose() => client.Dispose();

    /// <summary>Returns false if the folder had the whole set already.</summary>
    public bool Fetch(PublicSet set, string parent)
    {
        string folder = Path.Combine(parent, set.Name);
        if (set.IsIn(folder))
            return false;
        if (Path.Exists(folder))
        {
            throw new InputException(
                $"{folder}: this exists, but is not the whole, unchanged set. Move it away, or name another folder with --out.");
        }

        if (!Uri.TryCreate(server, UriKind.Absolute, out Uri? address) || address.Scheme is not ("http" or "https"))
            throw new InputException($"--from is '{server}'. Give an address such as {GitHub}.");

        List<byte[]> contents = set.Files.ConvertAll(file => Download(
            string.Join('/', [server.TrimEnd('/'), set.Source, .. file.Remote.Split('/').Select(Uri.EscapeDataString)]), file.Sha256));
        string draft = $"{folder}.{Guid.NewGuid().ToString("N")[..8]}.tmp";
        try
        {
            foreach (((_, _, string name), byte[] content) in set.Files.Zip(contents))
            {
                Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(draft, name))!);
                OutputFile.Write(Path.Combine(draft, name), stream => stream.Write(content));
            }

            OutputFile.Write(Path.Combine(draft, "CREDIT.md"),
                $"These instances are by {set.Credit}.\nThey come from {set.Source} on GitHub, whose terms apply.\n");
            Directory.Move(draft, folder);
            return true;
        }
        finally
        {
            if (Directory.Exists(draft))
                Directory.Delete(draft, recursive: true);
        }
    }

    private byte[] Download(string address, string sha256)
    {
        try
        {
            using HttpResponseMessage response = client.GetAsync(new Uri(address)).GetAwaiter().GetResult();
            byte[] content = response.Content.ReadAsByteArrayAsync().GetAwaiter().GetResult();
            string? fault = !response.IsSuccessStatusCode ? $"the server answers {(int)response.StatusCode} {response.ReasonPhrase}"
                : PublicSet.Checksum(content) != sha256 ? "the file has another checksum than the one that we know"
                : null;
            return fault is null
                ? content
                : throw new InputException(
                    $"{address}: {fault}. Nothing of this set was kept. Try a mirror with --from, and please report it.");
        }
        catch (Exception error) when (error is HttpRequestException or IOException or TaskCanceledException)
        {
            string cause =
                error is HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError }
                    ? "the server cannot be reached"
                    : "the download was cut off";
            throw new InputException($"{address}: {cause}. Nothing of this set was kept. Check the network, and try again.");
        }
    }
}
