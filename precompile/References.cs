using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace GpuBalancer.Precompile;

/// <summary>
/// Refers to loaded methods from new metadata. Reflection.Emit would do, but for <c>System.__Canon</c>, which stands for every class in
/// shared generic code. The precompiler looks for that type in an assembly that does not exist.
/// </summary>
internal sealed class References(MetadataBuilder metadata)
{
    private readonly Dictionary<string, AssemblyReferenceHandle> assemblies = [];
    private readonly Dictionary<Type, EntityHandle> types = [];

    public EntityHandle To(MethodBase method)
    {
        MethodBase definition = method.Module.ResolveMethod(method.MetadataToken)!;
        MemberReferenceHandle member =
            metadata.AddMemberReference(To(method.DeclaringType!), metadata.GetOrAddString(method.Name), SignatureOf(definition));
        if (!method.IsGenericMethod)
            return member;
        BlobBuilder blob = new();
        Type[] arguments = method.GetGenericArguments();
        Encode(new BlobEncoder(blob).MethodSpecificationSignature(arguments.Length), arguments);
        return metadata.AddMethodSpecification(member, metadata.GetOrAddBlob(blob));
    }

    private EntityHandle To(Type type)
    {
        if (types.TryGetValue(type, out EntityHandle known))
            return known;
        if (type.IsConstructedGenericType)
        {
            BlobBuilder blob = new();
            Encode(new BlobEncoder(blob).TypeSpecificationSignature(), type);
            return types[type] = metadata.AddTypeSpecification(metadata.GetOrAddBlob(blob));
        }

        EntityHandle scope = type.IsNested ? To(type.DeclaringType!)
            : ToAssembly(type.FullName == "System.__Canon" ? "System.Private.Canon" : type.Assembly.GetName().Name!);
        StringHandle space = metadata.GetOrAddString(type.IsNested ? "" : type.Namespace ?? "");
        return types[type] = metadata.AddTypeReference(scope, space, metadata.GetOrAddString(type.Name));
    }

    private AssemblyReferenceHandle ToAssembly(string name)
    {
        if (!assemblies.ContainsKey(name))
            assemblies[name] = metadata.AddAssemblyReference(metadata.GetOrAddString(name), new Version(), default, default, 0, default);
        return assemblies[name];
    }

    private BlobHandle SignatureOf(MethodBase definition)
    {
        BlobBuilder blob = new();
        ParameterInfo[] parameters = definition.GetParameters();
        int arity = definition.IsGenericMethod ? definition.GetGenericArguments().Length : 0;
        new BlobEncoder(blob).MethodSignature(genericParameterCount: arity, isInstanceMethod: !definition.IsStatic)
            .Parameters(parameters.Length, out ReturnTypeEncoder result, out _);
        if (definition is MethodInfo method)
            Encode(blob, method.ReturnParameter);
        else
            result.Void();
        foreach (ParameterInfo parameter in parameters)
            Encode(blob, parameter);
        return metadata.GetOrAddBlob(blob);
    }

    private void Encode(BlobBuilder blob, ParameterInfo parameter)
    {
        foreach (Type modifier in parameter.GetRequiredCustomModifiers())
            new CustomModifiersEncoder(blob).AddModifier(To(modifier), isOptional: false);
        Type type = parameter.ParameterType;
        Encode(new ParameterTypeEncoder(blob).Type(type.IsByRef), type.IsByRef ? type.GetElementType()! : type);
    }

    private void Encode(GenericTypeArgumentsEncoder encoder, Type[] arguments)
    {
        foreach (Type argument in arguments)
            Encode(encoder.AddArgument(), argument);
    }

    private void Encode(SignatureTypeEncoder encoder, Type type)
    {
        if (type.IsGenericMethodParameter)
            encoder.GenericMethodTypeParameter(type.GenericParameterPosition);
        else if (type.IsGenericTypeParameter)
            encoder.GenericTypeParameter(type.GenericParameterPosition);
        else if (type.IsSZArray)
            Encode(encoder.SZArray(), type.GetElementType()!);
        else if (type.IsArray)
            encoder.Array(element => Encode(element, type.GetElementType()!), shape => shape.Shape(type.GetArrayRank(), [], default));
        else if (type.IsPointer)
            Encode(encoder.Pointer(), type.GetElementType()!);
        else if (type.IsGenericType && type.GetGenericArguments() is Type[] arguments)
            Encode(encoder.GenericInstantiation(To(type.GetGenericTypeDefinition()), arguments.Length, type.IsValueType), arguments);
        else if (type.Namespace == nameof(System) && Enum.TryParse(type.Name, out PrimitiveTypeCode code))
            encoder.Builder.WriteByte((byte)code);
        else
            encoder.Type(To(type), type.IsValueType);
    }
}
