using System.Text;
using System.Text.Unicode;

namespace GpuBalancer.Formats;

/// <summary>The one place where input files become text.</summary>
internal static class TextFile
{
    public const int MaxBytes = 256 << 20;

    public static string Read(string path) => Decode(path, Bytes(path));

    /// <summary>With <paramref name="unpack"/>, the limit is on what that gives.</summary>
    public static ArraySegment<byte> Bytes(string path, Func<Stream, Stream>? unpack = null)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path}: this is a folder. Name a file in it.");
        try
        {
            // The length is not trusted: a pipe has none.
            using FileStream file = File.OpenRead(path);
            using Stream stream = unpack?.Invoke(file) ?? file;
            using MemoryStream bytes = new(stream.CanSeek ? (int)Math.Min(stream.Length, 1 << 24) : 0);
            byte[] block = new byte[1 << 16];
            for (int read; (read = stream.Read(block)) > 0;)
            {
                if (bytes.Length + read > MaxBytes || (stream.CanSeek && stream.Length > MaxBytes))
                    throw new InputException($"{path}: the file is over the limit of {MaxBytes >> 20} MB. Check that it is the right file.");
                bytes.Write(block, 0, read);
            }

            return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException($"{path}: there is no such file. Check the path.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or InvalidDataException)
        {
            throw new InputException($"{path}: the file cannot be read. {error.Message}");
        }
    }

    public static string Decode(string path, ReadOnlySpan<byte> bytes)
    {
        string text = bytes switch
        {
            [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8.GetString(bytes[3..]),
            [0xFF, 0xFE, ..] => Encoding.Unicode.GetString(bytes[2..]),
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode.GetString(bytes[2..]),
            [not 0, 0, not 0, 0, ..] => Encoding.Unicode.GetString(bytes),
            [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode.GetString(bytes),
            // Outside comments these files are ASCII, so the legacy code page does not matter.
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Encoding.Latin1.GetString(bytes),
        };
        if (text.Contains('\0', StringComparison.Ordinal))
            throw new InputException($"{path}: this is not a text file. Save it as plain text.");
        // DOS editors end a file with Ctrl-Z.
        return text.TrimEnd('\u001A');
    }
}
