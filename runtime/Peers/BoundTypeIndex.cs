using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;

namespace Jarbind.Desktop;

/// <summary>The bound classes of the program by Java name. It reads metadata, so that no type is loaded before it is needed.</summary>
static class BoundTypeIndex
{
    static readonly Assembly Runtime = typeof(Jvm).Assembly;
    static readonly Dictionary<string, (Module Module, int Token)> Types = [];
    static readonly HashSet<Assembly> Seen = [];
    static volatile bool isStale = true;

    static BoundTypeIndex() => AppDomain.CurrentDomain.AssemblyLoad += (_, _) => isStale = true;

    /// <summary>Does the work ahead, while the JVM starts.</summary>
    public static void Prepare()
    {
        lock (Types)
        {
            if (!isStale) return;
            isStale = false;
            foreach (var assembly in ShippedBindings.Assemblies.Prepend(Runtime).Concat(AppDomain.CurrentDomain.GetAssemblies()))
            {
                if (Seen.Add(assembly)) Read(assembly);
            }
        }
    }

    public static Type? Find(string javaName)
    {
        Prepare();
        (Module Module, int Token) found;
        lock (Types)
        {
            if (!Types.TryGetValue(javaName, out found)) return null;
        }
        var type = found.Module.ResolveType(found.Token);
        return typeof(IPeerOwner).IsAssignableFrom(type) ? type : null;
    }

    static unsafe void Read(Assembly assembly)
    {
        if (!assembly.TryGetRawMetadata(out var blob, out var length)) return;
        var reader = new MetadataReader(blob, length);
        if (assembly != Runtime && !RefersToRuntime(reader)) return;

        foreach (var handle in reader.TypeDefinitions)
        {
            var type = reader.GetTypeDefinition(handle);
            if ((type.Attributes & TypeAttributes.Interface) != 0 || type.GetGenericParameters().Count > 0) continue;
            if (reader.StringComparer.Equals(type.Namespace, "Android.Runtime") || JavaName(reader, type) is not { } javaName) continue;

            // An Invoker has the Java name of its abstract class, and gives way to it.
            var entry = (assembly.ManifestModule, MetadataTokens.GetToken(handle));
            if (!Types.TryAdd(javaName, entry) && Types[javaName] is var (module, token) && module == assembly.ManifestModule)
            {
                var earlier = reader.GetTypeDefinition((TypeDefinitionHandle)MetadataTokens.EntityHandle(token));
                if (reader.StringComparer.Equals(earlier.Name, reader.GetString(type.Name) + "Invoker")) Types[javaName] = entry;
            }
        }
    }

    static bool RefersToRuntime(MetadataReader reader)
    {
        foreach (var reference in reader.AssemblyReferences)
        {
            if (reader.StringComparer.Equals(reader.GetAssemblyReference(reference).Name, "Jarbind.Runtime")) return true;
        }
        return false;
    }

    static string? JavaName(MetadataReader reader, TypeDefinition type)
    {
        foreach (var handle in type.GetCustomAttributes())
        {
            var attribute = reader.GetCustomAttribute(handle);
            if (!IsRegister(reader, attribute.Constructor)) continue;
            var value = reader.GetBlobReader(attribute.Value);
            value.ReadUInt16();
            return value.ReadSerializedString()?.Replace('.', '/');
        }
        return null;
    }

    static bool IsRegister(MetadataReader reader, EntityHandle constructor)
    {
        StringHandle name = default;
        if (constructor.Kind == HandleKind.MethodDefinition)
            name = reader.GetTypeDefinition(reader.GetMethodDefinition((MethodDefinitionHandle)constructor).GetDeclaringType()).Name;
        else if (reader.GetMemberReference((MemberReferenceHandle)constructor).Parent is { Kind: HandleKind.TypeReference } parent)
            name = reader.GetTypeReference((TypeReferenceHandle)parent).Name;
        return reader.StringComparer.Equals(name, nameof(RegisterAttribute));
    }
}
