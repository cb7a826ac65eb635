using System.IO;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;

namespace Jarbind.Desktop;

/// <summary>Finds the JVM's shared library.</summary>
static class JvmLocator
{
    static readonly string LibraryName = OperatingSystem.IsWindows() ? "jvm.dll" : OperatingSystem.IsMacOS() ? "libjvm.dylib" : "libjvm.so";

    public static string FindLibrary(string? explicitHome)
    {
        var process = RuntimeInformation.ProcessArchitecture;
        var rejected = new List<string>();
        foreach (var (home, source) in explicitHome == null ? Homes() : [(explicitHome, "Jvm.Home")])
        {
            var library = LibrariesIn(home).FirstOrDefault(File.Exists);
            if (library == null)
            {
                if (source != null) rejected.Add($"{source} is {home}, which holds no {LibraryName}.");
            }
            else if (BinaryArchitecture.Of(library) is { } architecture && architecture != process)
            {
                rejected.Add($"{library} is built for {architecture}, and this process is {process}.");
            }
            else
            {
                return library;
            }
        }
        var wayOut = explicitHome == null ? "set JAVA_HOME or Jarbind.Desktop.Jvm.Home to its folder" : "set Jarbind.Desktop.Jvm.Home to its folder";
        throw new JvmException(string.Join(' ', ["No usable JVM was found.", .. rejected.Distinct(), $"Install a JDK or JRE for {process}, and {wayOut}."]));
    }

    /// <summary>Each with the setting that named it, if the user should hear that it is wrong.</summary>
    static IEnumerable<(string Home, string? Source)> Homes()
    {
        if (Environment.GetEnvironmentVariable("JAVA_HOME") is { Length: > 0 } javaHome) yield return (javaHome.Trim('"'), "JAVA_HOME");

        foreach (var folder in (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries))
        {
            var java = new FileInfo(Path.Combine(folder.Trim('"'), OperatingSystem.IsWindows() ? "java.exe" : "java"));
            if (java.Exists && Path.GetDirectoryName(Path.GetDirectoryName(Resolved(java))) is { } home) yield return (home, null);
        }

        var installs = InstallFolders().Where(Directory.Exists).SelectMany(folder => Directory.EnumerateDirectories(folder, "*", new EnumerationOptions()));
        foreach (var home in installs.OrderByDescending(VersionInName).ThenBy(path => path, StringComparer.Ordinal)) yield return (home, null);
    }

    static string Resolved(FileInfo file)
    {
        try
        {
            return (file.ResolveLinkTarget(returnFinalTarget: true) ?? file).FullName;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return file.FullName;
        }
    }

    static int VersionInName(string path) =>
        int.TryParse(Regex.Match(Path.GetFileName(path), @"(?:1\.)?(\d+)").Groups[1].Value, out var version) ? version : 0;

    static IEnumerable<string> InstallFolders()
    {
        var user = Environment.GetFolderPath(Environment.SpecialFolder.UserProfile);
        string[] personal = [Path.Combine(user, ".jdks"), Path.Combine(user, ".sdkman", "candidates", "java")];
        if (OperatingSystem.IsWindows())
        {
            string[] vendors = ["Microsoft", "Eclipse Adoptium", "Java", "Zulu", "Amazon Corretto", "BellSoft", @"Android\openjdk", @"Android\Android Studio"];
            var programs = Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles);
            return [.. vendors.Select(vendor => Path.Combine(programs, vendor)), .. personal];
        }
        return OperatingSystem.IsMacOS()
            ? ["/Library/Java/JavaVirtualMachines", Path.Combine(user, "Library/Java/JavaVirtualMachines"), "/opt/homebrew/opt", "/usr/local/opt", .. personal]
            : ["/usr/lib/jvm", "/usr/lib64/jvm", "/usr/java", "/opt/java", .. personal];
    }

    static IEnumerable<string> LibrariesIn(string home) =>
        from root in (string[])["", "jre", "Contents/Home", "Contents/Home/jre", "libexec/openjdk.jdk/Contents/Home"]
        from folder in (string[])["lib", "bin", "lib/amd64", "lib/aarch64"]
        from kind in (string[])["server", "client"]
        select Path.GetFullPath(Path.Combine(home, root, folder, kind, LibraryName));
}
