namespace Jarbind.Desktop;

/// <summary>Adds the way out to the JVM's terse errors about classes that it cannot load.</summary>
static class LoadErrors
{
    /// <summary>Null for any other error, such as a failed class initialiser.</summary>
    public static string? WayOut(Java.Lang.Throwable error) => error switch
    {
        Java.Lang.UnsupportedClassVersionError =>
            "Install a newer JDK or JRE, and set JAVA_HOME or Jarbind.Desktop.Jvm.Home to its folder.",
        Java.Lang.NoClassDefFoundError { InnerException: Java.Lang.ClassNotFoundException } =>
            "Ship the jar that holds it with `jarbind bind --reference`, or add it to Jarbind.Desktop.Jvm.ClassPath before first use.",
        _ => null,
    };

    /// <summary>A missing class is a <c>ClassNotFoundException</c>, as on Android.</summary>
    public static Exception? Explain(string className, Java.Lang.LinkageError error)
    {
        if (WayOut(error) is not { } wayOut) return null;
        var name = className.Replace('/', '.');
        if (error is Java.Lang.UnsupportedClassVersionError)
            return new Java.Lang.UnsupportedClassVersionError($"The Java class {name} is too new for this JVM: {error.Message}.");
        var missing = error.Message?.Replace('/', '.');
        var what = missing == name ? $"The Java class {name}" : $"The Java class {missing}, which {name} needs,";
        return new Java.Lang.ClassNotFoundException($"{what} is not on the class path. {wayOut}");
    }
}
