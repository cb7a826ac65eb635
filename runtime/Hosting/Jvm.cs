using System.Collections.ObjectModel;

namespace Jarbind.Desktop;

/// <summary>The Java virtual machine of this process. It starts on first use, and its settings are fixed from then on.</summary>
public static class Jvm
{
    static readonly object Gate = new();
    static string? home;
    static volatile VirtualMachine? running;

    /// <summary>The folder of the JDK or JRE to use. If null, <c>JAVA_HOME</c>, <c>PATH</c> and the usual folders are searched.</summary>
    public static string? Home
    {
        get => home;
        set => Change(() => home = value);
    }

    /// <summary>Options for the JVM, such as <c>-Xmx1g</c> or <c>-Dname=value</c>.</summary>
    public static IList<string> Options { get; } = new Setting();

    /// <summary>Jars and class folders to search after those that the bindings ship.</summary>
    public static IList<string> ClassPath { get; } = new Setting();

    /// <summary>Whether the JVM is running.</summary>
    public static bool IsStarted => running != null;

    /// <summary>Starts the JVM now, unless it is running.</summary>
    /// <exception cref="JvmException">There is no usable JVM, or it refused to start.</exception>
    public static void Start() => _ = Env.Current;

    /// <summary>Frees the objects that neither C# nor Java holds. This also happens by itself as they pile up.</summary>
    public static void Collect()
    {
        if (IsStarted) Collector.CollectNow();
    }

    internal static VirtualMachine Machine
    {
        get
        {
            if (running != null) return running;
            lock (Gate)
            {
                return running ??= VirtualMachine.Create(JvmLocator.FindLibrary(home), Options, ClassPath);
            }
        }
    }

    static void Change(Action change)
    {
        lock (Gate)
        {
            if (IsStarted)
                throw new InvalidOperationException("The JVM is already running. Set Jvm.Home, Jvm.Options and Jvm.ClassPath before the first use of a Java type.");
            change();
        }
    }

    sealed class Setting : Collection<string>
    {
        protected override void InsertItem(int index, string item) => Change(() => base.InsertItem(index, item ?? throw new ArgumentNullException(nameof(item))));
        protected override void SetItem(int index, string item) => Change(() => base.SetItem(index, item ?? throw new ArgumentNullException(nameof(item))));
        protected override void RemoveItem(int index) => Change(() => base.RemoveItem(index));
        protected override void ClearItems() => Change(base.ClearItems);
    }
}

/// <summary>The JVM cannot be found or started, or cannot go on.</summary>
public sealed class JvmException : Exception
{
    internal JvmException(string message, Exception? cause = null) : base(message, cause) { }
}
