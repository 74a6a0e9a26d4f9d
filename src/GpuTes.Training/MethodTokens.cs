using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace GpuTes.Training;

/// <summary>Adds references to this process's methods to the metadata of a new assembly (ECMA-335, II.23.2).</summary>
/// <remarks>Reflection.Emit misses static constructors, and cannot name the type that shared code is for.</remarks>
internal sealed class MethodTokens(MetadataBuilder metadata)
{
    /// <summary>The runtime's stand-in for every class as a type argument, and where the compiler expects it.</summary>
    private const string AnyClass = "System.__Canon";
    private const string AssemblyOfAnyClass = "System.Private.Canon";

    private readonly Dictionary<string, EntityHandle> assemblies = [];
    private readonly Dictionary<Type, EntityHandle> types = [];

    public EntityHandle Of(MethodBase method)
    {
        BlobBuilder owner = new();
        Encode(new SignatureTypeEncoder(owner), method.DeclaringType!);
        EntityHandle member = metadata.AddMemberReference(
            metadata.AddTypeSpecification(metadata.GetOrAddBlob(owner)),
            metadata.GetOrAddString(method.Name),
            SignatureOf(method.Module.ResolveMethod(method.MetadataToken)!));
        return method.IsGenericMethod ? Instantiate(member, method.GetGenericArguments()) : member;
    }

    private MethodSpecificationHandle Instantiate(EntityHandle method, Type[] arguments)
    {
        BlobBuilder blob = new();
        Encode(new BlobEncoder(blob).MethodSpecificationSignature(arguments.Length), arguments);
        return metadata.AddMethodSpecification(method, metadata.GetOrAddBlob(blob));
    }

    private BlobHandle SignatureOf(MethodBase definition)
    {
        BlobBuilder blob = new();
        ParameterInfo[] parameters = definition.GetParameters();
        int arity = definition.IsGenericMethod ? definition.GetGenericArguments().Length : 0;
        new BlobEncoder(blob)
            .MethodSignature(SignatureCallingConvention.Default, arity, isInstanceMethod: !definition.IsStatic)
            .Parameters(parameters.Length, out ReturnTypeEncoder result, out _);
        if (definition is MethodInfo method)
        {
            Encode(blob, method.ReturnParameter);
        }
        else
        {
            result.Void();
        }

        Array.ForEach(parameters, parameter => Encode(blob, parameter));
        return metadata.GetOrAddBlob(blob);
    }

    private void Encode(BlobBuilder blob, ParameterInfo parameter)
    {
        foreach (Type modifier in parameter.GetRequiredCustomModifiers())
        {
            new CustomModifiersEncoder(blob).AddModifier(Of(modifier), isOptional: false);
        }

        Type type = parameter.ParameterType;
        Encode(new ParameterTypeEncoder(blob).Type(type.IsByRef), type.IsByRef ? type.GetElementType()! : type);
    }

    private void Encode(GenericTypeArgumentsEncoder encoder, Type[] arguments) =>
        Array.ForEach(arguments, argument => Encode(encoder.AddArgument(), argument));

    /// <remarks>
    /// Primitives are named like any other type, which the compiler accepts. A function pointer or an array of several
    /// dimensions is not spelled out, so its method matches none and is skipped.
    /// </remarks>
    private void Encode(SignatureTypeEncoder encoder, Type type)
    {
        switch (type)
        {
            case { IsGenericMethodParameter: true }:
                encoder.GenericMethodTypeParameter(type.GenericParameterPosition);
                break;
            case { IsGenericTypeParameter: true }:
                encoder.GenericTypeParameter(type.GenericParameterPosition);
                break;
            case { IsArray: true }:
                Encode(encoder.SZArray(), type.GetElementType()!);
                break;
            case { IsPointer: true }:
                Encode(encoder.Pointer(), type.GetElementType()!);
                break;
            case { IsFunctionPointer: true }:
                encoder.IntPtr();
                break;
            case { IsGenericType: true }:
                Type[] arguments = type.GetGenericArguments();
                EntityHandle definition = Of(type.GetGenericTypeDefinition());
                Encode(encoder.GenericInstantiation(definition, arguments.Length, type.IsValueType), arguments);
                break;
            default:
                encoder.Type(Of(type), type.IsValueType);
                break;
        }
    }

    private EntityHandle Of(Type type)
    {
        if (!types.TryGetValue(type, out EntityHandle handle))
        {
            string assembly = type.FullName == AnyClass ? AssemblyOfAnyClass : type.Assembly.GetName().Name!;
            types[type] = handle = metadata.AddTypeReference(
                type.DeclaringType is Type outer ? Of(outer) : OfAssembly(assembly),
                metadata.GetOrAddString(type.IsNested ? "" : type.Namespace ?? ""),
                metadata.GetOrAddString(type.Name));
        }

        return handle;
    }

    private EntityHandle OfAssembly(string name)
    {
        if (!assemblies.TryGetValue(name, out EntityHandle handle))
        {
            assemblies[name] = handle = metadata.AddAssemblyReference(
                metadata.GetOrAddString(name), new Version(0, 0, 0, 0), default, default, default, default);
        }

        return handle;
    }
}
