using System.Buffers.Binary;
using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace GpuBalancer.Precompile;

/// <summary>
/// Hot methods have this flag so that the library and the portable tool never run them unoptimised. But the precompiler skips every
/// method that has it, so it gets copies without.
/// </summary>
internal static class AggressiveOptimization
{
    /// <summary>A row of the table of methods begins with an address, and then has the flags (ECMA-335, II.22.26).</summary>
    private const int FlagsInRow = 4;

    public static void RemoveFrom(string assembly)
    {
        byte[] image = File.ReadAllBytes(assembly);
        using PEReader file = new([.. image]);
        MetadataReader metadata = file.GetMetadataReader();
        int row = file.PEHeaders.MetadataStartOffset + metadata.GetTableMetadataOffset(TableIndex.MethodDef);
        foreach (MethodDefinitionHandle method in metadata.MethodDefinitions)
        {
            MethodImplAttributes flags = metadata.GetMethodDefinition(method).ImplAttributes & ~MethodImplAttributes.AggressiveOptimization;
            BinaryPrimitives.WriteUInt16LittleEndian(image.AsSpan(row + FlagsInRow), (ushort)flags);
            row += metadata.GetTableRowSize(TableIndex.MethodDef);
        }

        File.WriteAllBytes(assembly, image);
    }
}
