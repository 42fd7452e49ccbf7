using System.Reflection;
using System.Runtime.Loader;

namespace GpuBalancer.Precompile;

/// <summary>Runs the tool's commands inside this process.</summary>
internal sealed class Training
{
    private readonly MethodInfo main;
    private readonly string examples;

    public Training(string assemblies, string examples)
    {
        AssemblyLoadContext.Default.Resolving += (context, name) =>
            Path.Combine(assemblies, $"{name.Name}.dll") is string file && File.Exists(file) ? context.LoadFromAssemblyPath(file) : null;
        (main, this.examples) = (Assembly.Load("GpuBalancer.Cli").EntryPoint!, examples);
    }

    /// <summary>Returns whether every command in the file succeeded. Their outputs are thrown away.</summary>
    public bool Run(string file)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("gpubalancer-");
        string before = Environment.CurrentDirectory;
        try
        {
            Environment.CurrentDirectory = scratch.FullName;
            foreach (string command in File.ReadAllLines(file))
            {
                if (command is [] or ['#', ..] || main.Invoke(null, [Array.ConvertAll(command.Split(' '), Located)]) is 0)
                    continue;
                Console.Error.WriteLine($"{file}: error: the command '{command}' has failed.");
                return false;
            }

            return true;
        }
        finally
        {
            Environment.CurrentDirectory = before;
            scratch.Delete(recursive: true);
        }
    }

    private string Located(string word) =>
        word.StartsWith("data/", StringComparison.Ordinal) ? Path.Combine(examples, Path.GetFileName(word)) : word;
}
