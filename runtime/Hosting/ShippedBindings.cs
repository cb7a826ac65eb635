using System.IO;
using System.Reflection;

namespace Jarbind.Desktop;

/// <summary>
/// The bindings that the build put beside the program. Each has a file <c>jarbind/ASSEMBLY.classpath</c>, which lists
/// its jars, so that those left behind by an earlier build stay off the class path.
/// </summary>
static class ShippedBindings
{
    const string Header = "jarbind classpath 1";

    static readonly Lazy<(Assembly Assembly, string Manifest)[]> Found = new(Find);

    public static IEnumerable<Assembly> Assemblies => Found.Value.Select(binding => binding.Assembly);

    public static IEnumerable<string> Jars() => Found.Value.SelectMany(binding => JarsOf(binding.Manifest));

    static (Assembly, string)[] Find()
    {
        // Under a test host or as a plug-in, the runtime is not in the program's own folder.
        string?[] roots = [Path.GetDirectoryName(typeof(Jvm).Assembly.Location), AppContext.BaseDirectory];
        var folder = roots.Where(root => !string.IsNullOrEmpty(root)).Select(root => Path.Combine(root!, "jarbind")).FirstOrDefault(Directory.Exists);
        if (folder == null) return [];

        var found = new List<(Assembly, string)>();
        foreach (var manifest in Directory.GetFiles(folder, "*.classpath").Order(StringComparer.Ordinal))
        {
            try
            {
                found.Add((Assembly.Load(new AssemblyName { Name = Path.GetFileNameWithoutExtension(manifest) }), manifest));
            }
            catch (FileNotFoundException)
            {
                // The program no longer refers to this binding.
            }
        }
        return [.. found];
    }

    static IEnumerable<string> JarsOf(string manifest)
    {
        var lines = File.ReadAllLines(manifest);
        if (lines is not [Header, ..])
            throw new JvmException($"{manifest} is damaged or comes from a newer jarbind. Bind all libraries with one version of jarbind, and rebuild.");
        foreach (var line in lines.Skip(1).Where(line => line.Length > 0))
        {
            var jar = Path.GetFullPath(line, Path.GetDirectoryName(manifest)!);
            if (!File.Exists(jar)) throw new JvmException($"{jar} is missing. Deploy the whole jarbind folder with the program, or rebuild it.");
            yield return jar;
        }
    }
}
