using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace GpuTes.Training;

/// <summary>Writes methods in the MIBC format, from which the ReadyToRun compiler takes what to compile.</summary>
/// <remarks>
/// The file is an assembly that is never run. Its function AssemblyDictionary names groups, each by the assemblies
/// that it needs and a function. That function loads the token of each of the group's methods.
/// </remarks>
internal sealed class ProfileFile
{
    private readonly MetadataBuilder metadata = new();
    private readonly MethodBodyStreamEncoder bodies = new(new BlobBuilder());

    public static void Write(string path, IEnumerable<MethodBase> methods)
    {
        ProfileFile profile = new();
        MethodTokens tokens = new(profile.metadata);
        EntityHandle group = profile.AddFunction("Methods", label: null, methods.Select(tokens.Of));
        profile.AddFunction("AssemblyDictionary", label: "System.Private.CoreLib;", [group]);
        profile.Save(path);
    }

    private MethodDefinitionHandle AddFunction(string name, string? label, IEnumerable<EntityHandle> tokens)
    {
        InstructionEncoder code = new(new BlobBuilder());
        if (label is not null)
        {
            code.LoadString(metadata.GetOrAddUserString(label));
        }

        foreach (EntityHandle token in tokens)
        {
            code.OpCode(ILOpCode.Ldtoken);
            code.Token(token);
            code.OpCode(ILOpCode.Pop);
        }

        BlobBuilder signature = new();
        new BlobEncoder(signature).MethodSignature().Parameters(0, result => result.Void(), _ => { });
        return metadata.AddMethodDefinition(
            MethodAttributes.Public | MethodAttributes.Static,
            MethodImplAttributes.IL,
            metadata.GetOrAddString(name),
            metadata.GetOrAddBlob(signature),
            bodies.AddMethodBody(code),
            MetadataTokens.ParameterHandle(1));
    }

    private void Save(string path)
    {
        StringHandle name = metadata.GetOrAddString(Path.GetFileNameWithoutExtension(path));
        metadata.AddModule(0, name, default, default, default);
        metadata.AddAssembly(name, new Version(0, 0, 0, 0), default, default, default, default);
        metadata.AddTypeDefinition(
            default,
            default,
            metadata.GetOrAddString("<Module>"),
            default,
            MetadataTokens.FieldDefinitionHandle(1),
            MetadataTokens.MethodDefinitionHandle(1));

        BlobBuilder image = new();
        new ManagedPEBuilder(PEHeaderBuilder.CreateLibraryHeader(), new MetadataRootBuilder(metadata), bodies.Builder)
            .Serialize(image);
        File.WriteAllBytes(path, image.ToArray());
    }
}
