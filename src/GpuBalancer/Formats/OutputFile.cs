namespace GpuBalancer.Formats;

/// <summary>Writes a file whole or not at all: into a temporary file beside it, which then takes its name.</summary>
internal static class OutputFile
{
    /// <summary>Finds a path that cannot be written before any time is spent on its content.</summary>
    public static void RequireWritable(string path, params ReadOnlySpan<string> inputs)
    {
        foreach (string input in inputs)
        {
            if (File.Exists(path) && string.Equals(Resolve(path), Resolve(input), PathComparison))
                throw new InputException($"{path}: this is an input of the command. Name another output file.");
        }

        Attempt(path, (temporary, _) => File.Create(temporary).Dispose());
    }

    public static void Write(string path, Action<Stream> write) => Attempt(path, (temporary, target) =>
    {
        using (FileStream stream = new(temporary, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16))
        {
            write(stream);
            stream.Flush(flushToDisk: true);
        }

        File.Move(temporary, target, overwrite: true);
    });

    public static void Write(string path, string text) => Write(path, stream => stream.Write(System.Text.Encoding.UTF8.GetBytes(text)));

    public static void Write(string path, IEnumerable<string> lines) => Write(path, stream => WriteLines(lines, stream));

    public static void WriteLines(IEnumerable<string> lines, Stream stream)
    {
        using StreamWriter writer = new(stream, new System.Text.UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        foreach (string line in lines)
            writer.WriteLine(line);
    }

    private static StringComparison PathComparison =>
        OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;

    /// <summary>Follows links, those among its folders too.</summary>
    private static string Resolve(string path)
    {
        string full = Path.GetFullPath(path);
        full = (Path.Exists(full) && Path.GetDirectoryName(full) is not null
            ? File.ResolveLinkTarget(full, returnFinalTarget: true)?.FullName
            : null) ?? full;
        return Path.GetDirectoryName(full) is string folder ? Path.Combine(Resolve(folder), Path.GetFileName(full)) : full;
    }

    private static void Attempt(string path, Action<string, string> action)
    {
        if (Directory.Exists(path))
            throw new InputException($"{path}: this is a folder. Name a file.");
        string? temporary = null;
        try
        {
            string target = Resolve(path);
            if (File.Exists(target) && new FileInfo(target).IsReadOnly)
                throw new InputException($"{path}: the file is read-only. Name another output file.");
            temporary = $"{target}.{Guid.NewGuid().ToString("N")[..8]}.tmp";
            action(temporary, target);
        }
        catch (DirectoryNotFoundException)
        {
            throw new InputException($"{path}: its folder does not exist. Create it, or name another path.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = temporary is null ? error.Message : error.Message.Replace(temporary, path, StringComparison.Ordinal);
            throw new InputException($"{path}: the file cannot be written ({cause.TrimEnd('.')}). Name another path.");
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }
}
