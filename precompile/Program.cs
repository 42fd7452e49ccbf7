using GpuBalancer.Precompile;

if (args is not [string profile, string training, string examples])
{
    Console.Error.WriteLine("Give the profile to write beside the tool's assemblies, the training file, and the folder of examples.");
    return 2;
}

// First of all: what this program compiled for itself before would be missing from the profile.
using CompiledMethods compiled = new();
string assemblies = Path.GetDirectoryName(profile)!;
foreach (string file in Directory.GetFiles(assemblies, "GpuBalancer*.dll"))
    AggressiveOptimization.RemoveFrom(file);
if (!new Training(assemblies, examples).Run(training))
    return 1;
Profile.Write(compiled.Instantiations(), profile);
return 0;
