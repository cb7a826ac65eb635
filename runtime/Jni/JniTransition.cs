namespace Java.Interop
{
    /// <summary>A call from Java into C#. Disposing it throws its pending exception in Java.</summary>
    public struct JniTransition : IDisposable
    {
        Exception? pending;

        public JniTransition(nint environmentPointer) => Env.Enter(environmentPointer);

        public void SetPendingException(Exception exception) => pending = exception;

        public void Dispose()
        {
            if (pending != null) ExceptionBridge.Raise(pending);
            pending = null;
        }
    }

    public sealed class JniRuntime
    {
        internal JniRuntime() { }

        /// <summary>Passes an exception that left a callback on to Java.</summary>
        public void OnUserUnhandledException(ref JniTransition transition, Exception e) => transition.SetPendingException(e);
    }

    public static class JniEnvironment
    {
        public static JniRuntime Runtime { get; } = new();

        public static nint EnvironmentPointer => Env.Current.Pointer;
    }
}

namespace Android.Runtime
{
    public static class AndroidEnvironment
    {
        /// <summary>Has Java throw once the current callback returns.</summary>
        public static void RaiseThrowable(Java.Lang.Throwable throwable) => ExceptionBridge.Raise(throwable);
    }
}
