using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace GpuBalancer.Precompile;

/// <summary>
/// Writes a list of methods as the precompiler reads it (MIBC). That is an assembly whose code never runs. For each assembly it has a
/// method that loads the tokens of that assembly's methods, and the method <c>AssemblyDictionary</c> names these groups.
/// </summary>
internal sealed class Profile
{
    private readonly MetadataBuilder metadata = new();
    private readonly MethodBodyStreamEncoder bodies = new(new BlobBuilder());

    public static void Write(IEnumerable<MethodBase> methods, string path)
    {
        using FileStream file = File.Create(path);
        new Profile().Image(methods).WriteContentTo(file);
    }

    private static void Mention(InstructionEncoder code, EntityHandle method)
    {
        code.OpCode(ILOpCode.Ldtoken);
        code.Token(method);
        code.OpCode(ILOpCode.Pop);
    }

    private BlobBuilder Image(IEnumerable<MethodBase> methods)
    {
        StringHandle name = metadata.GetOrAddString(nameof(Profile));
        metadata.AddModule(0, name, metadata.GetOrAddGuid(Guid.Empty), default, default);
        metadata.AddAssembly(name, new Version(1, 0), default, default, default, AssemblyHashAlgorithm.None);
        metadata.AddTypeDefinition(default, default, metadata.GetOrAddString("<Module>"), default,
            MetadataTokens.FieldDefinitionHandle(1), MetadataTokens.MethodDefinitionHandle(1));

        References references = new(metadata);
        InstructionEncoder dictionary = new(new BlobBuilder());
        foreach (IGrouping<string, MethodBase> group in methods.GroupBy(method => method.Module.Assembly.GetName().Name!))
        {
            InstructionEncoder code = new(new BlobBuilder());
            foreach (MethodBase method in group)
                Mention(code, references.To(method));
            dictionary.LoadString(metadata.GetOrAddUserString($"{group.Key};"));
            Mention(dictionary, AddMethod($"Assemblies_{group.Key}", code));
        }

        AddMethod("AssemblyDictionary", dictionary);
        BlobBuilder image = new();
        new ManagedPEBuilder(PEHeaderBuilder.CreateLibraryHeader(), new MetadataRootBuilder(metadata), bodies.Builder).Serialize(image);
        return image;
    }

    private MethodDefinitionHandle AddMethod(string name, InstructionEncoder code)
    {
        BlobBuilder signature = new();
        new BlobEncoder(signature).MethodSignature().Parameters(0, result => result.Void(), _ => { });
        return metadata.AddMethodDefinition(MethodAttributes.Public | MethodAttributes.Static, MethodImplAttributes.IL,
            metadata.GetOrAddString(name), metadata.GetOrAddBlob(signature), bodies.AddMethodBody(code), MetadataTokens.ParameterHandle(1));
    }
}
