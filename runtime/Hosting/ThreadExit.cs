using System.Runtime.InteropServices;

namespace Jarbind.Desktop;

/// <summary>Has the operating system call a native function on a thread as it ends, for which .NET has no event.</summary>
sealed unsafe class ThreadExit
{
    readonly nuint key;

    public ThreadExit(nint function)
    {
        nuint created = 0;
        var failed = OperatingSystem.IsWindows()
            ? (created = ((delegate* unmanaged<nint, uint>)Export("FlsAlloc"))(function)) == uint.MaxValue
            : ((delegate* unmanaged<nuint*, nint, int>)Export("pthread_key_create"))(&created, function) != 0;
        if (failed) throw new JvmException("The process has no thread-local storage left for the JVM. Start it earlier, with Jvm.Start().");
        key = created;
    }

    public void CallWith(nint argument) =>
        ((delegate* unmanaged<nuint, nint, int>)Export(OperatingSystem.IsWindows() ? "FlsSetValue" : "pthread_setspecific"))(key, argument);

    static nint Export(string name) =>
        NativeLibrary.GetExport(OperatingSystem.IsWindows() ? NativeLibrary.Load("kernel32.dll") : NativeLibrary.GetMainProgramHandle(), name);
}
